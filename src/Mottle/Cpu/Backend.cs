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

    /// <summary>Whether a grid's kernels can step their last vector back, so that a strip need not be whole vectors wide.</summary>
    public virtual bool OverlapsLastVector => false;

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

    /// <summary>The function in instructions that this back end has: calls are expanded, unless it can make them. Its first few inputs vary.</summary>
    public abstract Function Expand(Function function, int varying, bool staged);

    /// <summary>How many lanes a stage should be given at a time, if this many values are kept for each lane between stages.</summary>
    public abstract int BlockSize(int keptValues, int instructions);

    /// <summary>The granule for a batch of this many instructions, which may be coarser since a batch pads only its last few points.</summary>
    public virtual int BatchGranule(int instructions) => Granule;

    /// <summary>Compiles a pass that is run on multiples of <paramref name="granule"/> lanes, up to <paramref name="capacity"/>.</summary>
    public abstract Kernel Compile(Pass pass, Runner runner, int capacity, int granule);

    /// <summary>Compiles the rows of a grid's slice: on each, the cell stages that the runner's changes name, and then the samples.</summary>
    public virtual Kernel CompileRows(Pass[] cells, Pass samples, GridRunner runner)
    {
        Kernel Strip(Pass pass) => Compile(pass, runner, runner.StripWidth, Granule);
        return cells.Length == 0 ? Strip(samples) : new RowDriver(cells.Map(Strip), Strip(samples), runner.Changes.Offset).Run;
    }

    /// <summary>Compiles the whole routine for a single point.</summary>
    public abstract PointKernel CompilePoint(Routine routine, Runner runner);
}
