namespace Mottle.Playground;

/// <summary>Runs a few jobs at a time. One that is abandoned while it waits never starts.</summary>
internal sealed class WorkQueue(int width) : IDisposable
{
    private readonly SemaphoreSlim places = new(width);

    /// <summary>The job that was started last.</summary>
    public Task? Latest { get; private set; }

    public async Task<T> Run<T>(Func<T> job, CancellationToken cancellation)
    {
        await places.WaitAsync(cancellation);
        try
        {
            // A thread of its own leaves the pool free to notice that the browser has gone.
            var running =
                Task.Factory.StartNew(job, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            Latest = running;
            return await running;
        }
        finally
        {
            places.Release();
        }
    }

    public void Dispose() => places.Dispose();
}
