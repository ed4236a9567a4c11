namespace Mottle.Export;

/// <summary>
/// A field's samples at places, seeds and times that never change. They tell what its bounds cannot, such as whether it is
/// ever below zero, and tell every bake of the field the same.
/// </summary>
internal static class FixedSamples
{
    /// <summary>Each has a seed and a time of its own, so that even features larger than the area show their whole range.</summary>
    private const int Rounds = 16;

    private const int Side = 8;

    // Neither step is a round number, so the points do not keep step with a lattice.
    private const double NearStep = 62.3;
    private const double FarStep = 9973.7;

    /// <summary>Across the default picture, with channels interleaved.</summary>
    public static float[] Near(Sampler sampler, int dimensions) => Take(sampler, dimensions, start: 0, NearStep);

    /// <summary>Tens of thousands of units to every side of the origin.</summary>
    public static float[] Far(Sampler sampler, int dimensions) => Take(sampler, dimensions, start: -FarStep * Side / 2, FarStep);

    /// <summary>The finite samples of one channel.</summary>
    public static float[] Channel(float[] samples, int channel, int channels) =>
        [.. samples.Where((sample, index) => index % channels == channel && float.IsFinite(sample))];

    /// <summary>A square of samples in any dimension: one row in 1D, and one plane from 3D up.</summary>
    public static Grid Square(int side, int dimensions) => dimensions switch
    {
        1 => new Grid(side),
        2 => new Grid(side, side),
        3 => new Grid(side, side, 1),
        _ => new Grid(side, side, 1, 1),
    };

    private static float[] Take(Sampler sampler, int dimensions, double start, double step)
    {
        Grid square = Square(Side, dimensions);
        int length = (int)square.Count * sampler.Channels;
        float[] samples = new float[length * Rounds];
        for (int round = 0; round < Rounds; round++)
        {
            double shift = step * round / Rounds, depth = start + shift * Side;
            Grid grid = square with { Origin = (start + shift, start + step - shift, depth, depth), Step = step };
            sampler.WithSeed(round).WithTime(round).Fill(samples.AsSpan(round * length, length), grid);
        }

        return samples;
    }
}
