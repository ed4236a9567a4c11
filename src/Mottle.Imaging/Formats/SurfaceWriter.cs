using System.Runtime.InteropServices;

namespace Mottle.Imaging.Formats;

/// <summary>A surface as binary glTF: one node at the mesh's anchor. glTF allows no empty mesh, so an empty surface is a bare node.</summary>
internal static class SurfaceWriter
{
    public static void Write(Stream stream, SurfaceMesh surface)
    {
        var file = new Gltf("surface", new((float)surface.Anchor.X, (float)surface.Anchor.Y, (float)surface.Anchor.Z));
        if (surface.IndexCount > 0)
        {
            byte[] data = [.. BytesOf(surface.Positions), .. BytesOf(surface.Normals), .. BytesOf(surface.Indices)];
            file.AddMesh(data, surface.VertexCount, hasUvs: false);
        }

        file.Write(stream);
    }

    private static ReadOnlySpan<byte> BytesOf<T>(ArraySegment<T> items)
        where T : struct => MemoryMarshal.AsBytes(items.AsSpan());
}
