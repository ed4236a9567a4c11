using Mottle.Cpu;

namespace Mottle.Benchmarks.Exports;

/// <summary>The vector fills, built by NativeAOT as a shared library for the width that the JIT has in this process, against that JIT.</summary>
internal static class AotFigures
{
    public static void Run(string[] words)
    {
        string settings = Lanes.Best switch
        {
            16 => "<IlcInstructionSet>x86-64-v4</IlcInstructionSet><IlcMaxVectorTBitWidth>512</IlcMaxVectorTBitWidth>",
            8 => "<IlcInstructionSet>x86-64-v3</IlcInstructionSet>",
            _ => "",
        };
        var files = Workload.Cases().ToDictionary(c => c.Identifier + ".cs", c => Build.Source(c, ExportTarget.CSharp, ExportFills.Vector));
        files["Entries.cs"] = $"using System;\nusing System.Runtime.InteropServices;\nstatic unsafe class Entries\n{{\n{string.Concat(Workload.Cases().Select(Entries))}}}\n";
        string folder = Build.Project($"aot{Lanes.Best}", files, Build.Aot + "<AllowUnsafeBlocks>true</AllowUnsafeBlocks>" + settings);
        var fills = new NativeFills(Path.Combine(folder, "Fields.so"));

        Console.WriteLine($"{Workload.Machine}; NativeAOT with {(settings.Length == 0 ? "default settings" : settings)}");
        var table = new Table(words);
        table.Start("NativeAOT", "JIT");
        fills.Compare(table, c =>
        {
            Sampler sampler = c.Field.Compile(engine: Engine.Jit);
            return (Workload.Fill(sampler, c.Dimensions), Workload.Points(sampler, c.Dimensions));
        });
    }

    private static string Entries(Case c)
    {
        string name = c.Identifier;
        string Each(Func<char, string> text) => string.Join(", ", "xyz".Take(c.Dimensions).Select(text));
        return $"""
            [UnmanagedCallersOnly(EntryPoint = "{name}_fill")]
            static void {name}_fill(float* output, {Each(a => $"int {a}Size")}, {Each(a => $"long {a}")}, double step, uint seed, float t) =>
                MottleFields.{name}_fill(new Span<float>(output, {Workload.Samples}), {Each(a => $"{a}Size")}, {Each(a => $"{a}")}, step, seed, t);

            [UnmanagedCallersOnly(EntryPoint = "{name}_batch")]
            static void {name}_batch(float* output, int count, {Each(a => $"float* {a}")}, uint seed, float t) =>
                MottleFields.{name}_batch(new Span<float>(output, count), {Each(a => $"new Span<float>({a}, count)")}, seed, t);

            """;
    }
}
