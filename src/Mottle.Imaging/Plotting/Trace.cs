namespace Mottle.Imaging.Plotting;

/// <summary>A 1D field sampled many times a pixel, so that a jump is upright and no narrow peak is missed.</summary>
internal sealed class Trace
{
    private const int SamplesPerPixel = 16;

    private readonly float[] values;

    public Trace(Sampler sampler, double from, double to, int pixels)
    {
        (From, To, Channels, Count) = (from, to, sampler.Channels, pixels * SamplesPerPixel);
        values = new float[Count * Channels];

        // At the middle of each interval, so that a jump at the very end of the axis is not half drawn.
        sampler.Sample([.. Enumerable.Range(0, Count).Select(PositionOf)], values);
    }

    public double From { get; }

    public double To { get; }

    public int Channels { get; }

    public int Count { get; }

    public bool HasGaps => !values.All(float.IsFinite);

    public float this[int index, int channel] => values[(index * Channels) + channel];

    public double PositionOf(int index) => From + ((To - From) * (index + 0.5) / Count);

    /// <summary>The bounds, which let two plots be compared, unless they would flatten the curve.</summary>
    public (double Low, double High) Framing(Bounds bounds)
    {
        var (low, high) = Extremes();
        var span = (double)bounds.Max - bounds.Min;
        return bounds.IsFinite && span > 0 && high - low >= span / 4 ? (bounds.Min, bounds.Max) : (low, high);
    }

    /// <summary>The least and greatest finite values, moved apart if they are the same.</summary>
    public (double Low, double High) Extremes()
    {
        var finite = values.Where(float.IsFinite).DefaultIfEmpty().ToArray();
        var (low, high) = ((double)finite.Min(), (double)finite.Max());
        var room = low < high ? 0 : Math.Max(1, Math.Abs(low) / 2);
        return (low - room, high + room);
    }
}
