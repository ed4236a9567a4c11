using System.Diagnostics;

namespace Mottle.RuntimeCheck.Speed;

/// <summary>One side of a comparison. Each turn goes on from where the last one ended, so that no branch predictor can learn the samples.</summary>
internal sealed class Contestant(Work work, int fewestSamples)
{
    private const double TurnSeconds = 0.002;

    private readonly int fewest = fewestSamples;
    private int count = fewestSamples, calls = 1, next;

    /// <summary>Takes as many samples a call as fit in this time, and enough calls to fill a turn.</summary>
    public void Calibrate(double longestCall)
    {
        (count, calls, next) = (fewest, 1, 0);
        double seconds;
        while ((seconds = Math.Min(Turn(), Turn()) * count) * 2 < longestCall && count < Workload.Samples)
        {
            (count, next) = (count * 2, 0);
        }

        calls = (int)Math.Ceiling(TurnSeconds / seconds);
    }

    /// <summary>Works for one turn, and gives the seconds that a sample took.</summary>
    public double Turn()
    {
        var start = Stopwatch.GetTimestamp();
        for (var call = 0; call < calls; call++)
        {
            work(next, count);
            next = (next + count) % Workload.Samples;
        }

        return (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency / calls / count;
    }
}
