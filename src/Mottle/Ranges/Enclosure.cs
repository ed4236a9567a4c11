using System.Runtime.CompilerServices;
using Mottle.Ir;

namespace Mottle.Ranges;

/// <summary>
/// Holds every value but NaN that an instruction really computes, rounding included. The ends order −0 below +0, so ends
/// with equal bits mean that very value. A Bool is 0 or 1, and an Int is signed.
/// </summary>
internal readonly struct Enclosure(double low, double high, bool mayBeNaN = false)
{
    public double Low { get; } = low;

    public double High { get; } = high;

    public bool MayBeNaN { get; } = mayBeNaN;

    public static Enclosure Anything => new(double.NegativeInfinity, double.PositiveInfinity, true);

    /// <summary>Nothing but NaN. It is the one enclosure whose ends are out of order.</summary>
    public static Enclosure NaN => new(double.PositiveInfinity, double.NegativeInfinity, true);

    /// <summary>One value, down to the sign of a zero.</summary>
    public bool IsSingle => BitConverter.DoubleToInt64Bits(Low) == BitConverter.DoubleToInt64Bits(High) && !MayBeNaN;

    /// <summary>No infinity and no NaN.</summary>
    public bool IsFinite => Low >= double.MinValue && High <= double.MaxValue && !MayBeNaN;

    /// <summary>Only zeros, of either sign.</summary>
    public bool IsZero => Low == 0 && High == 0 && !MayBeNaN;

    public bool IsTrue => Low == 1;

    public bool IsFalse => High == 0;

    public bool IsOnlyNaN => Low > High;

    public bool HoldsZero => Low <= 0 && High >= 0;

    public bool HoldsInfinity => Low < double.MinValue || High > double.MaxValue;

    /// <summary>The largest size of any value.</summary>
    public double Magnitude => -Low > High ? -Low : High;

    public static Enclosure operator -(in Enclosure a) => new(-a.High, -a.Low, a.MayBeNaN);

    public static Enclosure Exactly(double value) => double.IsNaN(value) ? NaN : new(value, value);

    /// <summary>The value with these bits, as <see cref="Semantics"/> holds it.</summary>
    public static Enclosure OfBits(ulong bits, Kind kind) => Exactly(kind switch
    {
        Kind.Float => Semantics.AsFloat(bits),
        Kind.Double => Semantics.AsDouble(bits),
        Kind.Int => (int)bits,
        _ => bits == 0 ? 0 : 1,
    });

    public static Enclosure AnyOf(Kind kind) => kind switch
    {
        Kind.Bool => new(0, 1),
        Kind.Int => new(int.MinValue, int.MaxValue),
        _ => Anything,
    };

    /// <summary>The lower of two numbers, with −0 below +0. Mono's Math.Min does not tell them apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Lower(double a, double b) => a < b || (a == b && IsNegative(a)) ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Higher(double a, double b) => a > b || (a == b && IsNegative(b)) ? a : b;

    /// <summary>Whether the sign bit is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNegative(double number) => BitConverter.DoubleToInt64Bits(number) < 0;

    /// <summary>The bits of a single value.</summary>
    public ulong BitsAs(Kind kind) => kind switch
    {
        Kind.Int => (uint)(int)Low,
        Kind.Bool => Low == 0 ? 0 : Semantics.True,
        _ => Semantics.BitsOf(Low, kind),
    };

    public bool Holds(double value) => double.IsNaN(value) ? MayBeNaN : new Enclosure(value, value).IsWithin(this);

    public Enclosure Hull(in Enclosure other) => new(Lower(Low, other.Low), Higher(High, other.High), MayBeNaN | other.MayBeNaN);

    /// <summary>What two enclosures of the same values have in common.</summary>
    public Enclosure Intersect(in Enclosure other) => new(Higher(Low, other.Low), Lower(High, other.High), MayBeNaN & other.MayBeNaN);

    public Enclosure OrNaN(bool possible) => new(Low, High, MayBeNaN | possible);

    public Enclosure Widened(double slack) => new(Low - slack, High + slack, MayBeNaN);

    /// <summary>Rounding never reverses an order, so the rounded ends hold every rounded value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Enclosure RoundedTo(Kind kind) => kind == Kind.Float ? new((float)Low, (float)High, MayBeNaN) : this;

    public override string ToString() => FormattableString.Invariant($"[{Low:R}, {High:R}]{(MayBeNaN ? " or NaN" : "")}");

    private bool IsWithin(in Enclosure other) =>
        Semantics.BitsOf(Higher(Low, other.Low)) == Semantics.BitsOf(Low) && Semantics.BitsOf(Lower(High, other.High)) == Semantics.BitsOf(High);
}
