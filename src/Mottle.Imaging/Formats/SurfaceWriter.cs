using System.Numerics;
using System.Runtime.InteropServices;
using SharpGLTF.Memory;
using SharpGLTF.Schema2;
using SharpGLTF.Validation;

namespace Mottle.Imaging.Formats;

/// <summary>A surface as binary glTF: one node at the mesh's anchor. glTF allows no empty mesh, so an empty surface is a bare node.</summary>
internal static class SurfaceWriter
{
    public static void Write(Stream stream, SurfaceMesh surface)
    {
        var model = ModelRoot.CreateModel();
        model.Asset.Generator = "Mottle";
        model.DefaultScene = model.UseScene(0);
        var node = model.DefaultScene.CreateNode("surface");
        node.LocalMatrix = Matrix4x4.CreateTranslation((float)surface.Anchor.X, (float)surface.Anchor.Y, (float)surface.Anchor.Z);
        if (surface.IndexCount > 0)
        {
            node.Mesh = model.CreateMesh("surface");
            Describe(model, node.Mesh.CreatePrimitive(), surface);
        }

        model.WriteGLB(stream, new WriteSettings { Validation = ValidationMode.Skip, MergeBuffers = false });
    }

    private static void Describe(ModelRoot model, MeshPrimitive primitive, SurfaceMesh surface)
    {
        int vectorBytes = surface.VertexCount * AttributeFormat.Float3.ByteSize;
        var data = new byte[(2 * vectorBytes) + (surface.IndexCount * sizeof(int))];
        primitive.SetVertexAccessor("POSITION", Attribute(surface.Positions, 0));
        primitive.SetVertexAccessor("NORMAL", Attribute(surface.Normals, vectorBytes));
        MemoryMarshal.AsBytes(surface.Indices.AsSpan()).CopyTo(data.AsSpan(2 * vectorBytes));
        var indices = model.CreateAccessor();
        var view = model.UseBufferView(data, 2 * vectorBytes, null, 0, BufferMode.ELEMENT_ARRAY_BUFFER);
        indices.SetIndexData(view, 0, surface.IndexCount, IndexEncodingType.UNSIGNED_INT);
        primitive.SetIndexAccessor(indices);
        primitive.Material = MeshWriter.Matt(model, texture: null);

        Accessor Attribute(ReadOnlySpan<Vector3> vectors, int start)
        {
            MemoryMarshal.AsBytes(vectors).CopyTo(data.AsSpan(start));
            var accessor = model.CreateAccessor();
            accessor.SetVertexData(model.UseBufferView(data, start, vectorBytes, 0, BufferMode.ARRAY_BUFFER), 0, vectors.Length, AttributeFormat.Float3);
            return accessor;
        }
    }
}
