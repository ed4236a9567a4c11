using static Mottle.Benchmarks.Workload;

namespace Mottle.Benchmarks;

/// <summary>What each world function costs beside its source, over chunks that are spread widely enough to cross borders as often as a game's do.</summary>
internal static class WorldFunctions
{
    private const string Caves = "max(abs(simplex(64)), abs(simplex(64, seed: 1)))";
    private const string Hills = "perlin(256).fbm(5)";

    public static void Run(string[] words)
    {
        Console.WriteLine(Machine);
        var table = new Table(words);
        void Row(string name, string first, string second, Grid chunk, int chunks = 8)
        {
            if (table.Wants(name))
            {
                table.Row(name, Filling(first, chunk, chunks), Filling(second, chunk, chunks), (int)chunk.Count * chunks, tiered: true);
            }
        }

        table.Start("one biome", "sixteen");
        foreach (var (noise, side) in new[] { ("simplex", 64), ("perlin", 64), ("perlin", 128) })
        {
            string Biome(int i) => $"{noise}(128, seed: {i}).fbm(6)";
            string points = string.Join(", ", Enumerable.Range(0, 16).Select(i => $"vec({i % 4}, {i / 4}) * 0.25 - 0.375, {Biome(i)}"));
            string fields = string.Join(", ", Enumerable.Range(0, 16).Select(Biome));
            Row($"blend of {noise} fBm, {side}²", Biome(0), $"blend(perlin(20000, seed: 99, channels: 2), 0.03, {points})", new Grid(side, side), 128);
            Row($"regions of {noise} fBm, {side}²", Biome(0), $"regions(4000, 0.05, {fields})", new Grid(side, side), 128);
        }

        table.Start("coarse", "its source");
        Row("coarse: caves of two simplex noises, 32³", Caves + ".coarse(vec(4, 8, 4))", Caves, new Grid(32, 32, 32));
        Row("coarse: the same, 16×256×16", Caves + ".coarse(vec(4, 8, 4))", Caves, new Grid(16, 256, 16));
        Row("coarse: one simplex noise, 32³", "simplex().coarse(vec(4, 8, 4))", "simplex()", new Grid(32, 32, 32));
        Row("coarse: three octaves, cut at a level, 32³", "simplex().fbm(3).coarse(vec(4, 8, 4)) > 0.2", "simplex().fbm(3) > 0.2", new Grid(32, 32, 32));

        table.Start("the source", "with the function");
        var square = new Grid(128, 128);
        Row("erode", Hills, Hills + ".erode()", square);
        Row("equalize", Hills, Hills + ".equalize()", square);
        Row("cellular: wide", "cellular(output: f2)", "cellular(output: f2, wide: true)", square);
        Row("cellular: f4", "cellular()", "cellular(output: f4)", square);
        Row("cellular: smooth", "cellular()", "cellular(output: smooth)", square);
        Row("cellular: minkowski", "cellular()", "cellular(metric: minkowski)", square);
    }

    private static Action Filling(string recipe, Grid chunk, int count)
    {
        Sampler sampler = Recipe.Parse(recipe).Compile();
        var random = new Random(1);
        Grid[] chunks = [.. Enumerable.Range(0, count).Select(_ => chunk with { Offset = (random.Next(-200, 200) * 256, random.Next(-200, 200) * 256, 0) })];
        return () => Array.ForEach(chunks, grid => sampler.Fill(Output.AsSpan(0, (int)grid.Count), grid));
    }
}
