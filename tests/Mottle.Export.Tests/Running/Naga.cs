using System.Text.Json;

namespace Mottle.Export.Tests;

/// <summary>WebGPU as Bevy and Firefox have it: wgpu and its compiler naga, here inside Deno and on Mesa's software Vulkan.</summary>
internal static class Naga
{
    public const string Tool = "node_modules/@deno/linux-x64-glibc/deno", Driver = "/usr/share/vulkan/icd.d/lvp_icd.x86_64.json";

    public static float[][] Run(Job[] jobs) => Evaluate("computeWebGpu", jobs.Select(Web.WebGpuRequest));

    /// <summary>Calls a function of gpu.js on each request, in one process. A warning fails.</summary>
    public static float[][] Evaluate(string function, IEnumerable<object> requests)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("requests.json"), JsonSerializer.Serialize(requests));
        var environment = new Dictionary<string, string>
        {
            ["DENO_DIR"] = folder.PathOf("deno"),
            ["DENO_NO_UPDATE_CHECK"] = "1",
            ["DENO_WEBGPU_BACKEND"] = "vulkan",
            ["VK_ICD_FILENAMES"] = Driver,
            ["XDG_RUNTIME_DIR"] = folder.Root,
            ["NO_COLOR"] = "1",
        };
        string script = Repository.PathOf("tests/Mottle.Export.Tests/Running/naga.js");
        string lines = Tools.Run(Repository.PathOf(Tool), ["run", "--no-config", "--allow-read", script, function, "requests.json"], folder.Root,
            environment: environment).Succeeded();
        return [.. lines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Web.Decode)];
    }
}
