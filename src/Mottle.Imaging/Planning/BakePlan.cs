using System.Drawing;
using Mottle.Export;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Streaming;
using Mottle.Imaging.Tiles;

namespace Mottle.Imaging.Planning;

/// <summary>A bake with its defaults worked out and its limits checked. Making one samples nothing and writes nothing.</summary>
internal sealed class BakePlan
{
    public BakePlan(Sampler sampler, string path, Grid grid, BakeOptions options)
    {
        path = Paths.AsTheSystemReads(path);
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

    /// <summary>The range, if one is used and is known without sampling.</summary>
    public (double Low, double High)? KnownRange =>
        !UsesRange || Options.MeasureRange ? null : Options.Range ?? Levels.FromBounds(Look.Bounds);

    /// <summary>Unity's v runs up a texture. A planet has north at the top in every engine.</summary>
    public bool Flipped => Options is { For: GameEngine.Unity, Sphere: null } && Format.IsPicture;

    /// <summary>Whether there are several files, for which a missing folder is made.</summary>
    public bool IsSet => Tiling is not null || Numbered is not null;

    /// <summary>How many numbered files there are, or 1.</summary>
    public long Numbers => Numbered is null ? 1 : Timeline.Frames > 1 ? Timeline.Frames : Grid.Slices();

    /// <summary>Every file of samples that this bake or shard is to leave, with the part of the grid that it holds.</summary>
    public IEnumerable<Tile> Files =>
        Tiling?.Share ?? Enumerable.Range(0, (int)Numbers).Select(number => new Tile(Numbered?.With(number) ?? Path, Window));

    /// <summary>The frames of an animation or array in one file.</summary>
    public int Pages => Numbered is not null || Options.Sheet ? 1 : Timeline.Frames;

    public double CellsPerPage => (double)Timeline.Frames * Grid.Slices() / Numbers / Pages;

    public int Columns => !Format.IsPicture ? 1 : Options.Columns ?? (int)Math.Ceiling(Math.Sqrt(CellsPerPage));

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
