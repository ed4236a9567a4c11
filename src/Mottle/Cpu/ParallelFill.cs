using System.Runtime.ExceptionServices;

namespace Mottle.Cpu;

/// <summary>
/// Shares a grid between the calling thread and some from the pool, as bands that each takes in turn. A thread keeps one
/// of these for reuse, so a fill allocates nothing; a pool thread that starts late finds no seat, and leaves.
/// </summary>
internal sealed unsafe class ParallelFill
#if NET
    : IThreadPoolWorkItem
#endif
{
    /// <summary>Bands this large keep staging effective, and still answer a cancellation promptly.</summary>
    private const int LargestBand = 1 << 17;
    private const int SmallestBand = 1 << 12;

    [ThreadStatic]
    private static ParallelFill? spare;

    private readonly object gate = new();
    private Job job;
    private int seats, working, taken, finished;
    private ExceptionDispatchInfo? failure;

    public static void Run(Binding binding, in Grid grid, float* output, int threads, IProgress<double>? progress, CancellationToken cancellation)
    {
        // A band is a run of whole slabs along one axis, at one index of each axis above it.
        int target = (int)Math.Clamp(grid.Count / threads / 4, SmallestBand, LargestBand), axis = 0, slab = 1;
        while (axis < grid.Dimensions - 1 && (long)slab * grid.Size[axis] <= target)
        {
            slab *= grid.Size[axis++];
        }

        int slabs = target / slab, perLine = (grid.Size[axis] + slabs - 1) / slabs;
        int bands = perLine * (int)(grid.Count / slab / grid.Size[axis]);
        ParallelFill fill = spare ?? new ParallelFill();
        spare = null;
        fill.Lead(new Job(binding, grid, (nint)output, axis, slab, slabs, perLine, bands, progress, cancellation), Math.Min(threads, bands) - 1);
        (ExceptionDispatchInfo? failure, bool complete) = (fill.failure, fill.finished == bands);
        spare = fill;
        failure?.Throw();
        if (!complete)
        {
            throw new OperationCanceledException(cancellation);
        }
    }

    public void Execute()
    {
        lock (gate)
        {
            if (seats == 0)
            {
                return;
            }

            (seats, working) = (seats - 1, working + 1);
        }

        Work();
        lock (gate)
        {
            working--;
            Monitor.Pulse(gate);
        }
    }

    private void Lead(in Job next, int helpers)
    {
        lock (gate)
        {
            (job, seats, taken, finished, failure) = (next, helpers, 0, 0, null);
        }

        for (int i = 0; i < helpers; i++)
        {
#if NET
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
#else
            ThreadPool.UnsafeQueueUserWorkItem(fill => ((ParallelFill)fill).Execute(), this);
#endif
        }

        Work();
        lock (gate)
        {
            seats = 0;
            while (working > 0)
            {
                Monitor.Wait(gate);
            }

            job = default;
        }
    }

    private void Work()
    {
        try
        {
            for (int band; failure is null && !job.Cancellation.IsCancellationRequested && (band = Interlocked.Increment(ref taken) - 1) < job.Bands;)
            {
                Fill(band);
                lock (gate)
                {
                    finished++;
                    job.Progress?.Report((double)finished / job.Bands);
                }
            }
        }
        catch (Exception error)
        {
            // The caller's buffer is pinned only until every thread has stopped, so the error waits for that.
            failure = ExceptionDispatchInfo.Capture(error);
        }
    }

    private void Fill(int band)
    {
        Grid whole = job.Grid;
        int line = Math.DivRem(band, job.PerLine, out int inLine), first = inLine * job.Slabs;
        Axes<int> size = whole.Size.With(job.Axis, Math.Min(job.Slabs, whole.Size[job.Axis] - first));
        Axes<long> offset = whole.Offset.With(job.Axis, whole.Offset[job.Axis] + first);
        for (int axis = job.Axis + 1, rest = line; axis < whole.Dimensions; axis++)
        {
            rest = Math.DivRem(rest, whole.Size[axis], out int index);
            (size, offset) = (size.With(axis, 1), offset.With(axis, offset[axis] + index));
        }

        int channels = job.Binding.Pipeline.Plan.Outputs.Length;
        float* output = (float*)job.Output + ((nint)line * whole.Size[job.Axis] + first) * job.Slab * channels;
        Tiler.Fill(job.Binding, whole with { Size = size, Offset = offset }, output);
    }

    private readonly record struct Job(Binding Binding, Grid Grid, nint Output, int Axis, int Slab, int Slabs, int PerLine, int Bands,
        IProgress<double>? Progress, CancellationToken Cancellation);
}
