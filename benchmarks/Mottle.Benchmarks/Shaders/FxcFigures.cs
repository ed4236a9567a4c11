using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Mottle.Benchmarks.Shaders;

/// <summary>What FXC makes of some exports as pixel shaders: its count of instructions, in which a loop counts once, and its time.</summary>
internal static class FxcFigures
{
    private const string Compiler = "scripts/compile-hlsl";

    public static int Run(string[] words)
    {
        if (!File.Exists(Compiler))
        {
            Console.Error.WriteLine($"run this in the repository's root, which has {Compiler}");
            return 2;
        }

        IEnumerable<(string Name, Field Field, int Dimensions)> rows = ShaderFigures.Noises.Select(noise => ($"five octaves of {noise}", ShaderFigures.FiveOctaves(noise), 2))
            .Append(("eight animated 3D supersimplex octaves", Recipe.Parse("supersimplex().fbm(octaves: 8).animate()"), 3))
            .Append(("stone", Presets.Get("stone"), 2));
        Compile(0, 2, freeze: true);
        double start = Compile(0, 2, freeze: true).Seconds;
        Console.WriteLine("| field | instructions | seconds | frozen: instructions | seconds |\n|---|--:|--:|--:|--:|");
        foreach (var (name, field, dimensions) in rows.Where(row => new Table(words).Wants(row.Name)))
        {
            (string Instructions, double Seconds)[] figures = [Compile(field, dimensions, freeze: false), Compile(field, dimensions, freeze: true)];
            Console.WriteLine($"| {name} | {string.Join(" | ", figures.Select(figure => $"{figure.Instructions} | {Math.Max(0, figure.Seconds - start):0.0}"))} |");
        }

        return 0;
    }

    private static (string Instructions, double Seconds) Compile(Field field, int dimensions, bool freeze)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string path = Path.Combine(folder.FullName, "field.hlsl");
            string[] arguments = freeze ? ["t"] : ["seed", "t", .. field.Parameters.Select((_, i) => $"settings[{i}]")];
            File.WriteAllText(path, field.Export(ExportTarget.Hlsl, new() { Dimensions = dimensions, Freeze = freeze }) + $$"""
                uint seed;
                float t, settings[16];
                float{{field.Channels}} main(float{{dimensions}} p : TEXCOORD0) : SV_Target { return mottle(p, {{string.Join(", ", arguments)}}); }
                """);
            double seconds = Turns.Seconds(() =>
            {
                using var compiler = Process.Start(Compiler, ["fxc", path]);
                compiler.WaitForExit();
            });
            return (Regex.Match(File.ReadAllText(path + ".fxc"), @"Approximately (\d+)").Groups[1].Value, seconds);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
