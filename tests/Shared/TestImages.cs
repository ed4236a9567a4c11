namespace Mottle.Testing;

/// <summary>Pixels for tests to read.</summary>
internal static class TestImages
{
    /// <summary>Unrelated numbers from 0 to 1. With a depth, it is a volume.</summary>
    public static Pixels Speckled(int width, int height, int channels = 1, int? depth = null, int seed = 1)
    {
        var random = new Random(seed);
        float[] values = [.. Enumerable.Range(0, width * height * (depth ?? 1) * channels).Select(_ => random.NextSingle())];
        return depth is { } slices ? Pixels.Volume(values, width, height, slices, channels) : new Pixels(values, width, height, channels);
    }

    /// <summary>Every wrap with every filter.</summary>
    public static IEnumerable<(ImageWrap Wrap, ImageFilter Filter)> Ways =>
        from wrap in Enum.GetValues<ImageWrap>() from filter in Enum.GetValues<ImageFilter>() select (wrap, filter);
}
