using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>Evaluates one point at a time.</summary>
internal sealed class PointRunner : Runner
{
    public PointRunner(Routine routine, Backend backend, UniformTable? table = null)
        : base(routine, table) => Kernel = backend.CompilePoint(routine, this);

    public PointKernel Kernel { get; }
}
