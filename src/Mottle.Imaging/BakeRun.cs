using System.Drawing;
using Mottle.Export;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Records;
using Mottle.Imaging.Streaming;
using Mottle.Imaging.Tiles;

namespace Mottle.Imaging;

/// <summary>Carries out a plan: measures what it left open, then writes its files.</summary>
internal sealed class BakeRun
{
    /// <summary>A normal map or mesh that would need more height than this to show well looks flat without it.</summary>
    private const double FlatWithoutHeight = 8;

    private readonly BakePlan _plan;
    private readonly Workers _workers;
    private readonly List<string> _warnings;
    private readonly FileWriter _writer;

    public BakeRun(BakePlan plan, IProgress<double>? progress, CancellationToken cancellation)
    {
        (_plan, _warnings) = (plan, [.. plan.Warnings]);
        var survey = plan.MeasuresRange ? plan.WholeCanvas() : null;
        double total =
            (survey?.Pixels ?? 0) + (plan.Tiling?.Share.Sum(tile => Work(tile.Window)) ?? (Work(plan.Window) * plan.Numbers));
        long done = 0;
        _workers = new(plan.Options.Threads > 0 ? plan.Options.Threads : Environment.ProcessorCount,
            pixels => progress?.Report(Interlocked.Add(ref done, pixels) / total), cancellation);
        var ranges = plan.UsesRange ? Levels.Completed(plan.KnownRanges, unknown => Survey.Range(survey!, unknown, _workers)) : null;
        _writer = new(plan, ranges, ChooseHeight());
        if (plan.Tiling is { } tiling)
        {
            _writer = new Resumption(plan, tiling, _workers).Choose(_writer, _warnings);
        }
    }

    /// <param name="beforeWriting">Told the warnings so far, so that they need not wait for the end of a long bake.</param>
    public BakeResult ToFiles(Action<IReadOnlyList<string>>? beforeWriting = null)
    {
        _writer.Validate();
        var sidecars = new UnrealSidecars(_plan);
        _warnings.AddRange(_writer.Ranges is { } ranges ? Exposure.Warnings(_plan, ranges) : []);
        beforeWriting?.Invoke(_warnings);
        if (_plan.IsSet)
        {
            new FileInfo(_plan.Path).Directory!.Create();
        }

        string[] files = _plan.Tiling is { } tiling ? WriteTiles(tiling) : WriteTogether();
        sidecars.Write();
        if (Leftovers.Warning(_plan) is { } leftovers)
        {
            _warnings.Add(leftovers);
        }

        return Result(files);
    }

    public BakeResult ToStream(Stream stream)
    {
        _writer.Write(stream, _plan.Window, number: 0, _workers);
        return Result([]);
    }

    private BakeResult Result(string[] files)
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

    /// <summary>The pixels that are sampled for one file. A textured mesh goes over its window twice.</summary>
    private long Work(Rectangle window) =>
        _plan.CanvasOf(_plan.Sampler, window).Pixels * (_plan is { Format: FileFormat.Glb, IsPainted: true } ? 2 : 1);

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

    /// <summary>One file, or numbered ones. None takes its name until all are written, so old and new frames never mix.</summary>
    private string[] WriteTogether()
    {
        string[] paths = [.. _plan.Files.Select(file => file.Path)];
        var files = new AtomicFile?[paths.Length];
        try
        {
            InTurnOrAtOnce(paths.Length, (number, workers) =>
            {
                using var stream = (files[number] = new(paths[number])).Stream;
                _writer.Write(stream, _plan.Window, number, workers);
            });
            AtomicFile.CommitAll(files!);
            return paths;
        }
        finally
        {
            Array.ForEach(files, file => file?.Dispose());
        }
    }

    private string[] WriteTiles(Tiling tiling)
    {
        byte[] manifest = tiling.Manifest(_writer.RecordOf(_plan.Window, number: 0));
        if (!AtomicFile.Holds(tiling.ManifestPath, manifest))
        {
            // It is written last, which is too late to find that it cannot be.
            Destination.Of(tiling.ManifestPath);
        }

        var receipts = new Receipts(_plan.Path);
        receipts.Begin(_plan.UsesDefaultRange ? _writer.Ranges! : []);
        var written = new string?[tiling.Share.Count];
        InTurnOrAtOnce(written.Length, (index, workers) =>
        {
            var tile = tiling.Share[index];
            if (receipts.Covers(tile, manifest))
            {
                workers.Advance(Work(tile.Window));
                return;
            }

            using var file = new AtomicFile(tile.Path);
            _writer.Write(file.Stream, tile.Window, number: 0, workers);
            file.Commit();
            receipts.Add(tile, manifest);
            written[index] = tile.Path;
        });
        AtomicFile.Ensure(tiling.ManifestPath, manifest);
        return [.. written.OfType<string>()];
    }

    /// <summary>Formats that are built in memory go one at a time, since the limit on memory allows for one.</summary>
    private void InTurnOrAtOnce(int count, Action<int, Workers> work)
    {
        if (_plan.Format is not (FileFormat.Glb or FileFormat.Gif))
        {
            _workers.ForEach(count, work);
            return;
        }

        for (int index = 0; index < count; index++)
        {
            work(index, _workers);
        }
    }
}
