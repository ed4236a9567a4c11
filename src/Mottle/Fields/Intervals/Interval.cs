using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>
/// The values that one channel can take. Ends are rounded outwards to float32, and rounding never reorders numbers, so
/// interval arithmetic here covers the rounding of the same operations in either precision.
/// </summary>
internal readonly struct Interval
{
    public Interval(double low, double high, bool mayBeNaN = false)
    {
        Low = double.IsNaN(low) ? double.NegativeInfinity : 0 - RoundUp(-low);
        High = double.IsNaN(high) ? double.PositiveInfinity : RoundUp(high) + 0.0;
        MayBeNaN = mayBeNaN || double.IsNaN(low) || double.IsNaN(high);
    }

    /// <summary>Any finite number, such as a coordinate.</summary>
    public static Interval Unbounded => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval Unknown => new(double.NegativeInfinity, double.PositiveInfinity, true);

    public static Interval Unit => new(0, 1);

    /// <summary>A noise's range: half of its headroom is spent on its own rounding, and the rest is left for sums.</summary>
    public static Interval Noise => new(-(1 + Noises.Site.Headroom) / 2, (1 + Noises.Site.Headroom) / 2);

    public double Low { get; }

    public double High { get; }

    /// <summary>NaN is outside the ordering, but it matters: <c>min</c> and <c>max</c> turn it into their other operand.</summary>
    public bool MayBeNaN { get; }

    /// <summary>Whether NaN or an infinity might come in, from which most functions can make a NaN.</summary>
    public bool IsWild => MayBeNaN || double.IsInfinity(Low) || double.IsInfinity(High);

    public double Magnitude => Math.Max(-Low, High);

    public static implicit operator Interval(double number) => new(number, number);

    public static Interval operator -(Interval a) => new(-a.High, -a.Low, a.MayBeNaN);

    public static Interval operator +(Interval a, Interval b) =>
        new(a.Low + b.Low, a.High + b.High, a.MayBeNaN || b.MayBeNaN || (a.IsWild && b.IsWild));

    public static Interval operator -(Interval a, Interval b) => a + -b;

    public static Interval operator *(Interval a, Interval b) => Corners(a, b, (p, q) => p == 0 || q == 0 ? 0 : p * q)
        .OrNaN((a.IsWild && b.Contains(0)) || (b.IsWild && a.Contains(0)));

    public static Interval operator /(Interval a, Interval b) =>
        b.Contains(0) ? Unknown : Corners(a, b, (p, q) => double.IsInfinity(q) ? 0 : p / q).OrNaN(a.IsWild && b.IsWild);

    /// <summary>The range of a function that only rises or only falls in each operand.</summary>
    public static Interval Corners(Interval a, Interval b, Func<double, double, double> f)
    {
        var (p, q, r, s) = (f(a.Low, b.Low), f(a.Low, b.High), f(a.High, b.Low), f(a.High, b.High));
        return new(Math.Min(Math.Min(p, q), Math.Min(r, s)), Math.Max(Math.Max(p, q), Math.Max(r, s)), a.MayBeNaN || b.MayBeNaN);
    }

    public static Interval Hull(IEnumerable<Interval> intervals) => intervals.Aggregate((a, b) => a.Hull(b));

    public bool Contains(double number) => Low <= number && number <= High;

    public bool IsWithin(double low, double high) => Low >= low && High <= high && !MayBeNaN;

    public Interval OrNaN(bool possible) => new(Low, High, MayBeNaN || possible);

    public Interval Hull(Interval b) => new(Math.Min(Low, b.Low), Math.Max(High, b.High), MayBeNaN || b.MayBeNaN);

    /// <summary>The range of a + (b - a) · t, for a and b in this one and t from 0 to just under 1. Only the difference can go wrong.</summary>
    public Interval Spanned() => Low < -1e30 && High > 1e30 ? Unknown : OrNaN(IsWild);

    public Interval Intersect(Interval b) => new(Math.Max(Low, b.Low), Math.Min(High, b.High), MayBeNaN);

    public Interval Rising(Func<double, double> f) => new(f(Low), f(High), MayBeNaN);

    public Interval Abs() => new(Math.Max(0, Math.Max(Low, -High)), Magnitude, MayBeNaN);

    public Interval Min(Interval b) => new(Math.Min(Low, b.Low), MayBeNaN ? b.High : Math.Min(High, b.High), b.MayBeNaN);

    public Interval Max(Interval b) => -(-this).Min(-b);

    /// <summary>Allows for a relative error in each term of a result that is not computed as its bounds are.</summary>
    public Interval Widen(double error) => new(
        Low >= 0 ? Low * (1 - error) : Low - Magnitude * error, High <= 0 ? High * (1 - error) : High + Magnitude * error, MayBeNaN);

    /// <summary>The ends moved out to the shortest decimals close by, so that a noise reports ±1.</summary>
    public Bounds Tidy()
    {
        double slack = IsWild ? 0 : (High - Low) * 4e-5;
        float Outwards(double end)
        {
            for (double scale = 1; scale <= 1e6; scale *= 10)
            {
                double tidy = (float)(Math.Ceiling(end * scale) / scale);
                if (tidy >= end && tidy - end <= slack)
                {
                    return (float)tidy + 0f;
                }
            }

            return (float)end;
        }

        return new Bounds(0f - Outwards(-Low), Outwards(High));
    }

    private static double RoundUp(double number)
    {
        float near = (float)number;
        return near >= number ? near : near == 0 ? float.Epsilon : Semantics.AsFloat(near > 0 ? Semantics.BitsOf(near) + 1 : Semantics.BitsOf(near) - 1);
    }
}
