using Mottle.Cpu;

namespace Mottle.Tests.Cpu;

/// <summary>What cannot show is not computed, and no sample changes by a bit.</summary>
public class SkippingTests
{
    private const string Parts = """
        a = perlin(90, seed: 1).fbm(6); b = simplex(70, seed: 2).fbm(5); c = value(50, seed: 3).ridged(6)
        k = value(100000, seed: 9) * 0.1 + 0.5

        """;

    /// <summary>A recipe, and one that shows the same in view without the rest.</summary>
    public static TheoryData<string, string> Hidden => new()
    {
        { "select(k < 0.2, b, select(k < 0.8, a, c))", "a + k" },
        { "select(k < 0.8, a, b) * 80 - y", "a * 80 - y + k" },
        { "select(x < 1000, a, b)", "a" },
        { "select(cellular(100000, output: cell) < 2 * k + 9, a, b)", "a + k + cellular(100000, output: cell)" },
        { "mix(a, b, smoothstep(0.7, 0.8, k))", "a + k" },
        { "mix(b, a, smoothstep(0.1, 0.2, k))", "a + k" },
        { "mix(mix(a, b, smoothstep(0.7, 0.8, k)), c, step(0.9, k))", "a + k" },
        { "a + b * saturate(x / 100 - 10)", "a" },
        { "a - step(0.9, k) * b", "a + k" },
        { "param pick = 1; select(pick < 1, b, select(pick < 2, a, c))", "a" },
        { "param amount = 0; a + b * amount", "a" },
        { "param share = 1; mix(b, a, share)", "a" },
        { "param angle = 0; a.rotate(angle)", "a" },
        { "param finest = 40; simplex(160).fbm(8, finest: finest)", "simplex(160).fbm(3)" },
    };

    /// <summary>The same for what only bounds can decide, which single calls do not ask for.</summary>
    public static TheoryData<string, string> HiddenByBounds => new()
    {
        { "min(a, b + 3)", "a" },
        { "max(b - 3 - y, a)", "a" },
        { "a + clamp(b * 30 - y - 100, -1, 1)", "a" },
        { "a + smoothstep(0, 1, b + x + 5)", "a" },
    };

    [Theory, MemberData(nameof(Hidden))]
    public void WhatIsOutOfViewCostsNextToNothing(string recipe, string visible) => Compare(recipe, visible, singly: true);

    [Theory, MemberData(nameof(HiddenByBounds))]
    public void NorDoesWhatBoundsRuleOut(string recipe, string visible) => Compare(recipe, visible, singly: false);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void TheSkyRunsNoNoise(int lanes)
    {
        var watched = new Watched(lanes);
        Sampler world = watched.Compile(Recipe.Parse("clamp(perlin().fbm() * 30 - y, -1, 1)"));
        Grid ChunkAt(int y) => new(16, 16, 16) { Offset = (0, y, 0) };
        Assert.Equal(0, watched.Work(() => Assert.All(world.Bake(ChunkAt(32)), sample => Assert.Equal(-1, sample))));
        Assert.Equal(0, watched.Work(() => Assert.All(world.Bake(ChunkAt(-48)), sample => Assert.Equal(1, sample))));
        Assert.NotEqual(0, watched.Work(() => world.Bake(ChunkAt(-8))));
    }

    [Fact]
    public void AProcessThatTakesFewSamplesPlansNoSkipping()
    {
        bool Skips(double samples)
        {
            Sampler sampler = Recipe.Parse(Parts + "select(k < 0.8, a, b)").Compile();
            sampler.ExpectOnly(samples);
            return sampler.Bind(Request.For(new Grid(64, 64))).Pipeline.Plan.Skips;
        }

        Assert.False(Skips(64 * 64));
        Assert.True(Skips(16384.0 * 16384));
    }

    /// <summary>Each has a sample whose sign or NaN comes from the side that would be skipped.</summary>
    [Theory]
    [InlineData("b * step(0.9, k)")]
    [InlineData("-(a * 0).abs() + b * step(0.9, k)")]
    [InlineData("-(a * 0).abs() - b * step(0.9, k)")]
    [InlineData("mix(-saturate(a), b, step(0.9, k))")]
    [InlineData("a + log(b) * step(0.9, k)")]
    [InlineData("a + b.at(1 / (x - 5), y) * step(0.9, k)")]
    [InlineData("a + b.zoom(1e-9).zoom(1e-9).zoom(1e-9) * step(0.9, k)")]
    [InlineData("param amount = 0; -(a * 0).abs() + b * amount")]
    [InlineData("min(a, (b + 3) * (x - 5) / (x - 5))")]
    [InlineData("clamp(b.at(1 / (x - 5), y) + 5, -1, 1)")]
    [InlineData("select((x - 5) / (x - 5) * step(0.9, k), a, b)")]
    [InlineData("vec(select(k < 0.8, a, b), a, select(k < 0.8, a, b), 2)")]
    public void ZerosAndNaNsSurvive(string recipe) => Assert.All(Enum.GetValues<Precision>(), precision =>
    {
        Sampler sampler = Recipe.Parse(Parts + recipe).Compile(precision, Engine.Interpreter);
        Assert.All([new Grid(70, 40), new Grid(32, 8) { Origin = 1e14 }], grid => AssertSameAsUnskipped(sampler, grid));
    });

    [Fact]
    public void RandomWorldsKeepEveryBit()
    {
        int skipping = 0;
        RandomCase.Check(60, sample =>
        {
            Sampler sampler = sample.Configured(World(sample).CompileFor(sample.Graph % 6 == 0 ? Lanes.Best : 0, sample.Precision));
            var random = new Random(sample.Graph);
            int[][] shapes = [[20_000], [200, 130], [33, 40, 20], [20, 9, 13, 8]];
            Grid wide = Probe.GridOf(shapes[sample.Dims - 1]) with { Origin = Probe.AxesOf<double>(_ => random.Next(-300, 300)), Step = random.GetItems([0.05, 1, -0.3], 1)[0] };
            AssertSameAsUnskipped(sampler, wide);
            AssertSameAsUnskipped(sampler, sample.Grid());
            skipping += sampler.Bind(Request.For(wide)).Pipeline.Plan.Skips ? 1 : 0;
        });
        Assert.InRange(skipping, 40 * Probe.Soak, int.MaxValue);
    }

    [Fact]
    public void ANewTimeAndASampleOfWaterAllocateLittle()
    {
        Sampler water = Presets.Get("water").Compile();
        water.WithTime(1).SampleVector(1, 2);
        long before = GC.GetAllocatedBytesForCurrentThread();
        water.WithTime(2).SampleVector(1, 2);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2048);
    }

    private static void AssertSameAsUnskipped(Sampler sampler, Grid grid)
    {
        var cloud = Cloud.Of(grid);
        float[] expected = Unskipped.Over(sampler, cloud);
        Expect.SameBits(expected, sampler.Bake(grid), "grid");
        Expect.SameBits(expected, sampler.Over(cloud), "batch");
        int every = cloud.Count / 200 + 1;
        Expect.SameBits([.. expected.Chunk(sampler.Channels).Where((_, i) => i % every == 0).SelectMany(channels => channels)],
            [.. cloud.Points.Where((_, i) => i % every == 0).SelectMany(p => sampler.At(p))], "points");
    }

    private static void Compare(string recipe, string visible, bool singly) => Assert.All([(0, Precision.Single), (0, Precision.Double), (Lanes.Best, Precision.Single)], route =>
    {
        var watched = new Watched(route.Item1);
        Sampler whole = watched.Compile(Recipe.Parse(Parts + recipe), route.Item2), alone = watched.Compile(Recipe.Parse(Parts + visible), route.Item2);
        var grid = new Grid(128, 128);
        var cloud = Cloud.Of(new Grid(64, 32));
        Action<Sampler>[] ways = [sampler => sampler.Bake(grid), sampler => sampler.Over(cloud), sampler => sampler.At(3, 4)];
        Assert.All(ways.Take(singly ? 3 : 2), way => Assert.InRange(watched.Work(() => way(whole)), 1, 1.3 * watched.Work(() => way(alone))));
        AssertSameAsUnskipped(whole, grid);
    });

    /// <summary>Random fields, joined in the ways that can be skipped, by masks that are flat over much of a grid.</summary>
    private static Field World(RandomCase sample)
    {
        var random = new Random(sample.Graph);
        Field Part(double[]? literals) => RandomFields.Make(random.Next(), sample.Dims, budget: 300, literals: literals).R + Noise.Perlin(40, random.Next(3)).Fbm(4);
        Field[] parts = [Part(null), Part(sample.Settings), Part(sample.Settings), -Maths.Saturate(Part(sample.Settings))];
        Field[] keys = [Noise.Value(400), Noise.Simplex(900).Fbm(2), Field.X / 300, Field.T / 10 + Field.Y / 500, Noise.White(200)];
        T Any<T>(T[] choices) => choices[random.Next(choices.Length)];
        Field Mask() => Any([(Field key) => Maths.SmoothStep(0, 0.1, key), key => key > 0.2, key => (key * 2).Floor(), key => (key * 9).Saturate()])(Any(keys));
        Field Join(int depth) => depth == 0 ? Any(parts) : Any<Func<Field, Field, Field>>(
        [
            (p, q) => Mask().Select(p, q), (p, q) => p.Mix(q, Mask()), (p, q) => p + Mask() * q, (p, q) => p * Mask() - q * Mask(),
            (p, q) => p.Min(q + Any(keys) * 9), (p, q) => (p.Clamp(-1, 1) + Any(keys) * 9).Saturate() + q,
        ])(Join(random.Next(depth)), Join(depth - 1));
        return random.Next(4) == 0 ? Field.Vec(Join(2), Join(2)) : Join(3);
    }
}
