using System.Runtime.InteropServices;
using Mottle.Cpu;
using Mottle.Fields;

namespace Mottle;

public sealed unsafe partial class Sampler
{
    /// <summary>Evaluates points in 1D. For one channel, the results may replace a span of float coordinates.</summary>
    /// <param name="xs">Each point's x.</param>
    /// <param name="results">Exactly <see cref="Channels"/> floats for each point.</param>
    /// <exception cref="ArgumentException">A span has the wrong length, or the results partly overlap a span. Nothing is written.</exception>
    public void Sample(ReadOnlySpan<float> xs, Span<float> results) => Batch(1, xs, xs, xs, xs, results);

    /// <summary>Evaluates points in 2D, as <see cref="Sample(ReadOnlySpan{float}, Span{float})"/> does in 1D.</summary>
    public void Sample(ReadOnlySpan<float> xs, ReadOnlySpan<float> ys, Span<float> results) => Batch(2, xs, ys, xs, xs, results);

    /// <summary>Evaluates points in 3D.</summary>
    public void Sample(ReadOnlySpan<float> xs, ReadOnlySpan<float> ys, ReadOnlySpan<float> zs, Span<float> results) =>
        Batch(3, xs, ys, zs, xs, results);

    /// <summary>Evaluates points in 4D.</summary>
    public void Sample(ReadOnlySpan<float> xs, ReadOnlySpan<float> ys, ReadOnlySpan<float> zs, ReadOnlySpan<float> ws, Span<float> results) =>
        Batch(4, xs, ys, zs, ws, results);

    /// <summary>Evaluates points in 1D. In <see cref="Precision.Single"/> each coordinate is first rounded to a float.</summary>
    public void Sample(ReadOnlySpan<double> xs, Span<float> results) => Batch(1, xs, xs, xs, xs, results);

    /// <summary>Evaluates points in 2D.</summary>
    public void Sample(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, Span<float> results) => Batch(2, xs, ys, xs, xs, results);

    /// <summary>Evaluates points in 3D.</summary>
    public void Sample(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, ReadOnlySpan<double> zs, Span<float> results) =>
        Batch(3, xs, ys, zs, xs, results);

    /// <summary>Evaluates points in 4D.</summary>
    public void Sample(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, ReadOnlySpan<double> zs, ReadOnlySpan<double> ws, Span<float> results) =>
        Batch(4, xs, ys, zs, ws, results);

    /// <summary>Evaluates a grid on the calling thread. This is the fastest way to sample.</summary>
    /// <param name="buffer">Exactly <see cref="Channels"/> floats for each sample; x varies fastest.</param>
    /// <param name="grid">Where the samples lie.</param>
    /// <exception cref="ArgumentException">The buffer has the wrong length. Nothing is written.</exception>
    public void Fill(Span<float> buffer, Grid grid)
    {
        Binding binding = BindGrid(buffer.Length, grid);
        fixed (float* output = buffer)
        {
            Tiler.Fill(binding, grid, output);
        }
    }

    /// <summary>Evaluates a grid on several threads, the calling one among them, and returns when all have stopped.</summary>
    /// <param name="buffer">As for <see cref="Fill"/>.</param>
    /// <param name="grid">Where the samples lie.</param>
    /// <param name="threads">The most threads to use, or 0 for one on each processor.</param>
    /// <param name="progress">Told the share that is done, rising to 1, from any of those threads.</param>
    /// <param name="cancellationToken">Stops the work, leaving the buffer partly filled.</param>
    /// <exception cref="ArgumentException">The buffer has the wrong length. Nothing is written.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled before it was done.</exception>
    public void FillParallel(Span<float> buffer, Grid grid, int threads = 0, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        threads = threads < 0 ? throw Arguments.Refuse(nameof(threads), $"threads cannot be negative, as {threads} is")
            : threads == 0 ? Environment.ProcessorCount : threads;
        Binding binding = BindGrid(buffer.Length, grid);
        fixed (float* output = buffer)
        {
            ParallelFill.Run(binding, grid, output, threads, progress, cancellationToken);
        }
    }

    private Binding BindGrid(int length, in Grid grid)
    {
        Request request = Request.For(grid);
        CheckLength(length, grid.Count, "buffer");
        return Bind(request);
    }

    private void CheckLength(int length, long samples, string name)
    {
        if (length != samples * Channels)
        {
            throw Arguments.Refuse(name, $"{name} holds {length} floats, but {samples} samples of {Channels} channel(s) need exactly {samples * Channels}");
        }
    }

    private void Batch<T>(int dimensions, ReadOnlySpan<T> xs, ReadOnlySpan<T> ys, ReadOnlySpan<T> zs, ReadOnlySpan<T> ws, Span<float> results)
        where T : unmanaged
    {
        if (ys.Length != xs.Length || zs.Length != xs.Length || ws.Length != xs.Length)
        {
            string name = ys.Length != xs.Length ? nameof(ys) : zs.Length != xs.Length ? nameof(zs) : nameof(ws);
            throw Arguments.Refuse(name, $"{name} must hold as many coordinates as xs, which has {xs.Length}");
        }

        CheckLength(results.Length, xs.Length, nameof(results));
        Binding binding = Bind(new Request(Way.Batch, dimensions));

        // Mono 6 can neither pin nor index a ReadOnlySpan as .NET Standard declares it.
        fixed (T* x = &MemoryMarshal.GetReference(xs), y = &MemoryMarshal.GetReference(ys))
        fixed (T* z = &MemoryMarshal.GetReference(zs), w = &MemoryMarshal.GetReference(ws))
        fixed (float* output = results)
        {
            byte** coordinates = stackalloc byte*[] { (byte*)x, (byte*)y, (byte*)z, (byte*)w };
            for (int axis = 0; axis < dimensions; axis++)
            {
                byte* start = coordinates[axis], end = start + (nint)xs.Length * sizeof(T);
                if (start < output + results.Length && output < end && (start != output || end != output + results.Length || Channels != 1))
                {
                    throw new ArgumentException("results overlap the coordinates, which would be overwritten before they were read", nameof(results));
                }
            }

            Target target = Target.Plain(output, (xs.Length, 1, 1, 1), Channels);
            Tiler.Sample(binding, coordinates, sizeof(T), xs.Length, &target, 1);
        }
    }
}
