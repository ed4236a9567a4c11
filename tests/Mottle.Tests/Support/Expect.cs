namespace Mottle.Tests.Support;

/// <summary>Assertions on whole buffers that name the first sample at fault.</summary>
internal static class Expect
{
    /// <summary>Any NaN matches any other, since processors differ in which they make.</summary>
    public static void SameBits(ReadOnlySpan<float> expected, ReadOnlySpan<float> actual, string what = "")
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            if (BitConverter.SingleToInt32Bits(expected[i]) != BitConverter.SingleToInt32Bits(actual[i])
                && !(float.IsNaN(expected[i]) && float.IsNaN(actual[i])))
            {
                Assert.Fail($"{what}: sample {i} is {actual[i]}, not {expected[i]}");
            }
        }
    }

    public static void Close(IEnumerable<double> expected, float[] actual, double tolerance, string what = "")
    {
        double[] wanted = [.. expected];
        Assert.Equal(wanted.Length, actual.Length);
        for (int i = 0; i < wanted.Length; i++)
        {
            if (!(Math.Abs(wanted[i] - actual[i]) <= tolerance))
            {
                Assert.Fail($"{what}: sample {i} is {actual[i]}, not within {tolerance} of {wanted[i]}");
            }
        }
    }

    public static void Close(float[] expected, float[] actual, double tolerance, string what = "") =>
        Close(expected.Select(value => (double)value), actual, tolerance, what);

    /// <summary>NaN is in no range, and may come only from a field that knows it can make one.</summary>
    public static void InBounds(Field field, float[] samples, string what = "")
    {
        (Bounds bounds, bool mayBeNaN) = (field.Bounds, field.RangesIn(null).Any(range => range.MayBeNaN));
        int stray = Array.FindIndex(samples, sample => float.IsNaN(sample) ? !mayBeNaN : !bounds.Contains(sample));
        Assert.True(stray < 0, $"{what}: sample {stray} is {samples[Math.Max(stray, 0)]}, outside {bounds.Min} to {bounds.Max}");
    }

    /// <summary>For samples that are themselves independent: no correlation beyond five standard deviations of chance.</summary>
    public static void Unrelated(float[] a, float[] b, string what = "")
    {
        double correlation = Statistics.Correlation(a, b);
        Assert.True(Math.Abs(correlation) < 5 / Math.Sqrt(a.Length), $"{what}: correlation {correlation}");
    }
}
