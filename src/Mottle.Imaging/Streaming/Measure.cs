using System.Runtime.CompilerServices;
using Mottle.Export;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Records;

namespace Mottle.Imaging.Streaming;

/// <summary>Measurements that a bake needs before it can write its first row.</summary>
internal static class Measure
{
    /// <summary>A prime, so that the points do not keep step with a lattice.</summary>
    private const int Side = 61;

    /// <summary>A slope of about 30°, which shading shows well.</summary>
    private const double PleasantSlope = 0.6;

    /// <summary>The extremes of the finite samples in the chosen channels.</summary>
    public static (double Low, double High) Range(Canvas canvas, bool[] channels, Workers workers)
    {
        float min = float.PositiveInfinity, max = float.NegativeInfinity;
        workers.Stream(canvas, rowMultiple: 1,
            band => Extremes(band.Samples, channels, band.Scratch<float>(1, 2)),
            band => (min, max) = (Math.Min(min, band.Scratch<float>(1, 2)[0]), Math.Max(max, band.Scratch<float>(1, 2)[1])));
        return Levels.Between(min, max);
    }

    /// <summary>The height, to two digits, that gives the first slice a pleasant slope on average; 1 if it is flat.</summary>
    public static double Height(Sampler steepness, Grid grid)
    {
        var step = (X: grid.Step.X * grid.Size.X / Side, Y: grid.Step.Y * grid.Size.Y / Side);
        var sparse = Grids.Of(new[] { Side, Side, 1, 1 }[..grid.Dimensions],
            [grid.Position(0, 0) + (step.X / 2), grid.Position(1, 0) + (step.Y / 2), grid.Position(2, 0), grid.Position(3, 0)],
            [step.X, step.Y], []);
        var slopes = new float[sparse.Count];
        steepness.Fill(slopes, sparse);
        double height = PleasantSlope / Math.Sqrt(slopes.Average(slope => float.IsFinite(slope) ? (double)slope * slope : 0));
        return float.IsNormal((float)height) ? Words.Rounded(height, 2) : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Extremes(ReadOnlySpan<float> samples, bool[] channels, Span<float> extremes)
    {
        float min = float.PositiveInfinity, max = float.NegativeInfinity;
        for (int channel = 0; channel < channels.Length; channel++)
        {
            for (int i = channel; channels[channel] && i < samples.Length; i += channels.Length)
            {
                float sample = samples[i];
                if ((sample < min || sample > max) && float.IsFinite(sample))
                {
                    (min, max) = (Math.Min(min, sample), Math.Max(max, sample));
                }
            }
        }

        (extremes[0], extremes[1]) = (min, max);
    }
}
