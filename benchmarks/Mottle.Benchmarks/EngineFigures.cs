using System.Runtime;
using static Mottle.Benchmarks.Workload;

namespace Mottle.Benchmarks;

/// <summary>Mottle against itself: threads, engines, precisions, sizes and octave counts.</summary>
internal static class EngineFigures
{
    public static void Run(string[] words)
    {
        Console.WriteLine(Machine);
        var table = new Table(words);
        Threads(table);
        Variant(table, "interpreter", "JIT", field => field.Compile(engine: Engine.Interpreter));
        Variant(table, "double", "single", field => field.Compile(Precision.Double));
        Sizes(table);
        OctaveCounts(table);
        Coordinates(table);
        table.Start("supersimplex", "simplex");
        foreach (int n in Dimensions)
        {
            table.Row($"supersimplex grid, {n}D", Fill(FieldOf("supersimplex", 1).Compile(), n), Fill(FieldOf("simplex", 1).Compile(), n));
            table.Row($"supersimplex points, {n}D", Points(FieldOf("supersimplex", 1).Compile(), n), Points(FieldOf("simplex", 1).Compile(), n));
        }

        if (table.Wants("compile"))
        {
            CompileTimes();
        }
    }

    private static void Threads(Table table)
    {
        Sampler sampler = FieldOf("simplex", 5).Compile();
        var grid = new Grid(4096, 4096);
        float[] buffer = new float[grid.Count];
        table.Start("two threads", "one");
        table.Row("FillParallel, 4096², simplex, 5 oct", () => sampler.FillParallel(buffer, grid, 2), () => sampler.Fill(buffer, grid), buffer.Length);

        // What two cores give work that shares nothing. On a busy host that is less than 2.
        void Half(int i) => sampler.Fill(buffer.AsSpan(i * buffer.Length / 2, buffer.Length / 2), new Grid(4096, 2048) { Offset = (0, i * 2048) });
        table.Row("FillParallel's ceiling: a half on each thread", () => Parallel.For(0, 2, Half), () => sampler.Fill(buffer, grid), buffer.Length);
    }

    private static void Variant(Table table, string name, string baseline, Func<Field, Sampler> compile)
    {
        table.Start(name, baseline);
        foreach (var (kind, work) in new (string, Func<Sampler, int, Action>)[] { ("points", Points), ("grid", Fill) })
        {
            Table.Mean($"{name} {kind}", Cases().Select(c => table.Row($"{name} {kind}, {c}",
                work(compile(c.Field), c.Dimensions), work(c.Field.Compile(), c.Dimensions))));
        }
    }

    /// <summary>Ten times the samples at once, against the small grid ten times over: a ratio of 1 is linear.</summary>
    private static void Sizes(Table table)
    {
        float[] large = new float[10 * Samples];
        table.Start("512×5120", "512×512");
        foreach (string noise in NoiseNames)
        {
            Sampler sampler = FieldOf(noise, 5).Compile();
            void Large() => sampler.Fill(large, new Grid(512, 5120));
            Action small = Fill(sampler, 2);
            if (table.Row($"ten times the samples, {noise}, 5 oct", Large, () => Turns.Seconds(small, 10), large.Length) is not null)
            {
                Console.WriteLine($"| bytes allocated by that fill | {Allocated(Large)} | {Allocated(small)} | |");
            }
        }
    }

    /// <summary>32 octaves five times over, against 5 octaves 32 times over: a ratio of 1 is flat.</summary>
    private static void OctaveCounts(Table table)
    {
        const int Few = Samples / 16;
        table.Start("an octave of 32", "an octave of 5");
        foreach (var (noise, n) in NoiseNames.SelectMany(noise => Dimensions.Select(n => (noise, n))))
        {
            Action Repeat(int octaves, int runs)
            {
                Sampler sampler = FieldOf(noise, octaves).Compile();
                Action once = n == 2
                    ? () => sampler.Sample(X.AsSpan(0, Few), Y.AsSpan(0, Few), Output.AsSpan(0, Few))
                    : () => sampler.Sample(X.AsSpan(0, Few), Y.AsSpan(0, Few), Z.AsSpan(0, Few), Output.AsSpan(0, Few));
                return () => Turns.Seconds(once, runs);
            }

            table.Row($"octaves on points, {noise} {n}D", Repeat(32, 5), Repeat(5, 32), Few * 5 * 32);
        }
    }

    private static void Coordinates(Table table)
    {
        const int Calls = 1 << 13;
        Sampler sampler = FieldOf("value", 1).Compile();
        double[] xs = Array.ConvertAll(X, x => (double)x), ys = Array.ConvertAll(Y, y => (double)y);
        void FromDoubles()
        {
            for (int i = 0; i < Calls; i++)
            {
                Output[i] = sampler.Sample(xs[i], ys[i]);
            }
        }

        void FromFloats()
        {
            for (int i = 0; i < Calls; i++)
            {
                Output[i] = sampler.Sample(X[i], Y[i]);
            }
        }

        table.Start("from doubles", "from floats");
        table.Row("one Sample call, value 2D, 1 oct", FromDoubles, FromFloats, Calls, tiered: true);
    }

    private static void CompileTimes()
    {
        Console.WriteLine("\n| compile, 5 oct | first grid, ms | first batch, ms | Prepare (all kernels), ms |\n|---|--:|--:|--:|");
        foreach (var (noise, n) in NoiseNames.SelectMany(noise => Dimensions.Select(n => (noise, n))))
        {
            double Milliseconds(Action<Sampler> use) =>
                1000 * Turns.Median(Enumerable.Range(0, 41).Select(_ => Turns.Seconds(() => use(FieldOf(noise, 5).Compile()))).Skip(20));
            double grid = Milliseconds(s => s.Fill(Output.AsSpan(0, 1), n == 2 ? new Grid(1, 1) : new Grid(1, 1, 1)));
            double batch = Milliseconds(s => (n == 2 ? (Action)(() => s.Sample([0f], [0f], Output.AsSpan(0, 1))) : () => s.Sample([0f], [0f], [0f], Output.AsSpan(0, 1)))());
            Console.WriteLine($"| {noise} {n}D | {grid:0.0} | {batch:0.0} | {Milliseconds(s => s.Prepare(n)):0.0} |");
        }

        Sampler sampler = (Noise.Value(Field.Param("size", 64, 1, 256)).Fbm() + Field.T).Compile().Prepare(2);
        int change = 0;
        void Change() => sampler.WithSeed(++change).WithTime(change).With("size", 1 + change % 256).Sample(1, 2);
        Turns.Seconds(Change, 100_000);
        long before = JitInfo.GetCompiledMethodCount(currentThread: true);
        double seconds = Turns.Seconds(Change, 100_000);
        long compiled = JitInfo.GetCompiledMethodCount(currentThread: true) - before;
        Console.WriteLine($"\nA new seed, time and parameter, then a sample: {seconds * 1e6:0.0} µs; {compiled} methods compiled in 100,000 changes.");
    }

    private static long Allocated(Action work)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
