using Mottle.Cpu;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Tests.Cpu;

/// <summary>A back end that counts the instructions which it runs, so that a test can see what was skipped without a clock.</summary>
internal sealed unsafe class Watched(int lanes) : Backend
{
    private readonly Backend inner = Backends.Of(lanes);
    private long work;

    /// <summary>Called before each kernel is compiled.</summary>
    public Action? Compiling { get; set; }

    public override Engine Engine => inner.Engine;

    public override int Granule => inner.Granule;

    public override bool OverlapsLastVector => inner.OverlapsLastVector;

    public Sampler Compile(Field field, Precision precision = Precision.Single) => new(new CompiledField(field, precision, this, mayFallBack: false));

    /// <summary>Instructions times lanes.</summary>
    public long Work(Action action)
    {
        work = 0;
        action();
        return work;
    }

    public override Function Expand(Function function, int varying, bool staged) => inner.Expand(function, varying, staged);

    public override int BlockSize(int keptValues, int instructions) => inner.BlockSize(keptValues, instructions);

    public override Kernel Compile(Pass pass, Runner runner, int capacity, int granule)
    {
        Compiling?.Invoke();
        (Kernel kernel, long cost) = (inner.Compile(pass, runner, capacity, granule), pass.Body.Sum(Function.Cost));
        return (frame, row, rowEnd) =>
        {
            work += cost * frame->Count * (rowEnd - row);
            kernel(frame, row, rowEnd);
        };
    }

    public override PointKernel CompilePoint(Routine routine, Runner runner)
    {
        Compiling?.Invoke();
        (PointKernel kernel, long cost) = (inner.CompilePoint(routine, runner), routine.Varying.Sum(Function.Cost));
        return (uniforms, x, y, z, w, cells) =>
        {
            work += cost;
            return kernel(uniforms, x, y, z, w, cells);
        };
    }
}
