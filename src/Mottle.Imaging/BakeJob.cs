using Mottle.Export;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Records;
using Mottle.Imaging.Streaming;
using Mottle.Imaging.Tiles;

namespace Mottle.Imaging;

/// <summary>One plan's part in a run: its writer, its warnings, and what goes before and after its samples.</summary>
internal sealed class BakeJob
{
    /// <summary>A normal map or mesh that would need more height than this to show well looks flat without it.</summary>
    private const double FlatWithoutHeight = 8;

    private readonly BakePlan plan;
    private readonly List<string> warnings;
    private readonly FileWriter writer;
    private UnrealSidecars? sidecars;

    /// <param name="plan">What to bake.</param>
    /// <param name="measured">The extremes of the channels whose range the plan leaves open.</param>
    /// <param name="workers">For checking tiles that are already there.</param>
    public BakeJob(BakePlan plan, (double, double) measured, Workers workers)
    {
        (this.plan, warnings) = (plan, [.. plan.Warnings]);
        writer = new(plan, plan.UsesRange ? Levels.Completed(plan.KnownRanges, _ => measured) : null, ChooseHeight());
        if (plan.Tiling is { } tiling)
        {
            writer = new Resumption(plan, tiling, workers).Choose(writer, warnings);
        }

        Files = [.. plan.Files];
        Written = new bool[Files.Length];
        Manifest = plan.Tiling?.Manifest(writer.RecordOf(plan.Window, number: 0)) ?? [];
    }

    public BakePlan Plan => plan;

    public FileWriter Writer => writer;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The files of samples that it is to leave.</summary>
    public PlannedFile[] Files { get; }

    /// <summary>For each of those, whether this run wrote it.</summary>
    public bool[] Written { get; }

    /// <summary>Empty unless there are tiles.</summary>
    public byte[] Manifest { get; }

    public Receipts Receipts => new(plan.Path);

    /// <summary>Finds what would stop or spoil the bake, and writes nothing.</summary>
    public void Check()
    {
        writer.Validate();
        sidecars = new UnrealSidecars(plan);
        warnings.AddRange(writer.Ranges is { } ranges ? Exposure.Warnings(plan, ranges) : []);
        if (plan.Tiling is { } tiling && !AtomicFile.Holds(tiling.ManifestPath, Manifest))
        {
            // It is written last, which is too late to find that it cannot be.
            Destination.Of(tiling.ManifestPath);
        }
    }

    public void Begin()
    {
        if (plan.MakesFolder)
        {
            new FileInfo(plan.Path).Directory!.Create();
        }

        if (plan.Tiling is not null)
        {
            Receipts.Begin(plan.UsesDefaultRange ? writer.Ranges! : []);
        }
    }

    public BakeResult Finish()
    {
        if (plan.Tiling is { } tiling)
        {
            AtomicFile.Ensure(tiling.ManifestPath, Manifest);
        }

        sidecars?.Write();
        if (Leftovers.Warning(plan) is { } leftovers)
        {
            warnings.Add(leftovers);
        }

        return Result([.. Files.Where((_, index) => Written[index]).Select(file => file.Path)]);
    }

    public BakeResult Result(string[] files)
    {
        if (writer.NaNs > 0)
        {
            warnings.Add(plan.Format == FileFormat.Glb
                ? $"{Words.Count(writer.NaNs)} of the heights were NaN or infinite, and were written as 0"
                : $"{Words.Count(writer.NaNs)} of the pixels held NaN, which was written as 0 (black)");
        }

        return new()
        {
            Files = files,
            Bytes = writer.Bytes,
            Manifest = plan.Tiling?.ManifestPath,
            KeptTiles = plan.Tiling is null ? 0 : Files.Length - files.Length,
            Range = writer.Ranges is { } ranges ? Levels.Hull(ranges) : null,
            ChannelRanges = writer.Ranges,
            Height = writer.Height,
            NaNs = writer.NaNs,
            Warnings = warnings,
        };
    }

    private double? ChooseHeight()
    {
        var options = plan.Options;
        bool toScale = options.Normals is not null || plan.Format == FileFormat.Glb;
        if (options.Height is not null || !(toScale || options.Relief))
        {
            return options.Height;
        }

        double pleasant = Measure.Height(plan.Look.Steepness(), plan.Look.Grid);
        if (toScale && pleasant > FlatWithoutHeight)
        {
            warnings.Add($"the surface is nearly flat, since a value of 1 is 1 unit high; try --height {Words.Of(pleasant)}");
        }

        return toScale ? 1 : pleasant;
    }
}
