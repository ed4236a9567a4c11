using System.Buffers.Binary;
using System.IO.Compression;

namespace Mottle.Imaging.Formats;

/// <summary>Zlib streams (RFC 1950), whole or in parts that are compressed apart and joined afterwards.</summary>
internal static class Deflate
{
    public const int HeaderLength = 2;

    /// <summary>The largest prime below 65,536: Adler-32's modulus.</summary>
    private const uint Modulus = 65521;

#if NET9_0_OR_GREATER
    /// <summary>Filtered noise has next to no repeats to search for, so runs and Huffman codes are both quick and small.</summary>
    private static readonly ZLibCompressionOptions Options = new()
    {
        CompressionLevel = 2,
        CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding,
    };
#else
    /// <summary>.NET 8 offers no choice of strategy.</summary>
    private const CompressionLevel Options = CompressionLevel.Optimal;
#endif

    /// <summary>An empty block marked as the last.</summary>
    public static ReadOnlySpan<byte> LastBlock => [0x03, 0x00];

    public static Span<byte> Written(this MemoryStream stream) => stream.GetBuffer().AsSpan(0, (int)stream.Length);

    public static void Whole(ReadOnlySpan<byte> data, Stream output)
    {
        using var zlib = new ZLibStream(output, Options, leaveOpen: true);
        zlib.Write(data);
    }

    /// <summary>
    /// Fills an empty <paramref name="output"/> with a zlib header and blocks that end on a byte, none marked as the
    /// last, so that the blocks of another part can follow. Returns the data's Adler-32.
    /// </summary>
    public static uint Part(ReadOnlySpan<byte> data, MemoryStream output)
    {
        long flushed;
        using (var zlib = new ZLibStream(output, Options, leaveOpen: true))
        {
            zlib.Write(data);
            zlib.Flush();
            flushed = output.Length;
        }

        uint checksum = BinaryPrimitives.ReadUInt32BigEndian(output.Written()[^4..]);
        output.SetLength(flushed);
        return checksum;
    }

    /// <summary>The Adler-32 of two pieces of data joined, from their own checksums.</summary>
    public static uint JoinChecksums(uint first, uint second, long secondLength)
    {
        // The low half is 1 plus the sum of the bytes; the high half is the sum of the low half after each byte.
        ulong carried = ((first & 0xffff) + Modulus - 1) % Modulus;
        ulong low = (carried + (second & 0xffff)) % Modulus;
        ulong high = ((first >> 16) + (second >> 16) + (carried * (ulong)secondLength)) % Modulus;
        return (uint)((high << 16) | low);
    }
}
