using System.Net.Http.Json;
using System.Text.Json;
using Mottle.Playground.Hosting;
using Mottle.Playground.Preview;

namespace Mottle.Playground.Tests;

/// <summary>A playground in this process, on a free port.</summary>
internal sealed class Site : IDisposable
{
    private readonly Server server;

    /// <summary>Without a file, <paramref name="folder"/> stands for the working folder.</summary>
    public Site(string? recipe = "value()", string? file = null, Engine engine = Engine.Auto, string? folder = null)
    {
        Session = new Session(new Scene(recipe ?? "value()"), isChosen: recipe is not null, RecipeFile.Follow(file), engine,
            new RecipeReader(file ?? (folder is null ? null : Path.Join(folder, "unsaved")), []));
        server = Server.Start(Session, port: 0);
        Client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(Address), Timeout = Patience };
    }

    /// <summary>
    /// How long to wait for what must happen. It is spent only by a test that fails, so it allows for a very busy machine.
    /// </summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(2);

    public Session Session { get; }

    public HttpClient Client { get; }

    public string Address => server.Address;

    public static object GridOf(int width, int height, double x = 0, double y = 0, double z = 0, double step = 1) =>
        new { width, height, origin = new[] { x, y, z }, step = new[] { step, step } };

    public static async Task Until(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!condition())
        {
            await Task.Delay(20, patience.Token);
        }
    }

    public Task<HttpResponseMessage> Post(string path, object body, CancellationToken cancellation = default) =>
        Client.PostAsJsonAsync($"api/{path}", body, cancellation);

    public async Task<byte[]> Bytes(string path, object body)
    {
        using var response = await Post(path, body);
        Assert.True(response.IsSuccessStatusCode, response.IsSuccessStatusCode ? "" : await response.Content.ReadAsStringAsync());
        return await response.Content.ReadAsByteArrayAsync();
    }

    public async Task<JsonElement> Json(string path, object body) =>
        JsonSerializer.Deserialize<JsonElement>(await Bytes(path, body));

    /// <summary>The reason given for a request that must be refused with this status.</summary>
    public async Task<string> Refused(int status, string path, object body)
    {
        using var response = await Post(path, body);
        Assert.Equal(status, (int)response.StatusCode);
        return (await response.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("message").GetString()!;
    }

    public void Dispose()
    {
        Client.Dispose();
        server.Dispose();
        Session.Dispose();
    }
}
