namespace Mottle.RuntimeCheck.Speed;

/// <summary>How the samples are asked for.</summary>
internal enum Route
{
    Grid,
    Points,
    Calls,
}

/// <summary>Computes <paramref name="count"/> of a workload's samples. It is a power of two, and divides <paramref name="first"/>.</summary>
internal delegate void Work(int first, int count);

/// <summary>Five octaves of one noise at the samples of a 512x512 or 64x64x64 grid, or at as many scattered points.</summary>
internal sealed record Workload(Route Route, string Kind, int Dimensions)
{
    public const int Samples = 1 << 18, Octaves = 5;
    public const int SquareSide = 512, CubeSide = 64;
    public const float Scale = 70;

    private static readonly string[] Kinds = ["value", "perlin", "simplex", "cellular"];

    public static IEnumerable<Workload> All =>
        from route in new[] { Route.Grid, Route.Points, Route.Calls }
        from kind in Kinds
        from dimensions in Enumerable.Range(2, 2)
        select new Workload(route, kind, dimensions);

    public static float[] Output { get; } = new float[Samples];

    /// <summary>The scattered points' x, y and z.</summary>
    public static float[][] Scattered { get; } = [Scatter(1), Scatter(2), Scatter(3)];

    private static double[][] ScatteredDoubles { get; } = Array.ConvertAll(Scattered, axis => Array.ConvertAll(axis, x => (double)x));

    public string Name => $"{Route.ToString().ToLowerInvariant()} {Kind} {Dimensions}D";

    /// <summary>A grid is split no finer than a slice of the cube.</summary>
    public int FewestSamples => Route == Route.Grid ? CubeSide * CubeSide : 256;

    public Work OnMottle(Precision precision, Engine engine)
    {
        var noise = Kind switch
        {
            "value" => Noise.Value(Scale),
            "perlin" => Noise.Perlin(Scale),
            "simplex" => Noise.Simplex(Scale),
            _ => Noise.Cellular(Scale),
        };
        var sampler = noise.Fbm(Octaves).Compile(precision, engine);
        return Route switch
        {
            Route.Grid => (first, count) => sampler.Fill(Output.AsSpan(first, count), Slab(first, count)),
            Route.Points when precision == Precision.Single => Batches(sampler, Scattered[0], Scattered[1], Scattered[2]),
            Route.Points => Batches(sampler, ScatteredDoubles[0], ScatteredDoubles[1], ScatteredDoubles[2]),
            _ when Dimensions == 2 => (first, count) => WalkSquare(sampler, Output, first, count),
            _ => (first, count) => WalkCube(sampler, Output, first, count),
        };
    }

    private static void WalkSquare(Sampler sampler, float[] output, int first, int count)
    {
        for (var i = first; i < first + count; i++)
        {
            output[i] = sampler.Sample(i % SquareSide, i / SquareSide);
        }
    }

    private static void WalkCube(Sampler sampler, float[] output, int first, int count)
    {
        for (var i = first; i < first + count; i++)
        {
            output[i] = sampler.Sample(i % CubeSide, i / CubeSide % CubeSide, i / (CubeSide * CubeSide));
        }
    }

    private static float[] Scatter(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, Samples).Select(_ => (float)((random.NextDouble() * 8192) - 4096))];
    }

    private Grid Slab(int first, int count) => Dimensions == 2
        ? new Grid(SquareSide, count / SquareSide) { Offset = (0, first / SquareSide) }
        : new Grid(CubeSide, CubeSide, count / (CubeSide * CubeSide)) { Offset = (0, 0, first / (CubeSide * CubeSide)) };

    private Work Batches(Sampler sampler, float[] x, float[] y, float[] z) => Dimensions == 2
        ? (first, count) => sampler.Sample(x.AsSpan(first, count), y.AsSpan(first, count), Output.AsSpan(first, count))
        : (first, count) => sampler.Sample(x.AsSpan(first, count), y.AsSpan(first, count), z.AsSpan(first, count), Output.AsSpan(first, count));

    private Work Batches(Sampler sampler, double[] x, double[] y, double[] z) => Dimensions == 2
        ? (first, count) => sampler.Sample(x.AsSpan(first, count), y.AsSpan(first, count), Output.AsSpan(first, count))
        : (first, count) => sampler.Sample(x.AsSpan(first, count), y.AsSpan(first, count), z.AsSpan(first, count), Output.AsSpan(first, count));
}
