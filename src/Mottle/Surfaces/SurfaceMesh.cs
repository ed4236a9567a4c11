using System.Numerics;

namespace Mottle;

/// <summary>
/// Indexed triangles, which <see cref="Meshing.FillSurface"/> writes. Keep one for each thread and fill it again and again: its
/// arrays are reused, and grow only when a surface needs more.
/// </summary>
public sealed class SurfaceMesh
{
    private Vector3[] positions = [], normals = [];
    private int[] indices = [];

    /// <summary>Each vertex's position in the world, less <see cref="Anchor"/>. The next fill overwrites it.</summary>
    public ArraySegment<Vector3> Positions => new(positions, 0, VertexCount);

    /// <summary>Each vertex's unit normal, which points into the air.</summary>
    public ArraySegment<Vector3> Normals => new(normals, 0, VertexCount);

    /// <summary>Three vertices for each triangle.</summary>
    public ArraySegment<int> Indices => new(indices, 0, IndexCount);

    /// <summary>
    /// Where the next fill measures positions from; by default the origin. Far from there, set it near the chunk so that floats
    /// stay precise. Chunks with one anchor have the same bits where they meet.
    /// </summary>
    public (double X, double Y, double Z) Anchor { get; set; }

    /// <summary>Whether the next fill reverses each triangle, as Godot wants. The default suits glTF, OpenGL and Unity.</summary>
    public bool Reversed { get; set; }

    internal int VertexCount { get; set; }

    internal int IndexCount { get; set; }

    /// <summary>Adds vertices, for the caller to write.</summary>
    internal void AddVertices(int count, out Span<Vector3> newPositions, out Span<Vector3> newNormals)
    {
        newPositions = Room(ref positions, VertexCount, count);
        newNormals = Room(ref normals, VertexCount, count);
        VertexCount += count;
    }

    /// <summary>Room after the last index.</summary>
    internal Span<int> RoomForIndices(int most) => Room(ref indices, IndexCount, most);

    private static Span<T> Room<T>(ref T[] items, int used, int more)
    {
        if (items.Length - used < more)
        {
            Array.Resize(ref items, Math.Max(checked(used + more), (int)Math.Min(2L * items.Length, 1 << 30)));
        }

        return items.AsSpan(used, more);
    }
}
