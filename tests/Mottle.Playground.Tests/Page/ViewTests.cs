using System.Globalization;

namespace Mottle.Playground.Tests.Page;

[Collection(nameof(SharedBrowser))]
public class ViewTests(SharedBrowser browser)
{
    private const string Hills = "value(scale: 200).fbm(octaves: 3)";
    private static readonly Sampler Sampler = Recipe.Parse(Hills).Compile();

    [ToolTheory("chromium")]
    [InlineData("#246 + #f60 * value().unit() * 3", "saturate(#246 + #f60 * value().unit() * 3)", true)]
    [InlineData("vec(perlin(), value().unit() * 100, 0.5)", "vec(perlin().unit(), value().unit(), 0.5)", true)]
    [InlineData("vec(perlin(), value().unit() * 100, 0.5)", "vec(perlin().unit(), value().unit(), 0.5)", false)]
    public async Task ChannelsAreScaledAsInABake(string recipe, string shown, bool webGl)
    {
        await using var tab = await browser.Open(recipe, webGl: webGl);
        (await tab.Picture()).Shows(Recipe.Parse(shown).Compile(), low: 0);
    }

    [ToolTheory("chromium")]
    [InlineData(true)]
    [InlineData(false)]
    public async Task EveryViewShowsTheLibrarysValues(bool webGl)
    {
        await using var tab = await browser.Open(Hills, webGl: webGl);
        await Expect(tab["#drawn-by"]).ToHaveTextAsync(webGl ? "GPU · WebGL2" : "CPU · no WebGL2");
        var image = await tab.Picture();
        var grid = image.FirstGrid();
        image.Shows(Sampler);
        var (position, _) = await Probe(tab, 40, 70, webGl);
        Assert.Equal([grid.Origin.X + (40 * grid.Step.X), grid.Origin.Y + (70 * grid.Step.Y)], position, (a, b) =>
            Math.Abs(a - b) < 1e-4);

        await tab.Choose("Curve");
        var curve = await tab.Picture();
        foreach (int column in new[] { 101, 303 })
        {
            // The plot runs from 1 at row 56 to -1 at 44 rows above the bottom, and only its line is coloured.
            double row = 56 + ((1 - (await Probe(tab, column, 9, webGl)).Value) / 2 * (curve.Height - 100));
            Assert.True(curve.At(column, (int)row, channel: 1) - curve.At(column, (int)row) > 30, $"no line at {column}, {row}");
        }

        await tab.Choose("3D slice");
        await tab.Enter("Depth z value", "-75");
        (await tab.Picture()).Shows(Sampler, z: -75);

        await tab.Choose("Sphere");
        await tab.Drag(60, 25);
        var ball = await tab.Picture();

        // Here the ball faces the light, and is not shaded.
        var (left, up) = ((int)((ball.Width / 2.0) - (0.42 * 0.44 * ball.Height)), (int)(ball.Height * (0.5 - (0.46 * 0.44))));
        var (onSphere, value) = await Probe(tab, left, up, webGl);
        Assert.Equal(256, Math.Sqrt(onSphere.Sum(axis => axis * axis)), 1e-3);
        Assert.Equal((value + 1) * 127.5, ball.At(left, up), 3.0);
        Assert.Equal(0, ball.At(2, 2, channel: 3));
    }

    [ToolTheory("chromium")]
    [InlineData(true)]
    [InlineData(false)]
    public async Task TerrainStandsUpIsLitAndOrbits(bool webGl)
    {
        // A red plateau over the far half of a blue plain.
        await using var tab = await browser.Open("(x < 256).ramp(0, #00f, 1, #f00)", webGl: webGl);
        await tab.Choose("Terrain");
        var raised = await tab.Picture();
        var (middle, top) = (raised.Width / 2, raised.Height / 4);
        Assert.True(raised.At(middle, top) > 200 && raised.At(middle, raised.Height - top, channel: 2) > 100);
        Assert.InRange((await tab.Hover(middle, top)).Position[0], 0, 255);

        await tab.Enter("Relief value", "0");
        var flat = await tab.Picture();
        static int Shadowed(Picture picture) => picture.Bytes.Chunk(4).Count(pixel => pixel is [0, 0, > 100 and < 200, 255]);
        Assert.True(Shadowed(raised) > 1000 + Shadowed(flat), $"{Shadowed(raised)} pixels in shadow, against {Shadowed(flat)}");

        await tab.Drag((int)(flat.Height * Math.PI / 3), 0);
        Assert.InRange((await tab.Hover(middle, top)).Position[0], 257, 512);
        Assert.True((await tab.Picture()).At(middle, top, channel: 2) > 200);
    }

    [ToolFact("chromium")]
    public async Task TilingRepeatsOnePeriodSoThatOnlyATiledFieldHasNoSeam()
    {
        static int LargestJump(Picture picture) => Enumerable.Range((picture.Width - picture.Height) / 2 + 20, picture.Height - 40)
            .Max(column => Enumerable.Range(20, picture.Height - 40).Max(row =>
                Math.Abs(picture.At(column, row) - picture.At(column + 1, row))));

        await using var tab = await browser.Open("param side = 300 in 100..900\nvalue(scale: 100).tile(side)");
        await tab.Choose("Tiling");
        await tab.Enter("side value", "400");
        await Expect(tab.Page.GetByLabel("Tile size")).ToHaveValueAsync("400");
        Assert.InRange(LargestJump(await tab.Picture()), 1, 20);

        await tab.Write("value(scale: 100)");
        Assert.InRange(LargestJump(await tab.Picture()), 60, 255);
    }

    [ToolFact("chromium")]
    public async Task TheTilingViewOffersToMakeTheRecipeTileOrSaysWhyItCannot()
    {
        await using var tab = await browser.Open("a = value(100)\na + x / 900", webGl: false);
        await Expect(tab["#make-tile"]).ToBeHiddenAsync();
        await tab.Choose("Tiling");
        await tab.Click("Make it tile");
        await Expect(tab["#toast"]).ToContainTextAsync("not changed: line 2");

        // The new text swallows a selection.
        await tab.Write("a = value(100)\nb = a * 2\nb");
        await tab.Click("Select b");
        await tab.Click("Make it tile");

        await Expect(tab["#make-tile"]).ToBeHiddenAsync();

        // Without a file, Save downloads the recipe.
        Assert.Equal("a = value(100)\nb = a * 2\nb.tile(512, 512)"u8.ToArray(), await tab.Download("Save"));
    }

    [ToolFact("chromium")]
    public async Task PanAndZoomKeepThePointUnderThePointerAndWorkByKeyboard()
    {
        await using var tab = await browser.Open("rgb(value().unit(), perlin().unit(), simplex().unit())");
        var first = await tab.Picture();
        first.Shows(Recipe.Parse("rgb(value().unit(), perlin().unit(), simplex().unit())").Compile(), low: 0);
        double[] held = (await tab.Hover(200, 150)).Position;

        await tab.Drag(50, -30);
        Assert.Equal(held, (await tab.Hover(250, 120)).Position);
        await tab.Page.Mouse.WheelAsync(0, -800);
        await tab.Page.WaitForFunctionAsync("() => location.hash.includes('span')");
        await tab.Settled();
        Assert.Equal(held, (await tab.Hover(250, 120)).Position, (a, b) => Math.Abs(a - b) < 2);
        Assert.InRange((await tab.Hover(350, 120)).Position[0] - held[0], 20, 60);

        await tab["#picture-0"].PressAsync("0");
        await tab["#picture-0"].PressAsync("ArrowLeft");
        await tab.Settled();
        Assert.Equal(held, (await tab.Hover(232, 150)).Position);
    }

    [ToolFact("chromium")]
    public async Task FarFromTheOriginItWarnsAndDoublePrecisionIsSmooth()
    {
        await using var tab = await browser.Open("x", "#a=value()&x=1e12");
        await Expect(tab["#hint"]).ToContainTextAsync("Switch to Double");

        await tab.Choose("Double");

        var picture = await tab.Picture();
        Assert.InRange(Enumerable.Range(0, picture.Width).Select(column => picture.At(column, 9)).Distinct().Count(), 50, 256);
    }

    [ToolFact("chromium")]
    public async Task TheHistogramShowsWhereTheValuesLieBetweenTheBounds()
    {
        await using var tab = await browser.Open("clamp(5.5 + x / 1e4, -2, 8)");
        await Expect(tab["#bounds"]).ToHaveTextAsync("−2 to 8");

        var histogram = await tab.Picture("histogram");
        var bars = Enumerable.Range(3, histogram.Width - 6).Where(column =>
            histogram.At(column, histogram.Height - 2, channel: 3) > 0).ToList();
        Assert.NotEmpty(bars);
        Assert.All(bars, column => Assert.Equal(0.75, (double)column / histogram.Width, 0.04));
    }

    [ToolFact("chromium")]
    public async Task TheCpuTakesOverWhenTheGpuIsLost()
    {
        await using var tab = await browser.Open(Hills);

        await tab.Page.EvaluateAsync(
            "async () => (await import('/sources/gpu.js')).gpu.gl.getExtension('WEBGL_lose_context').loseContext()");

        await Expect(tab["#drawn-by"]).ToContainTextAsync("CPU");
        await tab.Write("perlin()");
        (await tab.Picture()).Shows("perlin()");
    }

    /// <summary>Hovers, and checks both values shown against the library's own at the position shown.</summary>
    private static async Task<(double[] Position, float Value)> Probe(Tab tab, int column, int row, bool webGl)
    {
        var (position, gpu, cpu) = await tab.Hover(column, row);
        float expected = position switch
        {
            [var x] => Sampler.Sample(x),
            [var x, var y] => Sampler.Sample(x, y),
            _ => Sampler.Sample(position[0], position[1], position[2]),
        };
        Assert.Equal(expected, float.Parse(cpu, CultureInfo.InvariantCulture));
        if (webGl)
        {
            Assert.Equal(expected, float.Parse(gpu, CultureInfo.InvariantCulture), 1e-5);
        }

        return (position, expected);
    }
}
