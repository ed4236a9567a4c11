using Mottle.Ir;

namespace Mottle.Ranges;

/// <summary>The range of the true function, widened by the most that <see cref="Elementary"/> can stray from it. <c>pow</c> is walked through to these.</summary>
internal sealed class ElementaryRule : Rule
{
    /// <summary>
    /// Each function reduces its argument to within 6 roundings, and sums a series whose terms shrink at least by half,
    /// which adds under 16 more and leaves off under 4. A rounding is 2⁻²⁴, so this is over twice their sum. It is absolute for
    /// angles and sines, and relative for <c>exp</c> and <c>log</c>.
    /// </summary>
    private const double Error = 4e-6;

    private readonly Func<Enclosure, Enclosure, Kind, Enclosure> enclose;
    private readonly Kind kind;
    private readonly int last;

    private ElementaryRule(Func<Enclosure, Enclosure, Kind, Enclosure> enclose, Kind kind, int inputs = 1) =>
        (this.enclose, this.kind, last) = (enclose, kind, inputs - 1);

    public override int Cost => 60;

    public static ElementaryRule? For(string name, Kind kind) => name switch
    {
        "sin" => new((x, _, kind) => Wave(x, kind, cosine: false), kind),
        "cos" => new((x, _, kind) => Wave(x, kind, cosine: true), kind),
        "exp" => new((x, _, kind) => Exp(x, kind), kind),
        "log" => new((x, _, kind) => Log(x, kind), kind),
        "atan2" => new((y, x, _) => Atan2(y, x), kind, inputs: 2),
        _ => null,
    };

    /// <summary>On a plateau, the instructions give the very bits.</summary>
    public override bool Applies(Enclosure[] arguments) => !(arguments[0].IsSingle && arguments[last].IsSingle);

    public override Enclosure Enclose(Enclosure[] arguments, int output, bool close) =>
        arguments[0].IsOnlyNaN ? Enclosure.Anything : enclose(arguments[0], arguments[last], kind).RoundedTo(kind);

    private static Enclosure Wave(Enclosure x, Kind kind, bool cosine)
    {
        // Further out, taking whole turns off is no longer exact.
        var whole = new Enclosure(-1, 1, x.MayBeNaN || x.Magnitude > 1e37);
        if (x.Magnitude > (kind == Kind.Double ? 1e11 : 1e5) || x.High - x.Low > 2 * Math.PI)
        {
            return whole;
        }

        // Counted in turns from a crest, crests lie on whole numbers and troughs on halves.
        double phase = cosine ? 0 : 0.25, from = x.Low / (2 * Math.PI) - phase, to = x.High / (2 * Math.PI) - phase;
        double first = cosine ? Math.Cos(x.Low) : Math.Sin(x.Low), second = cosine ? Math.Cos(x.High) : Math.Sin(x.High);
        double low = Math.Floor(to - 0.5) >= from - 0.5 ? -1 : Math.Min(first, second);
        double high = Math.Floor(to) >= from ? 1 : Math.Max(first, second);
        return whole.Intersect(new Enclosure(low, high, true).Widened(Error));
    }

    private static Enclosure Exp(Enclosure x, Kind kind)
    {
        var (zeroBelow, finiteUpTo) = kind == Kind.Double ? (-708, 709) : (-87, 88);
        double low = x.Low < zeroBelow ? 0 : Math.Exp(Math.Min(x.Low, finiteUpTo)) * (1 - Error);
        return new(low, x.High < zeroBelow ? 0 : Math.Exp(x.High) * (1 + Error), x.MayBeNaN);
    }

    private static Enclosure Log(Enclosure x, Kind kind)
    {
        double leastNormal = kind == Kind.Double ? Semantics.AsDouble(1UL << 52) : Semantics.AsFloat(1 << 23);
        double At(double end, double side)
        {
            double log = end < leastNormal ? double.NegativeInfinity : Math.Log(end);
            return double.IsInfinity(log) ? log : log + side * Error * Math.Abs(log);
        }

        return new(At(x.Low, -1), At(x.High, 1), x.MayBeNaN);
    }

    /// <summary>A box that keeps off the origin and the cut to its left spans the angles between two of its corners.</summary>
    private static Enclosure Atan2(Enclosure y, Enclosure x)
    {
        bool finite = x.IsFinite && y.IsFinite;
        if (!finite || (y.HoldsZero && x.Low <= 0))
        {
            return new Enclosure(-Math.PI, Math.PI, !finite).Widened(Error);
        }

        static Enclosure Corner(double y, double x) => Enclosure.Exactly(Math.Atan2(y, x));
        return Corner(y.Low, x.Low).Hull(Corner(y.Low, x.High)).Hull(Corner(y.High, x.Low)).Hull(Corner(y.High, x.High)).Widened(Error);
    }
}
