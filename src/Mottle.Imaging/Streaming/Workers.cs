using System.Runtime.ExceptionServices;

namespace Mottle.Imaging.Streaming;

/// <summary>The threads of a bake, with its cancellation and its progress.</summary>
internal sealed record Workers(int Threads, Action<long> Advance, CancellationToken Cancellation)
{
    /// <summary>
    /// About a megabyte of samples: it stays near the cache, and is long enough to repay per-column work and compress well.
    /// </summary>
    private const int BandSamples = 1 << 18;

    /// <summary>Where set, there are more threads than may work at once, and each takes one of these while it does.</summary>
    public SemaphoreSlim? Cores { get; init; }

    /// <summary>Depends on the canvas alone, so that a file's bytes do not depend on the number of threads.</summary>
    public static int RowsPerBand(Canvas canvas, int multiple = 1) =>
        (int)Math.Min(canvas.Height, Math.Max(1, BandSamples / (canvas.Width * canvas.Channels * multiple)) * multiple);

    /// <summary>Fills and encodes bands on all threads, and appends them one at a time, in order.</summary>
    public void Stream(Canvas canvas, int rowMultiple, Action<Band> encode, Action<Band> append)
    {
        int rows = RowsPerBand(canvas, rowMultiple);
        long perPage = (canvas.Height + rows - 1) / rows, count = perPage * canvas.Pages, taken = -1, appended = 0;
        object turn = new();
        Run(count, stop =>
        {
            var band = new Band(canvas.Width * canvas.Channels, rows);
            using var wake = stop.Register(() => { lock (turn) { Monitor.PulseAll(turn); } });
            for (long index; (index = Interlocked.Increment(ref taken)) < count;)
            {
                stop.ThrowIfCancellationRequested();
                (band.Page, band.Top) = ((int)(index / perPage), index % perPage * rows);
                band.Rows = (int)Math.Min(rows, canvas.Height - band.Top);
                band.Output.SetLength(0);
                canvas.Fill(band, stop);
                OnACore(() => encode(band));
                lock (turn)
                {
                    while (appended != index)
                    {
                        stop.ThrowIfCancellationRequested();
                        Monitor.Wait(turn);
                    }

                    append(band);
                    Advance((long)band.Rows * canvas.Width);
                    appended++;
                    Monitor.PulseAll(turn);
                }
            }
        });
    }

    /// <summary>Works on several files at once, sharing out the threads.</summary>
    public void ForEach(int count, Action<int, Workers> work)
    {
        int taken = -1;
        Run(count, stop =>
        {
            var share = this with { Threads = (Threads + count - 1) / count, Cancellation = stop };
            for (int index; (index = Interlocked.Increment(ref taken)) < count;)
            {
                stop.ThrowIfCancellationRequested();
                work(index, share);
            }
        });
    }

    /// <summary>Runs jobs that wait for one another, so each on a thread of its own.</summary>
    public void AllAtOnce(int count, Action<int, CancellationToken> work)
    {
        int taken = -1;
        (this with { Threads = count }).Run(count, stop => work(Interlocked.Increment(ref taken), stop));
    }

    public void OnACore(Action work)
    {
        Cores?.Wait(Cancellation);
        try
        {
            work();
        }
        finally
        {
            Cores?.Release();
        }
    }

    /// <summary>Runs library code that cannot be cancelled, and stops waiting for it when the bake is.</summary>
    public void Await(Action work) => Task.Run(work).WaitAsync(Cancellation).GetAwaiter().GetResult();

    /// <summary>
    /// Runs a loop on each thread, this one included. The first failure stops the others and is thrown once all have ended.
    /// </summary>
    private void Run(long jobs, Action<CancellationToken> loop)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        ExceptionDispatchInfo? failure = null;
        void Guarded()
        {
            try
            {
                loop(stop.Token);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        }

        var others = new List<Thread>();
        for (int i = 1; i < Math.Min(Threads, jobs); i++)
        {
            others.Add(new Thread(Guarded) { IsBackground = true });
            others[^1].Start();
        }

        Guarded();
        others.ForEach(thread => thread.Join());
        Cancellation.ThrowIfCancellationRequested();
        failure?.Throw();
    }
}
