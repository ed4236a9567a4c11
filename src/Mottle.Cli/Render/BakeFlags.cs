using System.Drawing;
using Mottle.Imaging;

namespace Mottle.Cli.Render;

/// <summary>A flag for each of the <see cref="BakeOptions"/>. Whether they make sense together is the library's to say.</summary>
internal sealed class BakeFlags
{
    private readonly PerOutputFlag<int?> depth = new("--depth", "8|16",
        "Bits a sample, or NAME=16 for one output (default: 8; 16 for raw files and engine heightmaps)",
        text => text.Trim() switch { "8" => 8, "16" => 16, _ => throw new FormatException($"'{text}' is not one of 8, 16") });

    private readonly PerOutputFlag<BakeOptions?> range = new("--range", "A..B|auto",
        "The values that become black and white, A..B,C..D for each channel, NAME=A..B for one output "
            + "(default: 0..1 for a colour, else from the bounds)",
        text => Numbers.IsAuto(text) ? new() { MeasureRange = true } : WithRanges(text));

    private readonly Option<GameEngine?> engine = Flag.Choice<GameEngine?>("--for",
        "Set depth and row order for an engine, and check the size",
        ("unity", GameEngine.Unity), ("unreal", GameEngine.Unreal), ("godot", GameEngine.Godot));

    private readonly Option<string?> ramp = Flag.Of<string?>("--ramp", "NAME|STOPS",
        "Colour with a palette such as terrain, or with '0:#024,0.8:#6a4,1:#fff'", text => text);

    private readonly Option<NormalConvention?> normals = Flag.Choice<NormalConvention?>("--normals", "Write a normal map",
        ("opengl", NormalConvention.OpenGL), ("directx", NormalConvention.DirectX));

    private readonly Option<bool> relief = new("--relief") { Description = "Shade as terrain lit from the top left" };

    private readonly Option<double?> height = Flag.Of<double?>("--height", "H",
        "World units of height for a value of 1, in normals, relief and meshes", text => Numbers.Real(text));

    private readonly Option<double?> sphere = Flag.Of<double?>("--sphere", "RADIUS",
        "Write an equirectangular map of a sphere (default size: 1024x512)", text => Numbers.Positive(text));

    private readonly Option<double?> cube = Flag.Of<double?>("--cube", "RADIUS",
        "Write a cube map of a sphere: six faces of --size in a row, or in numbered files", text => Numbers.Positive(text));

    private readonly Option<int?> frames = Count("--frames", "Animate; the frames of a looping field span exactly one loop");

    private readonly Option<double?> fps = Flag.Of<double?>("--fps", "F",
        "Frames a second (default: 25, or a loop in real time)", text => Numbers.Positive(text));

    private readonly Option<bool> sheet = new("--sheet") { Description = "Lay the frames out as a flipbook" };

    private readonly Option<int?> columns = Count("--columns", "Frames or slices across a sheet (default: about square)");

    private readonly Option<Rectangle?> crop = Flag.Of<Rectangle?>("--crop", "X,Y,W,H",
        "Write only these columns and rows of the grid",
        text => Numbers.PerAxis(text, part => Whole(part, min: 0)) is [var x, var y, var w, var h]
            ? new(x, y, w, h)
            : throw new FormatException($"'{text}' is not X,Y,W,H"));

    private readonly Option<(int, int)?> tiles = Flag.Of<(int, int)?>("--tiles", "CxR",
        "Cut the grid into tiles, with a manifest; a rerun keeps finished ones",
        text => Numbers.Size(text, mostSides: 2) switch { var counts => (counts[0], counts[^1]) });

    private readonly Option<Edges?> edges = Flag.Choice<Edges?>("--edges",
        "Whether tiles share the row where they meet (default: terrain does)",
        ("shared", Edges.Shared), ("split", Edges.Split));

    private readonly Option<(int, int)?> shard = Flag.Of<(int, int)?>("--shard", "I/N",
        "Bake one of N shares of the tiles, counting from 0 or 1",
        text => text.Split('/') is [var index, var count]
            ? (Whole(index, min: 0), Whole(count, min: 1))
            : throw new FormatException($"'{text}' is not I/N, as in 3/8"));

    private readonly Option<int> threads = Flag.Of("--threads", "N", "The most threads to use (default: one a core)",
        text => (int)Numbers.Whole(text, 0, 1024));

    public BakeFlags(Command command) => command.AddAll([.. Shaping, threads]);

    /// <summary>Not a bool: the parser takes any option of that type for a switch, and leaves its word unread.</summary>
    private enum Edges
    {
        Shared,
        Split,
    }

    /// <summary>Those that change what is written.</summary>
    public Option[] Shaping =>
        [depth.Option, range.Option, engine, ramp, normals, relief, height, sphere, cube, frames, fps, sheet, columns, crop, tiles, edges, shard];

    public void CheckNames(ParseResult parsed, RecipeDocument recipe)
    {
        depth.CheckNames(parsed, recipe);
        range.CheckNames(parsed, recipe);
    }

    public BakeOptions Read(ParseResult parsed, string? output) => (range.Read(parsed, output) ?? new()) with
    {
        Depth = depth.Read(parsed, output),
        For = parsed.GetValue(engine),
        Ramp = parsed.GetValue(ramp),
        Normals = parsed.GetValue(normals),
        Relief = parsed.GetValue(relief),
        Height = parsed.GetValue(height),
        Sphere = parsed.GetValue(sphere),
        Cube = parsed.GetValue(cube),
        Frames = parsed.GetValue(frames),
        Fps = parsed.GetValue(fps),
        Sheet = parsed.GetValue(sheet),
        Columns = parsed.GetValue(columns),
        Crop = parsed.GetValue(crop),
        Tiles = parsed.GetValue(tiles),
        SharedEdges = parsed.GetValue(edges) is { } chosen ? chosen == Edges.Shared : null,
        Shard = parsed.GetValue(shard),
        Threads = parsed.GetValue(threads),
    };

    /// <summary>A comma with no range after it is a decimal comma, which the parser of one range explains.</summary>
    private static BakeOptions WithRanges(string text) => text.Split(',') is [_, _, ..] parts && parts.All(part => part.Contains(".."))
        ? new() { ChannelRanges = Array.ConvertAll(parts, Numbers.Range) }
        : new() { Range = Numbers.Range(text) };

    private static Option<int?> Count(string name, string description) =>
        Flag.Of<int?>(name, "N", description, text => Whole(text, min: 1));

    private static int Whole(string text, int min) => (int)Numbers.Whole(text, min, int.MaxValue);
}
