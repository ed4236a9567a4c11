using Mottle.Ir;
using Xunit.Abstractions;

namespace Mottle.Export.Tests;

/// <summary>Runs a group of trials by some route and holds it to its target's promise.</summary>
internal static class Agreement
{
    public const double Tolerance = 1e-4;

    /// <summary>The share of a field's samples that may fall on the other side of a jump, where a target lacks <c>precise</c>.</summary>
    private const double Jumps = 0.002;

    public static async Task Check(Route route, string group, ITestOutputHelper log)
    {
        if (group == "operations")
        {
            await CheckOperations(route);
            return;
        }

        await Check(route, Trials.In(group), log);
    }

    public static async Task Check(Route route, Trial[] trials, ITestOutputHelper log)
    {
        float[][] results = await route.Run([.. trials.Select((trial, i) => trial.For(route.Target, "field" + i))]);
        var failures = new List<string>();
        (long all, long identical, double worst) = (0, 0, 0);
        foreach (var (trial, pairs) in trials.Select((trial, i) => (trial, trial.Pair(results[i]))))
        {
            var different = pairs.Where(pair => !Same(pair.Expected, pair.Actual)).ToArray();
            var wrong = route.IsExact ? different : [.. different.Where(pair => !(Error(pair, trial.Continuous) <= Tolerance))];
            failures.AddRange(Failure(trial, wrong, pairs.Length, route.IsExact));
            (all, identical) = (all + pairs.Length, identical + pairs.Length - different.Length);
            worst = different.Where(_ => trial.Continuous).Select(pair => Error(pair, absolute: true)).Append(worst).Max();
        }

        log.WriteLine(
            $"{trials.Length} fields, {all} numbers, {100.0 * identical / all:F2}% identical, worst continuous error {worst:G2}");
        Assert.True(failures.Count == 0, string.Join("\n", failures));
    }

    /// <summary>The same for a few small fields, with no sample let off. A job's source may be put in other terms.</summary>
    public static async Task CheckEverySample(Route[] routes, Trial[] trials, Func<Route, Job, int, string>? source = null)
    {
        foreach (Route route in routes)
        {
            Job[] jobs = [.. trials.Select((trial, i) => trial.For(route.Target, "field" + i))];
            float[][] results = await route.Run(source is null ? jobs : jobs.Map((job, i) => job with { Source = source(route, job, i) }));
            Assert.All(trials, (trial, i) => Assert.All(trial.Pair(results[i]), pair => Assert.True(
                route.IsExact ? Same(pair.Expected, pair.Actual) : Error(pair, absolute: true) <= Tolerance, $"{route.Target}, {trial.Label}: {pair}")));
        }
    }

    /// <summary>A line about a trial, if it has more wrong numbers than it may.</summary>
    public static string[] Failure(Calls trial, (float Expected, float Actual)[] wrong, int count, bool isExact) =>
        wrong.Length <= (isExact || trial.Continuous ? 0 : Jumps * count) ? []
            : [$"{trial.Label}: {wrong.Length} of {count} are wrong, such as {wrong[0].Actual:R} for {wrong[0].Expected:R}"];

    public static bool Same(float a, float b) =>
        BitConverter.SingleToInt32Bits(a) == BitConverter.SingleToInt32Bits(b) || (float.IsNaN(a) && float.IsNaN(b));

    /// <param name="absolute">False to judge a value beyond ±1, such as one near a pole, by its leading digits.</param>
    public static double Error((float Expected, float Actual) pair, bool absolute) =>
        Math.Abs((double)pair.Actual - pair.Expected) / (absolute ? 1 : Math.Max(1, Math.Abs(pair.Expected)));

    /// <summary>
    /// Each operation alone must be exact in every target. Only subnormals are let off, and only in shaders, which flush them.
    /// An Int goes in and out as two floats of 16 bits each, since a float's own bits might not survive the trip.
    /// </summary>
    private static async Task CheckOperations(Route route)
    {
        OpCase[] cases = [.. OpTable.SingleCases];
        float[][] results = await route.Run([.. cases.Select((entry, i) =>
            new Job("op" + i, Source(entry, route.Language, "op" + i), 1, 2, [.. entry.Rows.Select(row => Arguments(entry, row))]))]);
        var failures = cases.SelectMany((entry, c) =>
            entry.Rows.Select((row, r) => (row, Bits: BitsOf(entry.Result, results[c][4 * r], results[c][4 * r + 1])))
            .Where(run => !entry.Accepts(run.row, run.Bits) && (route.Target == ExportTarget.CSharp || !HasSubnormal(entry, run.row)))
            .Select(run => entry.Describe(run.row, run.Bits)).Take(3)).ToList();
        Assert.True(failures.Count == 0, string.Join("\n", failures));
    }

    private static string Source(OpCase entry, Language language, string name)
    {
        var graph = new Graph();
        graph.Input(Kind.Float, "x");
        graph.Input(Kind.Int, "seed");
        graph.Input(Kind.Float, "t");
        var halves = entry.Operands.Map(_ => (High: graph.Input(Kind.Float, "high"), Low: graph.Input(Kind.Float, "low")));
        Value result = entry.Apply(halves.Map((pair, i) => entry.Operands[i] switch
        {
            Kind.Float => pair.High,
            Kind.Bool => pair.High > 0,
            _ => pair.High.ToInt() << 16 | pair.Low.ToInt(),
        }));
        Value zero = graph.Constant(0, Kind.Float);
        Value[] outputs = result.Kind switch
        {
            Kind.Float => [result, zero],
            Kind.Bool => [result.Select(zero.Like(0xFFFF), zero), result.Select(zero.Like(0xFFFF), zero)],
            _ => [(result >>> 16).ToFloat(), (result & result.Like(0xFFFF)).ToFloat()],
        };
        string code = Printer.Print(Rewriting.Finish(name, graph, outputs), 1, language, name);
        return language.HasMethods ? CSharpFile.Print("", code, fills: []) : Layout.Paragraphs([language.Preamble, language.Directives, code]);
    }

    private static float[] Arguments(OpCase entry, ulong[] row) =>
        [0, 0, 0, .. row.SelectMany((bits, i) =>
            entry.Operands[i] == Kind.Float ? new[] { Semantics.AsFloat(bits), 0 } : [bits >> 16, bits & 0xFFFF])];

    private static ulong BitsOf(Kind kind, float high, float low) =>
        kind == Kind.Float ? Semantics.BitsOf(high) : (ulong)high << 16 | (ulong)low;

    /// <summary>A product that is subnormal until it is rounded counts too.</summary>
    private static bool HasSubnormal(OpCase entry, ulong[] row) => row.Append(entry.Expected(row))
        .Where((_, i) => (i < row.Length ? entry.Operands[i] : entry.Result) == Kind.Float)
            .Any(bits => float.IsSubnormal(Semantics.AsFloat(bits)))
        || (entry is { Op: Op.Multiply, Result: Kind.Float }
            && Math.Abs((double)Semantics.AsFloat(row[0]) * Semantics.AsFloat(row[1])) is > 0 and var size
                && size < Semantics.AsFloat(0x80_0000));
}
