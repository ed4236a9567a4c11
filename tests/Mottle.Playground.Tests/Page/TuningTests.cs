using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Mottle.Playground.Tests.Page;

/// <summary>Dragging numbers, picking colours, and the handles of ramps and splines.</summary>
[Collection(nameof(SharedBrowser))]
public class TuningTests(SharedBrowser browser)
{
    [ToolFact("chromium")]
    public async Task ThePictureFollowsADraggedNumberWithoutCompilingAndOneUndoTakesItBack()
    {
        await using var tab = await browser.Open("value(scale: 60)");
        await tab.Editor.PressAsync("End");
        await tab.Page.Keyboard.TypeAsync(" * 1");
        await Expect(tab[".draggable"]).ToHaveCountAsync(2);

        await tab.Pull(Number(tab, "60"), 10);
        await tab.Holds("value(scale: 70) * 1");
        await tab.Settled();
        var compiled = tab.Compilations();
        await tab.Page.Mouse.MoveAsync(0, 0, new() { Steps = 5 });
        await tab.Holds("value(scale: 1) * 1");
        var box = (await Number(tab, "1").First.BoundingBoxAsync())!;
        await tab.Page.Mouse.MoveAsync(box.X + 40, 0, new() { Steps = 5 });
        await Expect(tab.Editor).ToContainTextAsync(new Regex(@"scale: (9\d|10\d)\)"));
        await tab.Settled();

        string dragged = await tab.Text();
        (await tab.Picture()).Shows(dragged);
        await Expect(tab["#sliders > *"]).ToHaveCountAsync(0);
        Assert.Empty(compiled);

        await tab.Page.RunAndWaitForRequestAsync(() => tab.Page.Mouse.UpAsync(), "**/api/compile");
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+z");
        await tab.Holds("value(scale: 60) * 1");
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+y");
        await tab.Holds(dragged);
    }

    [ToolFact("chromium")]
    public async Task ACountMovesByWholesAndShowsOnReleaseWhileADefaultMovesAsItsSliderDoes()
    {
        await using var tab = await browser.Open("n = 3\nvalue().fbm(octaves: n)", webGl: false);
        var compiled = tab.Compilations();
        await tab.Pull(Number(tab, "3"), -60);
        await tab.Holds("n = 1\nvalue().fbm(octaves: n)");
        await Expect(tab["#help"]).ToContainTextAsync("when you let go");
        Assert.Empty(compiled);
        await tab.Page.Mouse.UpAsync();
        await tab.Settled();
        (await tab.Picture()).Shows("value().fbm(octaves: 1)");

        await tab.Pull(Number(tab, "1"), 50);
        await tab.Holds("n = 5\nvalue().fbm(octaves: n)");
        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.Page.Mouse.UpAsync();
        await tab.Holds("n = 1\nvalue().fbm(octaves: n)");

        await Number(tab, "1").ClickAsync();
        await tab.Page.Keyboard.PressAsync("Alt+ArrowUp");
        await tab.Page.Keyboard.PressAsync("Alt+ArrowUp");
        await tab.Holds("n = 3\nvalue().fbm(octaves: n)");

        // Away from a number those keys do nothing, and a drag brings the caret to its number.
        foreach (string key in (string[])["ControlOrMeta+End", "Alt+ArrowUp", "Shift+Alt+ArrowUp", "ControlOrMeta+Home", "Alt+ArrowDown"])
        {
            await tab.Page.Keyboard.PressAsync(key);
            Assert.Equal("n = 3\nvalue().fbm(octaves: n)", await tab.Text());
        }

        await tab.Page.Keyboard.PressAsync("ControlOrMeta+End");
        await tab.Pull(Number(tab, "3"), 24);
        await tab.Page.Mouse.UpAsync();
        await tab.Holds("n = 5\nvalue().fbm(octaves: n)");
        await tab.Page.Keyboard.PressAsync("Alt+ArrowUp");
        await tab.Holds("n = 6\nvalue().fbm(octaves: n)");

        await tab.Write("param size = 60 in 16..80\nvalue(scale: size)");
        await Expect(tab[".editor .draggable"]).ToHaveTextAsync(["60", "16", "80"]);
        compiled = tab.Compilations();
        await tab.Pull(Number(tab, "60"), 200);
        await Expect(tab["#sliders .number"]).ToHaveValueAsync("80");
        await tab.Settled();
        (await tab.Picture()).Shows("value(scale: 80)");
        Assert.Empty(compiled);
    }

    [ToolFact("chromium")]
    public async Task APickedColourShowsAtOnceAndIsOneStepOfUndo()
    {
        const string Text = "(#a538).rgb * value().unit()";
        await using var tab = await browser.Open(Text, webGl: false);
        await tab.Click("Pick a colour");
        await Expect(tab["#picker"]).ToHaveValueAsync("#aa5533");
        foreach (string colour in (string[])["#102030", "#2288ff"])
        {
            await tab["#picker"].EvaluateAsync("(picker, value) => Object.assign(picker, { value }).dispatchEvent(new Event('input'))", colour);
        }

        await tab.Holds("(#2288ff88).rgb * value().unit()");
        await tab.Settled();
        (await tab.Picture()).Shows(Recipe.Parse("#28f * value().unit()").Compile(), low: 0);

        await tab["#picture-0"].ClickAsync();
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+z");
        await tab.Holds(Text);

        await tab.Write("rgb(1, 0.5, 0)");
        await Expect(tab[".draggable"]).ToHaveCountAsync(3);
        await tab.Click("Pick a colour");
        await tab["#picker"].FillAsync("#3366ff");
        await tab.Holds("rgb(0.2, 0.4, 1)");
    }

    [ToolFact("chromium")]
    public async Task ARampsStopsAreMovedAddedAndRemovedByTheirHandles()
    {
        await using var tab = await browser.Open("value().ramp(-1, #000, 0, #f00, 1, #fff)", webGl: false);
        await tab.Click("Edit the ramp");
        await tab.Pull(tab.Labelled("Stop 2"), 300);
        await tab.Holds("value().ramp(-1, #000, 1, #f00, 1, #fff)");
        await tab.Settled();
        (await tab.Picture()).Shows(Recipe.Parse(await tab.Text()).Compile(), low: 0);
        await tab.Page.Mouse.UpAsync();

        await tab.Page.Keyboard.PressAsync("Delete");
        await Expect(tab[".handle"]).ToHaveCountAsync(2);
        await tab.Page.Keyboard.PressAsync("Delete");
        await tab[".gradient"].DblClickAsync();
        await tab.Holds("value().ramp(-1, #000, 0, #808080, 1, #fff)");
        await Expect(tab[".handle"]).ToHaveCountAsync(3);
        await tab.Page.Keyboard.PressAsync("Delete");
        await tab.Holds("value().ramp(-1, #000, 1, #fff)");
        await Expect(tab[".handle"]).ToHaveCountAsync(2);

        // The same in the graph's panel, with a stop after the last.
        await tab.Click("Graph");
        var bar = tab["#inspector .gradient"];
        await bar.DblClickAsync(new() { Position = new() { X = (await bar.BoundingBoxAsync())!.Width - 4, Y = 6 } });
        await Expect(tab.Labelled("Stop 3")).ToBeFocusedAsync();
        await tab.Page.Keyboard.PressAsync("Delete");
        await tab.Holds("value().ramp(-1, #000, 1, #fff)");
    }

    [ToolFact("chromium")]
    public async Task ASplinesPointMovesThePictureWhileItIsHeldAndTheCurveIsTheLibrarys()
    {
        const string Text = "value().spline(-1, 0, -0.2, 0.1, 0.3, 0.8, 1, 1)";
        await using var tab = await browser.Open(Text);
        await tab.Click("Edit the spline");
        await tab.Pull(tab.Labelled("Point 2"), 300, -127);
        await tab.Holds("value().spline(-1, 0, 0.29, 0.995, 0.3, 0.8, 1, 1)");
        await tab.Settled();
        (await tab.Picture()).Shows(Recipe.Parse(await tab.Text()).Compile(), low: 0);
        await tab.Page.Mouse.UpAsync();
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+z");
        await tab.Holds(Text);

        // The plot shows a tenth more than the points span, on each side.
        var curve = Recipe.Parse(Text.Replace("value()", "x")).Compile();
        double[][] drawn = await tab[".plot .curve"].EvaluateAsync<double[][]>(
            "path => [1, 2, 3, 4, 5, 6, 7].map(i => path.getPointAtLength(path.getTotalLength() * i / 8)).map(({ x, y }) => [x, y])");
        Assert.All(drawn, at => Assert.Equal(curve.Sample((at[0] * 2.4) - 1.2), 1.1 - (at[1] * 1.2), 0.01));

        await tab[".plot"].DblClickAsync(new() { Position = new() { X = 70, Y = 30 } });
        await Expect(tab[".handle"]).ToHaveCountAsync(5);
        await tab.Page.Keyboard.PressAsync("Delete");
        await tab.Holds(Text);
    }

    private static ILocator Number(Tab tab, string text) => tab[".editor .draggable"].Filter(new() { HasTextRegex = new Regex($"^{text}$") });
}
