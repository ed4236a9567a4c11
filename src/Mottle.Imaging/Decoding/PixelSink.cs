using Mottle.Ir;

namespace Mottle.Imaging.Decoding;

/// <summary>Takes a file's pixels a run at a time, and keeps only the channels that are wanted.</summary>
internal sealed class PixelSink
{
    private readonly int width, height, channels;
    private readonly float[] values;
    private float[] coloured = [];

    public PixelSink(long width, long height, int channels)
    {
        CheckSize(width, height, channels);
        (this.width, this.height, this.channels) = ((int)width, (int)height, channels);
        values = Table.Allocate(this.width * this.height * channels);
    }

    public static void CheckSize(long width, long height, int channels)
    {
        if (Pixels.Objection(width, height, 1, channels) is { } reason)
        {
            throw new InvalidDataException(reason);
        }
    }

    /// <summary>A whole-number sample. It is one rounding of a ratio, so a grey is the same float at every depth.</summary>
    public static float Share(double sample, double largest) => (float)(sample / largest);

    /// <summary>Takes pixels from (x, y) on: grey, grey and alpha, RGB or RGBA. What lies outside the image is dropped.</summary>
    public void Put(long x, long y, ReadOnlySpan<float> samples, int stored)
    {
        long first = Math.Max(x, 0), count = Math.Min(x + samples.Length / stored, width) - first;
        if (y < 0 || y >= height || count <= 0)
        {
            return;
        }

        samples = samples.Slice((int)(first - x) * stored, (int)count * stored);
        Span<float> target = values.AsSpan((int)(y * width + first) * channels, (int)count * channels);
        Pixels.Convert(stored == 2 ? Coloured(samples) : samples, stored == 2 ? 4 : stored, target, channels);
    }

    public Pixels Finish() => new(new Table(values, width, height, depth: 1, channels), dimensions: 2);

    private ReadOnlySpan<float> Coloured(ReadOnlySpan<float> greyAndAlpha)
    {
        coloured = coloured.Length >= 2 * greyAndAlpha.Length ? coloured : new float[2 * greyAndAlpha.Length];
        for (int i = 0; i < greyAndAlpha.Length; i += 2)
        {
            coloured[2 * i] = coloured[2 * i + 1] = coloured[2 * i + 2] = greyAndAlpha[i];
            coloured[2 * i + 3] = greyAndAlpha[i + 1];
        }

        return coloured.AsSpan(0, 2 * greyAndAlpha.Length);
    }
}
