namespace Mottle.Playground.Tests.Page;

/// <summary>The material, the surface, and points on the terrain.</summary>
[Collection(nameof(SharedBrowser))]
public class SolidViewTests(SharedBrowser browser)
{
    [ToolFact("chromium")]
    public async Task EachOutputOfAMaterialShowsOnEveryTileAndTheHeightMovesTheSphere()
    {
        // Seen from above, with the sun up the picture: six bands to a tile.
        const string Bands = """
            band = floor(fract(x / 512) * 6)
            output albedo = select(band == 0, #f00, #888)
            output alpha = band != 1
            output normal = normalize(vec(0, (band == 2) - (band == 3), 1)).unit()
            output roughness = 1
            """;
        await using var tab = await browser.OpenAt("view=material&shape=plane&tilt=1.5707&sun=3.1416&depth=0.15", Bands);
        var plane = await tab.Picture();
        int row = plane.Height / 2, left = Enumerable.Range(0, plane.Width).First(column => plane.At(column, row, 3) > 128);
        for (int tile = 0; tile < 3; tile++)
        {
            int At(int band, int channel) => plane.At(left + (int)((plane.Width - (2 * left)) * ((tile * 6) + band + 0.5) / 18), row, channel);
            Assert.True(At(0, 0) > 200 && At(0, 1) < 80, "the albedo is not red");
            Assert.Equal((0, 255), (At(1, 3), At(2, 3)));
            Assert.True(At(2, 0) > At(4, 0) + 8 && At(4, 0) > At(3, 0) + 25, $"towards the sun {At(2, 0)}, level {At(4, 0)}, away {At(3, 0)}");
        }

        await tab.Write("output albedo = #444; output height = 0; output roughness = 1");
        await tab.Page.GetByLabel("Shape").SelectOptionAsync("sphere");
        await tab.Settled();
        var matt = await tab.Picture();
        await tab.Write("output albedo = #444; output height = 1; output roughness = 0.2");
        var glossy = await tab.Picture();

        Assert.InRange((double)Covered(glossy) / Covered(matt), 1.5, 1.8);
        Assert.True(Brightest(matt) < 110 && Brightest(glossy) > 200, $"highlights of {Brightest(matt)} and {Brightest(glossy)}");
    }

    [ToolFact("chromium", "sh")]
    public async Task TheSurfaceLiesWhereTheFieldCrossesTheLevelAndExportsAsAMesh()
    {
        await using var tab = await browser.OpenAt("view=surface", "(80 - distance()).ramp(-40, #00f, 20, #f00)");
        var large = await tab.Picture();
        await tab.Enter("Level value", "40");
        var small = await tab.Picture();

        static int Reddish(Picture picture) => picture.Bytes.Chunk(4).Count(pixel => pixel[3] == 255 && pixel[0] > pixel[1] + 20);
        Assert.InRange((double)Reddish(large) / Reddish(small), 3.8, 4.3);
        Assert.True(large.At(large.Width / 2, large.Height / 2, 2) > 40 && small.At(small.Width / 2, small.Height / 2, 2) < 10);

        await tab.Click("Export");
        await tab["#size"].SelectOptionAsync("33");
        string command = await tab.Copy();
        Assert.Contains("--size 33x33x33 --origin -128,-128,-128 --step 8 --level 40", command);
        Assert.Equal(Shell.FileMadeBy(command), await tab.Download("Download"));
        await tab.Page.Keyboard.PressAsync("Escape");

        // All is solid, so the cube's own faces show.
        await tab.Enter("Level value", "-500");
        await Expect(tab["#hint"]).ToHaveTextAsync("No surface: the field runs from -142 to 80 here, and does not cross -500");
        Assert.True(Covered(await tab.Picture()) > 3 * Reddish(large));
    }

    [ToolFact("chromium", "sh")]
    public async Task PointsStandOnTheTerrainWhereTheirDensityPutsThem()
    {
        const string Text = "output height = 0.5; output trees = x < 256; #f00";
        await using var tab = await browser.OpenAt("view=terrain&yaw=0&spacing=16&seed=5", Text);
        await tab.Page.GetByLabel("Scatter").SelectOptionAsync("trees");
        await tab.Settled();

        List<ScatterPoint> points = [];
        new Scatter(Recipe.Parse("x < 256").Compile().WithSeed(5), 16).Fill(points, (0, 0), (512, 512));
        await Expect(tab["#hint"]).ToContainTextAsync($"{points.Count} points.");
        var picture = await tab.Picture();
        int[] green = [.. picture.Bytes.Chunk(4).Index().Where(pixel => pixel.Item[1] > pixel.Item[0] + 20).Select(pixel => pixel.Index % picture.Width)];
        Assert.True(green.Length > 10 * points.Count);
        Assert.InRange(green.Max() - (picture.Width / 2), -10, 10);

        await tab.Click("Export");
        await tab["#format"].SelectOptionAsync("points");
        byte[] list = await tab.Download("Download");
        Assert.Equal(points.Count, list.Count(each => each == '\n'));
        Assert.Equal(list, Shell.FileMadeBy(await tab.Copy()));
        await tab.Page.Keyboard.PressAsync("Escape");

        await tab.Enter("Spacing value", "0.1");
        await Expect(tab["#hint"]).ToContainTextAsync("zoom in or widen the spacing");
    }

    [ToolFact("chromium")]
    public async Task ACostlyShaderIsNeverGivenToASoftwareRenderer()
    {
        await using var tab = await browser.Open("value()");
        await Expect(tab["#drawn-by"]).ToHaveTextAsync("GPU · WebGL2");
        await tab.Choose("Sphere");
        await tab.Page.EvaluateAsync("""
            const { linkProgram } = WebGL2RenderingContext.prototype;
            window.links = 0;
            WebGL2RenderingContext.prototype.linkProgram = function (program) { links++; linkProgram.call(this, program); };
            0
            """);

        // One is long, and the other short but for its loops.
        foreach (string recipe in new[] { Presets.Text("stone"), "simplex().fbm(octaves: 24)" })
        {
            await tab.Write(recipe);
            await Expect(tab["#drawn-by"]).ToHaveTextAsync("CPU · faster than software WebGL");
        }

        Assert.Equal(0, await tab.Page.EvaluateAsync<int>("links"));
        await tab.Write("perlin()");
        Assert.Equal(1, await tab.Page.EvaluateAsync<int>("links"));
    }

    [ToolFact("chromium")]
    public async Task IslandsOpenInTheirSeaFromTheGalleryAndFromTheCommandLine()
    {
        await using var tab = await browser.Open(Presets.Text("islands"));
        async Task ShowsSeaAndLand()
        {
            var picture = await tab.Picture();
            int sea = picture.Bytes.Chunk(4).Count(pixel => pixel[2] > pixel[0] + 40), land = picture.Bytes.Chunk(4).Count(pixel => pixel[1] > pixel[2] + 25);
            Assert.True(sea > Covered(picture) / 3 && land > Covered(picture) / 20, $"{sea} of sea and {land} of land in {Covered(picture)}");
        }

        await ShowsSeaAndLand();
        await tab.Enter("Water value", "0");
        await tab.Choose("Curve");
        await tab.Click("Presets");
        await tab["#gallery .card"].Filter(new() { Has = tab.Page.GetByText("islands", new() { Exact = true }) }).ClickAsync();
        await tab.Settled();
        await ShowsSeaAndLand();
    }

    private static int Covered(Picture picture) => picture.Bytes.Chunk(4).Count(pixel => pixel[3] == 255);

    private static int Brightest(Picture picture) => picture.Bytes.Chunk(4).Where(pixel => pixel[3] == 255).Max(pixel => pixel[1]);
}
