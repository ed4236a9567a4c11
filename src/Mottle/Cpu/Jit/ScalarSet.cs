using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Mottle.Ir;

namespace Mottle.Cpu.Jit;

/// <summary>
/// Plain IL, for a runtime without vector instructions. It is tuned for Mono, which inlines little and makes no
/// conditional moves, so it avoids both calls and branches. A Bool is 0 or 1. Each method needs a set of its own.
/// </summary>
[RequiresDynamicCode(JitBackend.Why)]
internal sealed unsafe class ScalarSet : InstructionSet
{
    /// <summary>The compass's eight x, then its eight y, in memory that lasts as long as the process.</summary>
    private static readonly nint Compass = MakeCompass();

    private readonly Dictionary<(int Depth, Type Type), LocalBuilder> temporaries = [];
    private int depth;

    public override int Lanes => 1;

    public override Type TypeOf(Kind kind) => ElementOf(kind);

    public override bool ReadsTwice(Value value) => value.Op is Op.Min or Op.Max;

    public override void Broadcast(ILGenerator il, Kind kind)
    {
        if (kind == Kind.Bool)
        {
            Emit(il, OpCodes.Ldc_I4_1, OpCodes.And);
        }
    }

    public override void FirstLane(ILGenerator il, Kind kind)
    {
    }

    public override void Compute(ILGenerator il, Value value, int part, Push push)
    {
        depth++;
        switch (value.Op)
        {
            case Op.Min or Op.Max or Op.Select:
                Choose(il, value, push);
                break;
            case Op.CompassX or Op.CompassY:
                LookUpCompass(il, value, push);
                break;
            case Op.Read:
                Read(il, value, push);
                break;
            case Op.ShiftLeft or Op.ShiftRight:
                push(value.Operands[0], 0);
                il.Emit(OpCodes.Ldc_I4, (int)value.Operands[1].Data);
                il.Emit(value.Op == Op.ShiftLeft ? OpCodes.Shl : OpCodes.Shr_Un);
                break;
            default:
                Array.ForEach(value.Operands, operand => Push(il, operand, push));
                Operate(il, value);
                break;
        }

        depth--;
    }

    private static nint MakeCompass()
    {
        float* table = (float*)Marshal.AllocHGlobal(16 * sizeof(float));
        for (int i = 0; i < 8; i++)
        {
            (table[i], table[8 + i]) = (Semantics.CompassX(i), Semantics.CompassY(i));
        }

        return (nint)table;
    }

    private static void Emit(ILGenerator il, params OpCode[] codes) => Array.ForEach(codes, il.Emit);

    /// <summary>An Int constant fits in its instruction.</summary>
    private static void Push(ILGenerator il, Value operand, Push push)
    {
        if (operand is { IsConstant: true, Kind: Kind.Int })
        {
            il.Emit(OpCodes.Ldc_I4, (int)operand.Data);
        }
        else
        {
            push(operand, 0);
        }
    }

    private static void LookUpCompass(ILGenerator il, Value value, Push push)
    {
        push(value.Operands[0], 0);
        if (value.Operands[0] is not { Op: Op.ShiftRight, Operands: [_, { Data: >= 29 }] })
        {
            Emit(il, OpCodes.Ldc_I4_7, OpCodes.And);
        }

        Emit(il, OpCodes.Ldc_I4_2, OpCodes.Shl, OpCodes.Conv_U);
        il.Emit(OpCodes.Ldc_I8, (long)Compass + (value.Op == Op.CompassY ? 8 * sizeof(float) : 0));
        Emit(il, OpCodes.Conv_I, OpCodes.Add, OpCodes.Ldind_R4);
    }

    private static OpCode[] CodesOf(Op op) => op switch
    {
        Op.Add => [OpCodes.Add],
        Op.Subtract => [OpCodes.Sub],
        Op.Multiply => [OpCodes.Mul],
        Op.Divide => [OpCodes.Div],
        Op.Negate => [OpCodes.Neg],
        Op.Less => [OpCodes.Clt],
        Op.LessOrEqual => [OpCodes.Cgt_Un, OpCodes.Ldc_I4_1, OpCodes.Xor],
        Op.Equal => [OpCodes.Ceq],
        Op.And => [OpCodes.And],
        Op.Or => [OpCodes.Or],
        Op.Xor => [OpCodes.Xor],
        Op.Not => [OpCodes.Ldc_I4_1, OpCodes.Xor],
        Op.ToInt => [OpCodes.Conv_I4],
        Op.ToFloat or Op.Narrow => [],
        Op.Widen => [OpCodes.Conv_R8],
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, null),
    };

    private void Operate(ILGenerator il, Value value)
    {
        switch (value.Op)
        {
            case Op.Bits or Op.LowBits or Op.FromBits:
                Reinterpret(il, value);
                return;
            case Op.Floor:
                Floor(il, value.Kind);
                return;

            // Mono has instructions for the double forms alone. On a float, each rounds to what the float form gives.
            case Op.Abs or Op.Sqrt:
                Func<double, double> method = value.Op == Op.Abs ? Math.Abs : Math.Sqrt;
                il.Emit(OpCodes.Conv_R8);
                il.Emit(OpCodes.Call, method.Method);
                break;
            default:
                Emit(il, CodesOf(value.Op));
                break;
        }

        // A runtime may hold a float in a double until it is told to round.
        if (value.Kind == Kind.Float)
        {
            il.Emit(OpCodes.Conv_R4);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double SlowFloor(double x) => Math.Floor(x);

    /// <summary>
    /// Truncates, and steps down if that went up. Unless that leaves a proper fraction, a call decides. Math.Floor must not
    /// be emitted in line: Mono 6 aborts the process on it when its operand is in one of the upper eight registers.
    /// </summary>
    private static void Floor(ILGenerator il, Kind kind)
    {
        (OpCode toWhole, OpCode toReal) = kind == Kind.Double ? (OpCodes.Conv_I8, OpCodes.Conv_R8) : (OpCodes.Conv_I4, OpCodes.Conv_R4);
        LocalBuilder x = il.DeclareLocal(ElementOf(kind)), floor = il.DeclareLocal(ElementOf(kind));
        Label slow = il.DefineLabel(), done = il.DefineLabel();
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Stloc, x);
        Emit(il, toWhole, OpCodes.Dup, toReal);
        il.Emit(OpCodes.Ldloc, x);
        Emit(il, OpCodes.Cgt, toWhole, OpCodes.Sub, toReal);
        il.Emit(OpCodes.Stloc, floor);

        il.Emit(OpCodes.Ldloc, floor);
        il.Emit(OpCodes.Ldloc, x);
        il.Emit(OpCodes.Bge_Un, slow);
        il.Emit(OpCodes.Ldloc, x);
        il.Emit(OpCodes.Ldloc, floor);
        Emit(il, OpCodes.Sub, OpCodes.Ldc_I4_1, toReal);
        il.Emit(OpCodes.Blt, done);

        il.MarkLabel(slow);
        il.Emit(OpCodes.Ldloc, x);
        il.Emit(OpCodes.Conv_R8);
        il.Emit(OpCodes.Call, new Func<double, double>(SlowFloor).Method);
        il.Emit(toReal);
        il.Emit(OpCodes.Stloc, floor);
        il.MarkLabel(done);
        il.Emit(OpCodes.Ldloc, floor);
    }

    private void Read(ILGenerator il, Value value, Push push)
    {
        LocalBuilder address = Temporary(il, typeof(double));
        push(value.Operands[0], 0);
        il.Emit(OpCodes.Stloc, address);
        il.Emit(OpCodes.Ldloca, address);
        il.Emit(OpCodes.Ldind_I);
        Push(il, value.Operands[1], push);
        Emit(il, OpCodes.Conv_U, OpCodes.Ldc_I4_2, OpCodes.Shl, OpCodes.Add, OpCodes.Ldind_R4);
    }

    /// <summary>Stores the operand as one kind and loads it as another.</summary>
    private void Reinterpret(ILGenerator il, Value value)
    {
        Kind from = value.Operands[0].Kind;
        if (value.Kind == Kind.Double)
        {
            il.Emit(OpCodes.Conv_U8);
            il.Emit(OpCodes.Ldc_I4, 32);
            il.Emit(OpCodes.Shl);
        }

        LocalBuilder memory = Temporary(il, value.Kind == Kind.Double ? typeof(long) : ElementOf(from));
        il.Emit(OpCodes.Stloc, memory);
        il.Emit(OpCodes.Ldloca, memory);
        il.Offset(from == Kind.Double && value.Op == Op.Bits ? sizeof(int) : 0);
        il.Emit(OpCodes.Ldobj, ElementOf(value.Kind));
    }

    /// <summary>Stores both choices side by side, and lets the condition index them. A branch was slower, even along rows.</summary>
    private void Choose(ILGenerator il, Value value, Push push)
    {
        Value[] x = value.Operands;
        (Value yes, Value no) = (x[^2], x[^1]);
        Type type = ElementOf(value.Kind);
        LocalBuilder pair = Temporary(il, typeof(Pair));
        foreach (var (choice, offset) in new[] { (no, 0), (yes, sizeof(long)) })
        {
            il.Emit(OpCodes.Ldloca, pair);
            il.Offset(offset);
            Push(il, choice, push);
            il.Emit(OpCodes.Stobj, type);
        }

        il.Emit(OpCodes.Ldloca, pair);
        Array.ForEach(value.Op == Op.Select ? [x[0]] : x, operand => push(operand, 0));
        Emit(il, value.Op switch { Op.Min => [OpCodes.Clt], Op.Max => [OpCodes.Cgt], _ => [] });
        Emit(il, OpCodes.Conv_U, OpCodes.Ldc_I4_3, OpCodes.Shl, OpCodes.Add);
        il.Emit(OpCodes.Ldobj, type);
    }

    /// <summary>A local that no expression inside this one uses.</summary>
    private LocalBuilder Temporary(ILGenerator il, Type type) =>
        temporaries.TryGetValue((depth, type), out LocalBuilder? local) ? local : temporaries[(depth, type)] = il.DeclareLocal(type);

    [StructLayout(LayoutKind.Sequential, Size = 2 * sizeof(long))]
    private readonly record struct Pair(long No, long Yes);
}
