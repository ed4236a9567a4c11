using System.Runtime.InteropServices;
using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>
/// A 2D or 3D array of one to four channels, for <see cref="Field.Image"/>. It keeps a copy of the numbers, so it is
/// immutable and safe to share between threads.
/// </summary>
public sealed unsafe class Pixels
{
    /// <summary>The most pixels along a side.</summary>
    internal const int LongestSide = 32_768;

    /// <summary>Four channels of 16,384 pixels a side. Every index then fits an Int.</summary>
    internal const int MostValues = 1 << 30;

    /// <summary>Red's and blue's shares of grey, as Rec. 709 has them. Green has the rest.</summary>
    private const float RedShare = 0.2126f, BlueShare = 0.0722f;

    /// <summary>One channel, indexed as <c>[y, x]</c>.</summary>
    /// <exception cref="ArgumentException">It is empty, or past 32,768 pixels a side or 2³⁰ numbers.</exception>
    public Pixels(float[,] values)
        : this(Copy(Arguments.Given(values), values.GetLength(1), values.GetLength(0), 1), dimensions: 2)
    {
    }

    /// <summary>A volume of one channel, indexed as <c>[z, y, x]</c>.</summary>
    /// <inheritdoc cref="Pixels(float[,])" path="/exception"/>
    public Pixels(float[,,] values)
        : this(Copy(Arguments.Given(values), values.GetLength(2), values.GetLength(1), values.GetLength(0)), dimensions: 3)
    {
    }

    /// <summary>An image laid out as a sampler fills a grid: channels side by side, then along x, top row first.</summary>
    /// <exception cref="ArgumentException">The sizes are past the limits, or do not match the number of values.</exception>
    public Pixels(ReadOnlySpan<float> values, int width, int height, int channels = 1)
        : this(Copy(values, width, height, 1, channels), dimensions: 2)
    {
    }

    internal Pixels(Table table, int dimensions) => (Table, Dimensions) = (table, dimensions);

    /// <summary>The number of pixels along x.</summary>
    public int Width => Table.Width;

    /// <summary>The number of pixels along y.</summary>
    public int Height => Table.Height;

    /// <summary>The number of pixels along z, which is 1 in 2D.</summary>
    public int Depth => Table.Depth;

    /// <summary>From 1 to 4.</summary>
    public int Channels => Table.Channels;

    /// <summary>2 for an image, and 3 for a volume.</summary>
    public int Dimensions { get; }

    /// <summary>The numbers: channels side by side, then along x, y and z.</summary>
    public ReadOnlySpan<float> Values => Table.Values;

    internal Table Table { get; }

    /// <summary>One for each dimension.</summary>
    internal int[] Sizes => Dimensions == 2 ? [Width, Height] : [Width, Height, Depth];

    /// <inheritdoc cref="Pixels(float[,])"/>
    public static implicit operator Pixels(float[,] values) => new(values);

    /// <inheritdoc cref="Pixels(float[,,])"/>
    public static implicit operator Pixels(float[,,] values) => new(values);

    /// <summary>A volume laid out as a sampler fills a grid: channels side by side, then along x, y and z.</summary>
    /// <inheritdoc cref="Pixels(ReadOnlySpan{float}, int, int, int)" path="/exception"/>
    public static Pixels Volume(ReadOnlySpan<float> values, int width, int height, int depth, int channels = 1) =>
        new(Copy(values, width, height, depth, channels), dimensions: 3);

    /// <summary>
    /// The same pixels with another number of channels. One channel is the grey, exact where red, green and blue are equal.
    /// A grey fills all three colours, a missing blue is 0, and a missing alpha is 1.
    /// </summary>
    public Pixels WithChannels(int channels)
    {
        if (Arguments.Count(channels, 4) == Channels)
        {
            return this;
        }

        float[] values = Allocate(Width, Height, Depth, channels);
        Convert(Values, Channels, values, channels);
        return new Pixels(new Table(values, Width, Height, Depth, channels), Dimensions);
    }

    /// <summary>Why there can be no pixels of this size, or null if there can.</summary>
    internal static string? Objection(long width, long height, long depth, int channels)
    {
        string size = depth == 1 ? FormattableString.Invariant($"{width} x {height}") : FormattableString.Invariant($"{width} x {height} x {depth}");
        return Math.Min(width, Math.Min(height, depth)) < 1 ? $"an image needs a pixel or more along each side, not {size}"
            : Math.Max(width, Math.Max(height, depth)) > LongestSide ? $"{size} pixels are past the limit of 32,768 a side"
            : width * height * depth * channels > MostValues ? $"{size} pixels of {channels} channel(s) are past the limit of 1,073,741,824 numbers"
            : null;
    }

    /// <summary>Copies whole pixels as <see cref="WithChannels"/> does.</summary>
    internal static void Convert(ReadOnlySpan<float> source, int given, Span<float> target, int wanted)
    {
        if (given == wanted)
        {
            source.CopyTo(target);
            return;
        }

        Span<float> rgba = stackalloc float[] { 0, 0, 0, 1 };
        for (int from = 0, to = 0; from < source.Length; from += given, to += wanted)
        {
            source.Slice(from, given).CopyTo(rgba);
            if (given == 1)
            {
                rgba[1] = rgba[2] = rgba[0];
            }
            else if (wanted == 1 && given > 2)
            {
                rgba[0] = Grey(rgba[0], rgba[1], rgba[2]);
            }

            rgba[..wanted].CopyTo(target[to..]);
        }
    }

    /// <summary>Each step is cast, because Mono may otherwise keep a float in a double.</summary>
    private static float Grey(float red, float green, float blue) => red == green && blue == green ? green
        : (float)(green + (float)((float)(RedShare * (float)(red - green)) + (float)(BlueShare * (float)(blue - green))));

    private static float[] Allocate(int width, int height, int depth, int channels) =>
        Objection(width, height, depth, Arguments.Count(channels, 4)) is { } reason
            ? throw new ArgumentException(reason)
            : Table.Allocate(width * height * depth * channels);

    private static Table Copy(ReadOnlySpan<float> values, int width, int height, int depth, int channels)
    {
        long needed = (long)width * height * depth * Arguments.Count(channels, 4);
        if (Objection(width, height, depth, channels) is null && values.Length != needed)
        {
            throw Arguments.Refuse(nameof(values), $"there are {values.Length} values, but these sizes and channels need exactly {needed}");
        }

        float[] copy = Allocate(width, height, depth, channels);
        values.CopyTo(copy);
        return new Table(copy, width, height, depth, channels);
    }

    private static Table Copy(Array values, int width, int height, int depth)
    {
        GCHandle pin = GCHandle.Alloc(values, GCHandleType.Pinned);
        try
        {
            return Copy(new ReadOnlySpan<float>((void*)pin.AddrOfPinnedObject(), values.Length), width, height, depth, channels: 1);
        }
        finally
        {
            pin.Free();
        }
    }
}
