using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace Mottle.Imaging.Decoding;

/// <summary>A TIFF's first page. LibTiff unpacks its strips or tiles, and this turns their samples into floats.</summary>
internal sealed class TiffReader
{
    /// <summary>No writer makes a tile or a row this large, so the size is damage and is not worth allocating.</summary>
    private const int LargestBlock = 1 << 30;

    private readonly Tiff tiff;
    private readonly int width, height, bits, samples;
    private readonly SampleFormat format;
    private readonly Photometric photometric;
    private readonly bool isPlanar, flipsX, flipsY;
    private readonly short[][]? palette;

    private TiffReader(Tiff tiff)
    {
        this.tiff = tiff;
        (width, height) = (Tag(TiffTag.IMAGEWIDTH, 0), Tag(TiffTag.IMAGELENGTH, 0));
        (bits, samples) = (Tag(TiffTag.BITSPERSAMPLE, 1), Tag(TiffTag.SAMPLESPERPIXEL, 1));
        format = (SampleFormat)Tag(TiffTag.SAMPLEFORMAT, (int)SampleFormat.UINT);
        photometric = (Photometric)Tag(TiffTag.PHOTOMETRIC, (int)Photometric.MINISBLACK);
        isPlanar = samples > 1 && Tag(TiffTag.PLANARCONFIG, 1) == (int)PlanarConfig.SEPARATE;
        palette = photometric == Photometric.PALETTE ? Array.ConvertAll(tiff.GetField(TiffTag.COLORMAP), map => map.ToShortArray()) : null;

        // Orientations 1 to 4 put the first pixel in each corner, clockwise from the top left. The rest swap the axes.
        int orientation = Tag(TiffTag.ORIENTATION, 1);
        (flipsX, flipsY) = (orientation is 2 or 3, orientation is 3 or 4);
        var compression = (Compression)Tag(TiffTag.COMPRESSION, 1);
        if (photometric == Photometric.YCBCR && compression == Compression.JPEG)
        {
            tiff.SetField(TiffTag.JPEGCOLORMODE, JpegColorMode.RGB);
            photometric = Photometric.RGB;
        }

        Require(orientation <= 4, "turned on its side");
        Require(tiff.IsCodecConfigured(compression), $"with compression {compression}");
        Require(photometric is Photometric.MINISBLACK or Photometric.MINISWHITE or Photometric.PALETTE
            || (photometric == Photometric.RGB && samples >= 3),
            $"in {(photometric == Photometric.SEPARATED ? "CMYK" : photometric)} colour");
        Require(format switch
        {
            SampleFormat.UINT or SampleFormat.VOID => bits is (> 0 and <= 16) or 32,
            SampleFormat.INT => bits is 8 or 16 or 32,
            _ => format == SampleFormat.IEEEFP && bits is 16 or 32 or 64,
        }, $"of {bits}-bit {format} samples");
    }

    /// <summary>Grey or RGB, and alpha if there is a further sample.</summary>
    private int Stored => palette is not null ? 3 : Math.Min(samples, photometric == Photometric.RGB ? 4 : 2);

    public static Pixels Read(Stream file, int channels)
    {
        List<string> complaints = [];
        Pixels? pixels = TiffComplaints.Collect(complaints, () =>
        {
            using Tiff? tiff = Tiff.ClientOpen("image", "r", file, new LeftOpen());
            return tiff is null ? null : new TiffReader(tiff).Read(channels);
        });
        return pixels ?? throw new InvalidDataException("the TIFF file is damaged" + (complaints is [var first, ..] ? ": " + first : ""));
    }

    private static void Require(bool supported, string kind)
    {
        if (!supported)
        {
            throw new InvalidDataException($"a TIFF {kind} is not supported; save it as grey or RGB, with LZW, ZIP or no compression");
        }
    }

    private int Tag(TiffTag tag, int fallback) => tiff.GetField(tag) is [var value, ..] ? value.ToInt() : fallback;

    /// <summary>Null if a block cannot be unpacked. Interleaved strips are read a row at a time, since one may hold the whole image.</summary>
    private Pixels? Read(int channels)
    {
        var sink = new PixelSink(width, height, channels);
        bool isTiled = tiff.IsTiled();
        int stripRows = isPlanar ? (int)Math.Min((uint)Tag(TiffTag.ROWSPERSTRIP, height), height) : 1;
        var (across, down) = isTiled ? (Tag(TiffTag.TILEWIDTH, 0), Tag(TiffTag.TILELENGTH, 0)) : (width, stripRows);
        long rowBytes = ((long)across * (isPlanar ? 1 : samples) * bits + 7) / 8;
        if (across <= 0 || down <= 0 || rowBytes * down > LargestBlock)
        {
            return null;
        }

        byte[][] planes = [.. Enumerable.Range(0, isPlanar ? Math.Min(samples, Stored) : 1).Select(_ => new byte[rowBytes * down])];
        float[] row = new float[Math.Min(across, width) * Stored];
        for (int top = 0; top < height; top += down)
        {
            for (int left = 0; left < width; left += across)
            {
                if (!Unpack(planes, left, top, isTiled))
                {
                    return null;
                }

                int count = Math.Min(across, width - left);
                for (int y = top; y < Math.Min(top + down, height); y++)
                {
                    Convert(planes, (int)((y - top) * rowBytes), row, count);
                    sink.Put(flipsX ? width - left - count : left, flipsY ? height - 1 - y : y, row.AsSpan(0, count * Stored), Stored);
                }
            }
        }

        return sink.Finish();
    }

    private bool Unpack(byte[][] planes, int left, int top, bool isTiled) => planes.Select((block, plane) =>
        isTiled ? tiff.ReadTile(block, 0, left, top, 0, (short)plane) >= 0
        : isPlanar ? tiff.ReadEncodedStrip(tiff.ComputeStrip(top, (short)plane), block, 0, -1) >= 0
        : tiff.ReadScanline(block, top)).All(unpacked => unpacked);

    private void Convert(byte[][] planes, int start, float[] row, int count)
    {
        int stored = Stored;
        for (int channel = 0; channel < stored; channel++)
        {
            int sample = palette is null ? channel : 0;
            ReadOnlySpan<byte> bytes = planes[isPlanar ? sample : 0].AsSpan(start);
            bool inverted = channel == 0 && photometric == Photometric.MINISWHITE;
            for (int x = 0; x < count; x++)
            {
                int index = isPlanar ? x : x * samples + sample;
                row[(flipsX ? count - 1 - x : x) * stored + channel] = palette is null
                    ? Sample(bytes, index, inverted)
                    : PixelSink.Share((ushort)palette[channel][Whole(bytes, index)], ushort.MaxValue);
            }
        }
    }

    private float Sample(ReadOnlySpan<byte> bytes, int index, bool inverted)
    {
        if (format == SampleFormat.IEEEFP)
        {
            float value = bits switch
            {
                16 => (float)MemoryMarshal.Cast<byte, Half>(bytes)[index],
                32 => MemoryMarshal.Cast<byte, float>(bytes)[index],
                _ => (float)MemoryMarshal.Cast<byte, double>(bytes)[index],
            };
            return inverted ? 1 - value : value;
        }

        bool isSigned = format == SampleFormat.INT;
        long whole = isSigned ? (int)Whole(bytes, index) << (32 - bits) >> (32 - bits) : Whole(bytes, index);
        long largest = (1L << (isSigned ? bits - 1 : bits)) - 1;
        return PixelSink.Share(inverted ? largest - whole : whole, largest);
    }

    /// <summary>LibTiff puts 16 and 32 bits in the machine's order. Other depths are packed from the highest bit down.</summary>
    private uint Whole(ReadOnlySpan<byte> bytes, int index)
    {
        switch (bits)
        {
            case 8: return bytes[index];
            case 16: return MemoryMarshal.Cast<byte, ushort>(bytes)[index];
            case 32: return MemoryMarshal.Cast<byte, uint>(bytes)[index];
        }

        uint value = 0;
        for (int bit = index * bits; bit < (index + 1) * bits; bit++)
        {
            value = value << 1 | (uint)(bytes[bit >> 3] >> (7 - (bit & 7)) & 1);
        }

        return value;
    }

    private sealed class LeftOpen : TiffStream
    {
        public override void Close(object clientData)
        {
        }
    }
}
