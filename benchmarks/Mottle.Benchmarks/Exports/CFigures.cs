using Mottle.Benchmarks.Peers;

namespace Mottle.Benchmarks.Exports;

/// <summary>The C export against FastNoise2, on the rows of the main comparison.</summary>
internal static class CFigures
{
    public static void Run(string[] words)
    {
        if (PeerFiles.Find("FASTNOISE2_LIB", "FastNoise2") is not { } path)
        {
            return;
        }

        string compiler = Environment.GetEnvironmentVariable("CC") ?? "clang";
        string[] flags = (Environment.GetEnvironmentVariable("CFLAGS") ?? "-O3 -march=native").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string source = string.Concat(Workload.Cases().Select(c => Build.Source(c, ExportTarget.C)));
        string folder = Build.Run(string.Concat(flags.Prepend(Path.GetFileName(compiler))), new() { ["fields.c"] = source },
            [compiler, .. flags, "-shared", "-fPIC", "fields.c", "-o", "fields.so", "-lm"]);
        var fills = new NativeFills(Path.Combine(folder, "fields.so"));

        var peer = new FastNoise2(path);
        Console.WriteLine($"{compiler} {string.Join(' ', flags)}; FastNoise2 at {peer.InstructionSet}");
        var table = new Table(words);
        table.Start("C", "FastNoise2");
        fills.Compare(table, c => (peer.Fill(peer.Noise(c.Noise, c.Octaves), c.Dimensions), peer.Points(peer.Noise(c.Noise, c.Octaves), c.Dimensions)));
    }
}
