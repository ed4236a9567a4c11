using System.Runtime.InteropServices;
using Microsoft.Playwright;

namespace Mottle.Export.Tests;

/// <summary>WebGL2 and WebGPU in one Chromium, which the tests of a collection share.</summary>
public sealed class Web : IAsyncLifetime
{
    private readonly Lazy<Task<Chromium>> chromium = new(Chromium.LaunchAsync);
    private IPage? shared;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (chromium.IsValueCreated)
        {
            await (await chromium.Value).DisposeAsync();
        }
    }

    internal Task<float[][]> RunWebGl(Job[] jobs) =>
        Evaluate("drawWebGl", jobs.Select(job => Request(job.Glsl("300 es"), job.Rows.Length, 1, job)));

    /// <summary>Draws fragment shaders whose output is a uvec4 of float bits. Row 0 is at the bottom.</summary>
    internal Task<float[][]> DrawWebGl(IEnumerable<string> fragments, int side) =>
        Evaluate("drawWebGl", fragments.Select(fragment => Request(fragment, side, side, null)));

    internal Task<float[][]> RunWebGpu(Job[] jobs) => Evaluate("computeWebGpu", jobs.Select(WebGpuRequest));

    internal static object WebGpuRequest(Job job) => Request($$"""
        {{job.Source}}
        @group(0) @binding(0) var<storage, read> words: array<u32>;
        @group(0) @binding(1) var<storage, read_write> results: array<vec4f>;
        {{job.ForImages((pixels, i) => $"@group(0) @binding({2 + i}) var picture{i}: texture_{pixels.Dimensions}d<f32>;")}}
        var<private> row: u32;
        fn word(i: u32) -> u32 { return words[row * {{job.Stride}}u + i]; }
        @compute @workgroup_size(4) fn main(@builtin(global_invocation_id) id: vec3u) {
            row = min(id.x, {{job.Rows.Length - 1}}u);
            results[row] = {{job.CallAsFour(n => $"vec{n}f", "bitcast<f32>")}};
        }
        """, job.Rows.Length, 1, job);

    internal static object Encoded(Pixels[] images) => images.Select(pixels => new { size = pixels.Sizes, rgba = pixels.Encoded() }).ToArray();

    internal static float[] Decode(string base64) => MemoryMarshal.Cast<byte, float>(Convert.FromBase64String(base64)).ToArray();

    /// <summary>
    /// An empty page with the test script in it. WebGPU wants localhost, which Playwright answers for, so no port is opened.
    /// </summary>
    internal async Task<IPage> Open()
    {
        IPage page = await (await chromium.Value).Browser.NewPageAsync();
        await page.RouteAsync("**/*", route => route.FulfillAsync(
            new() { Body = "<!DOCTYPE html><canvas id='canvas'></canvas><input type='file' multiple>", ContentType = "text/html" }));
        await page.GotoAsync("http://localhost/");
        await page.AddScriptTagAsync(new() { Path = Repository.PathOf("tests/Mottle.Export.Tests/Running/gpu.js") });
        return page;
    }

    private static object Request(string source, int width, int height, Job? job) => new
    {
        source,
        width,
        height,
        words = Convert.ToBase64String(MemoryMarshal.AsBytes((job?.Words ?? new uint[width]).AsSpan())),
        images = Encoded(job?.Images ?? []),
    };

    /// <summary>Calls a function of gpu.js on each request.</summary>
    internal async Task<float[][]> Evaluate(string function, IEnumerable<object> requests)
    {
        IPage page = shared ??= await Open();
        var results = new List<float[]>();
        foreach (object request in requests)
        {
            results.Add(Decode(await page.EvaluateAsync<string>($"request => {function}(request)", request)));
        }

        return [.. results];
    }
}

[CollectionDefinition(nameof(Web))]
public class SharingChromium : ICollectionFixture<Web>;
