using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>Notes, as a field is lowered with its parameters as numbers, where fitting into a period changes a length by much.</summary>
internal sealed class Fitting
{
    /// <summary>The share by which a length may change unremarked.</summary>
    private const double Tolerance = 0.25;

    /// <summary>A loop that holds less of a cell than this stands still: its speed is 0, and its period only a stand-in.</summary>
    private const double Standstill = 1e-6;

    private readonly HashSet<Spelling> reported = [];
    private readonly List<string> warnings = [];

    public static string[] Warnings(Field field, int dimensions, Precision precision, Func<Parameter, double> parameters)
    {
        var fitting = new Fitting();
        if (Inspection.Parts(field).Any(part => part.Spelling is { Name: "tile" } or { Name: "animate", Arguments: [.., not null] }))
        {
            Lowering.Rehearse(field, dimensions, precision, parameters, fitting);
        }

        return [.. fitting.warnings.Distinct()];
    }

    /// <summary>Takes a pattern's cell sizes along each of a scope's axes and then its clocks, with null where nothing is fitted.</summary>
    public void Cells(Spelling pattern, Scope scope, Value[] asked, Value?[] used)
    {
        int space = scope.Space.Length;
        int[] changed = [.. Changed(asked, used).Where(i => i < space || used[i]!.Number > asked[i].Number * Standstill)];

        // A fractal fits each octave by itself. One warning is enough, and the first is about the cells that show most.
        if (changed.Length > 0 && reported.Add(pattern))
        {
            (bool tiled, bool looped) = (changed[0] < space, changed[^1] >= space);
            string period = tiled && looped ? "the tile and the loop" : tiled ? "the tile" : "the loop";
            string remedy = tiled ? "use a smaller scale or a longer period" : "use a smaller scale, a longer loop or a higher speed";
            warnings.Add($"to fit {period}, {pattern.Name} uses a scale of {Describe(changed, asked, used, space)}; {remedy}");
        }
    }

    /// <summary>The same, of sizes that were measured with the scope's frequency multiplied in.</summary>
    public void SettledCells(Spelling pattern, Scope scope, Value[] asked, Value?[] used) =>
        Cells(pattern, scope, asked.Map(size => size / scope.Frequency), used.Map(size => size is null ? null : size / scope.Frequency));

    /// <summary>Takes the sizes of a tile, with null where it leaves an axis open.</summary>
    public void Periods(Spelling tile, Value?[] asked, Value?[] used)
    {
        if (Changed(asked, used).ToArray() is { Length: > 0 } changed && reported.Add(tile))
        {
            string sizes = Describe(changed, asked, used, asked.Length);
            warnings.Add($"to fit the tile around it, tile uses a size of {sizes}; use a size that divides the outer one");
        }
    }

    private static IEnumerable<int> Changed(Value?[] asked, Value?[] used) => Enumerable.Range(0, asked.Length)
        .Where(i => asked[i] is { } before && used[i] is { } after && Math.Abs(after.Number / before.Number - 1) > Tolerance);

    private static string Describe(int[] axes, Value?[] asked, Value?[] used, int space)
    {
        string InUse(int i) => $"{Rounded(used[i]!)} along {(i < space ? Site.AxisNames[i].ToString() : "time")}";
        return string.Join(", and of ", axes.GroupBy(i => Rounded(asked[i]!)).Select(same => $"{Listed(same.Select(InUse))} in place of {same.Key}"));
    }

    private static string Listed(IEnumerable<string> items) =>
        items.ToArray() is [_, _, ..] all ? $"{string.Join(", ", all.SkipLast(1))} and {all[^1]}" : items.Single();

    private static string Rounded(Value length) => length.Number is >= 100 and < 1e9
        ? FormattableString.Invariant($"{length.Number:0}")
        : FormattableString.Invariant($"{length.Number:g3}");
}
