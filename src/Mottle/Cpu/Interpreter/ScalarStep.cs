using System.Runtime.CompilerServices;
using Mottle.Ir;

namespace Mottle.Cpu.Interpreter;

/// <summary>
/// Any one operation, or with none a copy, a lane at a time. What noises mostly do has a loop of its own, since under
/// IL2CPP these are all the steps besides the compiled noises. Each result goes straight to memory, which rounds it to a float.
/// </summary>
internal sealed unsafe class ScalarStep(Op? op, Kind kind, Operand[] operands, Slot target) : Step
{
    private readonly Operand first = operands[0], second = operands[Math.Min(1, operands.Length - 1)], third = operands[^1], result = new(target, kind);

    [MethodImpl(Frame.Hot)]
    public override void Run(byte** bases, nint count)
    {
        byte* a = first.Address(bases), b = second.Address(bases), c = third.Address(bases), to = result.Address(bases);
        bool done = op switch
        {
            null => false,
            Op.Read => Read(*(int**)a, (int*)b, (int*)to, (int*)to + count),
            Op.Select => kind != Kind.Double && Select((int*)a, (int*)b, (int*)c, (int*)to, (int*)to + count),
            _ when first.Kind == Kind.Double => OnDoubles((double*)a, (double*)b, to, count),
            _ when first.Kind == Kind.Float => OnFloats((float*)a, (float*)b, (float*)to, (float*)to + count),
            _ when kind != Kind.Double => OnInts((int*)a, (int*)b, (int*)to, (int*)to + count),
            _ => false,
        };

        for (nint i = 0; !done && i < count; i++)
        {
            ulong bits = op is not { } operation ? first.Read(a, i)
                : Semantics.Evaluate(operation, kind, first.Kind, first.Read(a, i), second.Read(b, i), third.Read(c, i));
            if (kind == Kind.Double)
            {
                ((ulong*)to)[i] = bits;
            }
            else
            {
                ((uint*)to)[i] = (uint)bits;
            }
        }
    }

    [MethodImpl(Frame.Hot)]
    private bool OnDoubles(double* a, double* b, byte* target, nint count)
    {
        nint da = first.Stride, db = second.Stride;
        double* to = (double*)target;
        switch (op.GetValueOrDefault())
        {
            case Op.Add: for (nint i = 0; i < count; i++, a += da, b += db) { to[i] = *a + *b; } return true;
            case Op.Subtract: for (nint i = 0; i < count; i++, a += da, b += db) { to[i] = *a - *b; } return true;
            case Op.Multiply: for (nint i = 0; i < count; i++, a += da, b += db) { to[i] = *a * *b; } return true;
            case Op.Floor: for (nint i = 0; i < count; i++, a += da) { to[i] = Math.Floor(*a); } return true;
            case Op.Narrow: for (nint i = 0; i < count; i++, a += da) { ((float*)to)[i] = (float)*a; } return true;
            case Op.LowBits: for (nint i = 0; i < count; i++, a += da) { ((int*)to)[i] = *(int*)a; } return true;
            default: return false;
        }
    }

    [MethodImpl(Frame.Hot)]
    private bool Read(int* table, int* index, int* to, int* end)
    {
        for (nint step = second.Stride; to < end; index += step)
        {
            *to++ = table[*index];
        }

        return true;
    }

    [MethodImpl(Frame.Hot)]
    private bool Select(int* condition, int* yes, int* no, int* to, int* end)
    {
        for (nint dc = first.Stride, dy = second.Stride, dn = third.Stride; to < end; condition += dc, yes += dy, no += dn)
        {
            *to++ = (*condition & *yes) | (~*condition & *no);
        }

        return true;
    }

    [MethodImpl(Frame.Hot)]
    private bool OnFloats(float* a, float* b, float* to, float* end)
    {
        nint da = first.Stride, db = second.Stride;
        switch (op.GetValueOrDefault())
        {
            case Op.Add: for (; to < end; a += da, b += db) { *to++ = *a + *b; } return true;
            case Op.Subtract: for (; to < end; a += da, b += db) { *to++ = *a - *b; } return true;
            case Op.Multiply: for (; to < end; a += da, b += db) { *to++ = *a * *b; } return true;
            case Op.Divide: for (; to < end; a += da, b += db) { *to++ = *a / *b; } return true;
            case Op.Min: for (; to < end; a += da, b += db) { *to++ = Semantics.Min(*a, *b); } return true;
            case Op.Max: for (; to < end; a += da, b += db) { *to++ = Semantics.Max(*a, *b); } return true;
            case Op.Less: for (; to < end; a += da, b += db) { *(int*)to++ = *a < *b ? -1 : 0; } return true;
            case Op.LessOrEqual: for (; to < end; a += da, b += db) { *(int*)to++ = *a <= *b ? -1 : 0; } return true;
            case Op.Abs: for (; to < end; a += da) { *(int*)to++ = *(int*)a & int.MaxValue; } return true;
            case Op.Sqrt: for (; to < end; a += da) { *to++ = (float)Math.Sqrt(*a); } return true;
            case Op.Floor: for (; to < end; a += da) { *to++ = (float)Math.Floor(*a); } return true;
            case Op.ToInt: for (; to < end; a += da) { *(int*)to++ = Semantics.ToInt(*a); } return true;
            default: return false;
        }
    }

    [MethodImpl(Frame.Hot)]
    private bool OnInts(int* a, int* b, int* to, int* end)
    {
        nint da = first.Stride, db = second.Stride;
        switch (op.GetValueOrDefault())
        {
            case Op.Add: for (; to < end; a += da, b += db) { *to++ = *a + *b; } return true;
            case Op.Multiply: for (; to < end; a += da, b += db) { *to++ = *a * *b; } return true;
            case Op.And: for (; to < end; a += da, b += db) { *to++ = *a & *b; } return true;
            case Op.Or: for (; to < end; a += da, b += db) { *to++ = *a | *b; } return true;
            case Op.FromBits: for (; to < end; a += da) { *to++ = *a; } return true;
            case Op.Xor: for (; to < end; a += da, b += db) { *to++ = *a ^ *b; } return true;
            case Op.ShiftLeft: for (; to < end; a += da) { *to++ = *a << *b; } return true;
            case Op.ShiftRight: for (; to < end; a += da) { *to++ = *a >>> *b; } return true;
            case Op.ToFloat: for (; to < end; a += da) { *(float*)to++ = *a; } return true;
            case Op.CompassX: for (; to < end; a += da) { *(float*)to++ = Semantics.CompassX(*a); } return true;
            case Op.CompassY: for (; to < end; a += da) { *(float*)to++ = Semantics.CompassY(*a); } return true;
            default: return false;
        }
    }
}
