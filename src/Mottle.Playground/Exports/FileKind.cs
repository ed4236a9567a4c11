using Mottle.Imaging;

namespace Mottle.Playground.Exports;

/// <summary>An entry in the page's list of downloads.</summary>
/// <param name="Name">What the page calls it.</param>
/// <param name="Label">What the user reads.</param>
/// <param name="Ending">What follows the recipe's name in the file's.</param>
/// <param name="Options">What sets it apart from a default bake.</param>
internal sealed record FileKind(string Name, string Label, string Ending, BakeOptions Options)
{
    public static IReadOnlyList<FileKind> All { get; } =
    [
        new("image", "Image – 8-bit PNG", ".png", new()),
        new("heightmap", "Heightmap – 16-bit PNG (Unreal)", "-height.png", new() { Depth = 16 }),
        new("raw", "Heightmap – 16-bit RAW (Unity)", "-height.raw", new()),
        new("exr", "Heightmap – float EXR (Godot)", "-height.exr", new() { For = GameEngine.Godot }),
        new("opengl", "Normal map – OpenGL (Unity, Godot, Blender)", "-normal.png", new() { Normals = NormalConvention.OpenGL }),
        new("directx", "Normal map – DirectX (Unreal)", "-normal.png", new() { Normals = NormalConvention.DirectX }),
        new("mesh", "Terrain mesh – glTF", ".glb", new()),
    ];

    public string Extension => Path.GetExtension(Ending);

    public bool IsMesh => Name == "mesh";

    /// <summary>Whether heights are stored in world units, and not mapped from black to white.</summary>
    public bool HasSlopes => IsMesh || Options.Normals is not null;

    public bool UsesRange => !HasSlopes && Extension != ".exr";
}
