using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>The ways in which a power is worked out, and the ranges of powers and logarithms.</summary>
internal static class Powers
{
    /// <summary>The relative error allowed for in the bounds of <c>exp</c>, <c>log</c> and <c>pow</c>.</summary>
    private const double SeriesError = 3e-5;

    /// <summary>A little above the smallest normal float. The series may take anything smaller for zero.</summary>
    private const double Tiny = 1e-37;

    /// <summary>Above the logarithm of <see cref="Tiny"/>, which is -85.2.</summary>
    private const double LogOfTiny = -80;

    /// <summary>Whole exponents below 2 to this power are multiplied out.</summary>
    private const int WholeBits = 6;

    /// <summary>Any exponent, with a negative base counted as 0.</summary>
    public static Field Any(Field x, Field y) => Channelwise.Of("pow", x, y,
        (p, q) => y.Has(Traits.Position) ? Elementary.Pow(p, q) : Uniform(p.Like(0).Max(p), q),
        (p, q) => Range(p.Rising(end => Math.Max(end, 0)), q));

    /// <summary>An exponent that is the constant whole number <paramref name="n"/>, under which a base keeps its sign.</summary>
    public static Field Whole(Field x, Field y, double n)
    {
        bool isOdd = n % 2 != 0, isSmall = Math.Abs(n) < 1 << WholeBits;

        Value BySeries(Value p, Value q)
        {
            Value size = Elementary.Pow(p.Abs(), q);
            return isOdd ? (p < 0).Select(-size, size) : size;
        }

        Interval Bound(Interval p, Interval q)
        {
            Interval size = Range(p.Abs(), q);

            // Under a negative exponent, a zero's sign shows too.
            bool mayBeNegative = isOdd && (p.Low < 0 || (p.Low == 0 && n < 0));
            return mayBeNegative ? size.Hull(-size) : size;
        }

        return Channelwise.Of("pow", x, y, isSmall ? Uniform : BySeries, Bound);
    }

    public static Interval ExpRange(Interval power) => Flushed(power.Rising(Math.Exp));

    public static Interval LogRange(Interval number) => number
        .Rising(end => end < Tiny ? double.NegativeInfinity : Math.Log(end))
        .Hull(number.High < Tiny ? LogOfTiny : Math.Log(number.High))
        .Widen(SeriesError);

    /// <summary>Multiplies out a small whole exponent, be it a literal, for which the rest folds away, or a parameter.</summary>
    private static Value Uniform(Value x, Value y)
    {
        Value product = x.Like(1), square = x;
        for (int bit = 0; bit < WholeBits; bit++)
        {
            product = Elementary.Parity((y.Abs() / (1 << bit)).Floor()).EqualTo(1).Select(product * square, product);
            square = square.Square();
        }

        Value small = y.EqualTo(y.Floor()) & y.Abs() < 1 << WholeBits;
        return small.Select((y < 0).Select(1 / product, product), Elementary.Pow(x, y));
    }

    private static Interval Range(Interval size, Interval exponent) =>
        Flushed(Interval.Corners(OrZero(size), exponent, Math.Pow)).OrNaN(exponent.IsWild);

    private static Interval Flushed(Interval positive) => OrZero(positive).Widen(SeriesError);

    private static Interval OrZero(Interval positive) => positive.Low < Tiny ? positive.Hull(0) : positive;
}
