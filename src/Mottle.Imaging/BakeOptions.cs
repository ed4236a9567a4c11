using System.Drawing;
using Mottle.Export;
using Mottle.Imaging.Records;

namespace Mottle.Imaging;

/// <summary>How to bake. Each option is a flag of <c>mottle render</c>, and messages name it by that flag.</summary>
public sealed record BakeOptions
{
    /// <summary>Bits a sample in an integer format, 8 or 16. The default is 16 for raw files and engine heightmaps, else 8.</summary>
    public int? Depth { get; init; }

    /// <summary>
    /// The values that become black and white, or the ends of the ramp. The default for a colour is [0, 1]. For any
    /// other channel it is [0, 1] or [-1, 1] if its bounds fit in that, else its bounds, else the measured extremes.
    /// </summary>
    public (double Low, double High)? Range { get; init; }

    /// <summary>In place of <see cref="Range"/>, one for each of the field's channels (<c>--range A..B,C..D</c>).</summary>
    public IReadOnlyList<(double Low, double High)>? ChannelRanges { get; init; }

    /// <summary>Takes the range from the samples' extremes (<c>--range auto</c>). Separate bakes then no longer join.</summary>
    public bool MeasureRange { get; init; }

    /// <summary>Sets depth, row order and channel names as this engine imports them, and checks a terrain's size.</summary>
    public GameEngine? For { get; init; }

    /// <summary>
    /// Colours a one-channel field: a palette's name, evenly spaced colours (<c>#024,#fff</c>), or colours at stops from
    /// 0 to 1 across the range (<c>0:#024,0.8:#6a4,1:#fff</c>).
    /// </summary>
    public string? Ramp { get; init; }

    /// <summary>Writes a tangent-space normal map, from exact derivatives.</summary>
    public NormalConvention? Normals { get; init; }

    /// <summary>Shades the field as terrain lit from the top left.</summary>
    public bool Relief { get; init; }

    /// <summary>
    /// World units of height for a value of 1. Normal maps and meshes default to 1; relief picks one that shows well.
    /// </summary>
    public double? Height { get; init; }

    /// <summary>
    /// Writes an equirectangular map of a sphere of this radius, with its north pole along y. The grid gives the map's
    /// size, and its origin is the centre.
    /// </summary>
    public double? Sphere { get; init; }

    /// <summary>
    /// Writes a cube map of a sphere of this radius: the faces +x, −x, +y, −y, +z and −z in a row, or in numbered files. The
    /// grid is one square face, and its origin is the centre.
    /// </summary>
    public double? Cube { get; init; }

    /// <summary>The number of frames, from the sampler's time on. Those of a looping field span exactly one loop.</summary>
    public int? Frames { get; init; }

    /// <summary>Frames a second. The default is 25, or whatever plays a loop of <see cref="Frames"/> frames in real time.</summary>
    public double? Fps { get; init; }

    /// <summary>Lays the frames out in one picture, left to right and then downwards, as a flipbook.</summary>
    public bool Sheet { get; init; }

    /// <summary>Frames or slices across a sheet. The default makes the sheet about square.</summary>
    public int? Columns { get; init; }

    /// <summary>Writes only these columns and rows of the grid, exactly as they are in the whole bake.</summary>
    public Rectangle? Crop { get; init; }

    /// <summary>
    /// Cuts the grid into tiles, with a JSON manifest. Tiles that an earlier run of the same bake finished are kept.
    /// </summary>
    public (int Columns, int Rows)? Tiles { get; init; }

    /// <summary>
    /// Whether neighbouring tiles both hold the row where they meet (<c>--edges</c>). By default they do in meshes, engine
    /// terrains, and 16-bit or float heightmaps whose sides are one more than a multiple of the tile counts.
    /// </summary>
    public bool? SharedEdges { get; init; }

    /// <summary>Bakes one share of the tiles. Number the shares from 0 or from 1: share <c>Count</c> is share 0.</summary>
    public (int Index, int Count)? Shard { get; init; }

    /// <summary>The most threads to use; 0 for one a core.</summary>
    public int Threads { get; init; }

    /// <summary>The recipe as it was written, to record in place of a reprint that would lose its names and comments.</summary>
    internal string? RecipeText { get; init; }

    /// <summary>What it takes, beside <see cref="RecipeText"/>, to get the field.</summary>
    internal RecipeContext? Context { get; init; }

    /// <summary>Set if the samples lie on a sphere, in either projection.</summary>
    internal double? Radius => Sphere ?? Cube;

    internal bool ChoosesRange => Range is not null || ChannelRanges is not null || MeasureRange;

    /// <summary>These options with a range for each channel, spelt as one range if they are all the same.</summary>
    internal BakeOptions WithRanges(IReadOnlyList<(double Low, double High)>? ranges) => ranges is not null && !Levels.AreAlike(ranges)
        ? this with { Range = null, ChannelRanges = ranges, MeasureRange = false }
        : this with { Range = ranges?[0], ChannelRanges = null, MeasureRange = false };

    /// <summary>Those that are set, shape the picture and hold one word, one number or <c>true</c>, by the name of their flag and key.</summary>
    internal IEnumerable<(string Name, object? Value)> Simple()
    {
        (string Name, object? Value)[] all =
        [
            ("depth", (double?)Depth),
            ("for", For is { } engine ? Words.Of(engine) : null),
            ("ramp", Ramp),
            ("normals", Normals is { } normals ? Words.Of(normals) : null),
            ("relief", Relief ? true : null),
            ("height", Height),
            ("sphere", Sphere),
            ("cube", Cube),
            ("frames", (double?)Frames),
            ("fps", Fps),
            ("sheet", Sheet ? true : null),
            ("columns", (double?)Columns),
        ];
        return Array.FindAll(all, option => option.Value is not null);
    }
}

/// <summary>A game engine that imports baked files.</summary>
public enum GameEngine
{
    /// <summary>Terrain from 16-bit RAW; textures with the smallest y in the bottom row.</summary>
    Unity,

    /// <summary>Landscapes from 16-bit PNG or R16.</summary>
    Unreal,

    /// <summary>Godot 4: heightmaps from float EXR.</summary>
    Godot,
}

/// <summary>Which way green points in a normal map.</summary>
public enum NormalConvention
{
    /// <summary>Up the picture (Y+): Unity, Godot, Blender and glTF.</summary>
    OpenGL,

    /// <summary>Down the picture (Y−): Unreal.</summary>
    DirectX,
}
