using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>A routine compiled for one way of asking: a point, a batch or a grid. Every sampler of a field shares it.</summary>
internal abstract class Runner(Routine routine, UniformTable? table = null)
{
    public Routine Routine { get; } = routine;

    public Uniforms Uniforms { get; } = new(routine, table ?? new UniformTable());

    public Scratch Scratch { get; } = new();

    /// <summary>Its kernels take a multiple of this many lanes.</summary>
    public virtual int Granule => 1;

    /// <summary>One for each coordinate, then each joint that it reads, then each output.</summary>
    public int PlaneCount { get; } = routine.Dimensions + routine.Joints + routine.Function.Outputs.Length;

    /// <summary>Its table of uniforms for the inputs that follow the coordinates, written into one that it shares, if that is given.</summary>
    public virtual uint[] UniformsFor(ulong[] inputs, uint[]? contents) => Uniforms.Evaluate(inputs, contents);

    protected Store[] Outputs => Routine.Function.Outputs.Map((output, i) => new Store(output, new Slot(Area.Output, Routine.Dimensions + Routine.Joints + i)));

    /// <summary>Where a value that depends on the call alone is, or a coordinate or joint that comes in a plane.</summary>
    protected Slot FindInput(Value value) => Routine.AxesOf(value) == 0 ? Uniforms.SlotOf(value) : new Slot(Area.Input, value.Id);
}
