using Mottle.Imaging.Formats;

namespace Mottle.Imaging.Planning;

/// <summary>Refuses options that are out of range or that contradict one another.</summary>
internal static class OptionRules
{
    private const string PastFloat32 = "a mesh holds its positions in float32, which ends at 3.4e38";

    public static void CheckValues(Grid grid, BakeOptions options)
    {
        Refuse.If(grid.Dimensions == 0, "the grid has no samples");
        for (int axis = 0; axis < grid.Dimensions; axis++)
        {
            Refuse.If(grid.Offset[axis] > long.MaxValue - grid.Size[axis], "--offset plus --size does not fit in 64 bits");
            Refuse.If(!double.IsFinite(grid.Position(axis, grid.Size[axis])), "the grid's positions are not finite");
        }

        Refuse.If(options.Depth is not (null or 8 or 16), "--depth is 8 or 16");
        Refuse.If((options.Range is { } range && !IsUsable(range)) || options.ChannelRanges?.All(IsUsable) == false,
            "--range needs two ends that are finite and different in float32");
        Refuse.If(options is { Range: not null, ChannelRanges: not null }, "give one range, or one for each channel, not both");
        Refuse.If(options is { MeasureRange: true } and not { Range: null, ChannelRanges: null },
            "a range is either given or measured, not both");
        Refuse.If(options.For is { } engine && !Enum.IsDefined(engine), "--for is unity, unreal or godot");
        Refuse.If(options.Normals is { } normals && !Enum.IsDefined(normals), "--normals is opengl or directx");
        Refuse.If(options.Height is { } height && !float.IsFinite((float)height), "--height must be finite");
        Refuse.If(options.Sphere is not (null or (> 0 and < float.MaxValue)), "--sphere needs a radius above 0");
        Refuse.If(options.Cube is not (null or (> 0 and < float.MaxValue)), "--cube needs a radius above 0");
        Refuse.If(options is { Cube: not null, Sphere: not null }, "give --cube or --sphere, not both");
        Refuse.If(options.Frames < 1, "--frames is at least 1");
        Refuse.If(options.Fps is not (null or (>= Timeline.LowestFps and <= Timeline.HighestFps)), "--fps is from 0.01 to 1000");
        Refuse.If(options.Columns < 1, "--columns is at least 1");
        Refuse.If(options.Threads < 0, "--threads is at least 1, or 0 for one a core");
        Refuse.If(options.Shard is var (index, count) && (count < 1 || index < 0 || index > count),
            "--shard is I/N, with I from 0 to N - 1 or from 1 to N");
        Refuse.If(options.Crop is { } crop && (crop.X < 0 || crop.Y < 0 || crop.Width < 1 || crop.Height < 1
            || crop.Width > grid.Size.X - crop.X || crop.Height > grid.Size.Y - crop.Y),
            $"--crop must lie within the {grid.Size.X}x{grid.Size.Y} grid");
    }

    public static void CheckCombinations(BakePlan plan)
    {
        var (format, options, grid) = (plan.Format, plan.Options, plan.Grid);
        string name = Path.GetExtension(plan.Path);
        int channels = plan.Sampler.Channels;
        Refuse.If(options.ChannelRanges is { } ranges && ranges.Count != channels,
            $"--range lists {options.ChannelRanges?.Count} ranges; give one, or one for each of the field's channels, of which it has {channels}");
        Refuse.If(options.Depth is not null && !format.IsInteger, $"{name} holds float32, so --depth does not apply");
        Refuse.If(options.Depth == 8 && format == FileFormat.R16, ".r16 holds 16 bits; write .raw for --depth 8");
        Refuse.If(options.Depth == 16 && format == FileFormat.Gif, ".gif holds 8 bits; write .apng for --depth 16");

        string? ofHeights = options switch
        {
            { Ramp: not null } => "--ramp",
            { Normals: not null } => "--normals",
            { Relief: true } => "--relief",
            _ => format is FileFormat.R16 or FileFormat.Glb ? name : null,
        };
        Refuse.If(ofHeights is not null && channels > 1,
            $"{ofHeights} needs a field of one channel, and this has {channels}; pick one, as in .r");
        Refuse.If(options.Normals is not null && (options.Ramp is not null || options.Relief),
            "--normals goes with neither --ramp nor --relief");
        Refuse.If(format == FileFormat.R16 && (options.Ramp is not null || options.Normals is not null),
            ".r16 holds one channel; write .png for colours");
        Refuse.If(options is { Height: not null, Normals: null, Relief: false } && format != FileFormat.Glb,
            "--height applies to --normals, --relief and .glb; for the picture's height use --size WxH");

        if (options.Sphere is not null)
        {
            Refuse.If(grid.Dimensions != 2, "--sphere makes a flat map, so its size is WxH");
            Refuse.If(grid.Step.X != 1 || grid.Step.Y != 1 || grid.Offset.X != 0 || grid.Offset.Y != 0,
                "--sphere places its own samples, so --step, --extent and --offset do not apply; --origin moves its centre");
        }

        CheckLayout(plan, name);
        if (format == FileFormat.Glb)
        {
            Refuse.If(plan.Window.Width < 2 || plan.Window.Height < 2, "a mesh needs at least 2x2 samples");
            Refuse.If(plan.Pages > 1 || plan.CellsPerPage > 1,
                "a mesh holds one plane; put #### in its name for a file to each frame or slice, or add --level for a volume's surface");
            Refuse.If(options.Radius is not null, "a mesh is flat terrain, so --sphere and --cube do not apply");
            Refuse.If(options.Normals is not null, "a mesh always has normals; leave out --normals");
            CheckMeshPositions(grid);
        }
    }

    public static void CheckMeshPlace(double position) =>
        Refuse.If(!float.IsFinite((float)position), $"{PastFloat32}; --origin and --offset put it further out");

    private static bool IsUsable((double Low, double High) range) =>
        float.IsFinite((float)range.Low) && float.IsFinite((float)range.High) && (float)range.Low != (float)range.High;

    private static void CheckMeshPositions(Grid grid)
    {
        for (int axis = 0; axis < 2; axis++)
        {
            CheckMeshPlace(grid.Position(axis, 0));
            Refuse.If(!float.IsFinite((float)(grid.Size[axis] * grid.Step[axis])), $"{PastFloat32}; --step or --extent makes it wider");
        }
    }

    private static void CheckLayout(BakePlan plan, string name)
    {
        var (format, options) = (plan.Format, plan.Options);
        bool several = plan.Timeline.Frames > 1 || plan.Grid.Slices() > 1;
        Refuse.If((options.Sheet || options.Columns is not null) && !format.IsPicture, $"a sheet is a picture, which {name} is not");
        Refuse.If(options.Sheet && !several && options.Frames is null, "--sheet needs --frames, a looping field or a volume");
        Refuse.If(options.Sheet && plan.Numbered is not null, "--sheet writes one file; take the number out of its name");
        Refuse.If(options is { Columns: not null, Sheet: false } && plan.CellsPerPage == 1, "--columns needs --sheet or a volume");
        Refuse.If(plan.Pages > 1 && format is FileFormat.Exr or FileFormat.Tiff,
            $"{name} holds one frame; add --sheet, or put #### in the name for numbered files");
        Refuse.If(options.Tiles is null && options.Shard is not null, "--shard needs --tiles");
        Refuse.If(options.Tiles is null && options.SharedEdges is not null, "--edges needs --tiles");
        Refuse.If(options.Tiles is not null && plan.Numbered is not null,
            "--tiles names its own files; take the number out of the name");
        Refuse.If(options.Tiles is not null && options.Crop is not null, "--tiles and --crop do not go together");
    }
}
