using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mottle.Surfaces;

/// <summary>Writes the triangles of a block's cut cells, with the cases turned into distances in its table of vertices.</summary>
internal sealed unsafe class Triangulator
{
    /// <summary>Few cases have more indices. So many are always written, which is quicker than a loop whose end cannot be predicted.</summary>
    private const int Usual = 9;

    private static readonly int Stride = CubeCases.MostIndices + 1;

    /// <summary>For each case, its number of indices, and then for each the distance from the cell's first edge.</summary>
    private readonly int[] cases = new int[256 * Stride];
    private (int Width, int Height, bool Reversed) shape;

    /// <param name="mesh">Takes the indices.</param>
    /// <param name="rows">For each row of samples, a bit for each that is solid.</param>
    /// <param name="vertices">For each sample and axis, the vertex on the edge that starts there.</param>
    /// <param name="size">The block's samples along each axis.</param>
    /// <param name="reversed">Whether to turn the triangles over.</param>
    public void Add(SurfaceMesh mesh, ulong[] rows, int[] vertices, Axes<int> size, bool reversed)
    {
        var (width, height) = (size.X, size.Y);
        Fit(width, height, reversed);
        for (int z = 0; z < size.Z - 1; z++)
        {
            fixed (int* start = mesh.RoomForIndices(width * height * CubeCases.MostIndices), edges = vertices, table = cases)
            {
                int* next = start;
                for (int row = z * height; row < (z + 1) * height - 1; row++)
                {
                    ulong a = rows[row], b = rows[row + 1], c = rows[row + height], d = rows[row + height + 1], any = a | b | c | d, all = a & b & c & d;
                    for (ulong cut = (any | any >> 1) & ~(all & all >> 1) & (1UL << width - 1) - 1; cut != 0; cut &= cut - 1)
                    {
                        int x = BitOperations.TrailingZeroCount(cut), solid = (int)(a >> x & 3 | (b >> x & 3) << 2 | (c >> x & 3) << 4 | (d >> x & 3) << 6);
                        next = Write(next, edges + 3 * (row * width + x), table + solid * Stride);
                    }
                }

                mesh.IndexCount += (int)(next - start);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Write(int* next, int* edges, int* entry)
    {
        (next[0], next[1], next[2]) = (edges[entry[1]], edges[entry[2]], edges[entry[3]]);
        (next[3], next[4], next[5]) = (edges[entry[4]], edges[entry[5]], edges[entry[6]]);
        (next[6], next[7], next[8]) = (edges[entry[7]], edges[entry[8]], edges[entry[9]]);
        for (int i = Usual; i < entry[0]; i++)
        {
            next[i] = edges[entry[i + 1]];
        }

        return next + entry[0];
    }

    private void Fit(int width, int height, bool reversed)
    {
        if (shape == (width, height, reversed))
        {
            return;
        }

        shape = (width, height, reversed);
        for (int solid = 0; solid < 256; solid++)
        {
            byte[] edges = CubeCases.Triangles[solid];
            cases[solid * Stride] = edges.Length;
            for (int i = 0; i < edges.Length; i++)
            {
                int edge = edges[reversed ? edges.Length - 1 - i : i], corner = edge / 3;
                cases[solid * Stride + 1 + i] = 3 * (((corner >> 2) * height + (corner >> 1 & 1)) * width + (corner & 1)) + edge % 3;
            }
        }
    }
}
