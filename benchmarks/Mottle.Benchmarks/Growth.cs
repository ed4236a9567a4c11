using System.Diagnostics;

namespace Mottle.Benchmarks;

/// <summary>Time and memory at one and ten times the size, for each shape of large recipe. Work that grows with the square shows as 100.</summary>
internal static class Growth
{
    /// <summary>Ten times each size stays within the limits: 1 MB of text, and 500,000 instructions.</summary>
    private static readonly Shape[] Shapes =
    [
        new("flat sum, `x+x+…`", 49_000, n => "x" + Repeat(n, _ => "+x")),
        new("flat sum of products, `x * 1 + x * 2 + …`", 7500, n => "0" + Repeat(n, i => $" + x * {i}")),
        new("flat sum of noises", 300, n => "0" + Repeat(n, i => $" + value({i + 8})")),
        new("chain of names, `h = h * 0.5 + x`", 6000, n => "h = y\n" + Repeat(n, _ => "h = h * 0.5 + x\n") + "h"),
        new("chain of moves, `.translate(1)`", 7500, n => "value()" + Repeat(n, _ => ".translate(1)")),
        new("chain of slopes, `.translate((x * x * y).dx() * 0.001)`", 1000, n => "x" + Repeat(n, _ => ".translate((x * x * y).dx() * 0.001)")),
        new("slope of a sum of creases, `(abs(x - 1) + …).dx()`", 2000, n => "(0" + Repeat(n, i => $" + abs(x - {i})") + ").dx()"),
        new("chain of arguments, `s = s + 1; h = h + x.zoom(s)`", 500, n => "param p = 1; s = p; h = x\n" + Repeat(n, _ => "s = s + 1; h = h + x.zoom(s)\n") + "h"),
        new("parameters, each a scale", 500, n => Repeat(n, i => $"param p{i} = 1\n") + "param p = 1\nx.zoom(p)" + Repeat(n, i => $" + x.zoom(p{i})")),
        new("spline points", 2000, n => "x.spline(0, 0" + Repeat(n, i => $", {i}, {i % 7}") + ")"),
        new("ramp stops", 1000, n => "x.ramp(0, #000" + Repeat(n, i => $", {i}, #{i % 4096:x3}") + ")"),
    ];

    public static void Run(string[] words)
    {
        var table = new Table(words);
        Console.WriteLine("| shape | size | parse, ms | bounds, ms | first sample, ms | `With`, ms | all, ms | allocated, MB | time grows | memory grows |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (Shape shape in Shapes.Where(shape => table.Wants(shape.Name)))
        {
            // The first run compiles Mottle's own code, which no size should be charged for.
            Measure(shape.Recipe(shape.Size / 10));
            Cost small = Measure(shape.Recipe(shape.Size)), large = Measure(shape.Recipe(shape.Size * 10));
            Console.WriteLine($"| {shape.Name} | {shape.Size:N0} | {small} | | |");
            Console.WriteLine($"| | {shape.Size * 10:N0} | {large} | {large.Total / small.Total:0.0} | {large.Megabytes / small.Megabytes:0.0} |");
        }
    }

    private static string Repeat(int count, Func<int, string> part) => string.Concat(Enumerable.Range(1, count).Select(part));

    private static Cost Measure(string recipe)
    {
        GC.Collect();
        long before = GC.GetTotalAllocatedBytes(precise: true);
        var (field, parse) = Timed(() => Recipe.Parse(recipe));
        var (_, bounds) = Timed(() => field.BoundsIn(2));
        var (sampler, sample) = Timed(() =>
        {
            Sampler compiled = field.Compile();
            compiled.SampleVector(3, 4);
            return compiled;
        });
        double? with = field.Parameters.Count == 0 ? null : Timed(() => sampler.With("p", 2).SampleVector(3, 4)).Milliseconds;
        return new Cost(parse, bounds, sample, with, (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6);
    }

    private static (T Result, double Milliseconds) Timed<T>(Func<T> work)
    {
        long start = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }

    private sealed record Shape(string Name, int Size, Func<int, string> Recipe);

    private sealed record Cost(double Parse, double Bounds, double Sample, double? With, double Megabytes)
    {
        public double Total => Parse + Bounds + Sample + (With ?? 0);

        public override string ToString() => $"{Parse:N0} | {Bounds:N0} | {Sample:N0} | {With:0.0} | {Total:N0} | {Megabytes:N0}";
    }
}
