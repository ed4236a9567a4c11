using System.Runtime.CompilerServices;
using Mottle.Cpu.Interpreter;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>Turns stages into kernels. Plans decide what the stages are and when each runs.</summary>
internal abstract unsafe class Backend
{
    public abstract Engine Engine { get; }

    /// <summary>Kernels work on multiples of this many lanes.</summary>
    public abstract int Granule { get; }

    /// <param name="engine">The user's choice.</param>
    /// <param name="lanes">The JIT's vector width: 1, 4, 8 or 16, and at most <see cref="Lanes.Best"/>.</param>
    public static Backend For(Engine engine, int lanes)
    {
        if (engine != Engine.Interpreter && RuntimeFeature.IsDynamicCodeCompiled && Jit.Probes.CanEmit)
        {
            return new Jit.JitBackend(lanes);
        }

        return engine != Engine.Jit
            ? new BlockInterpreter()
            : throw new PlatformNotSupportedException("this runtime cannot generate code; use Engine.Auto or Engine.Interpreter");
    }

    /// <summary>The function in instructions that this back end has: calls are expanded, unless it can make them.</summary>
    public abstract Function Expand(Function function, int dimensions, bool staged);

    /// <summary>How many lanes a stage should be given at a time, if this many values are kept for each lane between stages.</summary>
    public abstract int BlockSize(int keptValues, int instructions);

    /// <summary>The granule for a batch of this many instructions, which may be coarser since a batch pads only its last few points.</summary>
    public virtual int BatchGranule(int instructions) => Granule;

    /// <summary>Compiles a pass that is run on multiples of <paramref name="granule"/> lanes, up to <paramref name="capacity"/>.</summary>
    public abstract Kernel Compile(Pass pass, Runner runner, int capacity, int granule);

    /// <summary>Compiles the whole routine for a single point.</summary>
    public abstract PointKernel CompilePoint(Routine routine, Runner runner);

    /// <summary>A point as a pass over one vector whose lanes all hold it.</summary>
    protected PointKernel BatchOfOne(Routine routine, Runner runner)
    {
        Slot[] inputs = Values.Times(routine.Dimensions, _ => runner.Scratch.Reserve(routine.Real, Granule));
        (Value, Slot Slot)[] stores = routine.Function.Outputs.Map(output => (output, runner.Scratch.Reserve(Kind.Float, Granule)));
        Slot Find(Value value) => routine.AxesOf(value) == 0 ? runner.Uniforms.SlotOf(value) : inputs[value.Id];
        Kernel kernel = Compile(new Pass(routine.Varying, Find, stores), runner, Granule, Granule);
        (int lanes, bool wide) = (Granule, routine.Real == Kind.Double);
        return (uniforms, x, y, z, w, rest) =>
        {
            fixed (byte* memory = runner.Scratch.Borrow())
            fixed (uint* pinned = uniforms)
            {
                var frame = new Frame { Scratch = Scratch.Align(memory), Uniforms = pinned, Count = lanes };
                for (int axis = 0; axis < inputs.Length; axis++)
                {
                    double coordinate = axis == 0 ? x : axis == 1 ? y : axis == 2 ? z : w;
                    if (wide)
                    {
                        new Span<double>(frame.Scratch + inputs[axis].Offset, lanes).Fill(coordinate);
                    }
                    else
                    {
                        new Span<float>(frame.Scratch + inputs[axis].Offset, lanes).Fill((float)coordinate);
                    }
                }

                kernel(&frame, 0, 1);
                for (int i = 1; i < stores.Length; i++)
                {
                    rest[i - 1] = *(float*)(frame.Scratch + stores[i].Slot.Offset);
                }

                return *(float*)(frame.Scratch + stores[0].Slot.Offset);
            }
        };
    }
}
