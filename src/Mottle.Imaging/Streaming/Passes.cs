using Mottle.Imaging.Planning;

namespace Mottle.Imaging.Streaming;

/// <summary>Has canvases read, in one pass over the samples for all those that lie alike.</summary>
internal sealed class Passes
{
    private readonly List<(Sampler[] Parts, OutputSampler Joint)> compiled = [];
    private long pixels;

    /// <summary>How many positions have been sampled, however many outputs each gave.</summary>
    public long Pixels => pixels;

    /// <param name="canvases">What to read.</param>
    /// <param name="workers">For them all.</param>
    /// <param name="read">Given a canvas's index and the canvas to stream, once and from top to bottom.</param>
    public void Run(IReadOnlyList<Canvas> canvases, Workers workers, Action<int, Canvas, Workers> read)
    {
        // Comparing shapes would be a fiftieth of a small render's time.
        foreach (var alike in Enumerable.Range(0, canvases.Count).GroupBy(index => canvases.Count == 1 ? "" : ShapeOf(canvases[index], canvases)))
        {
            // The first gives the times, so it has to be one that minds them.
            int[] indices = [.. alike.OrderByDescending(index => canvases[index].Sampler.Field.UsesTime)];
            Interlocked.Add(ref pixels, canvases[indices[0]].Pixels);
            if (indices is [var only])
            {
                read(only, canvases[only], workers);
            }
            else
            {
                RunTogether(Array.ConvertAll(indices, index => canvases[index]), workers, (i, canvas, share) => read(indices[i], canvas, share));
            }
        }
    }

    /// <summary>A still output can go along with the frames of any other.</summary>
    private static object ShapeOf(Canvas canvas, IReadOnlyList<Canvas> all)
    {
        var timed = canvas.Sampler.Field.UsesTime ? canvas
            : all.FirstOrDefault(other => other.Sampler.Field.UsesTime && other.Timeline.Frames == canvas.Timeline.Frames) ?? canvas;
        return (canvas.Grid, canvas.Window, timed.Timeline, canvas.Pages, canvas.FirstCell, canvas.CellsPerPage, canvas.Columns, canvas.Flipped);
    }

    private void RunTogether(Canvas[] canvases, Workers workers, Action<int, Canvas, Workers> read)
    {
        var rows = new SharedRows(canvases, Joint(Array.ConvertAll(canvases, canvas => canvas.Sampler)), workers.Threads);
        using var cores = new SemaphoreSlim(workers.Threads);

        // Twice its share lets an output that is slow to compress use the cores that the others leave.
        int threads = Math.Min(workers.Threads, ((2 * workers.Threads) + canvases.Length - 1) / canvases.Length);
        workers.AllAtOnce(canvases.Length, (index, stop) =>
        {
            var share = workers with { Threads = threads, Cancellation = stop, Cores = cores };
            read(index, canvases[index] with { Feed = (band, until) => rows.Read(index, band, share with { Cancellation = until }) }, share);
        });
    }

    /// <summary>A resumed bake may need different outputs for different tiles, and compiles each choice once.</summary>
    private OutputSampler Joint(Sampler[] parts)
    {
        lock (compiled)
        {
            if (compiled.Find(known => known.Parts.SequenceEqual(parts)).Joint is not { } joint)
            {
                var outputs = new OutputSet([.. parts.Select((part, i) => ($"part{i}", part.Field))]);
                compiled.Add((parts, joint = new(outputs, OutputSampler.Join(outputs).CompileLike(parts))));
            }

            return joint;
        }
    }
}
