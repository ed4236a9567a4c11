using Mottle.Ir;

namespace Mottle.Plans;

/// <summary>Finds where a function could leave out enough work to pay for checking, and for keeping values in memory meanwhile.</summary>
internal sealed class Chances
{
    /// <summary>About two octaves of Perlin noise. Less is quicker to compute than to skip.</summary>
    public const int WorthSkipping = 120;

    /// <summary>The analysis is quadratic at worst, so it passes over larger functions, and over places past this many.</summary>
    public const int LargestFunction = 20_000, MostPlaces = 512;

    private static readonly int[] Either = [0, 1];

    private readonly Weights weights;
    private readonly bool[] plateaus;

    /// <param name="function">With its calls still calls.</param>
    /// <param name="weights">Of that function.</param>
    /// <param name="byBounds">Whether to include what only bounds can decide, which takes longer than a single point does.</param>
    public Chances(Function function, Weights weights, bool byBounds)
    {
        this.weights = weights;
        plateaus = new bool[function.Body.Length];
        Array.ForEach(function.Body, value => plateaus[value.Id] = HasPlateau(value));

        Value[] places = [.. Enumerable.Reverse(function.Body).Where(value => value.Kind is Kind.Float or Kind.Double && weights.IsHeavy(value))];
        List<Shortcut> masked = WorthTaking([.. places.SelectMany(value => Sides(value).Concat(Terms(value))).Take(MostPlaces)]);
        Value[] limits = [.. places.Where(value => byBounds && value.Op is Op.Min or Op.Max).Take(MostPlaces).Where(LimitsMuch)];

        // A clamp is two limits, and the outer one decides for both.
        Limits = [.. limits.Except(limits.SelectMany(limit => limit.Operands).Where(inner => IsAgainstUniform(inner) && weights.UsesOf(inner) == 1))];
        HashSet<Value> results = [.. masked.Select(shortcut => shortcut.Result)];

        // Once a select and its other side are both joints, handing that side on costs nothing, and spares what the select would read.
        masked.AddRange([.. results.SelectMany(Sides).Where(side => results.Contains(side.Kept)).Except(masked)]);
        Shortcuts = [.. masked, .. Limits.SelectMany(Orders), .. masked.SelectMany(shortcut => WholeShares(shortcut.Kept, results)).Distinct()];
    }

    public Shortcut[] Shortcuts { get; }

    /// <summary>Minima and maxima that bounds may show to be constant over a block.</summary>
    public Value[] Limits { get; }

    /// <summary>Each way to read a sum as the rest plus a mask times something.</summary>
    public static IEnumerable<(Value Others, Value Mask, Value Masked)> Products(Value sum) =>
        from side in sum.Op switch { Op.Add => Either, Op.Subtract => [1], _ => [] }
        let term = Unwrapped(sum.Operands[side])
        where term.Op == Op.Multiply
        from factor in Either
        select (sum.Operands[1 - side], term.Operands[factor], term.Operands[1 - factor]);

    /// <summary>A zero stays one in another precision or with another sign.</summary>
    private static Value Unwrapped(Value value) => value.Op is Op.Widen or Op.Narrow or Op.Negate ? Unwrapped(value.Operands[0]) : value;

    /// <summary>What to watch for a factor to be 0 or 1. Both shares of a mix, t and 1 - t, then watch t.</summary>
    private static (Value Probe, double Level) Watch(Value factor, double wanted) =>
        factor is { Op: Op.Subtract, Operands: [{ IsConstant: true, Number: 1 }, var t] } ? (t, 1 - wanted) : (factor, wanted);

    private static IEnumerable<Shortcut> Sides(Value select)
    {
        if (select is { Op: Op.Select, Operands: [{ Op: Op.Equal, Operands: [var probe, { IsConstant: true } level] }, var yes, var no] })
        {
            yield return new Shortcut(select, Condition.Equal, yes, no, probe, level.Number);
            yield return new Shortcut(select, Condition.Unequal, no, yes, probe, level.Number);
        }
    }

    /// <summary>A mix of mixes hands the inner result on, times a share of exactly 1.</summary>
    private static IEnumerable<Shortcut> WholeShares(Value product, HashSet<Value> results) =>
        from factor in product.Op == Op.Multiply ? Either : []
        where results.Contains(product.Operands[factor])
        let watch = Watch(product.Operands[1 - factor], 1)
        select new Shortcut(product, Condition.Equal, product.Operands[factor], watch.Probe, watch.Probe, watch.Level);

    private IEnumerable<Shortcut> Terms(Value sum) =>
        from product in Products(sum)
        where plateaus[product.Mask.Id] && weights.IsHeavy(product.Masked)
        let watch = Watch(product.Mask, 0)
        select new Shortcut(sum, Condition.Vanishes, product.Others, product.Masked, watch.Probe, watch.Level);

    private IEnumerable<Shortcut> Orders(Value limit) =>
        from side in Either
        where !IsAgainstUniform(limit) && weights.Behind(limit.Operands[1 - side]) >= WorthSkipping
        select new Shortcut(limit, limit.Op == Op.Min ? Condition.Below : Condition.Above, limit.Operands[side], limit.Operands[1 - side]);

    private bool LimitsMuch(Value limit) => Array.Exists(limit.Operands, operand => weights.Behind(operand) >= WorthSkipping);

    private bool IsAgainstUniform(Value limit) => Array.Exists(limit.Operands, operand => weights.AxesOf(operand) == 0);

    /// <summary>Whether a value is likely to be exactly the same over a stretch, as a mask is and a noise is not.</summary>
    private bool HasPlateau(Value value) => value.Op switch
    {
        Op.Constant => value.Kind is Kind.Float or Kind.Double && value.Number == 0,
        Op.Input or Op.Call or Op.Result => false,
        Op.Floor or Op.Read => true,
        Op.Select => value.Operands.Skip(1).Any(side => weights.AxesOf(side) == 0 || plateaus[side.Id]),
        Op.Min or Op.Max => IsAgainstUniform(value) || Array.Exists(value.Operands, operand => plateaus[operand.Id]),
        Op.Multiply => Array.Exists(value.Operands, operand => plateaus[operand.Id]),
        _ => Array.Exists(value.Operands, operand => plateaus[operand.Id])
            && Array.TrueForAll(value.Operands, operand => plateaus[operand.Id] || weights.AxesOf(operand) == 0),
    };

    /// <summary>A colour's channels choose by one mask, and share one saving, though each needs passes of its own.</summary>
    private List<Shortcut> WorthTaking(Shortcut[] candidates)
    {
        ILookup<Value, Shortcut> byResult = candidates.ToLookup(shortcut => shortcut.Result);
        bool[] certain = weights.Certain((reader, operand) => operand.Kind != Kind.Bool && byResult[reader].Any(shortcut => shortcut.Kept != operand));
        var worthwhile = new List<Shortcut>();
        foreach (var together in candidates.GroupBy(shortcut => (shortcut.Probe, shortcut.When, shortcut.Level)))
        {
            int[] savings = together.Map(shortcut => weights.Beyond(shortcut.Skipped, [shortcut.Kept, shortcut.Probe!], certain));
            Shortcut[] saving = [.. together.Where((_, i) => savings[i] >= WorthSkipping)];
            bool PaysFor(int count) => 2 * savings.Max() >= WorthSkipping * (count + 1);

            // Small savings ride along on a large one, since a run of them, as in a blend's sum of weights, adds up.
            worthwhile.AddRange(together.Key.When == Condition.Equal && PaysFor(savings.Length) ? together : PaysFor(saving.Length) ? saving : []);
        }

        return worthwhile;
    }
}
