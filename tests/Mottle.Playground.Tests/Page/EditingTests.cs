namespace Mottle.Playground.Tests.Page;

[Collection(nameof(SharedBrowser))]
public class EditingTests(SharedBrowser browser)
{
    [ToolFact("chromium")]
    public async Task AnEditShowsAndAMistakeIsMarkedOverTheLastGoodPicture()
    {
        await using var tab = await browser.Open("value()");
        await tab.Write("perlin().fbm(octaves: 5)");
        await Expect(tab["#drawn-by"]).ToContainTextAsync("GPU");
        await Expect(tab["#editor-0 .function"]).ToHaveTextAsync(["perlin", "fbm"]);
        (await tab.Picture()).Shows("perlin().fbm(octaves: 5)");

        await tab.Write("// first\nperlin().fmb(octaves: 5)");
        await Expect(tab["#editor-0 .cm-line:nth-child(2) mark"]).ToHaveTextAsync("fmb");
        await Expect(tab["#mistake"]).ToContainTextAsync("Line 2");
        (await tab.Picture()).Shows("perlin().fbm(octaves: 5)");

        await tab.Choose("3D slice");
        (await tab.Picture()).Shows(Recipe.Parse("perlin().fbm(octaves: 5)").Compile(), z: 0);

        await tab["#mistake"].ClickAsync();
        await tab.Page.Keyboard.TypeAsync("fbm");
        await tab.Settled();
        await tab.Holds("// first\nperlin().fbm(octaves: 5)");
        await Expect(tab["mark, #mistake:visible"]).ToHaveCountAsync(0);

        // This one is found after parsing.
        await tab.Write("value()\n+ (x * 2).tile(512)");
        await Expect(tab["#editor-0 .cm-line:nth-child(2) mark"]).ToHaveTextAsync("x");
        await Expect(tab["#mistake"]).ToContainTextAsync("Line 2: a bare 'x' cannot tile");
    }

    [ToolFact("chromium")]
    public async Task CompletionOffersFunctionsArgumentsAndChoicesWithTheirHelp()
    {
        await using var tab = await browser.Open("", webGl: false);
        var keyboard = tab.Page.Keyboard;
        await tab.Editor.FocusAsync();

        await keyboard.TypeAsync("cell");
        await Expect(tab["#help p"]).ToHaveTextAsync(Recipes.Catalogue.Find("cellular")!.Summary);
        await tab.Complete("", "cellular");
        await tab.Complete("met", "metric:");
        await tab.Complete("man", "manhattan");
        await tab.Complete(").rid", "ridged");

        await tab.Holds("cellular(metric: manhattan).ridged()");
        await Expect(tab["#help b"]).ToHaveTextAsync("octaves: 5");
        await keyboard.PressAsync("Tab");
        await Expect(tab.Editor).Not.ToBeFocusedAsync();
    }

    [ToolFact("chromium")]
    public async Task SlidersSeedAndTimeChangeOnlyUniforms()
    {
        const string Text = "param size = 64 in 16..128\nvalue(scale: size).animate(30)";
        await using var tab = await browser.Open(Text);
        var compiled = tab.Compilations();
        await tab.Page.EvaluateAsync(
            "() => { WebGL2RenderingContext.prototype.linkProgram = () => { throw new Error('linked again'); }; }");

        await tab["#sliders [type=range]"].FillAsync("40");
        await tab.Enter("Seed", "-2");
        await tab["#scrubber"].FillAsync("2.5");
        await tab.Settled();

        (await tab.Picture()).Shows(Recipe.Parse(Text).Compile().With("size", 40).WithSeed(-2).WithTime(2.5));
        await tab.Click("Play");
        await Expect(tab["#time"]).Not.ToHaveValueAsync("2.5");
        await tab.Click("Pause");
        await tab.Settled();
        double paused = double.Parse(await tab["#time"].InputValueAsync(), System.Globalization.CultureInfo.InvariantCulture);
        (await tab.Picture()).Shows(Recipe.Parse(Text).Compile().With("size", 40).WithSeed(-2).WithTime(paused));
        Assert.Empty(compiled);
    }

    [ToolFact("chromium")]
    public async Task SliderValuesCanBeWrittenIntoTheRecipe()
    {
        await using var tab = await browser.Open("param a = -1 in -2..2 // first\nparam b = 2\nparam tint = #a53 // clay\ntint * a / b", webGl: false);
        await tab.Enter("a value", "99");
        await tab.Enter("b value", "0,25");
        await tab["#sliders [type=color]"].FillAsync("#aaff33");

        await tab.Click("Keep as defaults");

        await tab.Holds("param a = 2 in -2..2 // first\nparam b = 0.25\nparam tint = #aaff33 // clay\ntint * a / b");
    }

    [ToolFact("chromium")]
    public async Task TheKeyboardAloneReachesASliderAViewAndTheReadout()
    {
        await using var tab = await browser.Open("param size = 64 in 4..1024\nvalue(scale: size)", webGl: false);
        async Task TabTo(string selector)
        {
            for (int presses = 0; await tab[$"{selector}:focus"].CountAsync() == 0; presses++)
            {
                Assert.True(presses < 20, $"Tab does not reach {selector}");
                await tab.Page.Keyboard.PressAsync("Tab");
            }
        }

        await TabTo("#sliders [type=range]");
        await tab.Page.Keyboard.PressAsync("End");
        await TabTo("#views input");
        await tab.Page.Keyboard.PressAsync("ArrowRight");
        await TabTo("#picture-0");
        await tab.Settled();

        await Expect(tab["#position"]).ToHaveTextAsync(new System.Text.RegularExpressions.Regex(@"^25[5-7](\.\d+)?$"));
        await Expect(tab["#sliders .number"]).ToHaveValueAsync("1024");
    }

    [ToolFact("chromium")]
    public async Task AnAddressCanHoldNeitherMarkupNorNonsense()
    {
        const string Text = "// <img id=planted src=x></textarea>\n<b id=planted>";
        await using var tab = await browser.Open("x", $"#a={Uri.EscapeDataString(Text)}&view=constructor&span=wide&active=7&precision=half&c.size=1&texts=2&a.gone=3");

        await Expect(tab["#mistake"]).ToContainTextAsync("<");
        await Expect(tab["#editor-0 .cm-line"]).ToHaveTextAsync(Text.Split('\n'));
        await Expect(tab["#planted"]).ToHaveCountAsync(0);

        await tab.Write("value()");
        (await tab.Picture()).Shows("value()");
    }

    [ToolFact("chromium")]
    public async Task TheGalleryOpensFirstAndAChoiceFromItCanBeUndone()
    {
        await using var tab = await browser.Open(recipe: null, webGl: false);
        await Expect(tab["#gallery .card b"]).ToHaveTextAsync(Presets.Names);
        await tab.Page.WaitForFunctionAsync("() => document.querySelector('.card img').naturalWidth > 0");

        await tab.Page.Keyboard.PressAsync("ArrowRight");
        await tab.Page.Keyboard.PressAsync("Enter");

        await tab.Holds(Presets.Text(Presets.Names[1]));
        await tab.Editor.PressAsync("ControlOrMeta+z");
        await tab.Holds("value()");
    }

    [ToolFact("chromium")]
    public async Task TwoNoisesCanBeComparedAndAReloadLosesNothing()
    {
        const string Text = "// é & #1 + 100%\nparam size = 64 in 16..128\nmin(value(scale: size), perlin(90))";
        await using var tab = await browser.Open(Text);
        await tab.Click("Compare");

        // The two noises are alike by now, and still only the first is swapped.
        await Expect(tab["#noise-1"]).ToHaveValueAsync("perlin");
        await tab["#noise-1"].SelectOptionAsync("simplex");
        await tab.Settled();
        await tab.Enter("size value", "30");
        (await tab.Picture()).Shows(Text);
        (await tab.Picture("picture-1")).Shows(Recipe.Parse("min(simplex(scale: 30), perlin(90))").Compile());

        await tab.Choose("3D slice");
        await tab.Enter("Depth z value", "17");
        await tab.Enter("Seed", "5");
        await tab.Drag(31, -12);
        Picture[] before = [await tab.Picture(), await tab.Picture("picture-1")];
        await tab.Editor.FillAsync(Text + " // last");
        await tab.Page.ReloadAsync();
        await tab.Settled();

        await tab.Holds(Text + " // last");
        Assert.Equal(0, before[0].DistanceFrom(await tab.Picture()));

        // The address alone is enough, in a tab that has seen nothing.
        await tab.Page.WaitForFunctionAsync("() => location.hash.includes('last')");
        await using var other = await browser.Open("x", new Uri(tab.Page.Url).Fragment);
        Assert.Equal(0, before[1].DistanceFrom(await other.Picture("picture-1")));
    }
}
