using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>How a sampler's values were spread where they were measured. NaNs are left out.</summary>
public sealed class Percentiles
{
    private readonly float[][] sorted;

    internal Percentiles(float[] samples, int channels) => sorted = Values.Times(channels, channel =>
    {
        float[] numbers = [.. samples.Where((sample, i) => i % channels == channel && !float.IsNaN(sample))];
        Array.Sort(numbers);
        return numbers;
    });

    /// <summary>The level that this percentage of the samples lies below, or NaN if every one was NaN.</summary>
    /// <param name="percent">From 0, for the lowest sample, to 100.</param>
    /// <param name="channel">From 0.</param>
    public float At(double percent, int channel = 0)
    {
        float[] numbers = Numbers(channel);
        return percent is not (>= 0 and <= 100) ? throw Arguments.Refuse(nameof(percent), $"percent must be from 0 to 100, not {percent}")
            : numbers.Length == 0 ? float.NaN
            : numbers[Math.Min((int)(percent * numbers.Length / 100), numbers.Length - 1)];
    }

    /// <summary>The percentage of the samples that lies below a level, or NaN if every one was NaN.</summary>
    /// <param name="level">Any number.</param>
    /// <param name="channel">From 0.</param>
    public double Below(double level, int channel = 0) => 100.0 * Numbers(channel).Count(number => number < level) / Numbers(channel).Length;

    private float[] Numbers(int channel) => channel >= 0 && channel < sorted.Length
        ? sorted[channel]
        : throw Arguments.Refuse(nameof(channel), $"channel must be from 0 to {sorted.Length - 1}, not {channel}");
}
