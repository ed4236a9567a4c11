using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>Named outputs in the function targets and their fills.</summary>
[Collection(nameof(Web))]
public class OutputTests(Web web)
{
    private const int Width = 37, Height = 5, Count = Width * Height;

    private static readonly RecipeDocument Material = RecipeDocument.Parse("""
        param k = 2 in 0..4
        output height = perlin(9)
        output albedo = #a53 * height * k
        output step = vec(height + x / 100, 7)
        output same = height
        height * 3
        """);

    private static readonly Grid Area = new(Width, Height) { Offset = (-3, 4), Step = 0.5 };

    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross", "chromium")]
    public async Task EachMemberKeepsTheTargetsPromise()
    {
        string[] members = ["height", "albedo", "step2", "same"];
        Trial[] trials = [.. Material.Outputs.Select(output => new Trial(output.Name, output.Field, 2, 200, continuous: true, points: 64))];
        await Agreement.CheckEverySample(Route.ForEachLanguage(web), trials, (route, job, i) =>
            Material.ExportRecipe(route.Target, new() { Name = "all" + i }) + Picker(route.Language, job, i, members[i]));
    }

    [Fact]
    public void CommonWorkIsDoneOnceAndTheResultKeepsItsFunction()
    {
        string source = Material.ExportRecipe(ExportTarget.Glsl), alone = RecipeDocument.Parse(Material.Text.Replace("output ", "")).ExportRecipe(ExportTarget.Glsl);
        Assert.Single(Regex.Matches(source[source.IndexOf("mottle_Outputs mottle_outputs(", StringComparison.Ordinal)..], "mottle_perlin2"));
        Assert.Contains(alone[alone.IndexOf("float mottle(", StringComparison.Ordinal)..], source);
    }

    [Fact]
    public void BothFunctionsOfASetTakeAllItsParameters()
    {
        var set = new OutputSet(("a", Field.X), ("b", Field.Param("k", 1)));
        Assert.Equal(2, Regex.Count(set.ExportAll(ExportTarget.Hlsl), @"\(float2 p, uint seed, float t, float k\)"));
        Assert.All(Targets.All, target => Assert.Contains("mottle_outputs", new OutputSet(("a", Field.X)).ExportAll(target.Target)));
        Assert.Throws<ArgumentException>(() => new OutputSet().ExportAll(ExportTarget.Hlsl));
    }

    [Theory, InlineData(ExportFills.Scalar), InlineData(ExportFills.Vector), InlineData(ExportFills.Burst)]
    public void CSharpFillsWriteABufferEach(ExportFills fills)
    {
        bool burst = fills == ExportFills.Burst;
        string driver = $$"""
            using System;
            public static unsafe class Driver
            {
                public static float[][] Run(float[] x, float[] y)
                {
                    var o = new float[8][];
                    for (int i = 0; i < 8; i++) o[i] = new float[{{Count}} * new[] { 1, 3, 2, 1 }[i % 4]];
                    fixed (float* p0 = o[0], p1 = o[1], p2 = o[2], p3 = o[3], p4 = o[4], p5 = o[5], p6 = o[6], p7 = o[7], px = x, py = y)
                    {
                        MottleFields.mottle_outputs_fill({{(burst ? "p0, p1, p2, p3" : "o[0], o[1], o[2], o[3]")}}, {{Width}}, {{Height}}, -3, 4, 0.5, 7, 0, 3);
                        MottleFields.mottle_outputs_batch({{(burst ? "p4, p5, p6, p7, x.Length, px, py" : "o[4], o[5], o[6], o[7], x, y")}}, 7, 0, 3);
                    }
                    return o;
                }
            }
            """;
        string source = Material.ExportRecipe(ExportTarget.CSharp, new() { Fills = fills });
        Type type = Assembly.Load(CSharp.Compile([source, driver, burst ? Drivers.BurstStandIns : ""], allowUnsafe: true)).GetType("Driver")!;
        float[] Axis(int axis) => [.. Enumerable.Range(0, Count).Select(i => (axis == 0 ? i % Width - 3 : i / Width + 4) / 2f)];
        var written = (float[][])type.GetMethod("Run")!.Invoke(null, [Axis(0), Axis(1)])!;
        Assert.Equal([.. Expected(), .. Expected()], written.SelectMany(buffer => buffer));
    }

    [ToolTheory("gcc", "clang++"), InlineData("gcc -std=c99 -fsanitize=address,undefined"), InlineData("clang++ -x c++ -O2")]
    public void CWritesABufferEach(string command)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("a.c"), Material.ExportRecipe(ExportTarget.C) + $$"""
            #include <stdio.h>
            #define N {{Count}}
            int main(void) {
                static float o[21 * N], x[N], y[N];
                FILE *file = fopen("floats", "wb");
                for (int i = 0; i < N; i++) {
                    x[i] = (float)(i % {{Width}} - 3) / 2;
                    y[i] = (float)(i / {{Width}} + 4) / 2;
                    mottle_outputs(o + i, o + N + 3 * i, o + 4 * N + 2 * i, o + 6 * N + i, x[i], y[i], 7, 0, 3);
                }
                mottle_outputs_fill(o + 7 * N, o + 8 * N, o + 11 * N, o + 13 * N, {{Width}}, {{Height}}, -3, 4, 0.5, 7, 0, 3);
                mottle_outputs_batch(o + 14 * N, o + 15 * N, o + 18 * N, o + 20 * N, N, x, y, 7, 0, 3);
                fwrite(o, sizeof o, 1, file);
                return fclose(file);
            }

            """);
        string[] words = command.Split(' ');
        Tools.Run(words[0], [.. words[1..], "-Wall", "-Wextra", "-Wshadow", "-Werror", "a.c", "-o", "a", "-lm"], folder.Root).Succeeded();
        Tools.Run(folder.PathOf("a"), [], folder.Root).Succeeded();
        Assert.Equal([.. Expected(), .. Expected(), .. Expected()], MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(folder.PathOf("floats"))).ToArray());
    }

    /// <summary>Each output's samples in turn, from a sampler of its own.</summary>
    private static IEnumerable<float> Expected() => Material.Outputs.SelectMany(output =>
    {
        float[] samples = new float[Count * output.Field.Channels];
        output.Field.Compile(engine: Engine.Interpreter).WithSeed(7).With("k", 3).Fill(samples, Area);
        return samples;
    });

    /// <summary>A function with the job's name and the usual signature, which gives one member.</summary>
    private static string Picker(Language language, Job job, int index, string member)
    {
        string[] parameters =
            [language.Typed(language.Vector(2), "p"), language.Typed(language.Int, "seed"), language.Typed(language.Float, "t"), language.Typed(language.Float, "k")];
        string function = language.Signature(language.Floats(job.Channels), job.Name, string.Join(", ", parameters))
            + $" {{ return all{index}_outputs(p, seed, t, k).{member}; }}\n";
        return language.HasMethods ? $"public static partial class MottleFields {{ public static {function} }}" : function;
    }
}
