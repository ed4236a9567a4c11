using System.Drawing;
using Mottle.Export;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Records;
using Mottle.Imaging.Streaming;
using Mottle.Imaging.Tiles;

namespace Mottle.Imaging.Planning;

/// <summary>A bake with its defaults worked out and its limits checked. Making one writes nothing.</summary>
internal sealed class BakePlan
{
    public BakePlan(Sampler sampler, string path, Grid grid, BakeOptions options, string? output = null, int together = 1)
    {
        (Output, Together) = (output, together);
        path = Paths.AsTheSystemReads(path);
        grid = options.Cube is null ? grid : CubeMap.Volume(grid);
        (Sampler, Path, Grid, Options, Format) = (sampler, path, grid, options, FileFormats.Of(path));
        OptionRules.CheckValues(grid, options);
        Window = options.Crop ?? grid.Plane();
        var numbered = NumberedName.Find(path);
        Timeline = Timeline.Of(sampler, options,
            animated: Format.IsAnimation || ((options.Sheet || numbered is not null) && grid.Slices() == 1));
        Numbered = Timeline.Frames > 1 || grid.Slices() > 1 || options.Frames is not null ? numbered : null;
        OptionRules.CheckCombinations(this);
        Look = new Look(sampler, grid, options, Flipped);
        bool deep = Format.IsRaw || (IsHeightmap && options.For is GameEngine.Unity or GameEngine.Unreal);
        Depth = Format.IsInteger ? options.Depth ?? (deep ? 16 : 8) : null;
        Tiling = options.Tiles is null ? null : new Tiling(this);
        Limits.Check(this);
        EngineRules.Check(this);
        Advice.AddTo(this);
    }

    /// <summary>The output's name, if this is one of a bake of named outputs.</summary>
    public string? Output { get; }

    /// <summary>How many outputs are baked at once.</summary>
    public int Together { get; }

    public Sampler Sampler { get; }

    public string Path { get; }

    public Grid Grid { get; }

    public BakeOptions Options { get; }

    public FileFormat Format { get; }

    /// <summary>The columns and rows of the grid that are baked.</summary>
    public Rectangle Window { get; }

    public Timeline Timeline { get; }

    /// <summary>Set when each frame, or each slice of a still volume, gets a file of its own.</summary>
    public NumberedName? Numbered { get; }

    public Look Look { get; }

    /// <summary>Bits a sample, in an integer format.</summary>
    public int? Depth { get; }

    public Tiling? Tiling { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Whether colours, normals or shades from 0 to 1 are stored in place of the field's values.</summary>
    public bool IsPainted => Options.Ramp is not null || Options.Normals is not null || Options.Relief;

    /// <summary>Whether a ramp's colours are stored as EXR defines colours: linear, and multiplied by alpha.</summary>
    public bool StoresLight => Format == FileFormat.Exr && Options.Ramp is not null;

    /// <summary>Whether the output is one still plane of plain values.</summary>
    public bool IsHeightmap =>
        Sampler.Channels == 1 && !IsPainted && Options.Sphere is null && Timeline.Frames == 1 && Grid.Slices() == 1;

    public bool UsesRange => Options.Ramp is not null || (Format.IsInteger && !IsPainted);

    public bool UsesDefaultRange => UsesRange && !Options.ChoosesRange;

    /// <summary>The range of each of the field's channels, or null where it must be measured. Empty if none is used.</summary>
    public (double Low, double High)?[] KnownRanges => field ??= this switch
    {
        { UsesRange: false } => [],
        { UsesDefaultRange: true } => Levels.Of(Sampler.Field, FieldDimensions),
        _ => [.. Enumerable.Range(0, Sampler.Channels).Select(channel => Options.ChannelRanges?[channel] ?? Options.Range)],
    };

    public bool MeasuresRange => KnownRanges.Contains(null);

    /// <summary>How many coordinates the field is given.</summary>
    public int FieldDimensions => Options.Sphere is null ? Grid.Dimensions : 3;

    /// <summary>Line endings are made alike, so that a recipe saved again on another system still makes the same manifest.</summary>
    public string RecipeText =>
        field ??= (KeepsOwnText ? Options.RecipeText! : Recipe.Format(Sampler.Field)).Replace("\r\n", "\n").Replace('\r', '\n').Trim();

    /// <summary>What <see cref="RecipeText"/> needs beside it. A reprint is whole, but for its images.</summary>
    public RecipeContext Context => field ??= (KeepsOwnText ? Options.Context : null) ?? RecipeContext.Of(Sampler);

    /// <summary>The record of one slice lacks the depth that a seamless volume repeats over, so its recipe must spell that out.</summary>
    private bool KeepsOwnText =>
        Options.RecipeText is not null && !(Options.Context is { Seamless: true } && Numbered is not null && Grid.Slices() > 1);

    /// <summary>Unity's v runs up a texture. A planet has north at the top in every engine.</summary>
    public bool Flipped => Options is { For: GameEngine.Unity, Sphere: null, Cube: null } && Format.IsPicture;

    /// <summary>Whether there are several files.</summary>
    public bool IsSet => Tiling is not null || Numbered is not null;

    public bool MakesFolder => IsSet || Output is not null;

    /// <summary>How many numbered files there are, or 1.</summary>
    public long Numbers => Numbered is null ? 1 : Timeline.Frames > 1 ? Timeline.Frames : Grid.Slices();

    /// <summary>Every file of samples that this bake or shard is to leave, with the part of the grid that it holds.</summary>
    public IEnumerable<PlannedFile> Files =>
        Tiling?.Share ?? Enumerable.Range(0, (int)Numbers).Select(number => new PlannedFile(Numbered?.With(number) ?? Path, Window));

    /// <summary>The frames of an animation or array in one file.</summary>
    public int Pages => Numbered is not null || Options.Sheet ? 1 : Timeline.Frames;

    /// <summary>The slices and frames on one page. A double, since it can overflow any integer until the limits are checked.</summary>
    public double CellsPerPage => (double)Timeline.Frames * Grid.Slices() / Numbers / Pages;

    /// <summary>How many cells lie across a page.</summary>
    public int Columns => Options switch
    {
        _ when !Format.IsPicture => 1,
        { Columns: { } given } => given,
        { Cube: not null } => (int)Math.Min(CellsPerPage, CubeMap.Faces),
        _ => (int)Math.Ceiling(Math.Sqrt(CellsPerPage)),
    };

    /// <summary>The field's values on the whole grid, even for a crop or a shard, so that every part measures the same range.</summary>
    public Canvas WholeCanvas() => Canvas.Stacked(Look.Values(), Look.Grid, Grid.Plane(), Timeline);

    /// <summary>The samples of one file: a <paramref name="window"/> of the grid, for the numbered file given.</summary>
    public Canvas CanvasOf(Sampler sampler, Rectangle window, int number = 0) => new(sampler, Look.Grid, window, Timeline)
    {
        Pages = Pages,
        FirstCell = number * (long)CellsPerPage,
        CellsPerPage = (long)CellsPerPage,
        Columns = Columns,
        Flipped = Flipped,
    };
}
