namespace Mottle.Playground.Tests.Page;

/// <summary>The thumbnails of a recipe's steps, and their graph.</summary>
[Collection(nameof(SharedBrowser))]
public class StepGraphTests(SharedBrowser browser)
{
    private const string Text = """
        param size = 64 in 16..128
        hills = value(scale: size)
        cells = cellular(metric: manhattan)
        output height = hills * 0.5
        min(height, cells)
        """;

    [ToolFact("chromium", "sh")]
    public async Task EachStepHasALiveThumbnailAndAClickPreviewsAndExportsIt()
    {
        await using var tab = await browser.Open(Text, webGl: false);
        await Expect(tab["#steps .caption b"]).ToHaveTextAsync(["hills", "cells", "height", "result"]);
        await tab.Enter("size value", "100");
        await Expect(tab[".step[aria-busy=false]"]).ToHaveCountAsync(4);
        var square = new Grid(96, 96) { Step = 512 / 96.0 };
        var thumbnail = await tab.Picture(tab.Labelled("Preview hills").Locator("canvas"));
        Assert.InRange(thumbnail.DistanceFrom(Picture.Of(Recipe.Parse("value(scale: 100)").Compile(), square)), 0, 1);

        // Across the near side of a sphere, this rises evenly from left to right.
        await tab.Write("slope = clamp(x / distance(), -1, 1)\nslope * 0.5");
        await ThumbnailShows(tab, "Sphere", "x", new Grid(96, 96) { Origin = (-95 / 96.0, 0), Step = 2 / 96.0 });
        await tab.Write("slope = value(scale: 50).tile(200)\nslope * 0.5");
        await ThumbnailShows(tab, "Tiling", "value(scale: 50).tile(200)", new Grid(96, 96) { Step = 200 / 96.0 });
        await tab.Choose("Image");
        await tab.Write(Text);

        await tab.Click("Preview height");
        await tab.Settled();
        (await tab.Picture()).Shows("value(scale: 100) * 0.5");
        await Expect(tab["#output"]).ToHaveValueAsync("height");

        await tab.Click("Preview hills");
        await tab.Page.ReloadAsync();
        await Expect(tab["#previewed"]).ToHaveTextAsync("hills");
        await tab.Settled();
        var shown = await tab.Picture();
        shown.Shows("value(scale: 100)");
        await tab.Holds(Text);

        await tab.Click("Export");
        Assert.InRange(shown.DistanceFrom(await tab.Decode(Shell.FileMadeBy(await tab.Copy()))), 0, 1);

        await tab.Page.Keyboard.PressAsync("Escape");
        await tab["#previewing"].ClickAsync();
        await tab.Settled();
        await Expect(tab["#output"]).ToHaveValueAsync("height");
        (await tab.Picture()).Shows("value(scale: 100) * 0.5");
    }

    [ToolFact("chromium")]
    public async Task SelectingANodeSelectsItsTextAndItsArgumentsChangeThatText()
    {
        await using var tab = await browser.Open(Text, webGl: false);
        await tab.Click("Graph");
        await Expect(tab["#graph .caption b"]).ToHaveTextAsync(["size", "hills", "cells", "height", "result"]);
        await Expect(tab["#graph path"]).ToHaveCountAsync(4);
        async Task<float> Left(string name) => (await tab.Labelled($"Select {name}").BoundingBoxAsync())!.X;
        float[] chain = [await Left("size"), await Left("hills"), await Left("height"), await Left("result")];
        Assert.Equal(chain.Distinct().Order(), chain);

        await tab.Pull(tab["#graph [type=range]"], 100);
        await tab.Page.Mouse.UpAsync();
        await Expect(tab["#graph .number"]).ToHaveValueAsync("128");

        await tab.Click("Select cells");
        await Expect(tab.Labelled("Select cells")).ToBeFocusedAsync();
        Assert.Equal("cells = cellular(metric: manhattan)", string.Concat(await tab[".chosen"].AllTextContentsAsync()));
        await tab.Labelled("cellular metric").SelectOptionAsync("chebyshev");
        await tab["#inspector summary"].ClickAsync();
        await tab.Enter("cellular scale", "size / 2");
        await Expect(tab["#graph path"]).ToHaveCountAsync(5);
        await tab.Holds(Text.Replace("manhattan", "chebyshev, scale: size / 2"));
        await tab.Labelled("cellular metric").SelectOptionAsync("");
        await tab.Holds(Text.Replace("metric: manhattan", "scale: size / 2"));

        await tab[".cm-line:nth-child(4) .keyword"].ClickAsync();
        await Expect(tab[".step.selected .caption b"]).ToHaveTextAsync("height");
        await tab.Pull(tab["#inspector .draggable"], 20);
        await tab.Page.Mouse.UpAsync();
        await tab.Holds(Text.Replace("metric: manhattan", "scale: size / 2").Replace("0.5", "0.6"));

        // An argument that goes back to its default leaves the next in its place, and one that is given leaves the rest unfolded.
        await tab.Write("value().fbm(3, 2.5)");
        await tab.Enter("fbm octaves", "");
        await tab.Holds("value().fbm(lacunarity: 2.5)");
        await tab["#inspector summary"].Last.ClickAsync();
        await tab.Labelled("fbm gain").FillAsync("0.6");
        await tab.Page.Keyboard.PressAsync("Tab");
        await Expect(tab["#inspector .draggable"]).ToHaveTextAsync(["lacunarity", "gain"]);
        await Expect(tab.Labelled("fbm rotate")).ToBeFocusedAsync();
    }

    /// <summary>Compares a row of the thumbnail of the step <c>slope</c>. A sphere's disc leaves out the ends of that row.</summary>
    private static async Task ThumbnailShows(Tab tab, string view, string recipe, Grid grid)
    {
        await tab.Choose(view);
        await Expect(tab[".step[aria-busy=false]"]).ToHaveCountAsync(2);
        var drawn = await tab.Picture(tab.Labelled("Preview slope").Locator("canvas"));
        var expected = Picture.Of(Recipe.Parse(recipe).Compile(), grid);
        Assert.All(Enumerable.Range(8, 80), column => Assert.Equal(expected.At(column, 30), drawn.At(column, 30), 1.0));
    }
}
