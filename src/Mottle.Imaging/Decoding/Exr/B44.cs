using System.Runtime.InteropServices;

namespace Mottle.Imaging.Decoding;

/// <summary>EXR's fixed-rate compression: each square of 16 halves takes 14 bytes, or 3 if it is flat. Other samples are stored as they are.</summary>
internal static class B44
{
    private const int Side = 4, FlatShift = 13;

    /// <summary>Gives all the rows of one channel, then all those of the next.</summary>
    public static ushort[] Unpack(ReadOnlySpan<byte> packed, ExrBlock block)
    {
        ushort[] planes = new ushort[block.Bytes / 2];
        Span<ushort> plane = planes, square = stackalloc ushort[Side * Side];
        foreach (ExrChannel channel in block.Channels)
        {
            int bytes = block.Width * block.Height * channel.Bytes;
            if (channel.Type != ExrType.Half)
            {
                packed[..bytes].CopyTo(MemoryMarshal.AsBytes(plane));
                packed = packed[bytes..];
            }

            for (int top = 0; channel.Type == ExrType.Half && top < block.Height; top += Side)
            {
                for (int left = 0; left < block.Width; left += Side)
                {
                    packed = packed[ReadSquare(packed, square)..];
                    for (int y = 0; y < Math.Min(Side, block.Height - top); y++)
                    {
                        square.Slice(y * Side, Math.Min(Side, block.Width - left)).CopyTo(plane[((top + y) * block.Width + left)..]);
                    }
                }
            }

            plane = plane[(bytes / 2)..];
        }

        return planes;
    }

    /// <summary>A first sample and a shift, then six bits of rise for each other sample: down the first column, and across from there.</summary>
    private static int ReadSquare(ReadOnlySpan<byte> packed, Span<ushort> square)
    {
        var bits = new BitReader(packed);
        square.Fill((ushort)bits.Take(16));
        int shift = bits.Take(6);
        for (int i = 1; shift < FlatShift && i < square.Length; i++)
        {
            int column = i / Side, at = i % Side * Side + column;
            square[at] = (ushort)(square[column == 0 ? at - Side : at - 1] + ((bits.Take(6) - 32) << shift));
        }

        // They are stored as numbers that sort as the halves do.
        foreach (ref ushort sample in square)
        {
            sample = (ushort)(sample >= 0x8000 ? sample & 0x7FFF : ~sample);
        }

        return bits.BytesUsed;
    }
}
