using Mottle.Ir;

namespace Mottle.Export;

/// <summary>
/// Finds the operations that must round as they do on the CPU even where <c>precise</c> is missing. One unit in the last
/// place of a coordinate 256 cells out is 3e-5 of a cell, and a noise's slope multiplies that; so it is all arithmetic
/// that leads up to a floor, or that takes whole multiples of something away. What works within a cell is left free.
/// </summary>
internal static class Pinning
{
    public static HashSet<Value> Find(Slice live, Language language) =>
        language.DistrustsPrecise ? [.. Find(live), .. Cancelled(live)]
        : language.Rounding == Rounding.Pin ? Find(live)
        : [];

    private static HashSet<Value> Find(Slice live)
    {
        IEnumerable<Function> wide = live.Values.Select(value => value.Callee).OfType<Function>().Where(Far.Wide.IsHelper);
        IEnumerable<Value> roots = live.Values.Where(value => value.Op == Op.Floor || IsRemainder(value))
            .Concat(wide.SelectMany(helper => helper.Outputs).Where(live.Contains));
        var coordinates = new Slice(roots, live.Values.Where(value => value.Op == Op.Call), value => value.Kind == Kind.Float);
        return [.. coordinates.Values.Where(Rounds)];
    }

    /// <summary>
    /// Even under <c>precise</c>, FXC takes 1 / (1 / x) for x and sqrt(x * x) for abs(x). It sees through calls and
    /// selects, so any quotient might be the inner one.
    /// </summary>
    private static IEnumerable<Value> Cancelled(Slice live)
    {
        var underRoots = new Slice(live.Values.Where(value => value.Op == Op.Sqrt), live.Values.Where(value => value.Op == Op.Call),
            value => value.Kind == Kind.Float && value.Op is not (Op.Add or Op.Subtract));
        return live.Values.Where(value => value is { Op: Op.Divide, Operands: [_, { IsConstant: false }] })
            .Concat(underRoots.Values.Where(value => value is { Op: Op.Multiply, Operands: [var a, var b] } && a == b));
    }

    private static bool Rounds(Value value) =>
        value.Op is Op.Add or Op.Subtract or Op.Divide || (value.Op == Op.Multiply && !Array.Exists(value.Operands, IsPowerOfTwo));

    private static bool IsRemainder(Value value) => value is { Op: Op.Subtract, Operands: [_, var taken] }
        && (taken.Op == Op.Floor || (taken.Op == Op.Multiply && Array.Exists(taken.Operands, IsCount)));

    /// <summary>A floor, perhaps with a constant added.</summary>
    private static bool IsCount(Value value) => value.Op == Op.Floor
        || (value.Op is Op.Add or Op.Subtract && value.Operands[0].Op == Op.Floor && value.Operands[1].IsConstant);

    private static bool IsPowerOfTwo(Value value) => value.IsConstant && (value.Data & 0x7F_FFFF) == 0;
}
