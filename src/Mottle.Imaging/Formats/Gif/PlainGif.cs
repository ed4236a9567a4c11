using System.Numerics;

namespace Mottle.Imaging.Formats.Gif;

/// <summary>GIF89a with whole frames, for .NET 8 and 9, on which the package that .NET 10 uses does not run.</summary>
/// <param name="pages">Each frame's pixels, of 1, 3 or 4 bytes.</param>
/// <param name="width">Of every frame.</param>
/// <param name="height">Of every frame.</param>
/// <param name="channels">Bytes in a pixel.</param>
internal sealed class PlainGif(byte[][] pages, int width, int height, int channels)
{
    private const int Entries = 256;
    private const byte SeeThrough = Entries - 1;

    public byte[] Encode(Func<int, TimeSpan> delayOf, bool dither)
    {
        var all = Enumerable.Range(0, width * height);
        bool hasHoles = channels == 4 && pages.Any(page => all.Any(pixel => IsHole(page, pixel)));
        var shown = from page in pages from pixel in all where !IsHole(page, pixel) select ColourOf(page, pixel);
        var palette = new GifPalette(shown, room: hasHoles ? Entries - 1 : Entries);

        using var stream = new MemoryStream();
        WriteHeader(stream, palette);
        for (int page = 0; page < pages.Length; page++)
        {
            WriteFrameHeader(stream, delayOf(page), hasHoles);
            GifLzw.Write(stream, Indices(pages[page], palette, dither && !palette.IsExact));
        }

        stream.Write(";"u8);
        return stream.ToArray();
    }

    private static byte[] Word(int value) => [(byte)value, (byte)(value >> 8)];

    private bool IsHole(byte[] page, int pixel) => channels == 4 && page[(4 * pixel) + 3] < 128;

    private Vector3 ColourOf(byte[] page, int pixel) => channels == 1
        ? new Vector3(page[pixel])
        : new Vector3(page[channels * pixel], page[(channels * pixel) + 1], page[(channels * pixel) + 2]);

    private void WriteHeader(Stream stream, GifPalette palette)
    {
        const byte GlobalTableOf256 = 0xF7;
        stream.Write([.. "GIF89a"u8, .. Word(width), .. Word(height), GlobalTableOf256, 0, 0]);
        foreach (var colour in palette.Colours.Concat(new Vector3[Entries - palette.Colours.Length]))
        {
            stream.Write([(byte)colour.X, (byte)colour.Y, (byte)colour.Z]);
        }

        if (pages.Length > 1)
        {
            // The application extension that repeats an animation, here for ever.
            stream.Write([.. "!"u8, 0xFF, 11, .. "NETSCAPE2.0"u8, 3, 1, .. Word(0), 0]);
        }
    }

    /// <summary>The graphic control extension, then the image descriptor.</summary>
    private void WriteFrameHeader(Stream stream, TimeSpan delay, bool hasHoles)
    {
        const byte Kept = 1 << 2, ClearedAndSeeThrough = (2 << 2) | 1;
        int hundredths = (int)Math.Min(ushort.MaxValue, Math.Round(delay.TotalMilliseconds / 10));
        stream.Write([.. "!"u8, 0xF9, 4, hasHoles ? ClearedAndSeeThrough : Kept, .. Word(hundredths), SeeThrough, 0]);
        stream.Write([.. ","u8, .. Word(0), .. Word(0), .. Word(width), .. Word(height), 0]);
    }

    /// <summary>Dithering hands each pixel's error on to its neighbours, in Floyd and Steinberg's shares.</summary>
    private byte[] Indices(byte[] page, GifPalette palette, bool dither)
    {
        var indices = new byte[width * height];
        Vector3[] here = new Vector3[width + 2], below = new Vector3[width + 2];
        for (int y = 0; y < height; y++)
        {
            for (int x = 0, pixel = y * width; x < width; x++, pixel++)
            {
                if (IsHole(page, pixel))
                {
                    indices[pixel] = SeeThrough;
                    continue;
                }

                var wanted = Vector3.Clamp(ColourOf(page, pixel) + here[x + 1], Vector3.Zero, new Vector3(byte.MaxValue));
                indices[pixel] = (byte)palette.IndexOf(wanted);
                var sixteenth = dither ? (wanted - palette.Colours[indices[pixel]]) / 16 : Vector3.Zero;
                here[x + 2] += 7 * sixteenth;
                below[x] += 3 * sixteenth;
                below[x + 1] += 5 * sixteenth;
                below[x + 2] += sixteenth;
            }

            (here, below) = (below, here);
            Array.Clear(below);
        }

        return indices;
    }
}
