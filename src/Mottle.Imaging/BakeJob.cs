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

    private readonly BakePlan _plan;
    private readonly List<string> _warnings;
    private readonly FileWriter _writer;
    private UnrealSidecars? _sidecars;

    /// <param name="plan">What to bake.</param>
    /// <param name="measured">The extremes of the channels whose range the plan leaves open.</param>
    /// <param name="workers">For checking tiles that are already there.</param>
    public BakeJob(BakePlan plan, (double, double) measured, Workers workers)
    {
        (_plan, _warnings) = (plan, [.. plan.Warnings]);
        _writer = new(plan, plan.UsesRange ? Levels.Completed(plan.KnownRanges, _ => measured) : null, ChooseHeight());
        if (plan.Tiling is { } tiling)
        {
            _writer = new Resumption(plan, tiling, workers).Choose(_writer, _warnings);
        }
    }

    public BakePlan Plan => _plan;

    public FileWriter Writer => _writer;

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The files of samples that it is to leave.</summary>
    public Tile[] Files => field ??= [.. _plan.Files];

    /// <summary>For each of those, whether this run wrote it.</summary>
    public bool[] Written => field ??= new bool[Files.Length];

    /// <summary>Empty unless there are tiles.</summary>
    public byte[] Manifest => field ??= _plan.Tiling?.Manifest(_writer.RecordOf(_plan.Window, number: 0)) ?? [];

    public Receipts Receipts => new(_plan.Path);

    /// <summary>Finds what would stop or spoil the bake, and writes nothing.</summary>
    public void Check()
    {
        _writer.Validate();
        _sidecars = new UnrealSidecars(_plan);
        _warnings.AddRange(_writer.Ranges is { } ranges ? Exposure.Warnings(_plan, ranges) : []);
        if (_plan.Tiling is { } tiling && !AtomicFile.Holds(tiling.ManifestPath, Manifest))
        {
            // It is written last, which is too late to find that it cannot be.
            Destination.Of(tiling.ManifestPath);
        }
    }

    public void Begin()
    {
        _ = Written;
        if (_plan.MakesFolder)
        {
            new FileInfo(_plan.Path).Directory!.Create();
        }

        if (_plan.Tiling is not null)
        {
            Receipts.Begin(_plan.UsesDefaultRange ? _writer.Ranges! : []);
        }
    }

    public BakeResult Finish()
    {
        if (_plan.Tiling is { } tiling)
        {
            AtomicFile.Ensure(tiling.ManifestPath, Manifest);
        }

        _sidecars?.Write();
        if (Leftovers.Warning(_plan) is { } leftovers)
        {
            _warnings.Add(leftovers);
        }

        return Result([.. Files.Where((_, index) => Written[index]).Select(file => file.Path)]);
    }

    public BakeResult Result(string[] files)
    {
        if (_writer.NaNs > 0)
        {
            _warnings.Add(_plan.Format == FileFormat.Glb
                ? $"{Words.Count(_writer.NaNs)} of the heights were NaN or infinite, and were written as 0"
                : $"{Words.Count(_writer.NaNs)} of the pixels held NaN, which was written as 0 (black)");
        }

        return new()
        {
            Files = files,
            Bytes = _writer.Bytes,
            Manifest = _plan.Tiling?.ManifestPath,
            KeptTiles = _plan.Tiling?.Share.Count - files.Length ?? 0,
            Range = _writer.Ranges is { } ranges ? Levels.Hull(ranges) : null,
            ChannelRanges = _writer.Ranges,
            Height = _writer.Height,
            NaNs = _writer.NaNs,
            Warnings = _warnings,
        };
    }

    private double? ChooseHeight()
    {
        var options = _plan.Options;
        bool toScale = options.Normals is not null || _plan.Format == FileFormat.Glb;
        if (options.Height is not null || !(toScale || options.Relief))
        {
            return options.Height;
        }

        double pleasant = Survey.Height(_plan.Look.Steepness(), _plan.Look.Grid);
        if (toScale && pleasant > FlatWithoutHeight)
        {
            _warnings.Add($"the surface is nearly flat, since a value of 1 is 1 unit high; try --height {Words.Of(pleasant)}");
        }

        return toScale ? 1 : pleasant;
    }
}
