using Mottle.Imaging.Streaming;
#if NET10_0_OR_GREATER
using Sdcb.SimdCodecs.Gif;
#endif

namespace Mottle.Imaging.Formats;

/// <summary>GIF. One palette serves all frames, so they are held in memory until the last is made.</summary>
internal static class GifWriter
{
    public const int LongestSide = ushort.MaxValue;
    public const int MostPixels = 1 << 28;

    /// <summary>Browsers play a delay below two hundredths of a second as a tenth.</summary>
    public const int HighestFps = 50;

    public static void Write(Stream stream, Canvas canvas, Quantiser quantiser, Workers workers)
    {
        int width = canvas.Width, height = (int)canvas.Height, rowBytes = width * quantiser.PixelBytes;
        var pages = Enumerable.Range(0, canvas.Pages).Select(_ => new byte[rowBytes * height]).ToArray();
        workers.Stream(canvas, rowMultiple: 1,
            band => quantiser.Pixels(band, bigEndian: false).CopyTo(pages[band.Page].AsSpan((int)band.Top * rowBytes)), _ => { });

        // Delays are whole hundredths. Rounding each frame's start, not its length, keeps the whole animation on time.
        double Start(int page) => Math.Floor((page * 100 / Math.Min(canvas.Timeline.Fps, HighestFps)) + 0.5) * 10;
        TimeSpan Delay(int page) => TimeSpan.FromMilliseconds(Start(page + 1) - Start(page));

        // Error diffusion would crawl from frame to frame.
        bool still = pages.Length == 1;
        byte[] file = [];
#if NET10_0_OR_GREATER
        var frames = pages.Select((pixels, page) => new GifAnimationFrame(pixels, Delay(page)));
        var options = new GifEncodeOptions { Dither = still };
        workers.Await(() => file = still
            ? GifEncoder.Encode(pages[0], width, height, quantiser.Channels, options)
            : GifEncoder.EncodeAnimation([.. frames], width, height, quantiser.Channels, options));
#else
        workers.Await(() => file = new Gif.PlainGif(pages, width, height, quantiser.Channels).Encode(Delay, dither: still));
#endif
        stream.Write(file);
    }
}
