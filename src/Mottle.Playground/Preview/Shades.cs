using Mottle.Export;

namespace Mottle.Playground.Preview;

/// <summary>A field's samples, read from 0 to 1 as a bake would store them.</summary>
internal sealed class Shades
{
    private readonly float[] samples;
    private readonly (double Low, double High)[] ranges;

    /// <param name="samples">Channels interleaved.</param>
    /// <param name="known">Each channel's range, or null to measure it.</param>
    public Shades(float[] samples, (double Low, double High)?[] known)
    {
        this.samples = samples;
        ranges = Levels.Completed(known, unknown =>
        {
            var (low, high) = Extremes(samples.Where((_, index) => unknown[index % unknown.Length]));
            return Levels.Between(low, high);
        });
    }

    public int Channels => ranges.Length;

    /// <summary>Of the finite values. If there are none, the first is above the second.</summary>
    public static (float Low, float High) Extremes(IEnumerable<float> values) => values.Where(float.IsFinite)
        .Aggregate((Low: float.MaxValue, High: float.MinValue), (seen, value) => (Math.Min(seen.Low, value), Math.Max(seen.High, value)));

    public static byte ToByte(float shade) => (byte)((shade * 255) + 0.5f);

    /// <summary>NaN is 0.</summary>
    public float At(int sample, int channel = 0)
    {
        var (low, high) = ranges[channel];
        float shade = (float)((samples[(sample * ranges.Length) + channel] - low) / (high - low));
        return shade > 0 ? Math.Min(shade, 1) : 0;
    }

    /// <summary>Red, green or blue. One channel is a grey, and two have no blue.</summary>
    public float Colour(int sample, int channel) => Channels == 1 ? At(sample) : channel < Channels ? At(sample, channel) : 0;
}
