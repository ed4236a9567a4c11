using System.Runtime.CompilerServices;
using Mottle.Fields;
using Mottle.Ir;
using Mottle.Ranges;

namespace Mottle;

/// <summary>
/// Evenly spaced samples in one to four dimensions, with x varying fastest. Sample i of an axis lies at
/// origin + (offset + i) · step, worked out in double and rounded once, so grids that differ only in offset join exactly.
/// </summary>
/// <remarks>The number of sizes is the dimension, and other axes are ignored: a slice through 3D is <c>new Grid(w, h, 1)</c>.</remarks>
public readonly record struct Grid
{
    internal const int SideLimit = 1 << 20;

    private readonly Axes<int> size;
    private readonly Axes<long> offset;
    private readonly Axes<double> origin;
    private readonly Axes<double> step;

    /// <summary>A line of samples. A side is from 1 to 1,048,576.</summary>
    public Grid(int width)
        : this(1, new Axes<int>(Side(width, nameof(width)), 1, 1, 1))
    {
    }

    /// <summary>A picture.</summary>
    public Grid(int width, int height)
        : this(2, new Grid(width).Size.With(1, Side(height, nameof(height))))
    {
    }

    /// <summary>A volume.</summary>
    public Grid(int width, int height, int depth)
        : this(3, new Grid(width, height).Size.With(2, Side(depth, nameof(depth))))
    {
    }

    /// <summary>A row of volumes along w.</summary>
    public Grid(int width, int height, int depth, int length)
        : this(4, new Grid(width, height, depth).Size.With(3, Side(length, nameof(length))))
    {
    }

    private Grid(int dimensions, Axes<int> size)
    {
        (Dimensions, Size, step) = (dimensions, size, 1.0);
        if ((double)size.X * size.Y * size.Z * size.W > 1L << 60)
        {
            throw new ArgumentException("a grid holds at most 2^60 samples");
        }
    }

    /// <summary>From 1 to 4.</summary>
    public int Dimensions { get; }

    /// <summary>The number of samples along each axis, which is 1 beyond the grid's dimension.</summary>
    public Axes<int> Size
    {
        get => size;
        internal init => size = value;
    }

    /// <summary>The number of samples. A buffer needs this many floats for each channel.</summary>
    public long Count => (long)Size.X * Size.Y * Size.Z * Size.W;

    /// <summary>The position of sample 0 at an offset of 0. Default 0.</summary>
    public Axes<double> Origin
    {
        get => origin;
        init => origin = Finite(value.Or(0), nameof(Origin));
    }

    /// <summary>The distance from one sample to the next, which may be negative. Default 1.</summary>
    public Axes<double> Step
    {
        get => step;
        init => step = Finite(value.Or(1), nameof(Step));
    }

    /// <summary>The index of the first sample, as for one chunk of a larger grid. Default 0.</summary>
    public Axes<long> Offset
    {
        get => offset;
        init => offset = value;
    }

    /// <summary>Indexing <see cref="Size"/> would copy it first, which a small fill would notice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int SizeAlong(int axis) => size[axis];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal (double Origin, double Step, long Offset) Along(int axis) => (origin[axis], step[axis], offset[axis]);

    /// <summary>Holds every sample's coordinates. Rounding keeps their order, so the first and last along each axis are its ends.</summary>
    internal Box BoxIn(Kind real)
    {
        Box box = default;
        for (int axis = 0; axis < Dimensions; axis++)
        {
            double first = Origin[axis] + Offset[axis] * Step[axis], last = Origin[axis] + (Offset[axis] + Size[axis] - 1) * Step[axis];
            bool wraps = Offset[axis] > long.MaxValue - Size[axis];
            box.Set(axis, wraps ? double.NaN : real == Kind.Double ? first : (float)first, real == Kind.Double ? last : (float)last);
        }

        return box;
    }

    /// <summary>At most so many samples along each axis, spread over about the same region.</summary>
    internal Grid Thinned(Axes<int> most)
    {
        (Axes<int> size, Axes<double> start, Axes<double> stride) = (Size, Origin, Step);
        for (int axis = 0; axis < Dimensions; axis++)
        {
            size = size.With(axis, Math.Min(Size[axis], most[axis]));
            start = start.With(axis, Math.Clamp(Origin[axis] + Offset[axis] * Step[axis], double.MinValue, double.MaxValue));
            stride = stride.With(axis, Math.Clamp(Step[axis] * (Size[axis] - 1) / Math.Max(1, size[axis] - 1), double.MinValue, double.MaxValue));
        }

        return this with { Size = size, Origin = start, Step = stride, Offset = 0 };
    }

    private static int Side(int samples, string name) =>
        samples < 1 ? throw Arguments.Refuse(name, $"{name} must be at least 1, not {samples}")
        : samples > SideLimit ? throw Arguments.Refuse(name, $"{name} is {samples}, past the limit of 1,048,576 samples a side")
        : samples;

    private static Axes<double> Finite(Axes<double> value, string name) =>
        double.IsFinite(value.X) && double.IsFinite(value.Y) && double.IsFinite(value.Z) && double.IsFinite(value.W)
            ? value
            : throw Arguments.Refuse(name, $"{name} must be finite, not {value}");
}
