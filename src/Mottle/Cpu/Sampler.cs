using Mottle.Cpu;
using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>
/// A compiled field with a seed, a time and parameter values. It is immutable and safe to share between threads. Single
/// points, batches and grids all give the same bits, and once warm none of them allocates.
/// </summary>
public sealed partial class Sampler
{
    private readonly CompiledField compiled;
    private readonly double[] parameters;

    /// <summary>Null while it reads its field's own images.</summary>
    private readonly IReadOnlyList<FieldImage>? swapped;
    private Binding? bindings;

    internal Sampler(CompiledField compiled)
        : this(compiled, 0, 0, compiled.Field.Parameters.Map(parameter => parameter.Default), swapped: null)
    {
    }

    private Sampler(CompiledField compiled, int seed, double time, double[] parameters, IReadOnlyList<FieldImage>? swapped) =>
        (this.compiled, Seed, Time, this.parameters, this.swapped) = (compiled, seed, time, parameters, swapped);

    /// <summary>The field that was compiled.</summary>
    public Field Field => compiled.Field;

    /// <summary>How coordinates are held.</summary>
    public Precision Precision => compiled.Precision;

    /// <summary>The engine in use: never <see cref="Engine.Auto"/>, which turns to the interpreter if generating code ever fails.</summary>
    public Engine Engine => compiled.Backend.Engine;

    /// <summary>How many floats each sample has. They are interleaved in a buffer.</summary>
    public int Channels => Field.Channels;

    /// <inheritdoc cref="Field.Bounds"/>
    public Bounds Bounds => swapped is null ? Field.Bounds : Field.BoundsWith(swapped, dims: null, channel: null);

    /// <summary>The seed. All 32 bits matter.</summary>
    public int Seed { get; }

    /// <summary>The time in seconds.</summary>
    public double Time { get; }

    /// <summary>The seconds after which the whole field repeats, or null if it is still or does not.</summary>
    public double? Loop => Inspection.Loop(Field, ValueOf);

    /// <summary>A parameter's value.</summary>
    /// <exception cref="ArgumentException">The field has no such parameter.</exception>
    public double this[string parameter] => parameters[IndexOf(parameter)];

    /// <summary>The same sampler with another seed. Like the other <c>With</c> methods, it compiles nothing.</summary>
    public Sampler WithSeed(int seed) => new(compiled, seed, Time, parameters, swapped);

    /// <summary>The same sampler with the seed that has these 32 bits, as a shader takes it.</summary>
    public Sampler WithSeed(uint seed) => WithSeed(unchecked((int)seed));

    /// <summary>The same sampler at another time, in seconds.</summary>
    public Sampler WithTime(double time) => float.IsFinite((float)time)
        ? new(compiled, Seed, time, parameters, swapped)
        : throw Arguments.Refuse(nameof(time), $"time must be a finite number, not {time}");

    /// <summary>The same sampler with a parameter changed.</summary>
    /// <exception cref="ArgumentException">There is no such parameter, the value is outside its range, or it makes an argument meaningless.</exception>
    public Sampler With(string parameter, double value)
    {
        int index = IndexOf(parameter);
        Field.Parameters[index].Check(value);
        double[] values = [.. parameters];
        values[index] = value;
        var changed = new Sampler(compiled, Seed, Time, values, swapped);
        Requirement.CheckAll(compiled.Requirements, changed.ValueOf);
        return changed;
    }

    /// <summary>The same sampler with a parameter changed. <c>0.1f</c> means the decimal 0.1, as it does in a field.</summary>
    /// <inheritdoc cref="With(string, double)" path="/exception"/>
    public Sampler With(string parameter, float value) => With(parameter, Decimals.Shortest(value));

    /// <summary>The same sampler with a parameter changed to a whole number, which is not rounded to a float on the way.</summary>
    /// <inheritdoc cref="With(string, double)" path="/exception"/>
    public Sampler With(string parameter, long value) => With(parameter, (double)value);

    /// <summary>Builds the kernels for points, batches and grids of one dimension now, so that first use does not pause.</summary>
    /// <returns>This sampler.</returns>
    /// <exception cref="FieldException">The field cannot be evaluated in that dimension.</exception>
    public Sampler Prepare(int dims)
    {
        Request ForGrid(bool isDeep) => new(Way.Grid, dims, laneAxis: 0, rowAxis: 1, isDeep);
        return Prepared(new Request(Way.Point, Arguments.Count(dims, 4)), new Request(Way.Batch, dims), ForGrid(isDeep: false), ForGrid(isDeep: dims > 2));
    }

    /// <summary>Builds the kernels for grids of this shape now. A grid with a side of one sample, such as a flat slice, has its own.</summary>
    /// <returns>This sampler.</returns>
    /// <exception cref="FieldException">The field cannot be evaluated in the grid's dimension.</exception>
    public Sampler PrepareGrid(Grid grid) => Prepared(Request.For(grid));

    /// <summary>Builds the kernel for <c>SampleGradient</c> in one dimension now.</summary>
    /// <returns>This sampler.</returns>
    /// <exception cref="InvalidOperationException">The field has several channels.</exception>
    /// <exception cref="FieldException">The field cannot be evaluated in that dimension.</exception>
    public Sampler PrepareGradient(int dims)
    {
        RequireOneChannel();
        return Prepared(new Request(Way.Gradient, Arguments.Count(dims, 4)));
    }

    /// <summary>Raises the errors that <see cref="Prepare"/> would, without generating any code.</summary>
    /// <returns>This sampler.</returns>
    /// <exception cref="FieldException">The field cannot be evaluated in that dimension.</exception>
    public Sampler Validate(int dims)
    {
        compiled.FunctionFor(Arguments.Count(dims, 4));
        return this;
    }

    /// <summary>How many compiled noise kernels a batch calls. Tests use it to see that the interpreter is on its fast path.</summary>
    internal int CompiledNoiseCalls(int dims) =>
        Bind(new Request(Way.Batch, dims)).Pipeline.Runners.Sum(runner => runner.Routine.Varying.Count(value => value.Op == Op.Call));

    /// <summary>Says that this process will take only so many samples of the field, so that it spends no longer on skipping work than on doing it.</summary>
    internal void ExpectOnly(double samples) => compiled.AllSamples = samples;

    private double ValueOf(Parameter parameter) => this[parameter.Name];

    private int IndexOf(string parameter)
    {
        if (parameter is not null && compiled.ParameterIndices.TryGetValue(parameter, out int index))
        {
            return index;
        }

        IReadOnlyList<Parameter> declared = Field.Parameters;
        string known = declared.Count == 0 ? "it has none" : "it has " + string.Join(", ", declared.Select(p => p.Name));
        throw new ArgumentException($"the field has no parameter '{parameter}'; {known}", nameof(parameter));
    }

    internal Binding Bind(Request request)
    {
        for (Binding? binding = bindings; binding is not null; binding = binding.Next)
        {
            if (binding.Request == request)
            {
                return binding.Better is { IsCompleted: true } ? NewBinding(request) : binding;
            }
        }

        return NewBinding(request);
    }

    /// <summary>Two threads may both get here. If one's binding is lost, it is made again.</summary>
    private Binding NewBinding(Request request)
    {
        ulong[] inputs = Inputs();
        var binding = new Binding(request, compiled.PipelineFor(request, inputs, out Task? better), inputs) { Next = bindings, Better = better };
        Volatile.Write(ref bindings, binding);
        return binding;
    }

    private Sampler Prepared(params Request[] requests)
    {
        foreach (Request request in requests)
        {
            compiled.Prepare(request, Inputs());
            Bind(request);
        }

        return this;
    }

    /// <summary>The bits of the inputs that follow the coordinates.</summary>
    internal ulong[] Inputs()
    {
        Kind real = Precision == Precision.Double ? Kind.Double : Kind.Float;
        ulong[] inputs = new ulong[2 + parameters.Length];
        (inputs[0], inputs[1]) = (unchecked((uint)Seed), Semantics.BitsOf(Time, real));
        for (int i = 0; i < parameters.Length; i++)
        {
            inputs[2 + i] = Semantics.BitsOf(parameters[i], real);
        }

        return Field.Has(Traits.Image) ? WithImageInputs(inputs, real) : inputs;
    }
}
