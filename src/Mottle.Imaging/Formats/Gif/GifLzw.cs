namespace Mottle.Imaging.Formats.Gif;

/// <summary>GIF's image data: LZW codes of 9 to 12 bits, lowest bit first, in blocks of up to 255 bytes.</summary>
internal sealed class GifLzw
{
    private const int IndexBits = 8, Clear = 1 << IndexBits, End = Clear + 1, MostCodes = 1 << 12;

    private readonly List<byte> _bytes = [];

    /// <summary>The code of each known string, by the code of all but its last index, and that index.</summary>
    private readonly Dictionary<(int Prefix, byte Last), int> _strings = [];
    private int _pending, _pendingBits, _codeBits = IndexBits + 1;

    private int NextCode => End + 1 + _strings.Count;

    public static void Write(Stream stream, byte[] indices)
    {
        stream.WriteByte(IndexBits);
        foreach (byte[] block in new GifLzw().Compress(indices).Chunk(byte.MaxValue))
        {
            stream.WriteByte((byte)block.Length);
            stream.Write(block);
        }

        stream.WriteByte(0);
    }

    private List<byte> Compress(byte[] indices)
    {
        Put(Clear);
        int prefix = indices[0];
        foreach (byte index in indices.AsSpan(1))
        {
            if (_strings.TryGetValue((prefix, index), out int longer))
            {
                prefix = longer;
                continue;
            }

            Put(prefix);
            if (NextCode < MostCodes)
            {
                _strings.Add((prefix, index), NextCode);
            }
            else
            {
                Put(Clear);
                _strings.Clear();
                _codeBits = IndexBits + 1;
            }

            prefix = index;
        }

        Put(prefix);
        Put(End);
        _bytes.Add((byte)_pending);
        return _bytes;
    }

    private void Put(int code)
    {
        _pending |= code << _pendingBits;
        for (_pendingBits += _codeBits; _pendingBits >= 8; _pendingBits -= 8, _pending >>= 8)
        {
            _bytes.Add((byte)_pending);
        }

        // A reader widens its codes as soon as the next one to be defined would not fit.
        if (NextCode == 1 << _codeBits && NextCode < MostCodes)
        {
            _codeBits++;
        }
    }
}
