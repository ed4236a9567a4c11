namespace Mottle.Export;

/// <summary>How a shading language reads a texture with no filter. The defaults are GLSL's.</summary>
internal sealed record Textures
{
    /// <summary>Only HLSL has no expression for a texture's size.</summary>
    public static IReadOnlyDictionary<string, string> Helpers { get; } = new Dictionary<string, string>
    {
        ["size2"] = "uint2 $size2(Texture2D<float4> image) { uint2 n; image.GetDimensions(n.x, n.y); return n; }",
        ["size3"] = "uint3 $size3(Texture3D<float4> image) { uint3 n; image.GetDimensions(n.x, n.y, n.z); return n; }",
    };

    public static Textures Hlsl { get; } = new()
    {
        Type = dimensions => $"Texture{dimensions}D<float4>",
        Size = (texture, dimensions) => $"$size{dimensions}({texture})",
        Fetch = (texture, pixel) => $"{texture}.Load(int{pixel.Length + 1}({string.Join(", ", pixel)}, 0))",
    };

    public static Textures Wgsl { get; } = new()
    {
        Type = dimensions => $"texture_{dimensions}d<f32>",
        Size = (texture, _) => $"textureDimensions({texture})",
        Fetch = (texture, pixel) => $"textureLoad({texture}, vec{pixel.Length}u({string.Join(", ", pixel)}), 0)",
    };

    /// <summary>From a number of dimensions.</summary>
    public Func<int, string> Type { get; init; } = dimensions => $"highp sampler{dimensions}D";

    /// <summary>From a texture and its number of dimensions, a vector of whole numbers.</summary>
    public Func<string, int, string> Size { get; init; } = (texture, _) => $"textureSize({texture}, 0)";

    /// <summary>From a texture and a pixel's unsigned coordinates, its four channels.</summary>
    public Func<string, string[], string> Fetch { get; init; } =
        (texture, pixel) => $"texelFetch({texture}, ivec{pixel.Length}({string.Join(", ", pixel.Select(axis => $"int({axis})"))}), 0)";
}
