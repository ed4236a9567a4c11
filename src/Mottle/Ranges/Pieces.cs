using Mottle.Ir;

namespace Mottle.Ranges;

/// <summary>
/// A spline's cubic as a function of its key. Across a knot, each coefficient alone could be that of either piece, which
/// allows nearly anything. So the key's range is cut at the knots, and each piece is walked through by itself.
/// </summary>
internal sealed class Pieces
{
    public const string Name = "pieces";

    /// <summary>A range that meets more pieces than this takes most of the spline's anyway.</summary>
    private const int MostPieces = 6;

    private readonly double[] knots;
    private readonly Kind kind;

    private Pieces(Value key, Function cubic, double[] knots) => (Key, Cubic, this.knots, kind) = (key, cubic, knots, key.Kind);

    public Value Key { get; }

    public Function Cubic { get; }

    /// <summary>The pieces that end in this value, if it is a step of Horner's rule on the way across a piece, and depends on nothing else.</summary>
    public static Pieces? Find(Value value)
    {
        if (value is not { Op: Op.Add, Operands: [{ Op: Op.Multiply, Operands: [_, { Op: Op.Min, Operands: [{ Op: Op.Max } raised, _] }] }, _] }
            || Unscaled(raised.Operands[0]) is not { Op: Op.Subtract, Operands: [var key, { Op: Op.Select }] })
        {
            return null;
        }

        List<Value> body = Rewriting.Reachable([value], 0, part => part == key || part.Op == Op.Result);
        double[] knots = [.. body.Where(part => part is { Op: Op.Less, Operands: [var x, { IsConstant: true }] } && x == key)
            .Select(test => test.Operands[1].Number).Where(double.IsFinite).OrderBy(knot => knot)];
        if (knots.Length == 0 || body.Exists(part => part != key && part.Op is Op.Input or Op.Result))
        {
            return null;
        }

        var graph = new Graph(limited: false);
        Value[] copy = Rewriting.Substitute(graph, [.. body], [value], new() { [key] = graph.Input(key.Kind, "key") });
        return new Pieces(key, Rewriting.Finish(Name, graph, copy), knots);
    }

    /// <summary>Takes the lowest piece off a range of keys. It is false once that piece is all that was left.</summary>
    public bool Split(ref Enclosure rest, out Enclosure piece)
    {
        int next = FirstAbove(rest.Low);
        bool cuts = !rest.MayBeNaN && next < knots.Length && knots[next] <= rest.High && FirstAbove(rest.High) - next < MostPieces;
        piece = cuts ? new Enclosure(rest.Low, Below(knots[next])) : rest;

        // Neither zero is below a knot of 0.
        rest = cuts ? new Enclosure(knots[next] == 0 ? -0.0 : knots[next], rest.High) : rest;
        return cuts;
    }

    /// <summary>Pieces of equal width divide by a constant, which may have been folded.</summary>
    private static Value Unscaled(Value across) => across.Op is Op.Divide or Op.Multiply ? across.Operands[0] : across;

    private int FirstAbove(double key)
    {
        (int low, int high) = (0, knots.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = knots[middle] > key ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>The next number down, in the key's precision.</summary>
    private double Below(double knot)
    {
        ulong bits = Semantics.BitsOf(knot == 0 ? -0.0 : knot, kind);
        return Semantics.AsNumber(knot > 0 ? bits - 1 : bits + 1, kind);
    }
}
