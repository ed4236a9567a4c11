#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Mottle.Ir;
using Wide = System.Numerics.Vector<double>;

namespace Mottle.Cpu.Interpreter;

/// <summary>One operation that takes or gives Doubles, on vectors. A turn covers one vector of 32-bit lanes, which is two of Doubles.</summary>
internal sealed unsafe class DoubleStep(Op op, Operand[] operands, Slot target, Kind kind) : Step
{
    private readonly Operand first = operands[0], second = operands[Math.Min(1, operands.Length - 1)], third = operands[^1], result = new(target, kind);

    public static bool Handles(Value value) => Vector.IsHardwareAccelerated && (value.Kind == Kind.Double || value.Operands[0].Kind == Kind.Double);

    [MethodImpl(Frame.Hot)]
    [SkipLocalsInit]
    public override void Run(byte** bases, nint count)
    {
        Wide* spread = stackalloc Wide[6];
        Wide* a = Locate(first, bases, spread), b = Locate(second, bases, spread + 2), to = (Wide*)result.Address(bases);
        Wide* end = (Wide*)((byte*)to + count * Slot.SizeOf(kind));
        if (op == Op.Select)
        {
            Select((Vector<int>*)a, b, Locate(third, bases, spread + 4), to, end);
        }
        else if (kind != Kind.Double)
        {
            Narrow(a, b, (Vector<int>*)to, (Vector<int>*)end);
        }
        else if (first.Kind != Kind.Double)
        {
            Widen((Vector<int>*)a, to, end);
        }
        else
        {
            Compute(a, b, to, end);
        }
    }

    /// <summary>An operand's lanes. One that all lanes share is spread over two vectors, and then read with a stride of 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide* Locate(in Operand operand, byte** bases, Wide* spread)
    {
        byte* at = operand.Address(bases);
        if (operand.Stride != 0)
        {
            return (Wide*)at;
        }

        spread[0] = spread[1] = operand.Kind == Kind.Double ? new Wide(*(double*)at) : Vector.AsVectorDouble(new Vector<int>(*(int*)at));
        return spread;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Bits(Wide value) => Vector.AsVectorInt64(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Floor(Wide value) => CompiledNoise.UsesSse4 ? Sse41.Floor(value.AsVector128()).AsVector() : Vector.Floor(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Min(Wide a, Wide b) => Vector.ConditionalSelect(Vector.LessThan(a, b), a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Max(Wide a, Wide b) => Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b);

    [MethodImpl(Frame.Hot)]
    private void Compute(Wide* a, Wide* b, Wide* to, Wide* end)
    {
        nint da = 2 * first.Stride, db = 2 * second.Stride;
        switch (op)
        {
            case Op.Add: for (; to < end; to += 2, a += da, b += db) { (to[0], to[1]) = (a[0] + b[0], a[1] + b[1]); } break;
            case Op.Subtract: for (; to < end; to += 2, a += da, b += db) { (to[0], to[1]) = (a[0] - b[0], a[1] - b[1]); } break;
            case Op.Multiply: for (; to < end; to += 2, a += da, b += db) { (to[0], to[1]) = (a[0] * b[0], a[1] * b[1]); } break;
            case Op.Divide: for (; to < end; to += 2, a += da, b += db) { (to[0], to[1]) = (a[0] / b[0], a[1] / b[1]); } break;
            case Op.Negate: for (; to < end; to += 2, a += da, b += db) { (to[0], to[1]) = (a[0] ^ new Wide(-0.0), a[1] ^ new Wide(-0.0)); } break;
            case Op.Abs: for (; to < end; to += 2, a += da, b += db) { (to[0], to[1]) = (Vector.Abs(a[0]), Vector.Abs(a[1])); } break;
            case Op.Sqrt: for (; to < end; to += 2, a += da, b += db) { (to[0], to[1]) = (Vector.SquareRoot(a[0]), Vector.SquareRoot(a[1])); } break;
            case Op.Floor: for (; to < end; to += 2, a += da, b += db) { (to[0], to[1]) = (Floor(a[0]), Floor(a[1])); } break;
            case Op.Min: for (; to < end; to += 2, a += da, b += db) { (to[0], to[1]) = (Min(a[0], b[0]), Min(a[1], b[1])); } break;
            case Op.Max: for (; to < end; to += 2, a += da, b += db) { (to[0], to[1]) = (Max(a[0], b[0]), Max(a[1], b[1])); } break;
        }
    }

    [MethodImpl(Frame.Hot)]
    private void Narrow(Wide* a, Wide* b, Vector<int>* to, Vector<int>* end)
    {
        nint da = 2 * first.Stride, db = 2 * second.Stride;
        switch (op)
        {
            case Op.Narrow: for (; to < end; a += da, b += db) { *to++ = Vector.AsVectorInt32(Vector.Narrow(a[0], a[1])); } break;
            case Op.LowBits: for (; to < end; a += da, b += db) { *to++ = Vector.Narrow(Bits(a[0]), Bits(a[1])); } break;
            case Op.Bits: for (; to < end; a += da, b += db) { *to++ = Vector.Narrow(Bits(a[0]) >>> 32, Bits(a[1]) >>> 32); } break;
            default:
                for (; to < end; a += da, b += db)
                {
                    *to++ = Vector.Narrow(Compare(a[0], b[0]), Compare(a[1], b[1]));
                }

                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<long> Compare(Wide a, Wide b) =>
        op == Op.Less ? Vector.LessThan(a, b) : op == Op.LessOrEqual ? Vector.LessThanOrEqual(a, b) : Vector.Equals(a, b);

    [MethodImpl(Frame.Hot)]
    private void Widen(Vector<int>* a, Wide* to, Wide* end)
    {
        for (nint da = first.Stride; to < end; to += 2, a += da)
        {
            if (op == Op.Widen)
            {
                Vector.Widen(Vector.AsVectorSingle(*a), out to[0], out to[1]);
            }
            else
            {
                Vector.Widen(*a, out Vector<long> low, out Vector<long> high);
                (to[0], to[1]) = (Vector.AsVectorDouble(low << 32), Vector.AsVectorDouble(high << 32));
            }
        }
    }

    [MethodImpl(Frame.Hot)]
    private void Select(Vector<int>* condition, Wide* yes, Wide* no, Wide* to, Wide* end)
    {
        for (nint dc = first.Stride, dy = 2 * second.Stride, dn = 2 * third.Stride; to < end; to += 2, condition += dc, yes += dy, no += dn)
        {
            Vector.Widen(*condition, out Vector<long> low, out Vector<long> high);
            (to[0], to[1]) = (Vector.ConditionalSelect(low, yes[0], no[0]), Vector.ConditionalSelect(high, yes[1], no[1]));
        }
    }
}
#endif
