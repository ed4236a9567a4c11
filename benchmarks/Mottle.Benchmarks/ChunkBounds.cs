namespace Mottle.Benchmarks;

/// <summary>What <see cref="Sampler.BoundsOver"/> costs and saves in a world of 16³ chunks, within the reach of its noise.</summary>
internal static class ChunkBounds
{
    private const int Side = 16, Reach = 80, Columns = 100;

    private static readonly string[] Noises = ["perlin", "value", "simplex", "supersimplex", "cellular"];

    public static void Run(string[] words)
    {
        Console.WriteLine(Workload.Machine);
        Console.WriteLine("\n| noise | chunks without a surface that are ruled out | BoundsOver, µs | a simplex fill, µs | share of that |\n|---|--:|--:|--:|--:|");
        Grid[] chunks = Chunks();
        float[] samples = new float[Side * Side * Side];
        Sampler simplex = World("simplex");
        foreach (string noise in Noises.Where(noise => words.Length == 0 || words.Contains(noise)))
        {
            Sampler world = World(noise);
            int ruledOut = chunks.Count(chunk => !world.BoundsOver(chunk).Contains(0));
            int empty = chunks.Count(chunk =>
            {
                world.Fill(samples, chunk);
                return samples.Min() > 0 || samples.Max() < 0;
            });

            int next = 0;
            Grid Next() => chunks[next = (next + 1) % chunks.Length];
            var (look, fill, ratio) = Turns.Compare(() => world.BoundsOver(Next()), () => simplex.Fill(samples, Next()), tiered: true);
            Console.WriteLine($"| {noise} | {100.0 * ruledOut / empty:0}% | {look * 1e6:0.00} | {fill * 1e6:0.0} | {1 / ratio:0.000} |");
        }
    }

    private static Sampler World(string noise) => Recipe.Parse($"{noise}(256).fbm(6) * {Reach} - y").Compile();

    private static Grid[] Chunks()
    {
        var random = new Random(1);
        return
        [
            .. from column in Enumerable.Range(0, Columns)
               let x = random.Next(-500, 500) * Side
               let z = random.Next(-500, 500) * Side
               from layer in Enumerable.Range(0, 2 * Reach / Side)
               select new Grid(Side, Side, Side) { Offset = (x, layer * Side - Reach, z) },
        ];
    }
}
