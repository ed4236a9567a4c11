using Mottle.Cpu;
using Mottle.Fields;
using Mottle.Ranges;

namespace Mottle;

public sealed unsafe partial class Sampler
{
    /// <summary>Evaluates a grid into memory that is laid out as you say, and finds its extremes.</summary>
    /// <param name="buffer">Exactly <see cref="Channels"/> numbers for each sample of the layout's array.</param>
    /// <param name="grid">Where the samples lie.</param>
    /// <param name="layout">The order of the axes, the grid's place in a larger array, and whether channels are apart.</param>
    /// <returns>The lowest and highest value in any channel, NaN aside. If all are NaN, infinity and minus infinity.</returns>
    /// <exception cref="ArgumentException">The buffer has the wrong length, or the layout does not suit the grid. Nothing is written.</exception>
    public Bounds FillFloats(Span<float> buffer, Grid grid, BufferLayout layout = default) => FillAs(buffer, grid, layout, new Encoder(Format.Float));

    /// <summary>Like <see cref="FillFloats"/>, as bytes: the nearest of 256 levels. What lies outside the range is clamped, and NaN is 0.</summary>
    /// <param name="buffer">Exactly <see cref="Channels"/> numbers for each sample of the layout's array.</param>
    /// <param name="grid">Where the samples lie.</param>
    /// <param name="low">The value that becomes 0.</param>
    /// <param name="high">The value that becomes the highest level.</param>
    /// <param name="layout">The order of the axes, the grid's place in a larger array, and whether channels are apart.</param>
    /// <returns>The lowest and highest value of the field, before any is clamped.</returns>
    public Bounds FillBytes(Span<byte> buffer, Grid grid, float low, float high, BufferLayout layout = default) =>
        FillAs(buffer, grid, layout, Levels(Format.Byte, low, high));

    /// <summary>Like <see cref="FillBytes"/>, with 65,536 levels.</summary>
    /// <inheritdoc cref="FillBytes" path="/param|/returns"/>
    public Bounds FillUInt16s(Span<ushort> buffer, Grid grid, float low, float high, BufferLayout layout = default) =>
        FillAs(buffer, grid, layout, Levels(Format.UInt16, low, high));

    /// <summary>Like <see cref="FillFloats"/>, as the bits of the nearest half-precision floats, which is what a texture takes.</summary>
    /// <inheritdoc cref="FillFloats" path="/param|/returns"/>
    public Bounds FillHalves(Span<ushort> buffer, Grid grid, BufferLayout layout = default) => FillAs(buffer, grid, layout, new Encoder(Format.Half));

    /// <summary><see cref="FillFloats"/> without the search for extremes.</summary>
    internal void FillPart(Span<float> buffer, in Grid grid, in BufferLayout layout)
    {
        fixed (float* start = buffer)
        {
            Target target = layout.Over(start, buffer.Length, grid, Channels, new Encoder(Format.Float));
            Tiler.Fill(Bind(Request.For(grid)), grid, &target, 1);
        }
    }

    /// <summary>Builds the kernels for grids of this shape in this layout now, so that first use does not pause.</summary>
    /// <returns>This sampler.</returns>
    /// <exception cref="FieldException">The field cannot be evaluated in the grid's dimension.</exception>
    public Sampler PrepareGrid(Grid grid, BufferLayout layout) => Prepared(Request.For(grid, layout));

    private static Encoder Levels(Format format, float low, float high) => float.IsFinite(high - low) && Math.Abs(high - low) >= 1e-30
        ? new Encoder(format, low, high)
        : throw Arguments.Refuse(nameof(high), $"low and high must be two different numbers, from 1e-30 to 3e38 apart, not {low} and {high}");

    private Bounds FillAs<T>(Span<T> buffer, in Grid grid, in BufferLayout layout, Encoder encoder)
        where T : unmanaged
    {
        Request request = Request.For(grid, layout);
        Enclosure extremes = Enclosure.NaN;
        fixed (T* start = buffer)
        {
            Target target = layout.Over(start, buffer.Length, grid, Channels, encoder);
            Tiler.Fill(Bind(request), grid, &target, 1, &extremes);
        }

        return new Bounds(extremes.Low == 0 ? 0 : (float)extremes.Low, (float)extremes.High);
    }
}
