using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>A routine compiled for one way of asking: a point, a batch or a grid. Every sampler of a field shares it.</summary>
internal abstract class Runner(Routine routine)
{
    public Routine Routine { get; } = routine;

    public Uniforms Uniforms { get; } = new(routine);

    public Scratch Scratch { get; } = new();
}
