using System.Buffers.Binary;

namespace Mottle.Imaging.Decoding;

/// <summary>EXR's wavelet compression. The 16-bit words in use are numbered, the numbers go through a Haar wavelet, and that is Huffman coded.</summary>
internal static class Piz
{
    private const int Words = 1 << 16, LongestCode = 58;

    /// <summary>In the table of code lengths, 59 to 62 stand for 2 to 5 zeros, and this for 6 more than the next byte.</summary>
    private const int LongZeroRun = 63;

    /// <summary>Gives all the rows of one channel, then all those of the next.</summary>
    public static ushort[] Unpack(ReadOnlySpan<byte> packed, ExrBlock block)
    {
        int first = BinaryPrimitives.ReadUInt16LittleEndian(packed), last = BinaryPrimitives.ReadUInt16LittleEndian(packed[2..]);
        ReadOnlySpan<byte> inUse = packed.Slice(4, Math.Max(0, last - first + 1));
        List<ushort> words = [0];
        for (int bit = first == 0 ? 1 : 0; bit < inUse.Length * 8; bit++)
        {
            if ((inUse[bit >> 3] >> (bit & 7) & 1) != 0)
            {
                words.Add((ushort)(first * 8 + bit));
            }
        }

        ushort[] planes = new ushort[block.Bytes / 2];
        Decode(packed[(4 + inUse.Length + sizeof(int))..], planes);
        int start = 0;
        foreach (int stride in block.Channels.Select(channel => channel.Bytes / 2))
        {
            for (int part = 0; part < stride; part++)
            {
                new Wavelet(planes, start + part, stride, block.Width, block.Height, Wraps: words.Count > 1 << 14).Invert();
            }

            start += stride * block.Width * block.Height;
        }

        return Array.ConvertAll(planes, number => words[number]);
    }

    /// <summary>The code is canonical, with the longest codes the lowest. Its last symbol repeats the word before.</summary>
    private static void Decode(ReadOnlySpan<byte> packed, Span<ushort> words)
    {
        const int HeaderBytes = 20;
        int lowest = BinaryPrimitives.ReadInt32LittleEndian(packed), repeat = BinaryPrimitives.ReadInt32LittleEndian(packed[4..]);
        var table = new BitReader(packed[HeaderBytes..]);
        List<int>[] symbols = lowest >= 0 && repeat <= Words ? SymbolsByLength(ref table, lowest, repeat) : throw ExrReader.Damaged();
        long[] firstCodes = new long[LongestCode + 1];
        for (int length = LongestCode - 1; length > 0; length--)
        {
            firstCodes[length] = (firstCodes[length + 1] + symbols[length + 1].Count) >> 1;
        }

        var bits = new BitReader(packed[(HeaderBytes + table.BytesUsed)..]);
        for (int done = 0; done < words.Length;)
        {
            (long code, int length) = (bits.Next(), 1);
            while ((ulong)(code - firstCodes[length]) >= (ulong)symbols[length].Count)
            {
                (code, length) = (code << 1 | (uint)bits.Next(), length + 1);
            }

            int symbol = symbols[length][(int)(code - firstCodes[length])], count = symbol == repeat ? bits.Take(8) : 1;
            words.Slice(done, count).Fill(symbol == repeat ? words[done - 1] : (ushort)symbol);
            done += count;
        }
    }

    private static List<int>[] SymbolsByLength(ref BitReader table, int lowest, int highest)
    {
        List<int>[] symbols = [.. Enumerable.Range(0, LongestCode + 1).Select(_ => new List<int>())];
        for (int symbol = lowest; symbol <= highest;)
        {
            int length = table.Take(6);
            if (length <= LongestCode)
            {
                symbols[length].Add(symbol++);
            }
            else
            {
                symbol += length == LongZeroRun ? table.Take(8) + 6 : length - LongestCode + 1;
            }
        }

        return symbols;
    }

    /// <summary>One word of each sample of a channel. Past 14 bits, means and differences are taken modulo 2¹⁶.</summary>
    private sealed record Wavelet(ushort[] Planes, int Start, int Stride, int Width, int Height, bool Wraps)
    {
        /// <summary>From the coarsest level down. A last column or row that has no partner is paired along itself alone.</summary>
        public void Invert()
        {
            for (int step = (1 << int.Log2(Math.Min(Width, Height))) / 2; step > 0; step /= 2)
            {
                int pairedWidth = Width & -(2 * step), pairedHeight = Height & -(2 * step);
                for (int y = 0; y < pairedHeight; y += 2 * step)
                {
                    for (int x = 0; x + step <= Width; x += step)
                    {
                        Split(y * Width + x, (y + step) * Width + x);
                    }
                }

                for (int y = 0; y + step <= Height; y += step)
                {
                    for (int x = 0; x < pairedWidth; x += 2 * step)
                    {
                        Split(y * Width + x, y * Width + x + step);
                    }
                }
            }
        }

        /// <summary>Turns a mean and a difference back into the two numbers.</summary>
        private void Split(int first, int second)
        {
            ref ushort mean = ref Planes[Start + first * Stride], difference = ref Planes[Start + second * Stride];
            int gap = Wraps ? difference - 0x8000 : (short)difference;
            int lower = Wraps ? mean - (difference >> 1) : (short)mean - (gap >> 1);
            (mean, difference) = ((ushort)(lower + gap), (ushort)lower);
        }
    }
}
