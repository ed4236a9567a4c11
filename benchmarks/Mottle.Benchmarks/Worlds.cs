using static Mottle.Benchmarks.Workload;

namespace Mottle.Benchmarks;

/// <summary>What a whole world costs beside the part of it that shows, and what a game's own memory layout costs beside a plain fill.</summary>
internal static class Worlds
{
    private const string Key = "k = perlin(20000, seed: 99).unit()\n";

    private static readonly Grid Square = new(256, 256);

    public static void Run(string[] words)
    {
        Console.WriteLine(Machine);
        var table = new Table(words);
        table.Start("the good case", "the work");
        Skipping(table, "", Engine.Auto);
        Skipping(table, "interpreter: ", Engine.Interpreter);
        Shapes(table);
        Layouts(table);
    }

    private static string Biome(int i) => $"perlin(128, seed: {i}).fbm(6)";

    private static string Biomes(string key, double step) =>
        string.Concat(Enumerable.Range(0, 11).Select(i => FormattableString.Invariant($"select({key} < {(i + 1) * step}, {Biome(i)}, "))) + Biome(11) + new string(')', 11);

    private static Action Filling(string recipe, Grid grid, Engine engine = Engine.Auto)
    {
        Sampler sampler = Recipe.Parse(recipe).Compile(engine: engine);
        return () => sampler.Fill(Output.AsSpan(0, (int)grid.Count * sampler.Channels), grid);
    }

    private static void Skipping(Table table, string prefix, Engine engine)
    {
        void Row(string name, string good, string work, Grid grid)
        {
            if (table.Wants(prefix + name))
            {
                table.Row(prefix + name, Filling(good, grid, engine), Filling(work, grid, engine), (int)grid.Count, tiered: true);
            }
        }

        Row("twelve biomes by select", Biome(5), Key + Biomes("k", 1 / 12.0), Square);
        Row("twelve biomes by select, 64² chunk", Biome(5), Key + Biomes("k", 1 / 12.0), new Grid(64, 64));
        Row("twelve biomes by a parameter", Biome(5), "param pick = 5\n" + Biomes("pick", 1), Square);
        Row("mix under a mask of 0", Biome(0), $"{Key}mix({Biome(0)}, {Biome(1)}, smoothstep(0.9, 0.95, k))", Square);
        Row("select by a mask that changes at every sample", $"{Biome(0)} + {Biome(1)} + white()", $"select(white() > 0, {Biome(0)}, {Biome(1)})", Square);
        Row("mix by a mask that changes at every sample", $"{Biome(0)} + {Biome(1)} + white()", $"mix({Biome(0)}, {Biome(1)}, saturate(white()))", Square);
        Row("rotate by a parameter of 0", Biome(0), $"param angle = 0; {Biome(0)}.rotate(angle)", Square);
        Row("finest as a parameter", "perlin(256).fbm(8, finest: 64)", "param finest = 64; perlin(256).fbm(8, finest: finest)", Square);
        Row("a 2D height in a z-up volume", "perlin().fbm().at(x, z) * 30 - y", "perlin().fbm().at(x, y) * 30 - z", new Grid(64, 64, 64));
        Row("the same with caves", "perlin().fbm().at(x, z) * 30 - y + perlin(20).fbm(3)", "perlin().fbm().at(x, y) * 30 - z + perlin(20).fbm(3)", new Grid(32, 32, 32));

        const string Land = "clamp(perlin().fbm() * 30 - y, -1, 1)";
        foreach (int side in new[] { 16, 32 })
        {
            Grid At(int y) => new(side, side, side) { Offset = (0, y, 0) };
            table.Row($"{prefix}a sky chunk of {side}³", Filling(Land, At(-side / 2), engine), Filling(Land, At(64), engine), side * side * side, tiered: true);
        }

        Sampler one = Recipe.Parse(Biome(5)).Compile(engine: engine), twelve = Recipe.Parse(Key + Biomes("k", 1 / 12.0)).Compile(engine: engine);
        Action Calls(Sampler sampler) => () =>
        {
            for (int x = 0; x < 256; x++)
            {
                Output[x] = sampler.Sample(x, 3);
            }
        };
        table.Row(prefix + "twelve biomes by select, one Sample call", Calls(one), Calls(twelve), 256, tiered: true);
    }

    private static void Shapes(Table table)
    {
        void Row(string name, string good, string work) => table.Row(name, Filling(good, Square), Filling(work, Square), (int)Square.Count);
        static string Spline(int points) => "perlin().fbm().spline("
            + string.Join(", ", Enumerable.Range(0, points).Select(i => FormattableString.Invariant($"{2.0 * i / (points - 1) - 1}, {Math.Sin(i)}"))) + ")";
        Row("four channels", "value().fbm()", "value(channels: 4).fbm()");
        Row("withgradient", "perlin().fbm()", "perlin().fbm().withgradient()");
        Row("a spline of 100 points", Spline(3), Spline(100));

        // 227 small grids have as many samples as the large one, to a thousandth.
        foreach (string noise in new[] { "value", "perlin" })
        {
            Action small = Filling(noise + "().fbm()", new Grid(17, 17));
            table.Row($"17×17 grids, {noise}", Filling(noise + "().fbm()", Square), () => Turns.Seconds(small, 227), (int)Square.Count, tiered: true);
        }
    }

    private static void Layouts(Table table)
    {
        Sampler grey = FieldOf("perlin", 5).Compile(), colour = Noise.Perlin(channels: 4).Fbm().Compile();
        var cube = new Grid(32, 32, 32);
        (byte[] bytes, ushort[] shorts) = (new byte[Samples], new ushort[Samples]);
        void Row(string name, Sampler sampler, Grid grid, Action<int> fill)
        {
            int length = (int)grid.Count * sampler.Channels;
            table.Row("layout: " + name, () => sampler.Fill(Output.AsSpan(0, length), grid), () => fill(length), (int)grid.Count, tiered: true);
        }

        Row("the extremes too", grey, Square, n => grey.FillFloats(Output.AsSpan(0, n), Square));
        Row("y fastest", grey, Square, n => grey.FillFloats(Output.AsSpan(0, n), Square, new() { Order = "yx" }));
        Row("z fastest", grey, cube, n => grey.FillFloats(Output.AsSpan(0, n), cube, new() { Order = "zyx" }));
        Row("inside a larger array", grey, cube, _ => grey.FillFloats(Output.AsSpan(0, 34 * 34 * 34), cube, new() { Size = 34, At = 1 }));
        Row("four planes", colour, Square, n => colour.FillFloats(Output.AsSpan(0, n), Square, new() { Planar = true }));
        Row("bytes", grey, Square, n => grey.FillBytes(bytes.AsSpan(0, n), Square, -1, 1));
        Row("RGBA bytes", colour, Square, n => colour.FillBytes(bytes.AsSpan(0, n), Square, -1, 1));
        Row("16-bit integers", grey, Square, n => grey.FillUInt16s(shorts.AsSpan(0, n), Square, -1, 1));
        Row("halves", grey, Square, n => grey.FillHalves(shorts.AsSpan(0, n), Square));
    }
}
