using System.Drawing;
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
    private readonly (double Low, double High)? _range;
    private readonly double? _height;
    private readonly Sampler _painted;
    private readonly Sampler? _terrain;
    private readonly Lazy<string> _recipe;
    private long _bytes;
    private long _nans;

    public BakeRun(BakePlan plan, IProgress<double>? progress, CancellationToken cancellation)
    {
        (_plan, _warnings) = (plan, [.. plan.Warnings]);
        _range = plan.KnownRange;

        // Line endings are made alike, so that a recipe saved again on another system still makes the same manifest.
        _recipe = new(() =>
            (plan.Options.RecipeText ?? Recipe.Format(plan.Sampler.Field)).Replace("\r\n", "\n").Replace('\r', '\n').Trim());

        // The whole grid is measured, even for a crop or a shard, so that every part has the same range.
        var survey = plan.UsesRange && _range is null
            ? Canvas.Stacked(plan.Look.Values(), plan.Look.Grid, plan.Grid.Plane(), plan.Timeline) : null;
        double total =
            (survey?.Pixels ?? 0) + (plan.Tiling?.Share.Sum(tile => Work(tile.Window)) ?? (Work(plan.Window) * plan.Numbers));
        long done = 0;
        _workers = new(plan.Options.Threads > 0 ? plan.Options.Threads : Environment.ProcessorCount,
            pixels => progress?.Report(Interlocked.Add(ref done, pixels) / total), cancellation);
        _range = survey is null ? _range : Survey.Range(survey, _workers);
        _height = ChooseHeight();
        _painted = plan.Look.Painted(_range ?? default, _height ?? 1, plan.StoresLight);
        _terrain = plan.Format == FileFormat.Glb ? plan.Look.Terrain(_height ?? 1) : null;
    }

    public BakeResult ToFiles()
    {
        if (_plan.IsSet)
        {
            (_terrain ?? _painted).Validate(_plan.Grid.Dimensions);
            new FileInfo(_plan.Path).Directory!.Create();
        }

        var sidecars = new UnrealSidecars(_plan);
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
        Write(stream, _plan.Window, number: 0, _workers);
        return Result([]);
    }

    private BakeResult Result(string[] files)
    {
        if (_nans > 0)
        {
            _warnings.Add(_terrain is null
                ? $"{Words.Count(_nans)} of the pixels held NaN, which was written as 0 (black)"
                : $"{Words.Count(_nans)} of the heights were NaN or infinite, and were written as 0");
        }

        return new()
        {
            Files = files,
            Bytes = _bytes,
            Manifest = _plan.Tiling?.ManifestPath,
            KeptTiles = _plan.Tiling?.Share.Count - files.Length ?? 0,
            Range = _range,
            Height = _height,
            NaNs = _nans,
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
                Write(stream, _plan.Window, number, workers);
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
        byte[] manifest = tiling.Manifest(RecordOf(_plan.Window, number: 0));
        if (!AtomicFile.Holds(tiling.ManifestPath, manifest))
        {
            // It is written last, which is too late to find that it cannot be.
            Destination.Of(tiling.ManifestPath);
        }

        var receipts = new Receipts(_plan.Path, manifest);
        var written = new string?[tiling.Share.Count];
        InTurnOrAtOnce(written.Length, (index, workers) =>
        {
            var tile = tiling.Share[index];
            if (receipts.Covers(tile))
            {
                workers.Advance(Work(tile.Window));
                return;
            }

            using var file = new AtomicFile(tile.Path);
            Write(file.Stream, tile.Window, number: 0, workers);
            file.Commit();
            receipts.Add(tile);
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

    private void Write(Stream stream, Rectangle window, int number, Workers workers)
    {
        var format = _plan.Format;
        var levels = _plan.IsPainted ? (0, 1) : _range ?? (0, 1);
        var canvas = _plan.CanvasOf(_painted, window, number) with { Blank = (float)levels.Low };
        var quantiser = new Quantiser(levels, _plan.Depth ?? 8, canvas.Channels, format.StoredChannels(canvas.Channels));
        long? holes = null;
        switch (format)
        {
            case FileFormat.Png or FileFormat.Apng:
                PngWriter.Write(stream, canvas, quantiser, RecordOf(window, number), workers);
                break;
            case FileFormat.Gif:
                GifWriter.Write(stream, canvas, quantiser, workers);
                break;
            case FileFormat.Exr:
                // Viewers show Y as grey. An engine wants R, which Godot keeps as one channel where it would triple Y.
                ExrWriter.Write(stream, canvas, canvas.Channels == 1 && _plan.Options.For is null ? "Y" : "RGBA", workers);
                break;
            case FileFormat.Tiff:
                TiffWriter.Write(stream, canvas, workers);
                break;
            case FileFormat.Raw or FileFormat.R16:
                RawWriter.WriteIntegers(stream, canvas, quantiser, workers);
                break;
            case FileFormat.F32:
                RawWriter.WriteFloats(stream, canvas, workers);
                break;
            case FileFormat.Npy:
                RawWriter.WriteNpy(stream, canvas, workers);
                break;
            case FileFormat.Glb:
                var texture = new MemoryStream();
                if (_plan.IsPainted)
                {
                    PngWriter.Write(texture, canvas, quantiser, record: null, workers);
                }

                holes = MeshWriter.Write(stream, canvas with { Sampler = _terrain! }, _plan.IsPainted ? texture.ToArray() : null,
                    translucent: canvas.Channels == 4, workers);
                break;
        }

        Interlocked.Add(ref _nans, holes ?? quantiser.NaNs);
        Interlocked.Add(ref _bytes, stream.Length);
    }

    /// <summary>Describes one file as a bake of its own, with nothing left to a default or a measurement.</summary>
    private BakeRecord RecordOf(Rectangle window, int number)
    {
        var (sampler, timeline) = (_plan.Sampler, _plan.Timeline);
        bool oneFrame = _plan.Numbered is not null && timeline.Frames > 1, oneSlice = _plan.Numbered is not null && !oneFrame;
        bool animated = !oneFrame && (timeline.Frames > 1 || _plan.Options.Frames is not null);
        var options = _plan.Options with
        {
            Depth = _plan.Depth,
            Range = _range,
            Height = _height,
            Frames = animated ? timeline.Frames : null,
            Fps = animated ? timeline.Fps : null,
            Crop = window == _plan.Grid.Plane() ? null : window,
        };
        return new(_recipe.Value, sampler.Seed, timeline.TimeOf(oneFrame ? number : 0),
            sampler.Field.Parameters.ToDictionary(parameter => parameter.Name, parameter => sampler[parameter.Name]),
            sampler.Precision, oneSlice ? _plan.Grid.Part(_plan.Grid.Plane(), number) : _plan.Grid, options);
    }
}
