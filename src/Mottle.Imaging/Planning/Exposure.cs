using Mottle.Export;
using Mottle.Imaging.Records;

namespace Mottle.Imaging.Planning;

/// <summary>Warns when a range clips much of a picture, or leaves it little contrast. It judges by a few thousand of the samples.</summary>
internal static class Exposure
{
    /// <summary>The most samples along an axis, and the most slices or frames, that it looks at.</summary>
    private const int Side = 61, MostPlanes = 4;

    /// <summary>The share of the pixels that may be clipped unremarked, as a glow's are.</summary>
    private const double MostClipped = 0.1;

    /// <summary>Values that span less of the range than this make a flat picture.</summary>
    private const double LeastSpan = 0.25;

    /// <summary>A value this near an end of the range, as a share of it, would round to that end in 8 bits anyway.</summary>
    private const double HalfALevel = 0.5 / 255;

    private static readonly string[] ChannelNames = ["red", "green", "blue", "alpha"];

    public static IEnumerable<string> Warnings(BakePlan plan, (double Low, double High)[] ranges)
    {
        if (Array.TrueForAll(plan.KnownRanges, range => range is null))
        {
            return [];
        }

        var sampler = plan.Look.Values();
        float[] samples = Sample(plan, sampler);
        return new[] { Clipping(samples, ranges), Squeezing(plan, sampler, samples, ranges) }.OfType<string>();
    }

    private static string? Clipping(float[] samples, (double Low, double High)[] ranges)
    {
        bool IsClipped(float sample, int channel) => float.IsFinite(sample)
            && (sample - ranges[channel].Low) / (ranges[channel].High - ranges[channel].Low) is < -HalfALevel or > 1 + HalfALevel;

        int clipped = 0;
        for (int pixel = 0; pixel < samples.Length; pixel += ranges.Length)
        {
            int channel = 0;
            while (channel < ranges.Length && !IsClipped(samples[pixel + channel], channel))
            {
                channel++;
            }

            clipped += channel < ranges.Length ? 1 : 0;
        }

        double share = (double)clipped * ranges.Length / samples.Length;
        if (share <= MostClipped)
        {
            return null;
        }

        float[] Channel(int channel) => FixedSamples.Channel(samples, channel, ranges.Length);
        int worst = Enumerable.Range(0, ranges.Length).MaxBy(channel => Channel(channel).Count(sample => IsClipped(sample, channel)));
        return $"the range {Words.Of(ranges[worst])} clips about {Percent(share)} of the pixels, as "
            + $"{Describe([worst], ranges.Length, Channel(worst))}; choose another with --range A..B or --range auto";
    }

    /// <summary>Channels that share a range are judged together. A colour is not squeezed by being dark or even.</summary>
    private static string? Squeezing(BakePlan plan, Sampler sampler, float[] samples, (double Low, double High)[] ranges)
    {
        var scaled = Enumerable.Range(0, ranges.Length).Where(channel => ranges.Length == 1 || ranges[channel] != Levels.Unit);
        foreach (var channels in scaled.GroupBy(channel => ranges[channel]))
        {
            var (low, high) = channels.Key;
            float[] Pick(float[] from) => [.. channels.SelectMany(channel => FixedSamples.Channel(from, channel, ranges.Length))];
            double Span(float[] values) => values is [] ? 0 : ((double)values.Max() - values.Min()) / Math.Abs(high - low);
            if (Span(Pick(samples)) is 0 or >= LeastSpan)
            {
                continue;
            }

            // A small part of a world is flat whatever the range, and must keep the range that joins it to the rest.
            int dimensions = plan.Grid.Dimensions;
            float[] anywhere = Pick([.. samples, .. FixedSamples.Near(sampler, dimensions), .. FixedSamples.Far(sampler, dimensions)]);
            if (Span(anywhere) < LeastSpan)
            {
                return $"the range {Words.Of(channels.Key)} squeezes the picture into about {Percent(Span(anywhere))} of its levels, as "
                    + $"{Describe([.. channels], ranges.Length, anywhere)}; choose another with --range A..B or --range auto";
            }
        }

        return null;
    }

    private static string Describe(int[] channels, int count, float[] values)
    {
        var (low, high) = (Words.Of(Words.Rounded(values.Min(), 3)), Words.Of(Words.Rounded(values.Max(), 3)));
        string subject = count > 1 && channels is [var only] ? ChannelNames[only] : "the field";
        return low == high ? $"{subject} is {low}" : $"{subject} runs from {low} to {high}";
    }

    private static string Percent(double share) => $"{Words.Of(Words.Rounded(100 * share, share < 0.1 ? 1 : 2))}%";

    /// <summary>Every few columns and rows of a few of the slices and frames.</summary>
    private static float[] Sample(BakePlan plan, Sampler sampler)
    {
        // An odd stride does not keep step with a pattern whose period is a power of two.
        static (int Stride, int Count) Thin(int length)
        {
            int stride = ((length + Side - 1) / Side) | 1;
            return (stride, (length + stride - 1) / stride);
        }

        var (grid, window) = (plan.Look.Grid, plan.Window);
        var (across, down) = (Thin(window.Width), Thin(window.Height));
        double cells = (double)plan.Timeline.Frames * grid.Slices();
        int planes = (int)Math.Min(cells, MostPlanes), length = across.Count * down.Count * sampler.Channels;
        var samples = new float[planes * length];
        for (int plane = 0; plane < planes; plane++)
        {
            var (frame, slice) = Math.DivRem((long)(cells * (plane + 0.5) / planes), grid.Slices());
            var part = grid.Part(window, slice);
            var sparse = Grids.Of(new[] { across.Count, down.Count, 1, 1 }[..grid.Dimensions],
                [.. Enumerable.Range(0, grid.Dimensions).Select(axis => part.Position(axis, 0))],
                [across.Count > 1 ? grid.Step.X * across.Stride : 1, down.Count > 1 ? grid.Step.Y * down.Stride : 1], []);
            sampler.WithTime(plan.Timeline.TimeOf((int)frame)).Fill(samples.AsSpan(plane * length, length), sparse);
        }

        return samples;
    }
}
