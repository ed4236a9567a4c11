namespace Mottle.Export;

/// <summary>The values that a shader shows as black and white in each channel: those asked for, or else chosen as they are for an image.</summary>
internal static class ColourRange
{
    private const int Side = 128;

    public static (double Black, double White)[] Of(Sampler sampler, ExportOptions options) => options.Range is { } given ? [given]
        : Levels.Completed(Levels.OfView(sampler.Field, options.Dimensions), unknown => Measure(sampler, options, unknown));

    private static (double, double) Measure(Sampler sampler, ExportOptions options, bool[] channels)
    {
        Grid shape = FixedSamples.Square(Side, options.Dimensions);
        float[] samples = new float[shape.Count * sampler.Channels];
        sampler.Fill(samples, shape with
        {
            Origin = (options.Origin.X, options.Origin.Y, 0, 0),
            Step = (options.Size.X / (Side - 1), options.Size.Y / (Side - 1), 1, 1),
        });
        float[] finite = [.. samples.Where((sample, index) => channels[index % channels.Length] && float.IsFinite(sample))];
        return finite.Length == 0 ? Levels.Unit : Levels.Between(finite.Min(), finite.Max());
    }
}
