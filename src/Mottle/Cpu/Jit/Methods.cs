using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu.Jit;

/// <summary>Wraps a body in a method: the loops and addressing of a pass, or the arguments of a single point.</summary>
[RequiresDynamicCode(JitBackend.Why)]
internal static unsafe class Methods
{
    /// <summary>Of a <see cref="Kernel"/>.</summary>
    public const short FrameArgument = 1, RowArgument = 2, RowEndArgument = 3;

    private static readonly object Target = new();

    /// <summary>Makes a kernel.</summary>
    /// <param name="pass">What each lane of each row does.</param>
    /// <param name="loop">How.</param>
    /// <param name="vectors">How many each turn works on. Where rows overlap, the last of a row go one at a time.</param>
    /// <param name="cells">Up to 32 stages to run first, on the rows where a <see cref="RowDriver"/> would.</param>
    /// <param name="changesOffset">Where the bits that say so are.</param>
    public static Kernel Loop(Pass pass, LoopSettings loop, int vectors, Pass[] cells, int changesOffset)
    {
        DynamicMethod method = Declare("MottleLoop", typeof(void), typeof(Frame*), typeof(nint), typeof(nint));
        ILGenerator il = method.GetILGenerator();
        LoopEmitter? wide = loop.Overlaps && vectors > 1 ? new LoopEmitter(il, loop, pass, vectors) : null;
        var rest = new LoopEmitter(il, loop, pass, wide is null ? vectors : 1);
        void When(int bits, Action emit)
        {
            Label after = il.DefineLabel();
            rest.PushOfRow(changesOffset);
            il.Emit(OpCodes.Ldc_I4, bits);
            il.Emit(OpCodes.And);
            il.Emit(OpCodes.Brfalse, after);
            emit();
            il.MarkLabel(after);
        }

        void EmitCells()
        {
            for (int cell = 0; cell < cells.Length; cell++)
            {
                When(1 << cell, () => new LoopEmitter(il, loop, cells[cell]).EmitRow());
            }
        }

        EachRow(il, () =>
        {
            if (cells.Length > 0)
            {
                When(bits: ~0, EmitCells);
            }

            wide?.EmitWholeTurns();
            rest.EmitRow(after: wide);
        });
        return (Kernel)method.CreateDelegate(typeof(Kernel), Target);
    }

    public static PointKernel Point(Routine routine, Uniforms table, InstructionSet set)
    {
        const short Uniforms = 1, Coordinates = 2, Cells = 6;
        DynamicMethod method = Declare("MottlePoint", typeof(float), typeof(uint[]), typeof(double), typeof(double), typeof(double), typeof(double), typeof(ulong*));
        ILGenerator il = method.GetILGenerator();
        LocalBuilder uniforms = il.DeclareLocal(typeof(uint).MakeByRefType());
        il.Emit(OpCodes.Ldarg, Uniforms);
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Ldelema, typeof(uint));
        il.Emit(OpCodes.Stloc, uniforms);

        Value[] outputs = routine.Function.Outputs;
        var schedule = new Schedule(routine.Varying, [], outputs, set);
        var body = new BodyEmitter(il, set, schedule, (value, _) =>
        {
            if (routine.AxesOf(value) == 0)
            {
                il.Emit(OpCodes.Ldloc, uniforms);
                il.Offset(table.SlotOf(value).Offset);
                il.LoadElement(value.Kind);
            }
            else if (value.Id >= routine.Dimensions)
            {
                il.Emit(OpCodes.Ldarg, Cells);
                il.Offset((value.Id - routine.Dimensions) * sizeof(ulong));
                il.LoadElement(value.Kind);
            }
            else
            {
                il.Emit(OpCodes.Ldarg, (short)(Coordinates + value.Id));
                il.Emit(value.Kind == Kind.Double ? OpCodes.Conv_R8 : OpCodes.Conv_R4);
            }

            set.Broadcast(il, value.Kind);
        });
        Array.ForEach([.. routine.Function.Inputs.Take(routine.Dimensions)], input => body.Hoist(input));
        Array.ForEach(schedule.Statements, body.Emit);
        for (int i = outputs[0].Kind == Kind.Float ? 1 : 0; i < outputs.Length; i++)
        {
            il.Emit(OpCodes.Ldarg, Cells);
            il.Offset((routine.Joints + i) * sizeof(ulong));
            body.Push(outputs[i], 0);
            set.FirstLane(il, outputs[i].Kind);
            il.Emit(OpCodes.Stobj, InstructionSet.ElementOf(outputs[i].Kind));
        }

        body.Push(outputs[0], 0);
        set.FirstLane(il, outputs[0].Kind);
        il.Emit(OpCodes.Conv_R4);
        if (routine.ReadsTables)
        {
            // The uniforms hold the tables, and a read may come after their last use.
            il.Emit(OpCodes.Ldarg, Uniforms);
            il.Emit(OpCodes.Call, new Action<object>(GC.KeepAlive).Method);
        }

        il.Emit(OpCodes.Ret);
        return (PointKernel)method.CreateDelegate(typeof(PointKernel), Target);
    }

    /// <summary>Adds a constant to the address on the stack.</summary>
    public static void Offset(this ILGenerator il, int bytes)
    {
        if (bytes != 0)
        {
            il.Emit(OpCodes.Ldc_I4, bytes);
            il.Emit(OpCodes.Add);
        }
    }

    /// <summary>Loads one number from the address on the stack. Naming its type would cost the JIT a call back into managed code.</summary>
    public static void LoadElement(this ILGenerator il, Kind kind) => il.Emit(kind == Kind.Float ? OpCodes.Ldind_R4 : kind == Kind.Double ? OpCodes.Ldind_R8 : OpCodes.Ldind_I4);

    private static void EachRow(ILGenerator il, Action emitRow)
    {
        Label nextRow = il.DefineLabel();
        il.MarkLabel(nextRow);
        emitRow();
        il.Emit(OpCodes.Ldarg, RowArgument);
        il.Offset(1);
        il.Emit(OpCodes.Starg, RowArgument);
        il.Emit(OpCodes.Ldarg, RowArgument);
        il.Emit(OpCodes.Ldarg, RowEndArgument);
        il.Emit(OpCodes.Blt, nextRow);
        il.Emit(OpCodes.Ret);
    }

    /// <summary>
    /// The unused first parameter is the delegate's target: without one, every call would go through a thunk. With this
    /// constructor the method is compiled as its delegate is made, and not at its first call.
    /// </summary>
    private static DynamicMethod Declare(string name, Type result, params Type[] parameters) =>
        new(name, result, [typeof(object), .. parameters], restrictedSkipVisibility: true) { InitLocals = false };
}
