using System.Runtime.InteropServices;
using Mottle.Cpu;

namespace Mottle.Benchmarks;

/// <summary>One row of the main comparison.</summary>
internal sealed record Case(string Noise, int Dimensions, int Octaves)
{
    public Field Field => Workload.FieldOf(Noise, Octaves);

    /// <summary>Its name in exported source.</summary>
    public string Identifier => $"{Noise}{Dimensions}d{Octaves}";

    public override string ToString() => $"{Noise} {Dimensions}D, {Octaves} oct";
}

/// <summary>The inputs that every comparison shares. The buffers are ordinary arrays, with whatever alignment those get.</summary>
internal static class Workload
{
    public const int Samples = 1 << 18;
    public const float Scale = 64;

    public static readonly string[] NoiseNames = ["value", "perlin", "simplex", "cellular"];
    public static readonly int[] Octaves = [1, 5];
    public static readonly int[] Dimensions = [2, 3];

    public static float[] Output { get; } = new float[Samples];

    public static float[] X { get; } = Scattered(1);

    public static float[] Y { get; } = Scattered(2);

    public static float[] Z { get; } = Scattered(3);

    public static string Machine => $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.ProcessArchitecture}, {Lanes.Best} lanes";

    public static Grid GridOf(int dimensions) => dimensions == 2 ? new Grid(512, 512) : new Grid(64, 64, 64);

    public static Field FieldOf(string noise, int octaves, float scale = Scale)
    {
        Field source = noise switch
        {
            "value" => Noise.Value(scale),
            "perlin" => Noise.Perlin(scale),
            "simplex" => Noise.Simplex(scale),
            "supersimplex" => Noise.SuperSimplex(scale),
            _ => Noise.Cellular(scale),
        };
        return octaves == 1 ? source : source.Fbm(octaves);
    }

    public static Action Fill(Sampler sampler, int dimensions) => () => sampler.Fill(Output, GridOf(dimensions));

    public static Action Points(Sampler sampler, int dimensions) =>
        dimensions == 2 ? () => sampler.Sample(X, Y, Output) : () => sampler.Sample(X, Y, Z, Output);

    public static IEnumerable<Case> Cases() =>
        from noise in NoiseNames from dimensions in Dimensions from octaves in Octaves select new Case(noise, dimensions, octaves);

    private static float[] Scattered(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, Samples).Select(_ => random.NextSingle() * 8192 - 4096)];
    }
}
