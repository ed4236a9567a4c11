using Mottle.Fields;

namespace Mottle.Export;

/// <summary>A target as the command line and the playground list it, and how it is written.</summary>
/// <param name="Target">Its name in C#.</param>
/// <param name="Name">Its name on the command line.</param>
/// <param name="Extension">The usual one for its files, with the dot.</param>
/// <param name="Description">One line for a list.</param>
/// <param name="Language">What the field's function is printed in; null for C, which is printed from a plan.</param>
/// <param name="Wrap">Puts an engine's shader around that function; null for a function target.</param>
internal sealed record TargetInfo(
    ExportTarget Target, string Name, string Extension, string Description, Language? Language, Func<Material, string>? Wrap = null)
{
    /// <summary>Unity and Shadertoy load a picture bottom row first.</summary>
    public Storage Storage => Language?.Textures is null ? Storage.Table
        : Target is ExportTarget.Shadertoy or ExportTarget.UnityUrp or ExportTarget.UnitySurface or ExportTarget.UnityGraph ? Storage.UpwardTexture
        : Storage.Texture;
}

internal static class Targets
{
    public static IReadOnlyList<TargetInfo> All { get; } =
    [
        new(ExportTarget.Glsl, "glsl", ".glsl", "a function in GLSL 4.50 or ES 3.20", Languages.Glsl),
        new(ExportTarget.GlslEs, "glsl-es", ".glsl", "a function in GLSL ES 3.00 (WebGL2)", Languages.GlslEs),
        new(ExportTarget.Hlsl, "hlsl", ".hlsl", "a function in HLSL", Languages.Hlsl),
        new(ExportTarget.Wgsl, "wgsl", ".wgsl", "a function in WGSL (WebGPU)", Languages.Wgsl),
        new(ExportTarget.CSharp, "csharp", ".cs", "a static method in C# 9, without dependencies", Languages.CSharp),
        new(ExportTarget.Shadertoy, "shadertoy", ".glsl", "a Shadertoy image shader", Languages.GlslEs, Shadertoy.Image),
        new(ExportTarget.UnityUrp, "unity-urp", ".shader", "a shader for Unity's URP", Languages.Hlsl, Urp.Of),
        new(ExportTarget.UnitySurface, "unity-surface", ".shader", "a surface shader for Unity's built-in pipeline", Languages.Hlsl,
            SurfaceShader.Of),
        new(ExportTarget.UnityGraph, "unity-graph", ".hlsl", "an include for Shader Graph's Custom Function node", Languages.Hlsl,
            ShaderGraph.Include),
        new(ExportTarget.Godot, "godot", ".gdshader", "a Godot 4 spatial shader", Languages.Godot, Godot.Spatial),
        new(ExportTarget.GodotCanvas, "godot-canvas", ".gdshader", "a Godot 4 canvas_item shader", Languages.Godot, Godot.Canvas),
        new(ExportTarget.GodotInclude, "godot-include", ".gdshaderinc", "a Godot 4 shader include", Languages.Godot, Godot.Include),
        new(ExportTarget.C, "c", ".c", "a function, a grid fill and a batch in C99", null),
        new(ExportTarget.Unreal, "unreal", ".hlsl", "the code of a Custom node in an Unreal material", Languages.Hlsl, Unreal.CustomNode),
    ];

    public static TargetInfo Of(ExportTarget target) =>
        All.FirstOrDefault(info => info.Target == target) ?? throw new ArgumentOutOfRangeException(nameof(target), target, "there is no such target");

    public static TargetInfo? Find(string name) => All.FirstOrDefault(info => info.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
