using System.Runtime.CompilerServices;

namespace Mottle.Ir;

/// <summary>
/// What each operation means. A value is held as its bits: a Float or Int in the lower half, and a Bool as an Int of
/// all ones or all zeros. Every result is cast, because Mono may otherwise keep a float in a double.
/// </summary>
internal static class Semantics
{
    /// <summary>cos(π/8). The compass points lie between the axes and the diagonals, where they show the lattice least.</summary>
    public const float CompassLong = 0.9238795f;

    /// <summary>sin(π/8).</summary>
    public const float CompassShort = 0.38268343f;

    public const uint True = uint.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Min(float a, float b) => a < b ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Max(float a, float b) => a > b ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Min(double a, double b) => a < b ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(double a, double b) => a > b ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ToInt(float a) => Math.Abs(a) < 2147483648f ? (int)a : int.MinValue;

    /// <summary>Bit 0 swaps the long and short sides; bit 1 negates x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float CompassX(int a) => ((a & 1) == 0 ? CompassLong : CompassShort) * (1 - (a & 2));

    /// <summary>Bit 0 swaps the long and short sides; bit 2 negates y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float CompassY(int a) => ((a & 1) == 0 ? CompassShort : CompassLong) * (1 - ((a >> 1) & 2));

    public static ulong BitsOf(float value) => (uint)BitConverter.SingleToInt32Bits(value);

    public static ulong BitsOf(double value) => (ulong)BitConverter.DoubleToInt64Bits(value);

    public static ulong BitsOf(double value, Kind kind) => kind == Kind.Double ? BitsOf(value) : BitsOf((float)value);

    public static float AsFloat(ulong bits) => BitConverter.Int32BitsToSingle((int)bits);

    public static double AsDouble(ulong bits) => BitConverter.Int64BitsToDouble((long)bits);

    public static double AsNumber(ulong bits, Kind kind) => kind == Kind.Double ? AsDouble(bits) : AsFloat(bits);

    /// <summary>Applies an operation that gives a <paramref name="kind"/> and whose first operand is an <paramref name="operand"/>.</summary>
    public static ulong Evaluate(Op op, Kind kind, Kind operand, ulong a, ulong b, ulong c) => operand switch
    {
        Kind.Float => OnFloats(op, AsFloat(a), AsFloat(b)),
        Kind.Double when op == Op.Read => Table.Read(a, (int)b),
        Kind.Double => OnDoubles(op, AsDouble(a), AsDouble(b)),
        _ when op == Op.Select => a != 0 ? b : c,
        _ when op == Op.FromBits => kind == Kind.Double ? a << 32 : a,
        _ => OnInts(op, (uint)a, (uint)b),
    };

    private static ulong OnFloats(Op op, float a, float b) => op switch
    {
        Op.Add => BitsOf((float)(a + b)),
        Op.Subtract => BitsOf((float)(a - b)),
        Op.Multiply => BitsOf((float)(a * b)),
        Op.Divide => BitsOf((float)(a / b)),
        Op.Negate => BitsOf(a) ^ 0x8000_0000,
        Op.Abs => BitsOf(a) & 0x7FFF_FFFF,
        Op.Sqrt => BitsOf((float)Math.Sqrt(a)),
        Op.Floor => BitsOf((float)Math.Floor(a)),
        Op.Min => BitsOf(Min(a, b)),
        Op.Max => BitsOf(Max(a, b)),
        Op.ToInt => (uint)ToInt(a),
        Op.Bits => BitsOf(a),
        Op.Widen => BitsOf((double)a),
        _ => Compare(op, a, b),
    };

    private static ulong OnDoubles(Op op, double a, double b) => op switch
    {
        Op.Add => BitsOf(a + b),
        Op.Subtract => BitsOf(a - b),
        Op.Multiply => BitsOf(a * b),
        Op.Divide => BitsOf(a / b),
        Op.Negate => BitsOf(a) ^ (1UL << 63),
        Op.Abs => BitsOf(a) & ~(1UL << 63),
        Op.Sqrt => BitsOf(Math.Sqrt(a)),
        Op.Floor => BitsOf(Math.Floor(a)),
        Op.Min => BitsOf(Min(a, b)),
        Op.Max => BitsOf(Max(a, b)),
        Op.Bits => BitsOf(a) >> 32,
        Op.LowBits => (uint)BitsOf(a),
        Op.Narrow => BitsOf((float)a),
        _ => Compare(op, a, b),
    };

    private static ulong Compare(Op op, double a, double b) => op switch
    {
        Op.Less => a < b ? True : 0,
        Op.LessOrEqual => a <= b ? True : 0,
        Op.Equal => a == b ? True : 0,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    private static ulong OnInts(Op op, uint a, uint b) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.And => a & b,
        Op.Or => a | b,
        Op.Xor => a ^ b,
        Op.Not => ~a,
        Op.ShiftLeft => a << (int)b,
        Op.ShiftRight => a >> (int)b,
        Op.ToFloat => BitsOf((float)(int)a),
        Op.CompassX => BitsOf(CompassX((int)a)),
        Op.CompassY => BitsOf(CompassY((int)a)),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };
}
