using System.Numerics;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Ranges.Lattices;

/// <summary>Every gradient that <see cref="Gradients"/> picks in one dimension, as seen along some axes.</summary>
internal sealed class GradientTable
{
    /// <summary>Beyond 1D, only the top six bits of a hash count.</summary>
    private const int Shift = 26;

    private readonly Vector4[]? table;

    /// <summary><paramref name="axis"/> gives the parts of a unit vector for each axis. In 1D it can only be 1.</summary>
    public GradientTable(int dimensions, Func<int, int, double> axis)
    {
        var graph = new Graph();
        table = dimensions == 1 ? null : Values.Times(1 << 32 - Shift, top =>
        {
            Value[] gradient = Gradients.Pick(graph.Bits((uint)top << Shift, Kind.Int), dimensions);
            return VectorOf(dimensions, a => gradient.Select((part, i) => part.Number * axis(a, i)).Sum());
        });
    }

    public Vector4 this[uint hash] => table is null ? new((float)((int)hash * Site.HashToUnit), 0, 0, 0) : table[hash >> Shift];

    /// <summary>Zero beyond the dimension.</summary>
    public static Vector4 VectorOf(int dimensions, Func<int, double> part)
    {
        float[] parts = Values.Times(4, axis => axis < dimensions ? (float)part(axis) : 0);
        return new Vector4(parts[0], parts[1], parts[2], parts[3]);
    }
}
