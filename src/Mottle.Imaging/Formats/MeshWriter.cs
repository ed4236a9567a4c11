using System.Numerics;
using System.Runtime.InteropServices;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Streaming;

namespace Mottle.Imaging.Formats;

/// <summary>Terrain as binary glTF: a vertex for each sample, with the field's x along x, its y along z and its value up y.</summary>
internal static class MeshWriter
{
    /// <summary>The largest usual heightmap. Its file is near 1 GB, and the library holds a file in one array.</summary>
    public const int MostVertices = 4097 * 4097;

    /// <summary>A position, a normal, a UV and two triangles.</summary>
    public const int VertexBytes = 12 + 12 + 8 + 24;

    /// <summary>
    /// Takes a canvas of three channels (height and its slopes along x and y), and maybe a PNG to lay over it, which may
    /// be <paramref name="translucent"/>. Returns how many heights were not finite.
    /// </summary>
    public static long Write(Stream stream, Canvas canvas, byte[]? texture, bool translucent, Workers workers)
    {
        int width = canvas.Width, height = (int)canvas.Height, count = width * height, corners = (width - 1) * (height - 1) * 6;
        int normalsAt = count * 12, uvsAt = count * 24, cornersAt = count * 32;
        var (grid, window) = (canvas.Grid, canvas.Window);
        var data = new byte[cornersAt + (corners * sizeof(int))];
        long holes = 0;
        workers.Stream(canvas, rowMultiple: 1, Encode, _ => { });
        Triangulate(Part<int>(cornersAt), width, height, mirrored: grid.Step.X < 0 != grid.Step.Y < 0);

        // Vertices count from the grid's first sample, which keeps them precise far from the origin and equal in tiles.
        var file = new Gltf("terrain", new((float)grid.Position(0, 0), 0, (float)grid.Position(1, 0)));
        file.AddMesh(data, count, hasUvs: true, texture, translucent);
        workers.Await(() => file.Write(stream));
        return holes;

        Span<T> Part<T>(int start)
            where T : struct => MemoryMarshal.Cast<byte, T>(data.AsSpan(start));

        void Encode(Band band)
        {
            var samples = MemoryMarshal.Cast<float, Vector3>(band.Samples);
            Span<Vector3> positions = Part<Vector3>(0), normals = Part<Vector3>(normalsAt);
            var uvs = Part<Vector2>(uvsAt);
            for (int i = 0, vertex = (int)band.Top * width; i < samples.Length; i++, vertex++)
            {
                var (y, x) = Math.DivRem(vertex, width);
                bool hole = !float.IsFinite(samples[i].X);
                if (hole)
                {
                    Interlocked.Increment(ref holes);
                }

                positions[vertex] =
                    new((float)((window.X + x) * grid.Step.X), hole ? 0 : samples[i].X, (float)((window.Y + y) * grid.Step.Y));
                normals[vertex] = Normal(samples[i].Y, samples[i].Z);
                uvs[vertex] = new((x + 0.5f) / width, (y + 0.5f) / height);
            }
        }
    }

    private static Vector3 Normal(double slopeX, double slopeY)
    {
        double length = Math.Sqrt((slopeX * slopeX) + 1 + (slopeY * slopeY));
        return double.IsFinite(length)
            ? new((float)(-slopeX / length), (float)(1 / length), (float)(-slopeY / length)) : Vector3.UnitY;
    }

    /// <summary>Two triangles a cell, anticlockwise from above.</summary>
    private static void Triangulate(Span<int> corners, int width, int height, bool mirrored)
    {
        var (second, third) = mirrored ? (1, width) : (width, 1);
        for (int y = 0, next = 0; y < height - 1; y++)
        {
            for (int first = y * width; first < ((y + 1) * width) - 1; first++, next += 6)
            {
                ReadOnlySpan<int> cell = [first, first + second, first + third, first + third, first + second, first + width + 1];
                cell.CopyTo(corners[next..]);
            }
        }
    }
}
