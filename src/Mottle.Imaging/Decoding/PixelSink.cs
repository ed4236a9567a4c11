using Mottle.Ir;

namespace Mottle.Imaging.Decoding;

/// <summary>Takes a file's pixels a run at a time, and keeps only the channels that are wanted.</summary>
internal sealed class PixelSink
{
    private readonly int _width, _height, _channels;
    private readonly float[] _values;
    private float[] _coloured = [];

    public PixelSink(long width, long height, int channels)
    {
        CheckSize(width, height, channels);
        (_width, _height, _channels) = ((int)width, (int)height, channels);
        _values = Table.Allocate(_width * _height * channels);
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
        long first = Math.Max(x, 0), count = Math.Min(x + samples.Length / stored, _width) - first;
        if (y < 0 || y >= _height || count <= 0)
        {
            return;
        }

        samples = samples.Slice((int)(first - x) * stored, (int)count * stored);
        Span<float> target = _values.AsSpan((int)(y * _width + first) * _channels, (int)count * _channels);
        Pixels.Convert(stored == 2 ? Coloured(samples) : samples, stored == 2 ? 4 : stored, target, _channels);
    }

    public Pixels Finish() => new(new Table(_values, _width, _height, depth: 1, _channels), dimensions: 2);

    private ReadOnlySpan<float> Coloured(ReadOnlySpan<float> greyAndAlpha)
    {
        _coloured = _coloured.Length >= 2 * greyAndAlpha.Length ? _coloured : new float[2 * greyAndAlpha.Length];
        for (int i = 0; i < greyAndAlpha.Length; i += 2)
        {
            _coloured[2 * i] = _coloured[2 * i + 1] = _coloured[2 * i + 2] = greyAndAlpha[i];
            _coloured[2 * i + 3] = greyAndAlpha[i + 1];
        }

        return _coloured.AsSpan(0, 2 * greyAndAlpha.Length);
    }
}
