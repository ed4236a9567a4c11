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

    private readonly Canvas[] _canvases;
    private readonly OutputSampler _sampler;
    private readonly int _rows;
    private readonly long _perPage;
    private readonly int _mostKept;
    private readonly Dictionary<long, Block> _kept = [];
    private readonly object _gate = new();
    private long _next;
    private long _oldest;

    /// <param name="canvases">The first gives the times.</param>
    /// <param name="sampler">Has an output for each.</param>
    /// <param name="threads">How many may fill at once.</param>
    public SharedRows(Canvas[] canvases, OutputSampler sampler, int threads)
    {
        (_canvases, _sampler, _mostKept) = (canvases, sampler, (2 * threads) + 2);
        _rows = (int)Math.Clamp(BlockFloats / (Shape.Width * canvases.Sum(canvas => (long)canvas.Channels)), 1, Shape.Height);
        _perPage = (Shape.Height + _rows - 1) / _rows;
    }

    private Canvas Shape => _canvases[0];

    /// <summary>Copies one canvas's rows into a band.</summary>
    public void Read(int canvas, Band band, Workers workers)
    {
        int rowLength = Shape.Width * _canvases[canvas].Channels;
        for (int done = 0, rows; done < band.Rows; done += rows)
        {
            var (place, first) = Math.DivRem(band.Top + done, _rows);
            var block = Await((band.Page * _perPage) + place, workers);
            rows = Math.Min(band.Rows - done, block.Rows - (int)first);
            block.Samples[canvas].AsSpan((int)first * rowLength, rows * rowLength).CopyTo(band.Samples[(done * rowLength)..]);
            Release(block, rows);
        }
    }

    /// <summary>A reader whose block is not ready fills the next one that nobody has begun, which may be its own.</summary>
    private Block Await(long index, Workers workers)
    {
        using var wake = workers.Cancellation.Register(() => { lock (_gate) { Monitor.PulseAll(_gate); } });
        while (true)
        {
            Block begun;
            lock (_gate)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                if (_kept.GetValueOrDefault(index) is { IsFilled: true } ready)
                {
                    return ready;
                }

                if (_next == _perPage * Shape.Pages || _next - _oldest >= _mostKept)
                {
                    Monitor.Wait(_gate);
                    continue;
                }

                _kept[_next] = begun = Begin(_next);
                _next++;
            }

            workers.OnACore(() => Fill(begun));
            lock (_gate)
            {
                begun.IsFilled = true;
                Monitor.PulseAll(_gate);
            }
        }
    }

    private Block Begin(long index)
    {
        long top = index % _perPage * _rows;
        int rows = (int)Math.Min(_rows, Shape.Height - top);
        return new((int)(index / _perPage), top, rows, Rent(rows * Shape.Width)) { Unread = (long)rows * _canvases.Length };
    }

    private void Fill(Block block)
    {
        float[][] cells = Shape.IsPlain ? [] : Rent(block.Rows * Shape.Window.Width);
        foreach (var piece in Shape.Pieces(block.Page, block.Top, block.Rows))
        {
            Memory<float>[] buffers =
            [
                .. _canvases.Select((canvas, i) =>
                    Shape.IsPlain ? block.Samples[i].AsMemory(canvas.RangeOf(piece)) : cells[i].AsMemory(0, canvas.LengthOf(piece))),
            ];
            if (piece.Part is { } part)
            {
                _sampler.WithTime(piece.Time).Fill(part, buffers);
            }

            for (int i = 0; i < buffers.Length; i++)
            {
                _canvases[i].Settle(piece, buffers[i].Span, block.Samples[i]);
            }
        }

        Return(cells);
    }

    private void Release(Block block, int rows)
    {
        lock (_gate)
        {
            block.Unread -= rows;
            while (_kept.GetValueOrDefault(_oldest) is { Unread: 0 } finished)
            {
                Return(finished.Samples);
                _kept.Remove(_oldest++);
                Monitor.PulseAll(_gate);
            }
        }
    }

    private float[][] Rent(int pixels) => Array.ConvertAll(_canvases, canvas => ArrayPool<float>.Shared.Rent(pixels * canvas.Channels));

    private static void Return(float[][] buffers) => Array.ForEach(buffers, buffer => ArrayPool<float>.Shared.Return(buffer));

    private sealed record Block(int Page, long Top, int Rows, float[][] Samples)
    {
        public bool IsFilled { get; set; }

        /// <summary>Rows still to be read, over all the canvases.</summary>
        public long Unread { get; set; }
    }
}
