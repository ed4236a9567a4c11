using System.Runtime.InteropServices;
using Mottle.Imaging;

namespace Mottle.Cli.Shell;

/// <summary>Turns Ctrl-C, SIGTERM and SIGHUP into a cancellation, so that a command can remove its temporary files.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>One request often arrives twice, from the terminal and from a parent. Only a later one ends the process outright.</summary>
    private const int GraceMilliseconds = 1000;

    /// <summary>How long a command has to end by itself. One that waits on a pipe or is deep in a library cannot.</summary>
    private const int PatienceMilliseconds = 3000;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstRequest;

    public Interruption() => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, Handle),
    ];

    public CancellationToken Token => source.Token;

    /// <summary>For a command that waits on a pipe, which cannot be cancelled, and has nothing to clean up.</summary>
    public static CancellationTokenRegistration EndAtOnce(CancellationToken cancellation) => cancellation.Register(EndNow);

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private static void EndNow() => Environment.Exit(Failures.Report(new OperationCanceledException()));

    private static void EndIfStuck()
    {
        do
        {
            Thread.Sleep(PatienceMilliseconds);
        }
        while (AtomicFile.AnyUnfinished);

        EndNow();
    }

    private void Handle(PosixSignalContext context)
    {
        var now = Environment.TickCount64;
        if (Interlocked.CompareExchange(ref firstRequest, now, 0) == 0)
        {
            new Thread(EndIfStuck) { IsBackground = true }.Start();
        }

        context.Cancel = now - firstRequest < GraceMilliseconds;
        source.Cancel();
    }
}
