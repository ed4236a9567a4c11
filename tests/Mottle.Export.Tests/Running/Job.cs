using System.Runtime.InteropServices;

namespace Mottle.Export.Tests;

/// <summary>An exported function and the arguments to call it with.</summary>
/// <param name="Source">Defines a function called <paramref name="Name"/>.</param>
/// <param name="Rows">For each call: the coordinates, the seed's bits, the time and the parameters.</param>
internal sealed record Job(string Name, string Source, int Dimensions, int Channels, float[][] Rows)
{
    /// <summary>What it is given as picture0, picture1 and so on.</summary>
    public Pixels[] Images { get; init; } = [];

    public int Stride => Rows[0].Length;

    public uint[] Words => MemoryMarshal.Cast<float, uint>(Rows.SelectMany(row => row).ToArray()).ToArray();

    /// <summary>The rows of several jobs as one file.</summary>
    public static byte[] Join(Job[] jobs) => MemoryMarshal.AsBytes(jobs.SelectMany(job => job.Words).ToArray().AsSpan()).ToArray();

    /// <summary>Each job's share of a file with four floats for every row.</summary>
    public static float[][] Share(byte[] results, Job[] jobs)
    {
        float[] all = MemoryMarshal.Cast<byte, float>(results).ToArray();
        int at = 0;
        return [.. jobs.Select(job => all[at..(at += job.Rows.Length * 4)])];
    }

    /// <summary>A line for each image, from its pixels and its number.</summary>
    public string ForImages(Func<Pixels, int, string> line) => string.Join("\n", Images.Select(line));

    /// <summary>A call of the function on word(0), word(1) and so on.</summary>
    public string Call(Func<int, string> vector, string toFloat, Func<Pixels, int, string>? image = null)
    {
        string Number(int i) => $"{toFloat}(word({i}))";
        string p = $"{(Dimensions == 1 ? "" : vector(Dimensions))}({string.Join(", ", Enumerable.Range(0, Dimensions).Select(Number))})";
        string[] arguments = [p, $"word({Dimensions})", .. Enumerable.Range(Dimensions + 1, Stride - Dimensions - 1).Select(Number)];
        return $"{Name}({string.Join(", ", arguments.Concat(Images.Select(image ?? ((_, i) => "picture" + i))))})";
    }

    /// <summary>The call, padded to four channels.</summary>
    public string CallAsFour(Func<int, string> vector, string toFloat) =>
        $"{vector(4)}({Call(vector, toFloat)}{string.Concat(Enumerable.Repeat(", 0.0", 4 - Channels))})";

    /// <summary>A fragment shader that writes each call's bits to one pixel of a row.</summary>
    public string Glsl(string version) => $$"""
        #version {{version}}
        precision mediump float;
        {{Source}}
        uniform highp usampler2D words;
        {{ForImages((pixels, i) => $"uniform highp sampler{pixels.Dimensions}D picture{i};")}}
        out highp uvec4 bits;
        uint word(int i) { return texelFetch(words, ivec2(i, int(gl_FragCoord.x)), 0).r; }
        void main() { bits = floatBitsToUint({{CallAsFour(n => "vec" + n, "uintBitsToFloat")}}); }
        """;
}
