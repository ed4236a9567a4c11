using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Mottle.Imaging.Formats;
using StbImageSharp;

namespace Mottle.Imaging.Decoding;

/// <summary>PNG and JPEG. The decoder checks no checksum and makes up what a short file lacks, so each file is looked over first.</summary>
internal static unsafe class StbReader
{
    public static Pixels ReadPng(Stream file, int channels)
    {
        // The signature, and IHDR as far as the colour type.
        Span<byte> header = stackalloc byte[26];
        file.ReadExactly(header);
        long width = BinaryPrimitives.ReadUInt32BigEndian(header[16..]), height = BinaryPrimitives.ReadUInt32BigEndian(header[20..]);
        bool isDeep = header[24] == 16;
        int stored = header[25] switch { 0 => 1, 4 => 2, 2 => 3, _ => 4 };
        byte[] block = new byte[1 << 16];

        // A size is believed only once its own chunk has passed.
        long? next = CheckChunk(file, PngChunks.Signature.Length, block);
        PixelSink.CheckSize(width, height, channels);
        CheckBytes((width * stored * (isDeep ? 2 : 1) + 1) * height, "PNG");
        while (next is { } start)
        {
            next = CheckChunk(file, start, block);
        }

        return Decode(file, isDeep, channels, "PNG");
    }

    public static Pixels ReadJpeg(Stream file, int channels)
    {
        const int StartOfImage = 0xD8, EndOfImage = 0xD9, FirstRestart = 0xD0;

        // Segments are skipped, so only coded samples and stray bytes count. No sample takes eight bytes, even with padded blocks.
        const int MostStrayBytes = 1 << 20, MostBytesASample = 8, LargestBlock = 32;
        long allowed = MostStrayBytes;
        int Next() => --allowed < 0
            ? throw new InvalidDataException("the JPEG file is damaged: it runs on past all that its pixels could take")
            : file.ReadByte() is >= 0 and int next ? next : throw new EndOfStreamException();
        int NextPair() => Next() << 8 | Next();
        for (int marker = 0; marker != EndOfImage;)
        {
            // Coded data holds 0xFF only before a zero or a restart marker.
            for (marker = Next(); marker != 0xFF;)
            {
                marker = Next();
            }

            while (marker == 0xFF)
            {
                marker = Next();
            }

            if (marker is > 1 and not (>= FirstRestart and <= StartOfImage or EndOfImage))
            {
                long end = file.Position + NextPair();

                // The frame headers of baseline, extended and progressive files give the depth and then the size.
                if (marker is >= 0xC0 and <= 0xC2)
                {
                    (_, long height, long width) = (Next(), NextPair(), NextPair());
                    PixelSink.CheckSize(width, height, channels);
                    int stored = Next();
                    CheckBytes(width * height * stored, "JPEG");
                    allowed += (width + LargestBlock) * (height + LargestBlock) * stored * MostBytesASample;
                }

                file.Position = Math.Max(end, file.Position);
            }
        }

        return Decode(file, isDeep: false, channels, "JPEG");
    }

    private static void CheckBytes(long bytes, string kind)
    {
        if (bytes > int.MaxValue)
        {
            throw new InvalidDataException($"its samples are past the limit of 2 GB for a {kind}; save it with fewer channels, or as a TIFF");
        }
    }

    /// <summary>Checks a PNG's chunk against its CRC, and gives the start of the next one if there is one.</summary>
    private static long? CheckChunk(Stream file, long start, byte[] block)
    {
        Span<byte> head = stackalloc byte[8], stored = stackalloc byte[4];
        file.Position = start;
        file.ReadExactly(head);
        if (BinaryPrimitives.ReadUInt32BigEndian(head) > file.Length - file.Position)
        {
            throw new EndOfStreamException();
        }

        var crc = new Crc32();
        crc.Append(head[4..]);
        for (long left = BinaryPrimitives.ReadUInt32BigEndian(head); left > 0; left -= block.Length)
        {
            Span<byte> part = block.AsSpan(0, (int)Math.Min(left, block.Length));
            file.ReadExactly(part);
            crc.Append(part);
        }

        // Readers pass over a bad ancillary chunk, whose name starts in lower case.
        file.ReadExactly(stored);
        if (crc.GetCurrentHashAsUInt32() != BinaryPrimitives.ReadUInt32BigEndian(stored) && !char.IsAsciiLetterLower((char)head[4]))
        {
            throw new InvalidDataException("the PNG file is damaged: a chunk fails its checksum");
        }

        return head[4..].SequenceEqual("IEND"u8) ? null : file.Position;
    }

    private static Pixels Decode(Stream file, bool isDeep, int channels, string kind)
    {
        file.Position = 0;
        var context = new StbImage.stbi__context(file);
        int width, height, stored;
        void* samples = isDeep
            ? StbImage.stbi__load_and_postprocess_16bit(context, &width, &height, &stored, 0)
            : StbImage.stbi__load_and_postprocess_8bit(context, &width, &height, &stored, 0);
        if (samples is null)
        {
            throw new InvalidDataException($"the {kind} file is damaged, or of a kind that is not supported: {StbImage.stbi__g_failure_reason}");
        }

        try
        {
            var sink = new PixelSink(width, height, channels);
            float[] row = new float[width * stored];
            for (long y = 0, at = 0; y < height; y++)
            {
                for (int i = 0; i < row.Length; i++, at++)
                {
                    row[i] = isDeep ? PixelSink.Share(((ushort*)samples)[at], ushort.MaxValue) : PixelSink.Share(((byte*)samples)[at], byte.MaxValue);
                }

                sink.Put(0, y, row, stored);
            }

            return sink.Finish();
        }
        finally
        {
            Marshal.FreeHGlobal((nint)samples);
        }
    }
}
