using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Mottle.Ir;

namespace Mottle.Export.Tests;

/// <summary>Programs that make the calls of some <see cref="FillTrial"/>s of one precision. Each is given a file of doubles, and a file to write floats to.</summary>
internal static class Drivers
{
    /// <summary>Runs a driver and demands the CPU's bits, and nothing written outside the output.</summary>
    public static void Check(FillTrial[] trials, Action<TempFolder, string[]> run)
    {
        List<string> faults = Faults(trials, run);
        Assert.True(faults.Count == 0, string.Join("\n", faults.Take(20)));
    }

    public static void CheckOnDotNet(FillTrial[] trials, ExportFills fills) =>
        Check(trials, (folder, files) => CSharp.RunApart(CSharpProgram(trials, fills), folder, files));

    /// <summary>Checks a C# form on Mono, with floats held as floats and as doubles.</summary>
    public static void CheckOnMono(FillTrial[] trials, ExportFills fills)
    {
        byte[] program = CSharpProgram(trials, fills, CSharp.MonoLibrary);
        Assert.All(["-O=float32", "-O=-float32"], floats => Check(trials, (folder, files) =>
        {
            File.WriteAllBytes(folder.PathOf("program.exe"), program);
            Tools.Run("mono", [floats, folder.PathOf("program.exe"), .. files]).Succeeded();
        }));
    }

    public static List<string> Faults(FillTrial[] trials, Action<TempFolder, string[]> run)
    {
        using var folder = new TempFolder();
        double[] words = [.. FillTrial.Points.SelectMany(axis => axis).Select(x => (double)x), .. trials.SelectMany(trial => trial.Words)];
        File.WriteAllBytes(folder.PathOf("calls"), MemoryMarshal.AsBytes(words.AsSpan()));
        run(folder, [folder.PathOf("calls"), folder.PathOf("results")]);
        ReadOnlySpan<int> output = MemoryMarshal.Cast<byte, int>(File.ReadAllBytes(folder.PathOf("results")));
        var faults = new List<string>();
        foreach (FillTrial trial in trials)
        {
            faults.AddRange(trial.Faults(ref output).Take(2));
        }

        return faults;
    }

    /// <summary>The exports and their driver as one file, so that a compiler could inline one into the other.</summary>
    public static string C(FillTrial[] trials) => string.Concat(trials.Select((trial, i) => trial.Source("field" + i, ExportTarget.C))) + $$"""
        #include <stdio.h>
        #include <stdlib.h>

        static double points[4][{{FillTrial.PointCount}}], call[256];
        static float *buffer, *out;
        static {{trials[0].Real}} *axes[4];
        static FILE *calls, *results;

        static int size(int axis) { return (int)call[2 + axis]; }
        static int64_t offset(int axis) { return (int64_t)call[6 + 2 * axis] * 1024 + (int64_t)call[7 + 2 * axis]; }

        /* The coordinates get no room to spare, so that a sanitiser sees any read past them. */
        static void start(size_t words) {
            if (fread(call, 8, words, calls) != words) abort();
            int floats = (int)call[1] + {{2 * FillTrial.Margin}}, count = call[0] == 0 ? 0 : size(0);
            buffer = (float *)malloc(4 * (size_t)floats);
            out = buffer + {{FillTrial.Margin}};
            for (int i = 0; i < floats; i++) buffer[i] = {{(int)FillTrial.Untouched}};
            for (int axis = 0; axis < 4; axis++) {
                axes[axis] = ({{trials[0].Real}} *)malloc(sizeof **axes * (size_t)count);
                for (int i = 0; i < count; i++) axes[axis][i] = ({{trials[0].Real}})({{(long)trials[0].Far}} + points[axis][i]);
            }
        }

        static void finish(void) {
            fwrite(buffer, 4, (size_t)call[1] + {{2 * FillTrial.Margin}}, results);
            free(buffer);
            for (int axis = 0; axis < 4; axis++) free(axes[axis]);
        }

        int main(int count, char **arguments) {
            calls = fopen(arguments[count - 2], "rb");
            results = fopen(arguments[count - 1], "wb");
            if (!fread(points, sizeof points, 1, calls)) return 1;
        {{string.Concat(trials.Select(CCalls))}}
            return fclose(calls) || fclose(results);
        }

        """;

    /// <summary>Compiles as C# 9 with overflow checks on. Only Burst's form may use unsafe code.</summary>
    public static byte[] CSharpProgram(FillTrial[] trials, ExportFills fills, string? library = null)
    {
        string driver = $$"""
            using System;
            using System.IO;

            static class Driver
            {
                static double[] points = new double[{{4 * FillTrial.PointCount}}], call = new double[256];
                static float[] buffer;
                static {{trials[0].Real}}[][] axes = new {{trials[0].Real}}[4][];
                static BinaryReader calls;
                static BinaryWriter results;

                static int size(int axis) => (int)call[2 + axis];
                static long offset(int axis) => (long)call[6 + 2 * axis] * 1024 + (long)call[7 + 2 * axis];

                static void Start(int words)
                {
                    for (int i = 0; i < words; i++) call[i] = calls.ReadDouble();
                    buffer = new float[(int)call[1] + {{(fills == ExportFills.Scalar ? 1 : 2) * FillTrial.Margin}}];
                    for (int i = 0; i < buffer.Length; i++) buffer[i] = {{(int)FillTrial.Untouched}};
                    for (int axis = 0; axis < 4; axis++)
                    {
                        axes[axis] = new {{trials[0].Real}}[call[0] == 0 ? 0 : size(0)];
                        for (int i = 0; i < axes[axis].Length; i++) axes[axis][i] = ({{trials[0].Real}})({{(long)trials[0].Far}} + points[axis * {{FillTrial.PointCount}} + i]);
                    }
                }

                // An array has no room before it.
                static void Finish()
                {
                    for (int i = buffer.Length; i < call[1] + {{2 * FillTrial.Margin}}; i++) results.Write({{(int)FillTrial.Untouched}}f);
                    foreach (float number in buffer) results.Write(number);
                }

                static void Main(string[] arguments)
                {
                    calls = new BinaryReader(File.OpenRead(arguments[0]));
                    results = new BinaryWriter(File.Create(arguments[1]));
                    for (int i = 0; i < points.Length; i++) points[i] = calls.ReadDouble();
                    {{string.Concat(trials.Select((_, i) => $"Run{i}();"))}}
                    results.Close();
                }
                {{string.Concat(trials.Select((trial, i) => CSharpCalls(trial, i, fills)))}}
            }
            """;
        string[] standIns = fills == ExportFills.Burst ? [BurstStandIns] : [];
        return CSharp.Compile([.. trials.Select((trial, i) => trial.Source("field" + i, ExportTarget.CSharp, fills)), driver, .. standIns],
            OutputKind.ConsoleApplication, library, allowUnsafe: fills == ExportFills.Burst);
    }

    public static string BurstStandIns => File.ReadAllText(Repository.PathOf("tests/Mottle.Export.Tests/Fills/StandIns/Burst.txt"));

    private static string Each(FillTrial trial, Func<int, string> text) => string.Join(", ", Values.Times(trial.Dimensions, text));

    private static string Grid(FillTrial trial) => $"{Each(trial, axis => $"size({axis})")}, {Each(trial, axis => $"offset({axis})")}, call[14]";

    private static string Arguments(FillTrial trial, string unsigned) => string.Join(", ", Values.Times(trial.Parameters + 1, i => $"({trial.Real})call[{16 + i}]")
        .Prepend($"({unsigned})call[15]").Concat(trial.Images.Select((pixels, i) => pixels.Arguments("picture" + i))));

    private static string Images(FillTrial trial, Func<string, string, string> declare) =>
        string.Concat(trial.Images.Select((pixels, i) => declare("picture" + i, pixels.Literals())));

    private static string CCalls(FillTrial trial, int index)
    {
        string rest = Arguments(trial, "uint32_t"), point = trial.Precision == Precision.Single ? $"{Each(trial, axis => $"axes[{axis}][i]")}, {rest}"
            : $"{Each(trial, _ => $"{(long)trial.Far}.0")}, {Each(trial, axis => $"points[{axis}][i]")}, {rest}";
        return $$"""
            for (int k = 0; k < {{trial.Calls}}; k++) {
                {{Images(trial, (name, values) => $"static const float {name}[] = {{ {values} }};")}}
                start({{FillTrial.Header + trial.Parameters}});
                if (call[0] == 0) field{{index}}_fill(out, {{Grid(trial)}}, {{rest}});
                else if (call[0] == 1) field{{index}}_batch(out, size(0), {{Each(trial, axis => $"axes[{axis}]")}}, {{rest}});
                else for (int i = 0; i < size(0); i++) {{(trial.Channels == 1 ? $"out[i] = field{index}({point})" : $"field{index}(out + i * {trial.Channels}, {point})")}};
                finish();
            }

            """;
    }

    private static string CSharpCalls(FillTrial trial, int index, ExportFills fills)
    {
        bool burst = fills == ExportFills.Burst;
        string rest = Arguments(trial, "uint"), output = fills switch
        {
            ExportFills.Scalar => "buffer",
            ExportFills.Vector => $"buffer.AsSpan({FillTrial.Margin}, (int)call[1])",
            _ => $"start + {FillTrial.Margin}",
        };
        return $$"""
            static {{(burst ? "unsafe" : "")}} void Run{{index}}()
            {
                {{Images(trial, (name, values) => $"var {name} = {(burst ? "stackalloc" : "new")} float[] {{ {values} }};")}}
                for (int k = 0; k < {{trial.Calls}}; k++)
                {
                    Start({{FillTrial.Header + trial.Parameters}});
                    {{(burst ? $"fixed (float* start = buffer) fixed ({trial.Real}* axis0 = axes[0], axis1 = axes[1], axis2 = axes[2], axis3 = axes[3])" : "")}}
                    if (call[0] == 0) MottleFields.field{{index}}_fill({{output}}, {{Grid(trial)}}, {{rest}});
                    else MottleFields.field{{index}}_batch({{output}}, {{(burst ? "size(0), " : "")}}{{Each(trial, axis => burst ? $"axis{axis}" : $"axes[{axis}]")}}, {{rest}});
                    Finish();
                }
            }

            """;
    }
}
