using System.Buffers.Binary;

namespace Mottle.Imaging.Decoding;

/// <summary>A terrain tool's heightmap: a square of little-endian samples with no header, so its length gives its side.</summary>
internal static class RawReader
{
    public static Pixels Read(Stream file, string extension, int channels)
    {
        // Twice a square is never a square, so a .raw file's length tells its depth.
        (int[] sizes, string samples) = extension switch
        {
            ".r16" => ([2], "16-bit samples"),
            ".raw" => ([2, 1], "16-bit or 8-bit samples"),
            _ => (new[] { 4 }, "floats"),
        };
        long SideFor(int bytes) => (long)Math.Round(Math.Sqrt(file.Length / bytes));
        int size = Array.Find(sizes, bytes => SideFor(bytes) * SideFor(bytes) * bytes == file.Length);
        if (size == 0)
        {
            throw new InvalidDataException($"its {file.Length} bytes are not a square of {samples}; save any other shape as a PNG or a TIFF");
        }

        long side = SideFor(size);
        var sink = new PixelSink(side, side, channels);
        var (bytes, row) = (new byte[side * size], new float[side]);
        for (int y = 0; y < side; y++)
        {
            file.ReadExactly(bytes);
            for (int x = 0; x < side; x++)
            {
                row[x] = size switch
                {
                    1 => PixelSink.Share(bytes[x], byte.MaxValue),
                    2 => PixelSink.Share(BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(2 * x)), ushort.MaxValue),
                    _ => BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(4 * x)),
                };
            }

            sink.Put(0, y, row, stored: 1);
        }

        return sink.Finish();
    }
}
