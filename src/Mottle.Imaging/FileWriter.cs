using System.Drawing;
using Mottle.Export;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Streaming;

namespace Mottle.Imaging;

/// <summary>Writes any one file of a plan, once nothing is left to a default or a measurement.</summary>
internal sealed class FileWriter
{
    private readonly BakePlan plan;
    private readonly Sampler painted;
    private readonly Sampler? terrain;
    private long bytes;
    private long nans;

    public FileWriter(BakePlan plan, (double Low, double High)[]? ranges, double? height)
    {
        (this.plan, Ranges, Height) = (plan, ranges, height);
        painted = plan.Look.Painted(ranges?[0] ?? default, height ?? 1, plan.StoresLight);
        terrain = plan.Format == FileFormat.Glb ? plan.Look.Terrain(height ?? 1) : null;
    }

    /// <summary>One for each of the field's channels; null if the plan uses no range.</summary>
    public (double Low, double High)[]? Ranges { get; }

    public double? Height { get; }

    public long Bytes => bytes;

    public long NaNs => nans;

    private (double Low, double High)[] StoredLevels =>
        plan.IsPainted || Ranges is null ? [.. Enumerable.Repeat(Levels.Unit, painted.Channels)] : Ranges;

    /// <summary>Throws now what the first write would, if the field cannot be sampled.</summary>
    public void Validate() => (terrain ?? painted).Validate(plan.Grid.Dimensions);

    /// <summary>The samples of one file.</summary>
    public Canvas CanvasOf(Rectangle window, int number) =>
        plan.CanvasOf(painted, window, number) with { Blank = Array.ConvertAll(StoredLevels, level => (float)level.Low) };

    public void Write(Stream stream, Rectangle window, int number, Workers workers) => Write(stream, CanvasOf(window, number), number, workers);

    public void Write(Stream stream, Canvas canvas, int number, Workers workers)
    {
        var format = plan.Format;
        var quantiser = new Quantiser(StoredLevels, plan.Depth ?? 8, format.StoredChannels(canvas.Channels));
        long? holes = null;
        switch (format)
        {
            case FileFormat.Png or FileFormat.Apng:
                PngWriter.Write(stream, canvas, quantiser, RecordOf(canvas.Window, number), workers);
                break;
            case FileFormat.Gif:
                GifWriter.Write(stream, canvas, quantiser, workers);
                break;
            case FileFormat.Exr:
                // Viewers show Y as grey. An engine wants R, which Godot keeps as one channel where it would triple Y.
                ExrWriter.Write(stream, canvas, canvas.Channels == 1 && plan.Options.For is null ? "Y" : "RGBA", workers);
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
                if (plan.IsPainted)
                {
                    PngWriter.Write(texture, canvas, quantiser, record: null, workers);
                }

                holes = MeshWriter.Write(stream, canvas with { Sampler = terrain! }, plan.IsPainted ? texture.ToArray() : null,
                    translucent: canvas.Channels == 4, workers);
                break;
        }

        Interlocked.Add(ref nans, holes ?? quantiser.NaNs);
        Interlocked.Add(ref bytes, stream.Length);
    }

    /// <summary>Describes one file as a bake of its own.</summary>
    public BakeRecord RecordOf(Rectangle window, int number)
    {
        var (sampler, timeline) = (plan.Sampler, plan.Timeline);
        bool oneFrame = plan.Numbered is not null && timeline.Frames > 1, oneSlice = plan.Numbered is not null && !oneFrame;
        bool animated = !oneFrame && (timeline.Frames > 1 || plan.Options.Frames is not null);
        var options = plan.Options.WithRanges(Ranges) with
        {
            Depth = plan.Depth,
            Height = Height,
            Frames = animated ? timeline.Frames : null,
            Fps = animated ? timeline.Fps : null,
            Crop = window == plan.Grid.Plane() ? null : window,
        };
        return new(plan.RecipeText, sampler.Seed, timeline.TimeOf(oneFrame ? number : 0),
            sampler.Field.Parameters.ToDictionary(parameter => parameter.Name, parameter => sampler[parameter.Name]),
            sampler.Precision, oneSlice ? plan.Grid.Part(plan.Grid.Plane(), number) : plan.Grid, options)
        {
            Context = plan.Context,
        };
    }
}
