using System.Numerics;
using SharpGLTF.Memory;
using SharpGLTF.Schema2;
using SharpGLTF.Validation;

namespace Mottle.Imaging.Formats;

/// <summary>A binary glTF file of one node, with at most one mesh.</summary>
internal sealed class Gltf
{
    private readonly ModelRoot model = ModelRoot.CreateModel();
    private readonly Node node;

    public Gltf(string name, Vector3 position)
    {
        model.Asset.Generator = "Mottle";
        model.DefaultScene = model.UseScene(0);
        node = model.DefaultScene.CreateNode(name);
        node.LocalMatrix = Matrix4x4.CreateTranslation(position);
    }

    /// <summary>The data hold positions, then normals, then UVs if there are any, and last the triangles' corners.</summary>
    public void AddMesh(byte[] data, int vertices, bool hasUvs, byte[]? texture = null, bool translucent = false)
    {
        node.Mesh = model.CreateMesh(node.Name);
        var primitive = node.Mesh.CreatePrimitive();
        int start = 0;
        AddAttribute("POSITION", AttributeFormat.Float3);
        AddAttribute("NORMAL", AttributeFormat.Float3);
        if (hasUvs)
        {
            AddAttribute("TEXCOORD_0", AttributeFormat.Float2);
        }

        var indices = model.CreateAccessor();
        var corners = model.UseBufferView(data, start, null, 0, BufferMode.ELEMENT_ARRAY_BUFFER);
        indices.SetIndexData(corners, 0, (data.Length - start) / sizeof(int), IndexEncodingType.UNSIGNED_INT);
        primitive.SetIndexAccessor(indices);
        primitive.Material = Matt(texture);
        primitive.Material.Alpha = translucent ? AlphaMode.BLEND : AlphaMode.OPAQUE;

        void AddAttribute(string name, AttributeFormat format)
        {
            var accessor = model.CreateAccessor();
            accessor.SetVertexData(model.UseBufferView(data, start, vertices * format.ByteSize, 0, BufferMode.ARRAY_BUFFER), 0, vertices, format);
            primitive.SetVertexAccessor(name, accessor);
            start += vertices * format.ByteSize;
        }
    }

    /// <summary>Merging copies the whole buffer, which only a texture makes necessary.</summary>
    public void Write(Stream stream) =>
        model.WriteGLB(stream, new WriteSettings { Validation = ValidationMode.Skip, MergeBuffers = model.LogicalImages.Count > 0 });

    /// <summary>Without a material, viewers draw polished metal.</summary>
    private Material Matt(byte[]? texture)
    {
        var material = model.CreateMaterial("terrain");
        material.InitializePBRMetallicRoughness();
        material.FindChannel("MetallicRoughness")!.Value.SetFactor("MetallicFactor", 0);
        if (texture is not null)
        {
            const TextureWrapMode Clamp = TextureWrapMode.CLAMP_TO_EDGE;
            material.FindChannel("BaseColor")!.Value.SetTexture(0, model.UseImage(new MemoryImage(texture)), null, Clamp, Clamp);
        }

        return material;
    }
}
