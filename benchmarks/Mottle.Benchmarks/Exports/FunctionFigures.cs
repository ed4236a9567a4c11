using System.Diagnostics;

namespace Mottle.Benchmarks.Exports;

/// <summary>The C# export's function and scalar fills against FastNoiseLite, in a program of their own for Mono or NativeAOT.</summary>
internal static class FunctionFigures
{
    public static int Run(string runtime)
    {
        if (Peers.PeerFiles.Find("FASTNOISELITE_DLL", "FastNoiseLite") is not { } peer)
        {
            return 1;
        }

        var cases = Workload.Cases().Where(c => c.Octaves == 5).ToArray();
        var files = cases.ToDictionary(c => c.Identifier + ".cs", c => Build.Source(c, ExportTarget.CSharp, ExportFills.Scalar));
        files["Program.cs"] = Program(string.Concat(cases.Select(Row)));
        string folder = Build.Project("function-" + runtime, files,
            "<OutputType>Exe</OutputType><LangVersion>9</LangVersion>" + (runtime == "aot" ? Build.Aot : "<TargetFramework>netstandard2.1</TargetFramework>"),
            $"<Reference Include=\"{Path.GetFullPath(peer)}\" />");
        ProcessStartInfo start = runtime == "aot" ? new(Path.Combine(folder, "Fields")) : new("mono", ["-O=float32", Path.Combine(folder, "Fields.dll")]);
        start.Environment["MONO_PATH"] = "/usr/lib/mono/4.5/Facades";
        using Process run = Process.Start(start)!;
        run.WaitForExit();
        return run.ExitCode;
    }

    private static string Row(Case c)
    {
        string name = "MottleFields." + c.Identifier, type = c.Noise == "simplex" ? "OpenSimplex2" : char.ToUpperInvariant(c.Noise[0]) + c.Noise[1..];
        var (along, grid, axes) = c.Dimensions == 2
            ? ("i & 127, i >> 7", "128, 64, 0, 0", "x, y")
            : ("i & 31, (i >> 5) & 31, i >> 10", "32, 32, 8, 0, 0, 0", "x, y, z");
        return $$"""
            peer.SetNoiseType(FastNoiseLite.NoiseType.{{type}});
            rows = () => { for (int i = 0; i < Count; i++) output[i] = peer.GetNoise({{along}}); };
            Print("{{c.Noise}} {{c.Dimensions}}D",
                Ratio(() => { for (int i = 0; i < Count; i++) output[i] = {{name}}(({{along}}), seed, 0); }, rows),
                Ratio(() => {{name}}_fill(output, {{grid}}, 1, seed, 0), rows),
                Ratio(() => {{name}}_batch(output, {{axes}}, seed, 0),
                    () => { for (int i = 0; i < Count; i++) output[i] = peer.GetNoise({{axes.Replace(",", "[i],")}}[i]); }));

            """;
    }

    private static string Program(string rows) => $$"""
        using System;
        using System.Collections.Generic;
        using System.Diagnostics;
        using System.Linq;

        const int Count = 8192;
        var random = new Random(1);
        float[] Scattered() => Enumerable.Range(0, Count).Select(_ => (float)(random.NextDouble() * 8192 - 4096)).ToArray();
        float[] output = new float[Count], x = Scattered(), y = Scattered(), z = Scattered();
        uint seed = (uint)random.Next();
        var peer = new FastNoiseLite(0);
        peer.SetFrequency(1f / {{Workload.Scale}});
        peer.SetCellularDistanceFunction(FastNoiseLite.CellularDistanceFunction.Euclidean);
        peer.SetFractalType(FastNoiseLite.FractalType.FBm);
        peer.SetFractalOctaves(5);

        double Ticks(Action work) { long start = Stopwatch.GetTimestamp(); work(); return Stopwatch.GetTimestamp() - start; }
        double Ratio(Action ours, Action theirs) => Enumerable.Range(0, 21).Select(_ => Ticks(theirs) / Ticks(ours)).OrderBy(r => r).ElementAt(10);
        var all = new List<double[]>();
        void Print(string name, params double[] ratios)
        {
            all.Add(ratios);
            Console.WriteLine($"| {name} | {string.Join(" | ", ratios.Select(ratio => ratio.ToString("0.00")))} |");
        }

        Action rows;
        Console.WriteLine("| five octaves, times FastNoiseLite | function | fill | batch |\n|---|--:|--:|--:|");
        {{rows}}
        Print("geometric mean", Enumerable.Range(0, 3).Select(k => Math.Exp(all.Average(row => Math.Log(row[k])))).ToArray());
        """;
}
