using Microsoft.Playwright;

namespace Mottle.Playground.Tests.Page;

/// <summary>The page, with the things that a user does to it. An uncaught error in its scripts fails the test.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private readonly List<string> errors = [];

    public Tab(Site site, IPage page)
    {
        (Site, Page) = (site, page);
        page.PageError += (_, error) => errors.Add(error);
    }

    public Site Site { get; }

    public IPage Page { get; }

    public ILocator Editor => this[".editor:visible .cm-content"];

    public ILocator this[string selector] => Page.Locator(selector);

    /// <summary>Waits until the picture is up to date and at full resolution.</summary>
    public Task Settled() => Page.WaitForFunctionAsync("() => document.getElementById('stage')?.ariaBusy === 'false'");

    public async Task Write(string recipe)
    {
        await Editor.FillAsync(recipe);
        await Settled();
    }

    /// <summary>The text in the editor, which must be short enough to be in the page whole.</summary>
    public async Task<string> Text() => string.Join('\n', await this[".editor:visible .cm-line"].AllTextContentsAsync());

    public async Task Holds(string text)
    {
        using var patience = new CancellationTokenSource(Site.Patience);
        while (await Text() != text && !patience.IsCancellationRequested)
        {
            await Task.Delay(20);
        }

        Assert.Equal(text, await Text());
    }

    /// <summary>Types the start of a word, and takes the suggestion that it leads to.</summary>
    public async Task Complete(string typed, string suggestion)
    {
        await Page.Keyboard.TypeAsync(typed);
        await Expect(this[".cm-tooltip:not(.cm-tooltip-autocomplete-disabled) [aria-selected] .cm-completionLabel"]).ToHaveTextAsync(suggestion);
        await Page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Presses the middle of something and moves the pointer, without letting go.</summary>
    public async Task Pull(ILocator handle, int right, int down = 0)
    {
        await handle.HoverAsync();
        var box = (await handle.BoundingBoxAsync())!;
        var (x, y) = (MathF.Round(box.X + (box.Width / 2)), MathF.Round(box.Y + (box.Height / 2)));
        await Page.Mouse.MoveAsync(x, y);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(x + right, y + down, new() { Steps = 4 });
    }

    /// <summary>Fills with the requests to compile from now on.</summary>
    public List<string> Compilations()
    {
        var seen = new List<string>();
        Page.Request += (_, request) => seen.AddRange(request.Url.EndsWith("compile", StringComparison.Ordinal) ? [request.PostData!] : []);
        return seen;
    }

    public ILocator Labelled(string label) => Page.GetByLabel(label, new() { Exact = true });

    public Task Click(string button) => Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public async Task Choose(string radio)
    {
        await Page.GetByRole(AriaRole.Radio, new() { Name = radio, Exact = true }).CheckAsync();
        await Settled();
    }

    public async Task Enter(string box, string number)
    {
        var input = Page.GetByRole(AriaRole.Textbox, new() { Name = box, Exact = true });
        await input.FillAsync(number);
        await input.PressAsync("Enter");
        await Settled();
    }

    public async Task Drag(int right, int down)
    {
        var box = (await this["#picture-0"].BoundingBoxAsync())!;
        await Page.Mouse.MoveAsync(box.X + 200, box.Y + 150);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(box.X + 200 + right, box.Y + 150 + down);
        await Page.Mouse.UpAsync();
        await Settled();
    }

    /// <summary>Points at a pixel and reads the position and the two values shown for it.</summary>
    public async Task<(double[] Position, string Gpu, string Cpu)> Hover(int column, int row)
    {
        await this["#picture-0"].HoverAsync(new() { Position = new() { X = column, Y = row } });
        await Expect(this["#readout[aria-busy=false]"]).ToBeVisibleAsync();
        string[] cells = [.. await this["#readout dd"].AllTextContentsAsync()];
        return ([.. cells[0].Split(", ").Select(axis => double.Parse(axis, System.Globalization.CultureInfo.InvariantCulture))],
            cells[1], cells[2]);
    }

    public Task<Picture> Picture(string canvas = "picture-0") => Pixels($"document.getElementById('{canvas}')", "");

    public async Task<Picture> Picture(ILocator canvas) =>
        await Decode(Convert.FromBase64String((await canvas.EvaluateAsync<string>("canvas => canvas.toDataURL()")).Split(',')[1]));

    /// <summary>Reads a PNG with the browser's decoder.</summary>
    public Task<Picture> Decode(byte[] png) =>
        Pixels("await createImageBitmap(new Blob([Uint8Array.fromBase64(data)]))", Convert.ToBase64String(png));

    public async Task<byte[]> Download(string button)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Click(button));
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }

    /// <summary>Presses the export dialog's copy button and reads the clipboard.</summary>
    public async Task<string> Copy()
    {
        await this["#copy"].ClickAsync();
        await Expect(this["#export-status"]).ToHaveTextAsync("Copied");
        return await Page.EvaluateAsync<string>("navigator.clipboard.readText()");
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Site.Dispose();
        Assert.Empty(errors);
    }

    private async Task<Picture> Pixels(string image, string data)
    {
        string[] read = await Page.EvaluateAsync<string[]>($$"""
            async (data) => {
              const image = {{image}}, { width, height } = image;
              const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
              context.drawImage(image, 0, 0);
              return [String(width), new Uint8Array(context.getImageData(0, 0, width, height).data.buffer).toBase64()];
            }
            """, data);
        return new Picture(int.Parse(read[0], System.Globalization.CultureInfo.InvariantCulture),
            Convert.FromBase64String(read[1]));
    }
}
