using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu.Interpreter;

/// <summary>
/// Interprets a routine for one point. Its instructions work on scalars, but noises that do not wait for each other, such
/// as a fractal's octaves, are evaluated together in the lanes of one compiled kernel.
/// </summary>
internal sealed unsafe class PointProgram
{
    /// <summary>A program that needs no more bytes than this keeps its values on the stack.</summary>
    private const int StackBytes = 2048;

    private readonly Runner runner;
    private readonly Dictionary<Value, Slot> slots = [];
    private readonly Instruction[] program;
    private readonly Operand[] outputs;
    private readonly bool isDouble;
    private readonly int scratchOffset, joints;

    /// <summary>Four coordinates come first and then the joints, in eight bytes each.</summary>
    private int size;

    public PointProgram(Routine routine, Runner runner)
    {
        (this.runner, isDouble, joints, size) = (runner, routine.Real == Kind.Double, routine.Joints, (4 + routine.Joints) * sizeof(ulong));
        for (int i = 0; i < routine.Dimensions + joints; i++)
        {
            slots[routine.Function.Inputs[i]] = new Slot(Area.Scalar, (i < routine.Dimensions ? i : 4 + i - routine.Dimensions) * sizeof(ulong));
        }

        program = [.. InWaves(routine).SelectMany(wave => Enumerable.Concat(
            wave.Where(value => value.Op == Op.Call).GroupBy(call => NoiseCore.CalledBy(call).Key).Select(calls => Together([.. calls])),
            wave.Where(value => value.Op is not (Op.Call or Op.Result)).Select(Alone)))];
        outputs = routine.Function.Outputs.Map(OperandOf);
        scratchOffset = size > StackBytes ? runner.Scratch.Reserve(Kind.Float, size / sizeof(float)).Offset : -1;
        slots.Clear();
    }

    /// <summary>The operations that have a case of their own. Any other goes through <see cref="Semantics"/>.</summary>
    private enum Code : byte
    {
        Other,
        Noises,
        Add,
        Subtract,
        Multiply,
        Divide,
        Abs,
        Floor,
        Min,
        Max,
        Less,
        Select,
        AddInts,
        MultiplyInts,
        Xor,
        ShiftRight,
        ToFloat,
        AddDoubles,
        SubtractDoubles,
        MultiplyDoubles,
        FloorDouble,
        Narrow,
        Copy,
        ToInt,
        Read,
    }

    /// <summary>Roughly how many compiled instructions take as long as a program does: each of its own costs about eight.</summary>
    public static int CostOf(Routine routine) => 50 + InWaves(routine).Sum(wave => 8 * wave.Count(value => value.Op is not (Op.Call or Op.Result))
        + wave.Where(value => value.Op == Op.Call).GroupBy(call => NoiseCore.CalledBy(call).Key)
            .Sum(calls => 30 + (calls.Count() + CompiledNoise.Width - 1) / CompiledNoise.Width * calls.First().Callee!.Size));

    [MethodImpl(Frame.Hot)]
    [SkipLocalsInit]
    public float Run(uint[] uniforms, double x, double y, double z, double w, ulong* cells)
    {
        byte* stack = stackalloc byte[StackBytes];
        byte** bases = stackalloc byte*[2 + CompiledNoise.MostVaryingInputs];
        fixed (byte* memory = scratchOffset < 0 ? null : runner.Scratch.Borrow())
        fixed (uint* pinned = &uniforms[0])
        {
            byte* values = scratchOffset < 0 ? stack : Scratch.Align(memory) + scratchOffset;
            Operand.Locate(bases, values, pinned);
            if (isDouble)
            {
                (((double*)values)[0], ((double*)values)[1], ((double*)values)[2], ((double*)values)[3]) = (x, y, z, w);
            }
            else
            {
                (((float*)values)[0], ((float*)values)[2], ((float*)values)[4], ((float*)values)[6]) = ((float)x, (float)y, (float)z, (float)w);
            }

            for (int i = 0; i < joints; i++)
            {
                ((ulong*)values)[4 + i] = cells[i];
            }

            Execute(bases, values);
            for (int i = outputs[0].Kind == Kind.Float ? 1 : 0; i < outputs.Length; i++)
            {
                cells[joints + i] = outputs[i].Read(outputs[i].Address(bases));
            }

            return *(float*)outputs[0].Address(bases);
        }
    }

    /// <summary>The instructions by how many noises deep they lie. A wave's calls need only earlier waves.</summary>
    private static IEnumerable<IEnumerable<Value>> InWaves(Routine routine)
    {
        int[] depths = new int[routine.Function.Body.Length];
        foreach (Value value in routine.Varying)
        {
            depths[value.Id] = value.Operands.Max(operand => depths[operand.Id]) + (value.Op == Op.Call ? 1 : 0);
        }

        return routine.Varying.GroupBy(value => depths[value.Id]).OrderBy(wave => wave.Key);
    }

    private static Code CodeOf(Value value) => (value.Op, value.Operands[^1].Kind) switch
    {
        (Op.Add, Kind.Float) => Code.Add,
        (Op.Subtract, Kind.Float) => Code.Subtract,
        (Op.Multiply, Kind.Float) => Code.Multiply,
        (Op.Divide, Kind.Float) => Code.Divide,
        (Op.Abs, Kind.Float) => Code.Abs,
        (Op.Floor, Kind.Float) => Code.Floor,
        (Op.Min, Kind.Float) => Code.Min,
        (Op.Max, Kind.Float) => Code.Max,
        (Op.Less, Kind.Float) => Code.Less,
        (Op.Select, not Kind.Double) => Code.Select,
        (Op.Add, Kind.Int) => Code.AddInts,
        (Op.Multiply, Kind.Int) => Code.MultiplyInts,
        (Op.Xor, _) => Code.Xor,
        (Op.ShiftRight, _) => Code.ShiftRight,
        (Op.ToFloat, _) => Code.ToFloat,
        (Op.Add, Kind.Double) => Code.AddDoubles,
        (Op.Subtract, Kind.Double) => Code.SubtractDoubles,
        (Op.Multiply, Kind.Double) => Code.MultiplyDoubles,
        (Op.Floor, Kind.Double) => Code.FloorDouble,
        (Op.Narrow, _) => Code.Narrow,
        (Op.LowBits, _) => Code.Copy,
        (Op.ToInt, _) => Code.ToInt,
        (Op.Read, _) => Code.Read,
        _ => Code.Other,
    };

    /// <summary>Each result goes straight to memory, which rounds it to a float.</summary>
    [MethodImpl(Frame.Hot)]
    private void Execute(byte** bases, byte* values)
    {
        foreach (Instruction step in program)
        {
            byte* a = step.A.Address(bases), b = step.B.Address(bases), to = values + step.Target;
            switch (step.Code)
            {
                case Code.Noises: step.Noises!.Run(bases, values, a, (float*)to); break;
                case Code.Add: *(float*)to = *(float*)a + *(float*)b; break;
                case Code.Subtract: *(float*)to = *(float*)a - *(float*)b; break;
                case Code.Multiply: *(float*)to = *(float*)a * *(float*)b; break;
                case Code.Divide: *(float*)to = *(float*)a / *(float*)b; break;
                case Code.Abs: *(int*)to = *(int*)a & int.MaxValue; break;
                case Code.Floor: *(float*)to = (float)Math.Floor(*(float*)a); break;
                case Code.Min: *(float*)to = Semantics.Min(*(float*)a, *(float*)b); break;
                case Code.Max: *(float*)to = Semantics.Max(*(float*)a, *(float*)b); break;
                case Code.Less: *(int*)to = *(float*)a < *(float*)b ? -1 : 0; break;
                case Code.Select: *(int*)to = (*(int*)a & *(int*)b) | (~*(int*)a & *(int*)step.C.Address(bases)); break;
                case Code.AddInts: *(int*)to = *(int*)a + *(int*)b; break;
                case Code.MultiplyInts: *(int*)to = *(int*)a * *(int*)b; break;
                case Code.Xor: *(int*)to = *(int*)a ^ *(int*)b; break;
                case Code.ShiftRight: *(int*)to = *(int*)a >>> *(int*)b; break;
                case Code.ToFloat: *(float*)to = *(int*)a; break;
                case Code.AddDoubles: *(double*)to = *(double*)a + *(double*)b; break;
                case Code.SubtractDoubles: *(double*)to = *(double*)a - *(double*)b; break;
                case Code.MultiplyDoubles: *(double*)to = *(double*)a * *(double*)b; break;
                case Code.FloorDouble: *(double*)to = Math.Floor(*(double*)a); break;
                case Code.Narrow: *(float*)to = (float)*(double*)a; break;
                case Code.Copy: *(int*)to = *(int*)a; break;
                case Code.ToInt: *(int*)to = Semantics.ToInt(*(float*)a); break;
                case Code.Read: *(int*)to = (*(int**)a)[*(int*)b]; break;
                default:
                    *(ulong*)to = Semantics.Evaluate(step.Op, step.Kind, step.A.Kind, step.A.Read(a), step.B.Read(b), step.C.Read(step.C.Address(bases)));
                    break;
            }
        }
    }

    private int Take(int bytes) => (size += (bytes + 7) & -8) - ((bytes + 7) & -8);

    /// <summary>A call's one result lies where the call put it.</summary>
    private Operand OperandOf(Value value) =>
        new(slots.TryGetValue(value.Op == Op.Result ? value.Operands[0] : value, out Slot? slot) ? slot : runner.Uniforms.SlotOf(value), value.Kind);

    private Instruction Alone(Value value)
    {
        Operand[] x = value.Operands.Map(OperandOf);
        slots[value] = new Slot(Area.Scalar, Take(sizeof(ulong)));
        return new Instruction(CodeOf(value), x[0], x[Math.Min(1, x.Length - 1)], x[^1], slots[value].Offset) { Op = value.Op, Kind = value.Kind };
    }

    /// <summary>Each call gets a lane, and spare lanes repeat the last. Their shared inputs are laid out just as the kernel reads them.</summary>
    private Instruction Together(Value[] calls)
    {
        NoiseCore core = NoiseCore.CalledBy(calls[0]);
        int width = CompiledNoise.Width, lanes = (calls.Length + width - 1) / width * width, sharedInputs = calls[0].Operands.Length - core.VaryingInputs;
        Value Input(int lane, int input) => calls[Math.Min(lane, calls.Length - 1)].Operands[input];
        Slot shared = runner.Uniforms.Reserve(Values.Times(lanes * sharedInputs, i =>
            Input(i / (width * sharedInputs) * width + i % width, core.VaryingInputs + i / width % sharedInputs)));

        Operand[] Sources(int input) => Array.TrueForAll(calls, call => call.Operands[input] == Input(0, input))
            ? [OperandOf(Input(0, input))]
            : Values.Times(lanes, lane => OperandOf(Input(lane, input)));
        var noises = new NoiseGroup(core.Kernel!, Values.Times(core.VaryingInputs, Sources), Take(core.VaryingInputs * lanes * sizeof(float)), lanes,
            sharedInputs * width * sizeof(float));
        int results = Take(lanes * sizeof(float));
        for (int lane = 0; lane < calls.Length; lane++)
        {
            slots[calls[lane]] = new Slot(Area.Scalar, results + lane * sizeof(float));
        }

        var operand = new Operand(shared, Kind.Float);
        return new Instruction(Code.Noises, operand, operand, operand, results) { Noises = noises };
    }

    /// <summary>Fields, since Mono and IL2CPP would copy each operand out of a property.</summary>
    private sealed class Instruction(Code code, Operand a, Operand b, Operand c, int target)
    {
        public readonly Code Code = code;
        public readonly Operand A = a, B = b, C = c;
        public readonly int Target = target;
        public Op Op;
        public Kind Kind;
        public NoiseGroup? Noises;
    }

    /// <summary>Calls of one kernel. Each of its varying inputs has one source for all lanes, or one for each.</summary>
    private sealed class NoiseGroup(CompiledNoise kernel, Operand[][] sources, int gathered, int lanes, int sharedStep)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run(byte** bases, byte* values, byte* shared, float* results)
        {
            byte** varying = bases + 2;
            int* to = (int*)(values + gathered);
            foreach (Operand[] source in sources)
            {
                if (source.Length == 1)
                {
                    NoiseStep.Spread(*(int*)source[0].Address(bases), to, lanes);
                }
                else
                {
                    for (int lane = 0; lane < source.Length; lane++)
                    {
                        to[lane] = *(int*)source[lane].Address(bases);
                    }
                }

                *varying++ = (byte*)to;
                to += lanes;
            }

            kernel.Run(bases + 2, shared, sharedStep, results, lanes);
        }
    }
}
