namespace Mottle.Imaging.Decoding;

/// <summary>Reads bits from the highest of each byte down.</summary>
internal ref struct BitReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;
    private long position;

    /// <summary>Counting one that is partly used.</summary>
    public readonly int BytesUsed => (int)((position + 7) >> 3);

    public int Next() => bytes[(int)(position >> 3)] >> (7 - (int)(position++ & 7)) & 1;

    public int Take(int count)
    {
        int value = 0;
        for (int i = 0; i < count; i++)
        {
            value = value << 1 | Next();
        }

        return value;
    }
}
