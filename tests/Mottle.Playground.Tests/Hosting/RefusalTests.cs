using System.Net;
using System.Net.Http.Json;

namespace Mottle.Playground.Tests.Hosting;

/// <summary>What the server turns down: other sites, other files, and work that is malformed, too large or no longer wanted.</summary>
public sealed class RefusalTests : IDisposable
{
    private static readonly object Scene = new { recipe = "value()" };
    private static readonly double[] Range = [-1, 1];

    private readonly Site site = new();

    [Theory]
    [InlineData("Host", "localhost:PORT", HttpStatusCode.OK)]
    [InlineData("Origin", "http://127.0.0.1:PORT", HttpStatusCode.OK)]
    [InlineData("Host", "elsewhere.example:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1.elsewhere.example:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Sec-Fetch-Site", "cross-site", HttpStatusCode.Forbidden)]
    public async Task OnlyThePagesOwnRequestsAreAnswered(string header, string value, HttpStatusCode expected)
    {
        site.Client.DefaultRequestHeaders.Add(header, value.Replace("PORT", $"{site.Client.BaseAddress!.Port}"));

        Assert.Equal(expected, (await site.Client.GetAsync("api/start")).StatusCode);
        Assert.Equal(expected, (await site.Post("compile", Scene)).StatusCode);
    }

    [Fact]
    public async Task ThePageMayLoadNothingFromElsewhere()
    {
        using var page = await site.Client.GetAsync("");

        Assert.StartsWith("default-src 'self';", Assert.Single(page.Headers.GetValues("Content-Security-Policy")));
    }

    [Fact]
    public async Task OnlyEmbeddedFilesAreServed()
    {
        Assert.Equal(HttpStatusCode.OK, (await site.Client.GetAsync("views/image.js")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await site.Client.GetAsync("Mottle.Cli.dll")).StatusCode);
    }

    [Fact]
    public async Task WithoutAFileNothingCanBeSaved() =>
        Assert.Contains("not started on a file", await site.Refused(404, "save", new { text = "x", version = "" }));

    [Fact]
    public async Task ARequestMustBeWellFormedJson()
    {
        using var form = new StringContent("""{ "recipe": "x" }""");
        Assert.Equal(HttpStatusCode.UnsupportedMediaType, (await site.Client.PostAsync("api/compile", form)).StatusCode);
        Assert.Contains("malformed", await site.Refused(400, "compile", new { recipe = (string?)null }));
        Assert.Contains("malformed", await site.Refused(400, "values", new { scene = Scene }));
        Assert.Contains("malformed", await site.Refused(400, "values", new { scene = Scene, grid = Site.GridOf(-1, 4) }));
        Assert.Contains("dimensions", await site.Refused(400, "compile", new { recipe = "x", dimensions = 9 }));
    }

    [Fact]
    public async Task SizesAreLimited()
    {
        Assert.Contains("1 MB", await site.Refused(400, "compile", new { recipe = new string(' ', 1 << 20) + "x" }));
        Assert.Contains("2048 × 2048", await site.Refused(413, "values", new { scene = Scene, grid = Site.GridOf(2049, 2048) }));
        Assert.Contains("256 × 256", await site.Refused(413, "sketch", new { scene = Scene, step = "", grid = Site.GridOf(999, 999) }));
        Assert.Contains("4097 × 4097", await site.Refused(413, "bake", BakeOf("x", int.MaxValue)));
        Assert.Contains("1025 × 1025", await site.Refused(413, "bake", BakeOf("x", 2049, "mesh")));

        // Asking first spares the client from sending into a connection that is being closed.
        using var content = JsonContent.Create(new { recipe = new string('x', 5 << 20) });
        await content.LoadIntoBufferAsync();
        using var patient = new HttpClient(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Site.Patience });
        patient.DefaultRequestHeaders.ExpectContinue = true;
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await patient.PostAsync(site.Address + "api/compile", content))
            .StatusCode);
    }

    [Theory]
    [InlineData("values", 2048, 5)]
    [InlineData("bake", 4096, 2)]
    public async Task AbandonedWorkStops(string path, int side, int octaves)
    {
        // Many seconds of work if it ran to its end.
        string slow = $"simplex().fbm(octaves: 32, rotate: 1).fbm(octaves: {octaves}, rotate: 1)";
        using var slowSite = new Site(engine: Engine.Interpreter);
        var queue = path == "bake" ? slowSite.Session.Bakes : slowSite.Session.Previews;
        using var abandon = new CancellationTokenSource();
        var request = slowSite.Post(path, BakeOf(slow, side), abandon.Token);
        await Site.Until(() => queue.Latest is not null || request.IsCompleted);

        await abandon.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => queue.Latest!);
        Assert.NotEmpty(await slowSite.Bytes(path, BakeOf("x", 4)));
    }

    public void Dispose() => site.Dispose();

    private static object BakeOf(string recipe, int side, string format = "image") =>
        new { scene = new { recipe }, grid = Site.GridOf(side, side), format, range = Range };
}
