using Mottle.Fields;
using Mottle.Ir;

namespace Mottle.Export.Loops;

/// <summary>Tells which octave's noise a value comes from. Octaves are recorded in order, so each one's calls have a span of Ids.</summary>
internal sealed class OctaveCalls(Survey survey, int[] firsts, int[] lasts)
{
    private readonly Dictionary<(Value, int Turn), ulong> known = [];

    /// <summary>Null if the octaves make no calls.</summary>
    public static OctaveCalls? Of(Survey survey, Value?[][] totals)
    {
        static bool Advance(int[] calls) => calls[0] >= 0 && calls.Zip(calls.Skip(1), (a, b) => a < b).All(later => later);

        int[][] advancing = [.. totals.Select(total => total.Map(survey.LatestCall)).Where(Advance)];
        int[] Each(Func<IEnumerable<int>, int> pick) => Values.Times(totals[0].Length, turn => pick(advancing.Select(calls => calls[turn])));
        return advancing.Length == 0 ? null : new OctaveCalls(survey, Each(Enumerable.Min), Each(Enumerable.Max));
    }

    /// <summary>The last octave whose calls a value depends on. What lies outside the series counts as the first.</summary>
    public int TurnOf(Value? value) => Array.FindIndex(lasts, last => survey.LatestCall(value) <= last) is >= 0 and var turn ? turn : lasts.Length;

    /// <summary>A bit for each result of this octave's noise that a value depends on: its height, its slope along x, and so on.</summary>
    public ulong Results(Value value, int turn) =>
        survey.LatestCall(value) < firsts[turn] ? 0
        : value.Op == Op.Result && Survey.IsCostly(value.Operands[0]) ? 1UL << (int)value.Data
        : known.TryGetValue((value, turn), out ulong results) ? results
        : known[(value, turn)] = value.Operands.Aggregate(0UL, (all, operand) => all | Recursion.Descend(part => Results(part, turn), operand));
}
