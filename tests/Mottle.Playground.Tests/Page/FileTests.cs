namespace Mottle.Playground.Tests.Page;

[Collection(nameof(SharedBrowser))]
public sealed class FileTests(SharedBrowser browser) : IDisposable
{
    private readonly TempFolder folder = new();

    private string Path => folder.PathOf("hills.mottle");

    [ToolFact("chromium")]
    public async Task ThePageFollowsTheFileAndSavesToIt()
    {
        await using var tab = await Open();

        // The new text swallows a selection.
        Imaging.AtomicFile.Write(Path, "a = value()\nb = a * 2\na + b"u8);
        await tab.Click("Select b");
        Imaging.AtomicFile.Write(Path, "perlin()"u8);
        await tab.Holds("perlin()");
        await tab.Settled();
        (await tab.Picture()).Shows("perlin()");

        await tab.Write("simplex()");
        await Expect(tab["#file-status"]).ToHaveTextAsync("Unsaved");
        await tab.Page.ReloadAsync();
        await tab.Holds("simplex()");
        await tab.Editor.PressAsync("ControlOrMeta+s");
        await Expect(tab["#file-status"]).ToHaveTextAsync("Saved");
        Assert.Equal("simplex()", File.ReadAllText(Path));

        File.WriteAllText(Path, "white()");
        await tab.Page.ReloadAsync();
        await tab.Holds("white()");
        Assert.Equal([Path], Directory.GetFiles(folder.Root));
    }

    [ToolFact("chromium")]
    public async Task WhenBothHaveChangedNeitherIsLostUntilTheUserChooses()
    {
        await using var tab = await Open();
        await tab.Write("simplex()");
        Imaging.AtomicFile.Write(Path, "perlin()"u8);

        var refusal = await tab.Page.RunAndWaitForResponseAsync(() => tab.Click("Save"), "**/api/save");

        Assert.Equal(409, refusal.Status);
        await Expect(tab["#notice"]).ToContainTextAsync("hills.mottle was changed outside");
        await tab.Holds("simplex()");
        Assert.Equal("perlin()", File.ReadAllText(Path));

        await tab.Click("Keep mine");
        await tab.Click("Save");
        await Expect(tab["#file-status"]).ToHaveTextAsync("Saved");
        Assert.Equal("simplex()", File.ReadAllText(Path));

        await tab.Write("cellular()");
        Imaging.AtomicFile.Write(Path, "white()"u8);
        await tab.Click("Load the file");
        await tab.Holds("white()");
        await Expect(tab["#notice"]).ToBeHiddenAsync();
    }

    [ToolFact("chromium")]
    public async Task SaveKeepsTheSlidersAndSaysWhatARecipeCannotHold()
    {
        const string Text = "param size = 64 in 8..256\nparam tint = #a53\ntint * value(size)";
        File.WriteAllText(Path, Text);
        await using var tab = await browser.Open(Text, file: Path, webGl: false);
        await tab.Enter("size value", "100");
        await tab["#sliders [type=color]"].FillAsync("#2288ff");
        await tab.Enter("Seed", "7");
        await Expect(tab["#file-status"]).ToHaveTextAsync("Unsaved");

        await tab.Click("Save");

        await Expect(tab["#toast"]).ToContainTextAsync("--seed 7");
        await Expect(tab["#file-status"]).ToHaveTextAsync("Saved");
        Assert.Equal("param size = 100 in 8..256\nparam tint = #2288ff\ntint * value(size)", File.ReadAllText(Path));

        // What follows a missing default is not one.
        const string Unfinished = "param size =\nvalue(size)";
        await tab.Enter("size value", "50");
        await tab.Write(Unfinished);
        await tab.Click("Save");
        await Expect(tab["#toast"]).ToContainTextAsync("could not be written into the text: size");
        Assert.Equal(Unfinished, File.ReadAllText(Path));
    }

    public void Dispose() => folder.Dispose();

    private Task<Tab> Open()
    {
        File.WriteAllText(Path, "value()");
        return browser.Open("value()", file: Path, webGl: false);
    }
}
