using Microsoft.Playwright;

namespace Mottle.Playground.Tests.Page;

/// <summary>One Chromium for all of the page's tests, started by the first that is not skipped.</summary>
public sealed class SharedBrowser : IAsyncLifetime
{
    private readonly Lazy<Task<Chromium>> chromium = new(Chromium.LaunchAsync);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (chromium.IsValueCreated)
        {
            await (await chromium.Value).DisposeAsync();
        }
    }

    /// <summary>
    /// Starts a playground and opens it. Without a recipe or a file, it is as if the command line had named none.
    /// </summary>
    internal async Task<Tab> Open(string? recipe, string fragment = "", string? file = null, bool webGl = true, string? folder = null)
    {
        var context = await (await chromium.Value).Browser.NewContextAsync(new()
        {
            ViewportSize = new() { Width = 1000, Height = 560 },
            Permissions = ["clipboard-read", "clipboard-write"],
            ReducedMotion = ReducedMotion.Reduce,
        });
        context.SetDefaultTimeout((float)Site.Patience.TotalMilliseconds);
        SetDefaultExpectTimeout((float)Site.Patience.TotalMilliseconds);
        if (!webGl)
        {
            await context.AddInitScriptAsync("""
                const getContext = HTMLCanvasElement.prototype.getContext;
                HTMLCanvasElement.prototype.getContext = function (kind) { return kind === "2d" ? getContext.call(this, kind) : null; };
                """);
        }

        var tab = new Tab(new Site(recipe, file, folder: folder), await context.NewPageAsync());
        await tab.Page.GotoAsync(tab.Site.Address + fragment);
        await tab.Settled();
        return tab;
    }

    /// <summary>Opens an address that holds a recipe and some of the page's state.</summary>
    internal Task<Tab> OpenAt(string state, string recipe, bool webGl = true) =>
        Open("x", $"#{state}&a={Uri.EscapeDataString(recipe)}", webGl: webGl);
}

[CollectionDefinition(nameof(SharedBrowser))]
public sealed class InBrowser : ICollectionFixture<SharedBrowser>;
