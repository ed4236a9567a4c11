using Mottle.Imaging;
using Mottle.Playground.Preview;

namespace Mottle.Playground.Tests.Preview;

public class ThumbnailTests
{
    [Fact]
    public void NoPresetOfHeightsIsShownAsGreys()
    {
        string[] heights = [.. Presets.Names.Where(name => Presets.Get(name).Channels == 1)];

        Assert.Contains("islands", heights);
        Assert.All(heights, name =>
        {
            var pixels = ImageFile.Decode(new MemoryStream(new Thumbnails().Of(name, default).ToArray()), "card.png", channels: 3);
            Assert.InRange(pixels.Values.ToArray().Chunk(3).Average(pixel => pixel.Max() - pixel.Min()), 0.1, 1);
            Assert.NotEqual("image", Opening.Of(name).View);
        });
    }
}
