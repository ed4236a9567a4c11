using System.Runtime.InteropServices;
using System.Text.Json;

namespace Mottle.Imaging.Tests;

/// <summary>Other people's programs, which read back what Mottle writes.</summary>
internal static class Readers
{
    public const string NumPy = "/usr/lib/python3/dist-packages/numpy";
    public const string Pillow = "/usr/lib/python3/dist-packages/PIL";
    public const string TiffFile = "/usr/lib/python3/dist-packages/tifffile";
    public const string GltfValidator = "node_modules/gltf-validator";

    /// <summary>
    /// A picture's samples from the top row down, through ImageMagick, in a <paramref name="layout"/> such as gray or rgb.
    /// </summary>
    public static int[] Magick(string path, string layout = "gray", int depth = 8)
    {
        using var folder = new TempFolder();
        Tools.Run("convert",
            [path, "-coalesce", "-depth", $"{depth}", "-endian", "LSB", $"{layout}:{folder.PathOf("pixels")}"]).Succeeded();
        byte[] bytes = File.ReadAllBytes(folder.PathOf("pixels"));
        return depth == 8
            ? [.. bytes.Select(value => (int)value)]
            : [.. MemoryMarshal.Cast<byte, ushort>(bytes).ToArray().Select(value => (int)value)];
    }

    public static string Identify(string path, string format) => Tools.Run("identify", ["-format", format, path]).Succeeded();

    /// <summary>The array that a Python <paramref name="expression"/> of <c>path</c> gives.</summary>
    public static (int[] Shape, float[] Values) Python(string imports, string expression, string path)
    {
        using var folder = new TempFolder();
        string script = $"import sys, numpy; {imports}; path = sys.argv[1]; a = numpy.array({expression}); "
            + "a.astype('<f4').tofile(sys.argv[2]); print(list(a.shape))";
        string shape = Tools.Run("/usr/bin/python3", ["-c", script, path, folder.PathOf("values")]).Succeeded();
        return (JsonSerializer.Deserialize<int[]>(shape)!, Floats(folder.PathOf("values")));
    }

    public static float[] Floats(string path) => MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(path)).ToArray();

    /// <summary>An EXR's exact samples, interleaved. OpenEXR decompresses them into one tile, which ends its file.</summary>
    public static float[] OpenExr(string path, int width, int height, int channels)
    {
        Tools.Run("exrmaketiled", ["-z", "none", "-t", $"{width}", $"{height}", path, $"{path}.plain"]).Succeeded();
        int count = width * height * channels;
        float[] planes = MemoryMarshal.Cast<byte, float>(File.ReadAllBytes($"{path}.plain").AsSpan(^(count * sizeof(float)))).ToArray();

        // Each row holds whole channels, in alphabetical order: A, B, G, R.
        return [.. Enumerable.Range(0, count).Select(i =>
            planes[(((i / channels / width * channels) + channels - 1 - (i % channels)) * width) + (i / channels % width)])];
    }

    /// <summary>What Khronos's validator says of a file in which it finds no fault.</summary>
    public static JsonElement Validated(string path)
    {
        const string Script = "require('gltf-validator').validateBytes(new Uint8Array(fs.readFileSync(process.argv[1])))"
            + ".then(report => console.log(JSON.stringify(report)))";
        var report = JsonDocument.Parse(Tools.Run("node", ["-e", Script, path], Repository.Root).Succeeded()).RootElement;
        var issues = report.GetProperty("issues");
        Assert.True(issues.GetProperty("numErrors").GetInt32() + issues.GetProperty("numWarnings").GetInt32() == 0, issues.ToString());
        return report.GetProperty("info");
    }
}
