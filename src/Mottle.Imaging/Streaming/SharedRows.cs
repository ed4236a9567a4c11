using System.Buffers;

namespace Mottle.Imaging.Streaming;

/// <summary>
/// Fills the rows of several canvases of one shape together, a block at a time, and keeps each block until every canvas has
/// been read past it. A reader that gets too far ahead waits, so memory does not grow with the height.
/// </summary>
internal sealed class SharedRows
{
    /// <summary>A block's floats, over all its canvases: enough rows to repay the work that is done once a column.</summary>
    private const int BlockFloats = 1 << 19;

    private readonly Canvas[] canvases;
    private readonly OutputSampler sampler;
    private readonly int blockRows;
    private readonly long perPage;
    private readonly int mostKept;
    private readonly Dictionary<long, Block> kept = [];
    private readonly object gate = new();
    private long next;
    private long oldest;

    /// <param name="canvases">The first gives the times.</param>
    /// <param name="sampler">Has an output for each.</param>
    /// <param name="threads">How many may fill at once.</param>
    public SharedRows(Canvas[] canvases, OutputSampler sampler, int threads)
    {
        (this.canvases, this.sampler, mostKept) = (canvases, sampler, (2 * threads) + 2);
        blockRows = (int)Math.Clamp(BlockFloats / (Shape.Width * canvases.Sum(canvas => (long)canvas.Channels)), 1, Shape.Height);
        perPage = (Shape.Height + blockRows - 1) / blockRows;
    }

    private Canvas Shape => canvases[0];

    /// <summary>Copies one canvas's rows into a band.</summary>
    public void Read(int canvas, Band band, Workers workers)
    {
        int rowLength = Shape.Width * canvases[canvas].Channels;
        for (int done = 0, rows; done < band.Rows; done += rows)
        {
            var (place, first) = Math.DivRem(band.Top + done, blockRows);
            var block = Await((band.Page * perPage) + place, workers);
            rows = Math.Min(band.Rows - done, block.Rows - (int)first);
            block.Samples[canvas].AsSpan((int)first * rowLength, rows * rowLength).CopyTo(band.Samples[(done * rowLength)..]);
            Release(block, rows);
        }
    }

    /// <summary>A reader whose block is not ready fills the next one that nobody has begun, which may be its own.</summary>
    private Block Await(long index, Workers workers)
    {
        using var wake = workers.Cancellation.Register(() => { lock (gate) { Monitor.PulseAll(gate); } });
        while (true)
        {
            Block begun;
            lock (gate)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                if (kept.GetValueOrDefault(index) is { IsFilled: true } ready)
                {
                    return ready;
                }

                if (next == perPage * Shape.Pages || next - oldest >= mostKept)
                {
                    Monitor.Wait(gate);
                    continue;
                }

                kept[next] = begun = Begin(next);
                next++;
            }

            workers.OnACore(() => Fill(begun));
            lock (gate)
            {
                begun.IsFilled = true;
                Monitor.PulseAll(gate);
            }
        }
    }

    private Block Begin(long index)
    {
        long top = index % perPage * blockRows;
        int rows = (int)Math.Min(blockRows, Shape.Height - top);
        return new((int)(index / perPage), top, rows, Rent(rows * Shape.Width)) { Unread = (long)rows * canvases.Length };
    }

    private void Fill(Block block)
    {
        float[][] cells = Shape.IsPlain ? [] : Rent(block.Rows * Shape.Window.Width);
        foreach (var piece in Shape.Pieces(block.Page, block.Top, block.Rows))
        {
            Memory<float>[] buffers =
            [
                .. canvases.Select((canvas, i) =>
                    Shape.IsPlain ? block.Samples[i].AsMemory(canvas.RangeOf(piece)) : cells[i].AsMemory(0, canvas.LengthOf(piece))),
            ];
            if (piece.Part is { } part)
            {
                sampler.WithTime(piece.Time).Fill(part, buffers);
            }

            for (int i = 0; i < buffers.Length; i++)
            {
                canvases[i].Settle(piece, buffers[i].Span, block.Samples[i]);
            }
        }

        Return(cells);
    }

    private void Release(Block block, int rows)
    {
        lock (gate)
        {
            block.Unread -= rows;
            while (kept.GetValueOrDefault(oldest) is { Unread: 0 } finished)
            {
                Return(finished.Samples);
                kept.Remove(oldest++);
                Monitor.PulseAll(gate);
            }
        }
    }

    private float[][] Rent(int pixels) => Array.ConvertAll(canvases, canvas => ArrayPool<float>.Shared.Rent(pixels * canvas.Channels));

    private static void Return(float[][] buffers) => Array.ForEach(buffers, buffer => ArrayPool<float>.Shared.Return(buffer));

    private sealed record Block(int Page, long Top, int Rows, float[][] Samples)
    {
        public bool IsFilled { get; set; }

        /// <summary>Rows still to be read, over all the canvases.</summary>
        public long Unread { get; set; }
    }
}
