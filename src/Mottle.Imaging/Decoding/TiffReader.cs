using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace Mottle.Imaging.Decoding;

/// <summary>A TIFF's first page. LibTiff unpacks its strips or tiles, and this turns their samples into floats.</summary>
internal sealed class TiffReader
{
    /// <summary>No writer makes a tile or a row this large, so the size is damage and is not worth allocating.</summary>
    private const int LargestBlock = 1 << 30;

    private readonly Tiff _tiff;
    private readonly int _width, _height, _bits, _samples;
    private readonly SampleFormat _format;
    private readonly Photometric _photometric;
    private readonly bool _isPlanar, _flipsX, _flipsY;
    private readonly short[][]? _palette;

    private TiffReader(Tiff tiff)
    {
        _tiff = tiff;
        (_width, _height) = (Tag(TiffTag.IMAGEWIDTH, 0), Tag(TiffTag.IMAGELENGTH, 0));
        (_bits, _samples) = (Tag(TiffTag.BITSPERSAMPLE, 1), Tag(TiffTag.SAMPLESPERPIXEL, 1));
        _format = (SampleFormat)Tag(TiffTag.SAMPLEFORMAT, (int)SampleFormat.UINT);
        _photometric = (Photometric)Tag(TiffTag.PHOTOMETRIC, (int)Photometric.MINISBLACK);
        _isPlanar = _samples > 1 && Tag(TiffTag.PLANARCONFIG, 1) == (int)PlanarConfig.SEPARATE;
        _palette = _photometric == Photometric.PALETTE ? Array.ConvertAll(tiff.GetField(TiffTag.COLORMAP), map => map.ToShortArray()) : null;

        // Orientations 1 to 4 put the first pixel in each corner, clockwise from the top left. The rest swap the axes.
        int orientation = Tag(TiffTag.ORIENTATION, 1);
        (_flipsX, _flipsY) = (orientation is 2 or 3, orientation is 3 or 4);
        var compression = (Compression)Tag(TiffTag.COMPRESSION, 1);
        if (_photometric == Photometric.YCBCR && compression == Compression.JPEG)
        {
            tiff.SetField(TiffTag.JPEGCOLORMODE, JpegColorMode.RGB);
            _photometric = Photometric.RGB;
        }

        Require(orientation <= 4, "turned on its side");
        Require(tiff.IsCodecConfigured(compression), $"with compression {compression}");
        Require(_photometric is Photometric.MINISBLACK or Photometric.MINISWHITE or Photometric.PALETTE || (_photometric == Photometric.RGB && _samples >= 3),
            $"in {(_photometric == Photometric.SEPARATED ? "CMYK" : _photometric)} colour");
        Require(_format switch
        {
            SampleFormat.UINT or SampleFormat.VOID => _bits is (> 0 and <= 16) or 32,
            SampleFormat.INT => _bits is 8 or 16 or 32,
            _ => _format == SampleFormat.IEEEFP && _bits is 16 or 32 or 64,
        }, $"of {_bits}-bit {_format} samples");
    }

    /// <summary>Grey or RGB, and alpha if there is a further sample.</summary>
    private int Stored => _palette is not null ? 3 : Math.Min(_samples, _photometric == Photometric.RGB ? 4 : 2);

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

    private int Tag(TiffTag tag, int fallback) => _tiff.GetField(tag) is [var value, ..] ? value.ToInt() : fallback;

    /// <summary>Null if a block cannot be unpacked. Interleaved strips are read a row at a time, since one may hold the whole image.</summary>
    private Pixels? Read(int channels)
    {
        var sink = new PixelSink(_width, _height, channels);
        bool isTiled = _tiff.IsTiled();
        int across = isTiled ? Tag(TiffTag.TILEWIDTH, 0) : _width;
        int down = isTiled ? Tag(TiffTag.TILELENGTH, 0) : _isPlanar ? (int)Math.Min((uint)Tag(TiffTag.ROWSPERSTRIP, _height), _height) : 1;
        long rowBytes = ((long)across * (_isPlanar ? 1 : _samples) * _bits + 7) / 8;
        if (across <= 0 || down <= 0 || rowBytes * down > LargestBlock)
        {
            return null;
        }

        byte[][] planes = [.. Enumerable.Range(0, _isPlanar ? Math.Min(_samples, Stored) : 1).Select(_ => new byte[rowBytes * down])];
        float[] row = new float[Math.Min(across, _width) * Stored];
        for (int top = 0; top < _height; top += down)
        {
            for (int left = 0; left < _width; left += across)
            {
                if (!Unpack(planes, left, top, isTiled))
                {
                    return null;
                }

                int count = Math.Min(across, _width - left);
                for (int y = top; y < Math.Min(top + down, _height); y++)
                {
                    Convert(planes, (int)((y - top) * rowBytes), row, count);
                    sink.Put(_flipsX ? _width - left - count : left, _flipsY ? _height - 1 - y : y, row.AsSpan(0, count * Stored), Stored);
                }
            }
        }

        return sink.Finish();
    }

    private bool Unpack(byte[][] planes, int left, int top, bool isTiled) => planes.Select((block, plane) =>
        isTiled ? _tiff.ReadTile(block, 0, left, top, 0, (short)plane) >= 0
        : _isPlanar ? _tiff.ReadEncodedStrip(_tiff.ComputeStrip(top, (short)plane), block, 0, -1) >= 0
        : _tiff.ReadScanline(block, top)).All(unpacked => unpacked);

    private void Convert(byte[][] planes, int start, float[] row, int count)
    {
        int stored = Stored;
        for (int channel = 0; channel < stored; channel++)
        {
            int sample = _palette is null ? channel : 0;
            ReadOnlySpan<byte> bytes = planes[_isPlanar ? sample : 0].AsSpan(start);
            bool inverted = channel == 0 && _photometric == Photometric.MINISWHITE;
            for (int x = 0; x < count; x++)
            {
                int index = _isPlanar ? x : x * _samples + sample;
                row[(_flipsX ? count - 1 - x : x) * stored + channel] = _palette is null
                    ? Sample(bytes, index, inverted)
                    : PixelSink.Share((ushort)_palette[channel][Whole(bytes, index)], ushort.MaxValue);
            }
        }
    }

    private float Sample(ReadOnlySpan<byte> bytes, int index, bool inverted)
    {
        if (_format == SampleFormat.IEEEFP)
        {
            float value = _bits switch
            {
                16 => (float)MemoryMarshal.Cast<byte, Half>(bytes)[index],
                32 => MemoryMarshal.Cast<byte, float>(bytes)[index],
                _ => (float)MemoryMarshal.Cast<byte, double>(bytes)[index],
            };
            return inverted ? 1 - value : value;
        }

        bool isSigned = _format == SampleFormat.INT;
        long whole = isSigned ? (int)Whole(bytes, index) << (32 - _bits) >> (32 - _bits) : Whole(bytes, index);
        long largest = (1L << (isSigned ? _bits - 1 : _bits)) - 1;
        return PixelSink.Share(inverted ? largest - whole : whole, largest);
    }

    /// <summary>LibTiff puts 16 and 32 bits in the machine's order. Other depths are packed from the highest bit down.</summary>
    private uint Whole(ReadOnlySpan<byte> bytes, int index)
    {
        if (_bits is 8 or 16 or 32)
        {
            return _bits == 8 ? bytes[index] : _bits == 16 ? MemoryMarshal.Cast<byte, ushort>(bytes)[index] : MemoryMarshal.Cast<byte, uint>(bytes)[index];
        }

        uint value = 0;
        for (int bit = index * _bits; bit < (index + 1) * _bits; bit++)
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
