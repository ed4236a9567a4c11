using Mottle.Cpu;
using Mottle.Fields;

namespace Mottle;

/// <summary>The way from a field to its numbers.</summary>
public static class Compilation
{
    /// <summary>Makes a sampler with seed 0, time 0 and default parameters. Keep it: its kernels are built on first use.</summary>
    /// <param name="field">What to sample.</param>
    /// <param name="precision">How coordinates are held, whatever type they are given as.</param>
    /// <param name="engine">What runs it.</param>
    /// <exception cref="PlatformNotSupportedException"><see cref="Engine.Jit"/> was asked of a runtime that cannot generate code.</exception>
    public static Sampler Compile(this Field field, Precision precision = Precision.Single, Engine engine = Engine.Auto) =>
        Compile(field, precision, engine, Lanes.Best);

    /// <summary>Makes a sampler that evaluates several outputs in one pass. Its arguments are as for a field's <c>Compile</c>.</summary>
    /// <exception cref="ArgumentException">The set is empty.</exception>
    public static OutputSampler CompileAll(this OutputSet outputs, Precision precision = Precision.Single, Engine engine = Engine.Auto) =>
        new(outputs, OutputSampler.Join(Arguments.Given(outputs)).Compile(precision, engine));

    internal static Sampler Compile(this Field field, Precision precision, Engine engine, int lanes) =>
        new(new CompiledField(Arguments.Any(field), Arguments.Choice(precision), Backend.For(Arguments.Choice(engine), lanes), engine == Engine.Auto));
}
