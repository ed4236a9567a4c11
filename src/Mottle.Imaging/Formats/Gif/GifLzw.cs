namespace Mottle.Imaging.Formats.Gif;

/// <summary>GIF's image data: LZW codes of 9 to 12 bits, lowest bit first, in blocks of up to 255 bytes.</summary>
internal sealed class GifLzw
{
    private const int IndexBits = 8, Clear = 1 << IndexBits, End = Clear + 1, MostCodes = 1 << 12;

    private readonly List<byte> bytes = [];

    /// <summary>The code of each known string, by the code of all but its last index, and that index.</summary>
    private readonly Dictionary<(int Prefix, byte Last), int> strings = [];
    private int pending, pendingBits, codeBits = IndexBits + 1;

    private int NextCode => End + 1 + strings.Count;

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
            if (strings.TryGetValue((prefix, index), out int longer))
            {
                prefix = longer;
                continue;
            }

            Put(prefix);
            if (NextCode < MostCodes)
            {
                strings.Add((prefix, index), NextCode);
            }
            else
            {
                Put(Clear);
                strings.Clear();
                codeBits = IndexBits + 1;
            }

            prefix = index;
        }

        Put(prefix);
        Put(End);
        bytes.Add((byte)pending);
        return bytes;
    }

    private void Put(int code)
    {
        pending |= code << pendingBits;
        for (pendingBits += codeBits; pendingBits >= 8; pendingBits -= 8, pending >>= 8)
        {
            bytes.Add((byte)pending);
        }

        // A reader widens its codes as soon as the next one to be defined would not fit.
        if (NextCode == 1 << codeBits && NextCode < MostCodes)
        {
            codeBits++;
        }
    }
}
