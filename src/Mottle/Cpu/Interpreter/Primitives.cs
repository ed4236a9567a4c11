using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using Mottle.Ir;
using static System.Runtime.CompilerServices.MethodImplOptions;
using V = System.Numerics.Vector<float>;

namespace Mottle.Cpu.Interpreter;

/// <summary>One operation on vectors of 32-bit lanes, which are passed as floats whatever they hold.</summary>
internal interface IPrimitive
{
    /// <summary>The operation, and the kind of its last operand.</summary>
    bool Matches(Op op, Kind kind);

    V Apply(V a, V b);
}

/// <summary>The vector operations. .NET Standard has no shift, floor or permute, so there those go a lane at a time.</summary>
internal static class Primitives
{
    [MethodImpl(AggressiveInlining)]
    private static Vector<int> I(V bits) => Vector.AsVectorInt32(bits);

    [MethodImpl(AggressiveInlining)]
    private static V F(Vector<int> bits) => Vector.AsVectorSingle(bits);

    public struct Add : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Add, Kind.Float);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => a + b;
    }

    public struct Sub : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Subtract, Kind.Float);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => a - b;
    }

    public struct Mul : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Multiply, Kind.Float);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => a * b;
    }

    public struct Div : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Divide, Kind.Float);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => a / b;
    }

    public struct Abs : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Abs, Kind.Float);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => F(I(a) & new Vector<int>(int.MaxValue));
    }

    public struct Neg : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Negate, Kind.Float);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => F(I(a) ^ new Vector<int>(int.MinValue));
    }

    public struct Sqrt : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Sqrt, Kind.Float);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => Vector.SquareRoot(a);
    }

    public struct Min : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Min, Kind.Float);

        [MethodImpl(AggressiveInlining)]
        public readonly V Apply(V a, V b) =>
#if NET
            CompiledNoise.Min(a, b);
#else
            Vector.ConditionalSelect(Vector.LessThan(a, b), a, b);
#endif
    }

    public struct Max : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Max, Kind.Float);

        [MethodImpl(AggressiveInlining)]
        public readonly V Apply(V a, V b) =>
#if NET
            CompiledNoise.Max(a, b);
#else
            Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b);
#endif
    }

    public struct Less : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Less, Kind.Float);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => F(Vector.LessThan(a, b));
    }

    public struct AtMost : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.LessOrEqual, Kind.Float);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => F(Vector.LessThanOrEqual(a, b));
    }

    public struct Same : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Equal, Kind.Float);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => F(Vector.Equals(a, b));
    }

    public struct IntAdd : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Add, Kind.Int);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => F(I(a) + I(b));
    }

    public struct IntSub : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Subtract, Kind.Int);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => F(I(a) - I(b));
    }

    public struct IntMul : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Multiply, Kind.Int);

        [MethodImpl(AggressiveInlining)]
        public readonly V Apply(V a, V b) =>
#if NET
            CompiledNoise.UsesSse4 ? F(Sse41.MultiplyLow(I(a).AsVector128(), I(b).AsVector128()).AsVector()) :
#endif
            F(I(a) * I(b));
    }

    public struct And : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => op == Op.And;
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => a & b;
    }

    public struct Or : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => op == Op.Or;
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => a | b;
    }

    public struct Xor : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => op == Op.Xor;
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => a ^ b;
    }

    public struct Not : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => op == Op.Not;
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => F(~I(a));
    }

    public struct Cast : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => op is Op.Bits or Op.FromBits;
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => a;
    }

    public struct ToFloat : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => op == Op.ToFloat;
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => Vector.ConvertToSingle(I(a));
    }

    public struct ToInt : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => op == Op.ToInt;

        [MethodImpl(AggressiveInlining)]
        public readonly V Apply(V a, V b) =>
#if NET
            F(CompiledNoise.ToInt(a));
#else
            F(Vector.ConditionalSelect(Vector.LessThan(Vector.Abs(a), new V(2147483648f)), Vector.ConvertToInt32(a), new Vector<int>(int.MinValue)));
#endif
    }

#if NET
    private static bool ShiftsByLane
    {
        [MethodImpl(AggressiveInlining)]
        get => Avx2.IsSupported && V.Count == 8;
    }

    public struct Floor : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => (op, kind) is (Op.Floor, Kind.Float);
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => CompiledNoise.UsesSse4 ? Sse41.Floor(a.AsVector128()).AsVector() : Vector.Floor(a);
    }

    public struct Left : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => op == Op.ShiftLeft;

        [MethodImpl(AggressiveInlining)]
        public readonly V Apply(V a, V b) => F(ShiftsByLane ? Avx2.ShiftLeftLogicalVariable(I(a).AsVector256(), b.AsVector256().AsUInt32()).AsVector() : I(a) << I(b)[0]);
    }

    public struct Right : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => op == Op.ShiftRight;

        [MethodImpl(AggressiveInlining)]
        public readonly V Apply(V a, V b) => F(ShiftsByLane ? Avx2.ShiftRightLogicalVariable(I(a).AsVector256(), b.AsVector256().AsUInt32()).AsVector() : I(a) >>> I(b)[0]);
    }

    public struct CompassX : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => op == Op.CompassX;
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => CompiledNoise.CompassX(I(a));
    }

    public struct CompassY : IPrimitive
    {
        public readonly bool Matches(Op op, Kind kind) => op == Op.CompassY;
        [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b) => CompiledNoise.CompassY(I(a));
    }
#endif
}
