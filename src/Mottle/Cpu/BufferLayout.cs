using Mottle.Cpu;
using Mottle.Fields;

namespace Mottle;

/// <summary>
/// How a grid's samples lie in a buffer. The default is what <see cref="Sampler.Fill"/> writes: x varies fastest, each
/// sample's channels are side by side, and the buffer holds the grid and no more.
/// </summary>
public readonly record struct BufferLayout
{
    private const string AxisNames = "xyzw";

    /// <summary>The axes from the one that varies fastest, such as <c>"zyx"</c> for a C# array indexed <c>[x, y, z]</c>.</summary>
    public string? Order { get; init; }

    /// <summary>The samples along each axis of a larger array that the grid is part of. For 0, the default, an axis ends where the grid does.</summary>
    public Axes<int> Size { get; init; }

    /// <summary>Where in that array the grid's first sample goes. Default 0. The rest of the array is left as it is.</summary>
    public Axes<int> At { get; init; }

    /// <summary>Whether the buffer holds a whole array for each channel, one after another.</summary>
    public bool Planar { get; init; }

    /// <summary>The target for a buffer of some length, which must be just that of the array.</summary>
    internal unsafe Target Over(void* buffer, int length, in Grid grid, int channels, Encoder encoder)
    {
        var target = new Target { Channels = channels, Encoder = encoder };
        target.First.Start = (byte*)buffer;
        double needed = channels;
        long stride = encoder.Bytes * (Planar ? 1 : channels);
        for (int place = 0; place < grid.Dimensions; place++)
        {
            int axis = AxisAt(place, grid.Dimensions);
            long side = SideOf(axis, grid.Size[axis]);
            target.First.Strides[axis] = stride;
            target.First.Start += At[axis] * stride;
            (stride, needed) = (stride * side, needed * side);
        }

        target.ChannelBytes = Planar ? stride : encoder.Bytes;
        return length == needed ? target : throw Arguments.Refuse(nameof(buffer),
            $"buffer holds {length} numbers, but {needed / channels:0} samples of {channels} channel(s) need exactly {needed:0}");
    }

    internal int AxisAt(int place, int dimensions)
    {
        int axis = Order is null ? place : Order.Length == dimensions ? AxisNames.IndexOf(char.ToLowerInvariant(Order[place])) : -1;
        bool repeated = axis >= 0 && Order is not null && Order.IndexOf(AxisNames[axis], StringComparison.OrdinalIgnoreCase) < place;
        return axis >= 0 && axis < dimensions && !repeated
            ? axis
            : throw Arguments.Refuse("layout", $"Order must name each of the grid's axes once, as '{AxisNames[..dimensions]}' does, not '{Order}'");
    }

    private long SideOf(int axis, int samples)
    {
        long end = (long)At[axis] + samples, side = Size[axis] == 0 ? end : Size[axis];
        return At[axis] >= 0 && end <= side
            ? side
            : throw Arguments.Refuse("layout", $"{samples} samples from {At[axis]} along {AxisNames[axis]} do not fit in an array of {side}");
    }
}
