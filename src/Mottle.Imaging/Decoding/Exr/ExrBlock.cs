using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Mottle.Imaging.Decoding;

/// <summary>A tile or a band of an EXR. Unpacked, each of its rows holds all of one channel, then all of the next.</summary>
internal sealed class ExrBlock(List<ExrChannel> channels, int width, int height)
{
    private readonly int pixelBytes = channels.Sum(channel => channel.Bytes);
    private readonly int[] bytesBefore = [.. channels.Select((_, i) => channels.Take(i).Sum(channel => channel.Bytes))];

    public List<ExrChannel> Channels => channels;

    public int Width => width;

    public int Height => height;

    public long Bytes => (long)width * height * pixelBytes;

    public Span<byte> RowOf(byte[] rows, int y, int channel) =>
        rows.AsSpan((y * pixelBytes + bytesBefore[channel]) * width, channels[channel].Bytes * width);

    /// <summary>A block that compression would not have shortened is stored as it is.</summary>
    public byte[] Unpack(byte[] packed, ExrCompression compression) => packed.Length == Bytes ? packed : compression switch
    {
        ExrCompression.Rle => Unshuffled(FromRuns(packed)),
        ExrCompression.ZipRow or ExrCompression.Zip => Unshuffled(Inflated(packed, Bytes)),
        ExrCompression.Piz => FromPlanes(Piz.Unpack(packed, this)),
        ExrCompression.Pxr24 => FromPxr24(packed),
        ExrCompression.B44 or ExrCompression.B44A => FromPlanes(B44.Unpack(packed, this)),
        _ => throw ExrReader.Damaged(),
    };

    private static byte[] Inflated(byte[] packed, long length)
    {
        byte[] bytes = new byte[length];
        try
        {
            // Reading on to the end has the checksum compared.
            using var zlib = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
            zlib.ReadExactly(bytes);
            return zlib.ReadByte() < 0 ? bytes : throw ExrReader.Damaged();
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw ExrReader.Damaged();
        }
    }

    /// <summary>Each byte is stored as its rise from the last, and the even bytes come before the odd.</summary>
    private static byte[] Unshuffled(byte[] rises)
    {
        byte[] bytes = new byte[rises.Length];
        int half = (rises.Length + 1) / 2, sum = 128;
        for (int i = 0; i < rises.Length; i++)
        {
            sum += rises[i] - 128;
            bytes[i < half ? 2 * i : 2 * (i - half) + 1] = (byte)sum;
        }

        return bytes;
    }

    /// <summary>A negative count is of bytes to copy. Any other is one less than the repeats of the next byte.</summary>
    private byte[] FromRuns(ReadOnlySpan<byte> packed)
    {
        byte[] bytes = new byte[Bytes];
        Span<byte> rest = bytes;
        while (!packed.IsEmpty)
        {
            int count = (sbyte)packed[0];
            if (count < 0)
            {
                packed.Slice(1, -count).CopyTo(rest);
            }
            else
            {
                rest[..(count + 1)].Fill(packed[1]);
            }

            packed = packed[(count < 0 ? 1 - count : 2)..];
            rest = rest[(count < 0 ? -count : count + 1)..];
        }

        return rest.IsEmpty ? bytes : throw ExrReader.Damaged();
    }

    /// <summary>Each sample is stored as its rise from the last, a row of high bytes first. A float loses its lowest byte.</summary>
    private byte[] FromPxr24(byte[] packed)
    {
        static int Kept(ExrChannel channel) => channel.Type == ExrType.Float ? 3 : channel.Bytes;
        byte[] rises = Inflated(packed, (long)width * height * channels.Sum(Kept)), rows = new byte[Bytes];
        for (int line = 0, start = 0; line < height * channels.Count; line++)
        {
            ExrChannel channel = channels[line % channels.Count];
            Span<byte> row = RowOf(rows, line / channels.Count, line % channels.Count);
            uint sample = 0;
            for (int x = 0; x < width; x++)
            {
                for (int part = 0; part < Kept(channel); part++)
                {
                    sample += (uint)rises[start + part * width + x] << (8 * (channel.Bytes - 1 - part));
                }

                for (int part = 0; part < channel.Bytes; part++)
                {
                    row[x * channel.Bytes + part] = (byte)(sample >> (8 * part));
                }
            }

            start += Kept(channel) * width;
        }

        return rows;
    }

    /// <summary>From all the rows of one channel, then all those of the next.</summary>
    private byte[] FromPlanes(ushort[] planes)
    {
        byte[] rows = new byte[Bytes];
        ReadOnlySpan<byte> rest = MemoryMarshal.AsBytes(planes.AsSpan());
        for (int line = 0; line < height * channels.Count; line++)
        {
            Span<byte> row = RowOf(rows, line % height, line / height);
            rest[..row.Length].CopyTo(row);
            rest = rest[row.Length..];
        }

        return rows;
    }
}
