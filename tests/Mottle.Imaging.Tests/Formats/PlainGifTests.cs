using Mottle.Imaging.Formats.Gif;

namespace Mottle.Imaging.Tests.Formats;

public sealed class PlainGifTests : BakeTest
{
    /// <summary>Random pixels fill the table of codes many times. The short rows end on either side of the first widening.</summary>
    [ToolTheory("convert", Pillow)]
    [InlineData(1, 1)]
    [InlineData(254, 1)]
    [InlineData(255, 1)]
    [InlineData(256, 1)]
    [InlineData(301, 203)]
    public void ColoursThatFitAreKeptExactly(int width, int height)
    {
        byte[] greys = new byte[width * height];
        new Random(1).NextBytes(greys);
        string path = Write([greys], width, height, channels: 1, dither: true);
        Assert.Equal(greys.Select(grey => (int)grey), Magick(path));
        Assert.Equal(greys.Select(grey => (float)grey), Python("from PIL import Image", "Image.open(path).convert('L')", path).Values);
    }

    [ToolFact("convert")]
    public void ManyColoursComeOutNearAndDitheringKeepsTheirLocalMean()
    {
        byte[] pixels = [.. Samples(Noise.Value(scale: 90, channels: 3).Unit(), new Grid(256, 256)).Select(sample => (byte)(sample * 255))];
        double Error(bool dither, int side)
        {
            int[] read = Magick(Write([pixels], 256, 256, channels: 3, dither), "rgb");
            var squares = Enumerable.Range(0, pixels.Length).GroupBy(i => (Channel: i % 3, X: i / 3 % 256 / side, Y: i / 3 / 256 / side));
            return squares.Average(square => Math.Abs(square.Average(i => read[i] - pixels[i])));
        }

        Assert.InRange(Error(dither: false, side: 1), 0, 6);
        Assert.InRange(Error(dither: true, side: 8), 0, Error(dither: false, side: 8) / 2);
    }

    [ToolFact("convert", "identify", Pillow)]
    public void FramesKeepTheirDelaysAndHolesAndRepeatForEver()
    {
        byte[][] pages = [[9, 8, 7, 255, 1, 2, 3, 127], [1, 2, 3, 0, 6, 5, 4, 128]];
        string path = Write(pages, 2, 1, channels: 4, dither: false);
        Assert.Equal([[9, 8, 7, 255], [], [], [6, 5, 4, 255]], Magick(path, "rgba").Chunk(4).Select(pixel => pixel[3] == 0 ? [] : pixel));
        Assert.Equal("3 4 ", Identify(path, "%T "));
        Assert.Equal([0], Python("from PIL import Image", "[Image.open(path).info['loop']]", path).Values);
    }

    private string Write(byte[][] pages, int width, int height, int channels, bool dither)
    {
        var gif = new PlainGif(pages, width, height, channels);
        File.WriteAllBytes(PathOf("a.gif"), gif.Encode(page => TimeSpan.FromMilliseconds(30 + (10 * page)), dither));
        return PathOf("a.gif");
    }
}
