using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using Mottle.Ir;

namespace Mottle.Cpu.Jit;

/// <summary>
/// IL over Vector128, Vector256 or Vector512. It calls the runtime's intrinsics directly: helpers of our own would cost
/// compile time, and the JIT stops inlining them in a large method. It finds them by name, so the .NET Standard build has them too.
/// </summary>
[RequiresDynamicCode(JitBackend.Why)]
#if NET
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2080", Justification = Kept)]
#endif
internal sealed class VectorSet : InstructionSet
{
#if NET
    private const string Kept = "The constructor's dynamic dependencies keep every method that is looked up.";
    private const DynamicallyAccessedMemberTypes Methods = DynamicallyAccessedMemberTypes.PublicMethods;
#endif

    /// <summary>A constant table up to this long is quicker to permute than to gather from.</summary>
    private const int MostPermuted = 128;

    private readonly ConcurrentDictionary<Overload, MethodInfo> methods = new();
    private readonly Type statics, floats, doubles, ints, longs;

    /// <summary>The widest x86 instruction set at this width, which inherits the rest; null on other CPUs.</summary>
    private readonly Type? x86;

#if NET
    [DynamicDependency(Methods, typeof(Vector128))]
    [DynamicDependency(Methods, typeof(Vector256))]
    [DynamicDependency(Methods, typeof(Vector512))]
    [DynamicDependency(Methods, typeof(Vector128<>))]
    [DynamicDependency(Methods, typeof(Vector256<>))]
    [DynamicDependency(Methods, typeof(Vector512<>))]
    [DynamicDependency(Methods, typeof(Avx512F))]
#endif
    public VectorSet(int lanes)
    {
        Lanes = lanes;
        Type[] types = Cpu.Lanes.TypesFor(lanes);
        (statics, Type vector, x86) = (types[0], types[1], Cpu.Lanes.HasSse41 ? types[2] : null);
        (floats, doubles) = (vector.MakeGenericType(typeof(float)), vector.MakeGenericType(typeof(double)));
        (ints, longs) = (vector.MakeGenericType(typeof(int)), vector.MakeGenericType(typeof(long)));
    }

    public override int Lanes { get; }

    /// <summary>A Bool is a vector of floats, as a comparison of floats gives it, so the JIT can keep it in a mask register.</summary>
    public override Type TypeOf(Kind kind) => kind == Kind.Int ? ints : kind == Kind.Double ? doubles : floats;

    public override bool ReadsTwice(Value value) => value.Op == Op.Read && (Lanes != 8 || value.Operands[0].IsConstant);

    public override void Broadcast(ILGenerator il, Kind kind)
    {
        Call(il, statics, "Create", ElementOf(kind), 1);
        if (kind == Kind.Bool)
        {
            Call(il, statics, "AsSingle", ints, 1);
        }
    }

    public override void FirstLane(ILGenerator il, Kind kind) => Call(il, statics, "ToScalar", TypeOf(kind), 1);

    public override void Prefetch(ILGenerator il)
    {
        if (x86 is null)
        {
            il.Emit(OpCodes.Pop);
        }
        else
        {
            Call(il, x86, "Prefetch0", typeof(void*), 1);
        }
    }

    public override void Compute(ILGenerator il, Value value, int part, Push push)
    {
        Value[] x = value.Operands;
        Type type = TypeOf(x[^1].Kind);
        void Apply(Type owner, string name, int which)
        {
            Array.ForEach(x, operand => push(operand, which));
            Call(il, owner, name, type, x.Length);
        }

        void Shift(Op op, Type vector, int count)
        {
            il.Emit(OpCodes.Ldc_I4, count);
            Call(il, vector, op == Op.ShiftLeft ? "op_LeftShift" : "op_UnsignedRightShift", vector, 2);
        }

        // The low half of each 64-bit lane of two vectors of doubles.
        void Pack(Action<int> half, int shift = 0)
        {
            for (int which = 0; which < 2; which++)
            {
                half(which);
                Call(il, statics, "AsInt64", doubles, 1);
                if (shift != 0)
                {
                    Shift(Op.ShiftRight, longs, shift);
                }
            }

            Call(il, statics, "Narrow", longs, 2);
        }

        switch (value.Op)
        {
            case Op.Less or Op.LessOrEqual or Op.Equal when x[0].Kind == Kind.Double:
                Pack(which => Apply(statics, NameOf(value.Op), which));
                Call(il, statics, "AsSingle", ints, 1);
                break;
            case Op.Bits or Op.LowBits when x[0].Kind == Kind.Double:
                Pack(which => push(x[0], which), value.Op == Op.Bits ? 32 : 0);
                break;
            case Op.FromBits when value.Kind == Kind.Double:
                push(x[0], 0);
                Widen(il, ints, part);
                Shift(Op.ShiftLeft, longs, 32);
                Call(il, statics, "AsDouble", longs, 1);
                break;
            case Op.Widen:
                push(x[0], 0);
                Widen(il, floats, part);
                break;
            case Op.Narrow:
                push(x[0], 0);
                push(x[0], 1);
                Call(il, statics, "Narrow", doubles, 2);
                break;
            case Op.ShiftLeft or Op.ShiftRight:
                push(x[0], 0);
                Shift(value.Op, ints, (int)x[1].Data);
                break;
            case Op.Select:
                Select(il, value, part, push);
                break;
            case Op.CompassX or Op.CompassY:
                Compass(il, value, push);
                break;
            case Op.Read when Lanes >= 8 && value.Operands is [{ IsConstant: true } table, { Op: Op.And, Operands: [_, { IsConstant: true, Data: < MostPermuted } mask] }]:
                Permute(il, table.Data, 0, (int)mask.Data + 1, () => push(value.Operands[1], 0));
                break;
            case Op.Read:
                Read(il, value, push);
                break;
            case Op.Min or Op.Max:
                Apply(x86!, NameOf(value.Op), part);
                break;
            case Op.ToInt when x86 is not null:
                Apply(x86, $"ConvertToVector{Lanes * 32}Int32WithTruncation", part);
                break;
            default:
                Apply(NameOf(value.Op).StartsWith("op_", StringComparison.Ordinal) ? type : statics, NameOf(value.Op), part);
                break;
        }
    }

    private static string NameOf(Op op) => op switch
    {
        Op.Add => "op_Addition",
        Op.Subtract => "op_Subtraction",
        Op.Multiply => "op_Multiply",
        Op.Divide => "op_Division",
        Op.Negate => "op_UnaryNegation",
        Op.And => "op_BitwiseAnd",
        Op.Or => "op_BitwiseOr",
        Op.Xor => "op_ExclusiveOr",
        Op.Not => "op_OnesComplement",
        Op.Abs => "Abs",
        Op.Sqrt => "Sqrt",
        Op.Floor => "Floor",
        Op.Min => "Min",
        Op.Max => "Max",
        Op.Less => "LessThan",
        Op.LessOrEqual => "LessThanOrEqual",
        Op.Equal => "Equals",
        Op.ToInt => "ConvertToInt32",
        Op.ToFloat => "ConvertToSingle",
        Op.Bits => "AsInt32",
        Op.FromBits => "AsSingle",
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, null),
    };

    private void Widen(ILGenerator il, Type vector, int part) => Call(il, statics, part == 0 ? "WidenLower" : "WidenUpper", vector, 1);

    /// <summary>Ints are blended as floats. x86 has a one-instruction blend, with its operands the other way round.</summary>
    private void Select(ILGenerator il, Value value, int part, Push push)
    {
        Type type = value.Kind == Kind.Double ? doubles : floats;
        foreach (Value operand in x86 is null ? value.Operands : Enumerable.Reverse(value.Operands))
        {
            push(operand, operand.Kind == Kind.Bool ? 0 : part);
            if (operand.Kind == Kind.Int)
            {
                Call(il, statics, "AsSingle", ints, 1);
            }
            else if (operand.Kind == Kind.Bool && type == doubles)
            {
                Call(il, statics, "AsInt32", floats, 1);
                Widen(il, ints, part);
                Call(il, statics, "AsDouble", longs, 1);
            }
        }

        Call(il, x86 ?? statics, x86 is null ? "ConditionalSelect" : "BlendVariable", type, 3);
        if (value.Kind == Kind.Int)
        {
            Call(il, statics, "AsInt32", floats, 1);
        }
    }

    private void Compass(ILGenerator il, Value value, Push push)
    {
        Constants(il, value.Op == Op.CompassX ? Semantics.CompassX : Semantics.CompassY);
        push(value.Operands[0], 0);
        Call(il, x86!, $"PermuteVar{Lanes}x32", floats, 2);
    }

    private void Constants(ILGenerator il, Func<int, float> lane)
    {
        for (int i = 0; i < Lanes; i++)
        {
            il.Emit(OpCodes.Ldc_R4, lane(i));
        }

        Call(il, statics, "Create", typeof(float), Lanes);
    }

    /// <summary>Reads part of a constant table whose length is a power of two: a permute for each vector of it, and a blend by each higher bit.</summary>
    private void Permute(ILGenerator il, ulong table, int start, int length, Action pushIndex)
    {
        float Entry(int i) => Semantics.AsFloat(Table.Read(table, start + i % length));
        if (length <= Lanes)
        {
            Constants(il, Entry);
            pushIndex();
            Call(il, x86!, $"PermuteVar{Lanes}x32", floats, 2);
        }
        else if (length == 32 && Lanes == 16)
        {
            Constants(il, Entry);
            pushIndex();
            Constants(il, i => Entry(16 + i));
            Call(il, x86!, "PermuteVar16x32x2", floats, 3);
        }
        else
        {
            Permute(il, table, start, length / 2, pushIndex);
            Permute(il, table, start + length / 2, length / 2, pushIndex);
            pushIndex();
            il.Emit(OpCodes.Ldc_I4, 32 - (int)Math.Round(Math.Log(length, 2)));
            Call(il, ints, "op_LeftShift", ints, 2);
            Call(il, statics, "AsSingle", ints, 1);
            Call(il, x86!, "BlendVariable", floats, 3);
        }
    }

    /// <summary>.NET's widest gather has eight lanes. Four lanes mean a CPU that has none.</summary>
    private void Read(ILGenerator il, Value value, Push push)
    {
        void PushAddress()
        {
            push(value.Operands[0], 0);
            Call(il, statics, "AsInt64", doubles, 1);
            Call(il, statics, "ToScalar", longs, 1);
            il.Emit(OpCodes.Conv_U);
        }

        if (Lanes == 4)
        {
            MethodInfo element = statics.GetMethod("GetElement")!.MakeGenericMethod(typeof(int));
            for (int lane = 0; lane < Lanes; lane++)
            {
                PushAddress();
                push(value.Operands[1], 0);
                il.Emit(OpCodes.Ldc_I4, lane);
                il.Emit(OpCodes.Call, element);
                Array.ForEach([OpCodes.Conv_U, OpCodes.Ldc_I4_2, OpCodes.Shl, OpCodes.Add, OpCodes.Ldind_R4], il.Emit);
            }

            Call(il, statics, "Create", typeof(float), Lanes);
            return;
        }

        var eight = (VectorSet)Of(8);
        MethodInfo gather = eight.x86!.GetMethod("GatherVector256", [typeof(float*), eight.ints, typeof(byte)])!;
        for (int half = 0; half < Lanes / 8; half++)
        {
            PushAddress();
            push(value.Operands[1], 0);
            if (Lanes == 16)
            {
                Call(il, statics, half == 0 ? "GetLower" : "GetUpper", ints, 1);
            }

            il.Emit(OpCodes.Ldc_I4, sizeof(float));
            il.Emit(OpCodes.Call, gather);
        }

        if (Lanes == 16)
        {
            Call(il, statics, "Create", eight.floats, 2);
        }
    }

    /// <summary>Calls the overload with this first parameter and number of parameters, made for that vector's elements if it is generic.</summary>
    private void Call(ILGenerator il, Type owner, string name, Type first, int count) => il.Emit(OpCodes.Call, methods.GetOrAdd(new Overload(owner, name, first, count), static key =>
    {
        const BindingFlags Flags = BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy;
        Type element = key.First.IsGenericType ? key.First.GenericTypeArguments[0] : key.First;
        return key.Owner.GetMember(key.Name, MemberTypes.Method, Flags).Cast<MethodInfo>()
            .OrderBy(method => method.IsGenericMethod ? 1 : 0)
            .Select(method => method.IsGenericMethod ? method.MakeGenericMethod(element) : method)
            .First(method => method.GetParameters() is var all && all.Length == key.Count && all[0].ParameterType == key.First
                && (all[^1].ParameterType.IsGenericType == key.First.IsGenericType || key.Name.EndsWith("Shift", StringComparison.Ordinal)));
    }));

    private sealed record Overload(Type Owner, string Name, Type First, int Count);
}
