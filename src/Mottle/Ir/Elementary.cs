namespace Mottle.Ir;

/// <summary>
/// Sine, exponential and their kin, built from primitives because each platform's own give different bits. Each reduces
/// its argument to a short interval and sums a Taylor series there, with more terms for a Double.
/// </summary>
internal static class Elementary
{
    private const double Ln2 = 0.6931471805599453;

    /// <summary>π less the double nearest to it.</summary>
    private const double PiTail = 1.2246467991473532e-16;

    /// <summary>π in three parts of 8 bits and the rest: a part times up to 2¹⁶ quarter turns is exact in a Float.</summary>
    private static readonly double[] PiParts = Parts(Math.PI, PiTail, 64, 1 << 14, 1 << 22);

    /// <summary>ln 2 as 12 bits and the rest: the first times any exponent is exact.</summary>
    private static readonly double[] Ln2Parts = Parts(Ln2, 0, 1 << 12);

    public static Value Sin(Value angle) => Function.Call("sin", "x", angle, x =>
    {
        Value halfTurns = (x * (1 / Math.PI)).Round().Named("halfTurns");
        return SinNearZero(Remainder(x, halfTurns) * (1 - Parity(halfTurns) * 2));
    });

    public static Value Cos(Value angle) => Function.Call("cos", "x", angle, x =>
    {
        Value halfTurns = (x * (1 / Math.PI)).Floor().Named("halfTurns");
        return SinNearZero(Remainder(x, halfTurns + 0.5) * (Parity(halfTurns) * 2 - 1));
    });

    /// <summary>The sine of an angle within a quarter turn of zero.</summary>
    public static Value SinNearZero(Value r)
    {
        Value r2 = r.Named("r").Square().Named("r2");

        // A Float's last term is 2% short. That stands in for the next one, and makes cos(0) round to exactly 1.
        double Coefficient(int k) => (k % 2 == 0 ? -1 : 1) * (k == 4 ? Pick(r, 0.98, 1) : 1) / Factorial(2 * k + 3);
        return (r + r * r2 * Series(r2, Pick(r, 5, 10), Coefficient)).Clamp(-1, 1);
    }

    /// <summary>Results that would be subnormal are zero, as they are on most GPUs.</summary>
    public static Value Exp(Value power) => Function.Call("exp", "x", power, x =>
    {
        double lowest = Pick(x, -87, -708);
        Value inRange = x.Clamp(lowest, Pick(x, 89, 710));
        Value doublings = (inRange * (1 / Ln2)).Round().Named("doublings");
        Value near = Series(Reduced(inRange, doublings, Ln2Parts).Named("r"), Pick(x, 8, 14), k => 1 / Factorial(k));
        return (x < lowest).Select(x.Like(0), Doubled(near, doublings));
    });

    /// <summary>Zero, subnormal and negative numbers give minus infinity.</summary>
    public static Value Log(Value number) => Function.Call("log", "x", number, x =>
    {
        // Adding this much to the fraction carries into the exponent from √2 on, which leaves m between √½ and √2.
        int carry = (int)((2 - Math.Sqrt(2)) * (1 << FractionBits(x)));
        Value biased = (x.Graph.Apply(Op.Bits, x) + carry) >>> FractionBits(x);
        Value exponent = (biased.ToFloat() - ExponentBias(x)).As(x.Kind).Named("exponent");
        Value m = Doubled(x, -exponent).Named("m");
        Value s = ((m - 1) / (m + 1)).Named("s");
        Value log = exponent * Ln2Parts[0] + (exponent * Ln2Parts[1] + s * Series(s.Square(), Pick(x, 5, 11), k => 2.0 / (2 * k + 1)));
        Value finite = (x < Pick(x, Semantics.AsFloat(1 << 23), Semantics.AsDouble(1UL << 52))).Select(x.Like(double.NegativeInfinity), log);
        return (x <= Pick(x, float.MaxValue, double.MaxValue)).Select(finite, x);
    });

    /// <summary>A negative base counts as zero. The logarithm is kept finite so that anything to the power 0 is 1.</summary>
    public static Value Pow(Value number, Value power) =>
        Function.Call("pow", [("x", number), ("y", power)], inputs => [Exp(inputs[1] * Log(inputs[0]).Clamp(-1e30, 1e30))])[0];

    public static Value Atan2(Value rise, Value run) => Function.Call("atan2", [("y", rise), ("x", run)], inputs =>
    {
        Value y = inputs[0], x = inputs[1];
        Value steep = (y.Abs() > x.Abs()).Named("steep");
        Value larger = steep.Select(y.Abs(), x.Abs());
        Value ratio = (steep.Select(x.Abs(), y.Abs()) / larger.EqualTo(0).Select(x.Like(1), larger)).Named("ratio");

        // Past tan(π/8) = √2 − 1, measure from the diagonal instead.
        Value diagonal = (ratio > Math.Sqrt(2) - 1).Named("diagonal");
        Value z = diagonal.Select((ratio - 1) / (ratio + 1), ratio).Named("z");
        Value angle = z * Series(z.Square(), Pick(x, 9, 20), k => (k % 2 == 0 ? 1.0 : -1.0) / (2 * k + 1));
        angle = diagonal.Select(angle + Math.PI / 4, angle.Named("angle"));
        angle = steep.Select(Math.PI / 2 - angle, angle.Named("angle"));
        angle = (x < 0).Select(Math.PI - angle, angle.Named("angle"));
        return [(y < 0).Select(-angle, angle.Named("angle"))];
    })[0];

    /// <summary>1 for an odd whole number and 0 for an even one.</summary>
    public static Value Parity(Value whole) => whole - (whole * 0.5).Floor() * 2;

    private static T Pick<T>(Value like, T forFloat, T forDouble) => like.Kind == Kind.Double ? forDouble : forFloat;

    private static int FractionBits(Value like) => Pick(like, 23, 20);

    private static int ExponentBias(Value like) => Pick(like, 127, 1023);

    /// <summary>x · 2ⁿ, in two steps so that n may lie just outside the range of exponents.</summary>
    private static Value Doubled(Value x, Value n)
    {
        Value PowerOfTwo(Value k) => x.Graph.Apply(Op.FromBits, x.Kind, (k.As(Kind.Float).ToInt() + ExponentBias(x)) << FractionBits(x));
        Value half = (n * 0.5).Floor();
        return x * PowerOfTwo(half) * PowerOfTwo(n - half);
    }

    /// <summary>
    /// x less some half turns. Where floats are over a turn apart, rounding leaves whole turns in that. Taking them off too
    /// keeps a sine hash varied there, and takes exactly 0 off elsewhere.
    /// </summary>
    private static Value Remainder(Value x, Value halfTurns)
    {
        Value rest = Reduced(x, halfTurns, PiParts).Named("rest");
        return rest - (rest * (0.5 / Math.PI)).Round() * (2 * Math.PI);
    }

    private static Value Reduced(Value x, Value count, double[] parts) => parts.Aggregate(x, (rest, part) => rest - count * part);

    private static Value Series(Value x, int terms, Func<int, double> coefficient) =>
        Enumerable.Range(0, terms - 1).Reverse().Aggregate(x.Like(coefficient(terms - 1)), (sum, k) => sum * x + coefficient(k));

    private static double Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);

    private static double[] Parts(double number, double tail, params int[] denominators)
    {
        double[] leading = denominators.Map(denominator =>
        {
            double part = Math.Floor(number * denominator) / denominator;
            number -= part;
            return part;
        });
        return [.. leading, number + tail];
    }
}
