using System.Runtime.InteropServices;
using System.Text;

namespace Mottle.Imaging.Decoding;

/// <summary>An OpenEXR file's first part, in rows or in tiles, at its full size.</summary>
internal static class ExrReader
{
    /// <summary>No writer makes a block this large, so the size is damage and is not worth allocating.</summary>
    private const int LargestBlock = 1 << 28;

    public static InvalidDataException Damaged() => new("the EXR file is damaged");

    public static Pixels Read(Stream file, int channels)
    {
        using var reader = new BinaryReader(file, Encoding.ASCII, leaveOpen: true);
        var header = new ExrHeader(reader);
        var (data, display) = (header.Data, header.Display);
        PixelSink.CheckSize(data.Width, data.Height, channels);
        var (across, down) = header.Block;
        long columns = (data.Width + across - 1) / across, count = columns * ((data.Height + down - 1) / down);
        if (count * sizeof(long) > file.Length - file.Position)
        {
            throw new EndOfStreamException();
        }

        // The blocks of the full size come first, in order, whatever order the file holds them in.
        long[] offsets = [.. Enumerable.Range(0, (int)count).Select(_ => reader.ReadInt64())];
        var sink = new PixelSink(display.Width, display.Height, channels);
        int[] shown = header.Shown();
        for (int i = 0; i < offsets.Length; i++)
        {
            (long left, long top) = (i % columns * across, i / columns * down);
            var block = new ExrBlock(header.Channels, (int)Math.Min(across, data.Width - left), (int)Math.Min(down, data.Height - top));
            file.Position = offsets[i] < file.Length ? offsets[i] : throw new EndOfStreamException();
            int[] place = header.IsTiled ? [(int)(i % columns), (int)(i / columns), 0, 0] : [(int)(data.Top + top)];
            byte[] rows = block.Unpack(ReadPacked(reader, header.IsMultipart ? [0, .. place] : place, block), header.Compression);
            Put(rows, block, shown, sink, data.Left - display.Left + left, data.Top - display.Top + top);
        }

        return sink.Finish();
    }

    /// <summary>A block starts by saying which it is, and then how long.</summary>
    private static byte[] ReadPacked(BinaryReader reader, int[] place, ExrBlock block)
    {
        if (!Array.TrueForAll(place, number => reader.ReadInt32() == number) || block.Bytes > LargestBlock)
        {
            throw Damaged();
        }

        byte[] packed = reader.ReadInt32() is >= 0 and int length && length <= block.Bytes ? new byte[length] : throw Damaged();
        reader.BaseStream.ReadExactly(packed);
        return packed;
    }

    private static void Put(byte[] rows, ExrBlock block, int[] shown, PixelSink sink, long left, long top)
    {
        float[] row = new float[block.Width * shown.Length];
        for (int y = 0; y < block.Height; y++)
        {
            for (int slot = 0; slot < shown.Length; slot++)
            {
                if (shown[slot] >= 0)
                {
                    Spread(block.RowOf(rows, y, shown[slot]), block.Channels[shown[slot]].Type, row.AsSpan(slot), shown.Length);
                }
            }

            sink.Put(left, top + y, row, shown.Length);
        }
    }

    private static void Spread(ReadOnlySpan<byte> samples, ExrType type, Span<float> row, int stride)
    {
        for (int x = 0; x * stride < row.Length; x++)
        {
            row[x * stride] = type switch
            {
                ExrType.Half => (float)MemoryMarshal.Cast<byte, Half>(samples)[x],
                ExrType.Float => MemoryMarshal.Cast<byte, float>(samples)[x],
                _ => PixelSink.Share(MemoryMarshal.Cast<byte, uint>(samples)[x], uint.MaxValue),
            };
        }
    }
}
