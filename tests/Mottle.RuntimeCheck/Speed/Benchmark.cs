using System.Diagnostics;
using static System.FormattableString;

namespace Mottle.RuntimeCheck.Speed;

/// <summary>
/// Times FastNoiseLite and Mottle's two precisions in alternating turns, so that whatever disturbs the machine disturbs all three,
/// and prints this runtime's row of the table whose heading scripts/runtimes prints.
/// </summary>
internal static class Benchmark
{
    private const int Turns = 15;

    /// <summary>Long enough for tiered compilation to finish.</summary>
    private const double WarmSeconds = 2;

    /// <summary>A grid is filled whole unless that takes longer than this: slabs cost more, but little where samples are that slow.</summary>
    private const double LongestFill = 0.01;

    private const double LongestLoop = 0.002;

    private static readonly Func<Workload, bool>[] Columns =
    [
        workload => workload is { Route: Route.Grid, Kind: not "simplex" },
        workload => workload is { Route: Route.Grid, Kind: "simplex" },
        workload => workload.Route == Route.Points,
        workload => workload.Route == Route.Calls,
    ];

    public static int Run(string runtime, Engine engine, string[] only, bool printRows)
    {
        var workloads = Workload.All.Where(workload => only.All(word => workload.Name.Contains(word, StringComparison.OrdinalIgnoreCase))).ToList();
        if (!Peer.IsPresent || workloads.Count == 0)
        {
            Console.Error.WriteLine(Peer.IsPresent
                ? $"no row has all of '{string.Join(" ", only)}' in its name; one is '{Workload.All.First().Name}'"
                : "this was built without FastNoiseLite: set FASTNOISELITE_DLL to its assembly, and build again");
            return 2;
        }

        var matches = workloads.ConvertAll(workload => new Match(workload,
            new(Peer.For(workload), 256),
            new(workload.OnMottle(Precision.Single, engine), workload.FewestSamples),
            new(workload.OnMottle(Precision.Double, engine), workload.FewestSamples)));
        WarmUp(matches);
        var results = matches.ConvertAll(Play);
        foreach (var row in printRows ? results : [])
        {
            Console.Error.WriteLine(Invariant($"  {row.Workload.Name,-20}{row.Seconds * 1e9,9:F2} ns, FastNoiseLite{row.PeerSeconds * 1e9,8:F1} ns")
                + $"{Round(row.Speed),7} times its speed; double costs {Round(row.DoubleCost)}");
        }

        IEnumerable<string> Cells(Func<Result, double> figure) =>
            Columns.Select(column => Mean([.. results.Where(row => column(row.Workload)).Select(figure)]));
        Console.WriteLine($"| {runtime} | {string.Join(" | ", Cells(row => row.Speed))} | {string.Join(", ", Cells(row => row.DoubleCost))} |");
        return 0;
    }

    /// <summary>All take turns, so that profile-guided compilation favours no noise. The first round builds the kernels.</summary>
    private static void WarmUp(List<Match> matches)
    {
        var everyone = matches.SelectMany(match => new[] { match.Peer, match.Single, match.Double }).ToList();
        everyone.ForEach(contestant => contestant.Turn());
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < WarmSeconds;)
        {
            everyone.ForEach(contestant => contestant.Turn());
        }
    }

    private static Result Play(Match match)
    {
        var longestCall = match.Workload.Route == Route.Grid ? LongestFill : LongestLoop;
        match.Peer.Calibrate(LongestLoop);
        match.Single.Calibrate(longestCall);
        match.Double.Calibrate(longestCall);
        var turns = Enumerable.Range(0, Turns).Select(_ => (Peer: match.Peer.Turn(), Single: match.Single.Turn(), Double: match.Double.Turn())).ToList();
        return new Result(match.Workload,
            Seconds: Median(turns.Select(turn => turn.Single)),
            PeerSeconds: Median(turns.Select(turn => turn.Peer)),
            Speed: Median(turns.Select(turn => turn.Peer / turn.Single)),
            DoubleCost: Median(turns.Select(turn => turn.Double / turn.Single)));
    }

    private static double Median(IEnumerable<double> values) => values.OrderBy(value => value).ElementAt(Turns / 2);

    private static string Mean(double[] ratios) => ratios.Length == 0 ? "-" : Round(Math.Exp(ratios.Average(ratio => Math.Log(ratio))));

    private static string Round(double ratio) => ratio switch
    {
        >= 20 => Invariant($"{ratio:F0}"),
        >= 2 => Invariant($"{ratio:F1}"),
        _ => Invariant($"{ratio:F2}"),
    };

    private sealed record Match(Workload Workload, Contestant Peer, Contestant Single, Contestant Double);

    private sealed record Result(Workload Workload, double Seconds, double PeerSeconds, double Speed, double DoubleCost);
}
