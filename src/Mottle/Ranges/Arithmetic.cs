using System.Runtime.CompilerServices;
using Mottle.Ir;
using static Mottle.Ranges.Enclosure;

namespace Mottle.Ranges;

/// <summary>
/// Each operation on enclosures. An operation takes its extremes at its operands' ends and rounding keeps order, so doing
/// it there, rounded as the engines round, needs no slack and is exact on single values. Rounding to a double first
/// changes no Float's sum, product, quotient or root.
/// </summary>
internal static class Arithmetic
{
    /// <summary>Whether there is a rule for an operation, and so whether <see cref="Semantics"/> can work it out from its operands alone.</summary>
    public static bool Knows(Op op) => op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate or Op.Abs or Op.Sqrt or Op.Floor
        or Op.Min or Op.Max or Op.Less or Op.LessOrEqual or Op.Equal or Op.Select or Op.And or Op.Or or Op.Xor or Op.Not
        or Op.ShiftLeft or Op.ShiftRight or Op.ToInt or Op.ToFloat or Op.Bits or Op.FromBits or Op.LowBits or Op.Widen or Op.Narrow
        or Op.CompassX or Op.CompassY;

    /// <summary>Any known operation but Select, which gives a <paramref name="kind"/> from operands of the kind <paramref name="operand"/>.</summary>
    public static Enclosure Apply(Op op, Kind kind, Kind operand, in Enclosure a, in Enclosure b)
    {
        if (operand >= Kind.Int)
        {
            return operand == Kind.Bool ? OnBools(op, a, b) : OnInts(op, kind, a, b);
        }

        if (a.IsOnlyNaN || b.IsOnlyNaN)
        {
            return OnNaN(op, kind, b);
        }

        return op switch
        {
            Op.Add => Add(a, b).RoundedTo(kind),
            Op.Subtract => Add(a, -b).RoundedTo(kind),
            Op.Multiply => Multiply(a, b).RoundedTo(kind),
            Op.Divide => Divide(a, b).RoundedTo(kind),
            Op.Negate => -a,
            Op.Abs => Abs(a),
            Op.Sqrt => Sqrt(a).RoundedTo(kind),
            Op.Floor => new(Math.Floor(a.Low), Math.Floor(a.High), a.MayBeNaN),
            Op.Min => Min(a, b),
            Op.Max => -Min(-a, -b),
            Op.Less => Truth(a.High < b.Low && !(a.MayBeNaN | b.MayBeNaN), a.Low < b.High),
            Op.LessOrEqual => Truth(a.High <= b.Low && !(a.MayBeNaN | b.MayBeNaN), a.Low <= b.High),
            Op.Equal => Truth(a.Low == b.High && a.High == b.Low && !(a.MayBeNaN | b.MayBeNaN), a.Low <= b.High && b.Low <= a.High),
            Op.Widen or Op.Narrow => a.RoundedTo(kind),
            Op.ToInt when a.Magnitude < 2147483648.0 && !a.MayBeNaN => new((int)a.Low, (int)a.High),
            _ => a.IsSingle ? Exact(op, kind, operand, a, b) : AnyOf(kind),
        };
    }

    /// <summary>
    /// The commonest cases of <see cref="Apply"/> on Floats and Doubles, where all is finite and no zeros tie. It keeps to
    /// plain numbers, since copying enclosures costs several times what the arithmetic does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryQuickly(Op op, Kind kind, in Enclosure a, in Enclosure b, ref Enclosure result)
    {
        double aLow = a.Low, aHigh = a.High, bLow = b.Low, bHigh = b.High, low, high;
        switch (op)
        {
            case Op.Add:
                (low, high) = (aLow + bLow, aHigh + bHigh);
                break;
            case Op.Subtract:
                (low, high) = (aLow - bHigh, aHigh - bLow);
                break;
            case Op.Multiply when bLow == bHigh && bLow > 0:
                (low, high) = (aLow * bLow, aHigh * bLow);
                break;
            case Op.Multiply when !IsNegative(bLow):
                (low, high) = (aLow * (IsNegative(aLow) ? bHigh : bLow), aHigh * (IsNegative(aHigh) ? bLow : bHigh));
                break;
            case Op.Abs when aLow < 0 && aHigh > 0:
                (low, high) = (0, Semantics.Max(-aLow, aHigh));
                break;
            case Op.Abs when aLow > 0:
                (low, high) = (aLow, aHigh);
                break;
            case Op.Min or Op.Max when aLow != 0 && aHigh != 0:
                low = op == Op.Min ? Semantics.Min(aLow, bLow) : Semantics.Max(aLow, bLow);
                high = op == Op.Min ? Semantics.Min(aHigh, bHigh) : Semantics.Max(aHigh, bHigh);
                break;
            case Op.Sqrt when aLow > 0:
                (low, high) = (Math.Sqrt(aLow), Math.Sqrt(aHigh));
                break;
            case Op.Less:
                (low, high) = (aHigh < bLow ? 1 : 0, aLow < bHigh ? 1 : 0);
                break;
            default:
                return false;
        }

        if (a.MayBeNaN | b.MayBeNaN || !(high - low <= double.MaxValue))
        {
            return false;
        }

        result = new Enclosure(kind == Kind.Float ? (float)low : low, kind == Kind.Float ? (float)high : high);
        return true;
    }

    /// <summary>The same for <see cref="Square"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TrySquareQuickly(Kind kind, in Enclosure a, ref Enclosure result)
    {
        double near = Semantics.Max(Semantics.Max(a.Low, -a.High), 0.0), far = Semantics.Max(-a.Low, a.High), low = near * near, high = far * far;
        result = new Enclosure(kind == Kind.Float ? (float)low : low, kind == Kind.Float ? (float)high : high);
        return !a.MayBeNaN;
    }

    public static Enclosure Truth(bool always, bool ever) => new(always ? 1 : 0, ever ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Enclosure Add(in Enclosure a, in Enclosure b)
    {
        double low = a.Low + b.Low, high = a.High + b.High;
        return high - low <= double.MaxValue ? new(low, high, a.MayBeNaN | b.MayBeNaN) : AddInfinities(a, b);
    }

    public static Enclosure Multiply(in Enclosure a, in Enclosure b)
    {
        if (a.HoldsInfinity || b.HoldsInfinity)
        {
            return MultiplyInfinities(a, b);
        }

        bool nan = a.MayBeNaN | b.MayBeNaN;
        return !IsNegative(b.Low) ? Scale(a, b, nan)
            : !IsNegative(a.Low) ? Scale(b, a, nan)
            : Span(a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High, nan);
    }

    public static Enclosure Divide(in Enclosure a, in Enclosure b)
    {
        bool nan = a.MayBeNaN || b.MayBeNaN || (a.HoldsZero && b.HoldsZero) || (a.HoldsInfinity && b.HoldsInfinity);
        double p = a.Low / b.Low, q = a.Low / b.High, r = a.High / b.Low, s = a.High / b.High;
        return IsNegative(b.Low) != IsNegative(b.High) || double.IsNaN(p) || double.IsNaN(q) || double.IsNaN(r) || double.IsNaN(s)
            ? new(double.NegativeInfinity, double.PositiveInfinity, nan)
            : Span(p, q, r, s, nan);
    }

    public static Enclosure Abs(in Enclosure a) => !IsNegative(a.Low) ? a : IsNegative(a.High) ? -a : new(0, a.Magnitude, a.MayBeNaN);

    public static Enclosure Square(in Enclosure a)
    {
        Enclosure size = Abs(a);
        return a.IsOnlyNaN ? a : new(size.Low * size.Low, size.High * size.High, a.MayBeNaN);
    }

    /// <summary>The root of −0 is −0.</summary>
    public static Enclosure Sqrt(in Enclosure a) =>
        a.High < 0 ? NaN : new(a.Low < 0 ? -0.0 : Math.Sqrt(a.Low), Math.Sqrt(a.High), a.MayBeNaN || a.Low < 0);

    /// <summary>a &lt; b ? a : b, so a NaN or a tie between zeros gives b.</summary>
    private static Enclosure Min(in Enclosure a, in Enclosure b)
    {
        if (a.Low >= b.High)
        {
            return b;
        }

        double high = a.MayBeNaN || b.High <= a.High ? b.High : a.High == 0 && b.Low <= 0 ? 0 : a.High;
        return new(Lower(a.Low, b.Low), high, b.MayBeNaN);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Enclosure Scale(in Enclosure a, in Enclosure positive, bool nan) =>
        new(a.Low * (IsNegative(a.Low) ? positive.High : positive.Low), a.High * (IsNegative(a.High) ? positive.Low : positive.High), nan);

    private static Enclosure Span(double p, double q, double r, double s, bool nan) =>
        new(Lower(Lower(p, q), Lower(r, s)), Higher(Higher(p, q), Higher(r, s)), nan);

    private static Enclosure AddInfinities(Enclosure a, Enclosure b)
    {
        double low = a.Low + b.Low, high = a.High + b.High;
        bool cancel = double.IsNaN(a.Low + b.High) || double.IsNaN(a.High + b.Low);
        return new(double.IsNaN(low) ? double.NegativeInfinity : low, double.IsNaN(high) ? double.PositiveInfinity : high, a.MayBeNaN | b.MayBeNaN | cancel);
    }

    private static Enclosure MultiplyInfinities(Enclosure a, Enclosure b)
    {
        // Zero times infinity is NaN, but zero times the finite numbers beside that end is a zero.
        static double Times(double p, double q) => p == 0 || q == 0 ? (IsNegative(p) == IsNegative(q) ? 0.0 : -0.0) : p * q;
        bool nan = a.MayBeNaN || b.MayBeNaN || (a.HoldsZero && b.HoldsInfinity) || (a.HoldsInfinity && b.HoldsZero);
        return Span(Times(a.Low, b.Low), Times(a.Low, b.High), Times(a.High, b.Low), Times(a.High, b.High), nan);
    }

    private static Enclosure OnNaN(Op op, Kind kind, in Enclosure b) => kind switch
    {
        Kind.Bool => Truth(false, false),
        Kind.Int => AnyOf(kind),
        _ => op is Op.Min or Op.Max ? b : NaN,
    };

    private static Enclosure OnBools(Op op, in Enclosure a, in Enclosure b) => op switch
    {
        Op.And => Truth(a.IsTrue && b.IsTrue, !a.IsFalse && !b.IsFalse),
        Op.Or => Truth(a.IsTrue || b.IsTrue, !a.IsFalse || !b.IsFalse),
        Op.Xor when a.IsSingle && b.IsSingle => Exactly(a.Low == b.Low ? 0 : 1),
        Op.Not => Truth(a.IsFalse, !a.IsTrue),
        _ => AnyOf(Kind.Bool),
    };

    private static Enclosure OnInts(Op op, Kind kind, in Enclosure a, in Enclosure b) => op switch
    {
        _ when a.IsSingle && b.IsSingle => Exact(op, kind, Kind.Int, a, b),
        Op.Add => Unwrapped(new(a.Low + b.Low, a.High + b.High)),
        Op.Multiply when a.Low >= 0 && b.Low >= 0 => Unwrapped(new(a.Low * b.Low, a.High * b.High)),
        Op.ToFloat => a.RoundedTo(Kind.Float),
        Op.ShiftRight when b.IsSingle => new(0, uint.MaxValue >> (int)b.Low),
        Op.And when b.Low >= 0 => new(0, b.High),
        Op.CompassX or Op.CompassY => new(-Semantics.CompassLong, Semantics.CompassLong),
        _ => AnyOf(kind),
    };

    private static Enclosure Unwrapped(in Enclosure exact) => exact.Low >= int.MinValue && exact.High <= int.MaxValue ? exact : AnyOf(Kind.Int);

    private static Enclosure Exact(Op op, Kind kind, Kind operand, in Enclosure a, in Enclosure b) =>
        OfBits(Semantics.Evaluate(op, kind, operand, a.BitsAs(operand), b.BitsAs(operand), 0), kind);
}
