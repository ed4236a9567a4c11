using Mottle.Ir;

namespace Mottle.Export.Loops;

/// <summary>
/// Puts each <see cref="Series"/> of a function back into a loop, which is a call of a function with a <see cref="Repetition"/>. It works
/// on finished instructions, so it serves slopes and every other pass alike. Octaves that it cannot line up stay as they are.
/// </summary>
/// <param name="isWanted">Whether a language gains by a loop, given the costly calls of one turn.</param>
internal sealed class Roller(Func<Function[], bool> isWanted)
{
    private const int FewestTurns = 3;

    /// <summary>A loop without a noise must save this many instructions, since its own frame takes about ten lines.</summary>
    private const int LeastSaved = 24;

    private readonly Names names = new(Names.Default);
    private readonly Dictionary<string, Function> shared = [];

    /// <summary>Inner fractals go first. They are then calls of one function, which makes the outer octaves alike.</summary>
    public Function Roll(Function function)
    {
        int[] depths = [.. function.Series.Select(series => series.Depth).Distinct().OrderBy(depth => depth)];
        foreach (int depth in depths)
        {
            var survey = new Survey(function);
            Rolled[] loops = [.. Joined(function.Series.Where(series => series.Depth == depth), survey)
                .SelectMany(totals => Find(totals, survey, isNested: depth < depths[^1]))];
            function = loops.Length == 0 ? function : new Splice(function, loops).Function;
        }

        return function;
    }

    /// <summary>Series that call the same noises, as a sum and its slopes do, must share a loop.</summary>
    private static IEnumerable<Value?[][]> Joined(IEnumerable<Series> all, Survey survey) => all.Where(series => series.Totals.Length > 0)
        .GroupBy(series =>
        {
            int[] calls = LatestCalls(series.Totals, survey);
            bool hasNoise = calls[0] < calls[^1];
            return (calls.Length, hasNoise, hasNoise ? calls[^1] : series.Totals[0].Max(value => value?.Id ?? 0));
        })
        .Select(group => group.SelectMany(series => series.Totals).ToArray());

    private static int[] LatestCalls(Value?[][] totals, Survey survey) =>
        Values.Times(totals[0].Length, turn => totals.Max(total => survey.LatestCall(total[turn])));

    /// <summary>All that makes two loops the same code.</summary>
    private static string Fingerprint(Function function)
    {
        Repetition loop = function.Repetition!;
        return string.Join(" ", [
            $"{loop.Count} {function.Inputs.Length}",
            .. function.Body.Select(value =>
                $"{value.Op}{value.Kind}{value.Data}{value.Callee?.Name}({string.Join(",", value.Operands.Select(operand => operand.Id))})"),
            .. loop.Tables.Select(table => $"{table.Entry.Id}[{string.Join(",", table.Bits)}]"),
            .. loop.Carried.Select(carried => $"{carried.Variable.Id}={carried.First.Id},{carried.Next.Id}"),
            .. function.Outputs.Select(output => $"{output.Id}")]);
    }

    /// <summary>
    /// The first octave may share its noise with the rest of the field. With a literal <c>finest</c>, the last that has a noise may be
    /// half faded, and those after it only add their averages.
    /// </summary>
    private IEnumerable<Rolled> Find(Value?[][] totals, Survey survey, bool isNested)
    {
        int[] calls = LatestCalls(totals, survey);
        int all = calls.Length, noisy = calls[0] == calls[^1] ? all : Array.IndexOf(calls, calls.Max()) + 1;
        Rolled? First(params (int From, int To)[] spans) =>
            spans.Select(span => Roll(totals, span.From, span.To, survey, isNested)).FirstOrDefault(loop => loop is not null);

        Rolled?[] loops = [First((0, noisy), (0, noisy - 1), (1, noisy), (1, noisy - 1), (0, noisy - 2)), First((noisy, all), (noisy + 1, all))];
        return loops.OfType<Rolled>();
    }

    private Rolled? Roll(Value?[][] totals, int from, int to, Survey survey, bool isNested)
    {
        Value?[][] needed = to - from < FewestTurns ? [] : [.. totals.Where(total => total[to - 1] is { Operands.Length: > 0 })
            .GroupBy(total => total[to - 1]).Select(same => same.First().Skip(from).Take(to - from).ToArray()).Where(total => total.Distinct().Count() > 1)];
        if (needed.Length == 0 || Alignment.Of(survey, needed) is not { } loop || survey.Wastes(loop))
        {
            return null;
        }

        Value[] models = [.. loop.Rows.Where(row => row.Source == RowSource.Instruction).Select(row => row.Model)];
        Function[] costly = [.. models.Where(Survey.IsCostly).Select(call => call.Callee!)];
        if ((costly.Length == 0 && loop.Covered.Count - models.Length < LeastSaved) || !isWanted(costly)
            || LoopBuilder.Build(loop, survey, isNested) is not { Function: var made } rolled)
        {
            return null;
        }

        string key = Fingerprint(made), name = Hints.Join(needed.Select(total => total[^1]!.Label).FirstOrDefault(label => label is not null), "octaves");
        return rolled with
        {
            Function = shared.TryGetValue(key, out Function? same) ? same
                : shared[key] = new Function(names.Take(name), made.Inputs, made.Body, made.Outputs, made.Repetition),
        };
    }
}
