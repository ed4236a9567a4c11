using Mottle.Imaging;

namespace Mottle.Playground.Exports;

/// <summary>What a file is made of, which decides the views that offer it.</summary>
internal enum Sort
{
    /// <summary>The field on show, or each of the outputs.</summary>
    Picture,

    /// <summary>The same, over time.</summary>
    Animation,

    /// <summary>Heights or their slopes, of any shape.</summary>
    Heights,

    /// <summary>A flat square of heights, whose last row lies on its far edge.</summary>
    Terrain,

    Surface,

    Points,
}

/// <summary>An entry in the page's list of downloads.</summary>
/// <param name="Name">What the page calls it.</param>
/// <param name="Label">What the user reads.</param>
/// <param name="Ending">What follows the recipe's name in the file's.</param>
/// <param name="Sort">What it is made of.</param>
/// <param name="Sides">The sizes that it is offered in. 0 is the view's own.</param>
/// <param name="Options">What sets it apart from a default bake.</param>
internal sealed record FileKind(string Name, string Label, string Ending, Sort Sort, int[] Sides, BakeOptions Options)
{
    private static readonly int[] Textures = [0, 256, 512, 1024, 2048, 4096], Frames = [0, 64, 128, 256, 512, 1024];

    public static IReadOnlyList<FileKind> All { get; } =
    [
        new("image", "Image – 8-bit PNG", ".png", Sort.Picture, Textures, new()),
        new("gif", "Animation – GIF", ".gif", Sort.Animation, Frames, new()),
        new("apng", "Animation – animated PNG", ".apng", Sort.Animation, Frames, new()),
        new("sheet", "Animation – flipbook PNG", "-sheet.png", Sort.Animation, Frames[1..], new() { Sheet = true }) { MostSamples = 1 << 25 },
        new("deep", "Heightmap – 16-bit PNG", "-height.png", Sort.Heights, Textures, new() { Depth = 16 }),
        new("raw", "Heightmap – 16-bit RAW (Unity)", "-height.raw", Sort.Terrain, [129, 257, 513, 1025, 2049, 4097], new() { For = GameEngine.Unity }),
        new("heightmap", "Heightmap – 16-bit PNG (Unreal)", "-height.png", Sort.Terrain, [127, 253, 505, 1009, 2017, 4033], new() { For = GameEngine.Unreal }),
        new("exr", "Heightmap – float EXR (Godot)", "-height.exr", Sort.Heights, [.. Textures, 513, 1025, 2049, 4097], new() { For = GameEngine.Godot }),
        new("opengl", "Normal map – OpenGL (Unity, Godot, Blender)", "-normal.png", Sort.Heights, Textures, new() { Normals = NormalConvention.OpenGL }),
        new("directx", "Normal map – DirectX (Unreal)", "-normal.png", Sort.Heights, Textures,
            new() { Normals = NormalConvention.DirectX, For = GameEngine.Unreal }),
        new("mesh", "Terrain mesh – glTF", ".glb", Sort.Terrain, [65, 129, 257, 513, 1025], new()),
        new("surface", "Surface mesh – glTF", ".glb", Sort.Surface, [33, 65, 129, 257], new()),
        new("points", "Scattered points – CSV", "-points.csv", Sort.Points, [], new()),
    ];

    /// <summary>In all frames and outputs together, since a download is held in memory.</summary>
    public long MostSamples { get; init; } = Sort == Sort.Animation ? 1 << 26 : 1 << 27;

    public string Extension => Path.GetExtension(Ending);

    public bool IsMesh => Extension == ".glb";

    /// <summary>Whether heights are stored in world units, and not mapped from black to white.</summary>
    public bool HasSlopes => IsMesh || Options.Normals is not null;

    public bool UsesRange => !HasSlopes && Extension != ".exr";
}
