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
    public async Task WithoutAFileSaveDownloadsTheRecipe()
    {
        await using var tab = await browser.Open("value()");

        Assert.Equal("value()"u8.ToArray(), await tab.Download("Save"));
    }

    public void Dispose() => folder.Dispose();

    private Task<Tab> Open()
    {
        File.WriteAllText(Path, "value()");
        return browser.Open("value()", file: Path);
    }
}
