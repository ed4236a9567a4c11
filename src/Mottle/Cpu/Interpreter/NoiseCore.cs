using System.Collections.Concurrent;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu.Interpreter;

/// <summary>
/// The part of a noise that a compiled kernel can run: all its 32-bit work on the position. What depends on the seed and
/// the amplitude alone, and any float64, is left to lead in to it. Noises that differ only there have the same core.
/// </summary>
internal sealed class NoiseCore
{
    /// <summary>No function of more instructions than this has a kernel, so none is worth taking apart.</summary>
    private const int LargestNoise = 800;

    private static readonly ConcurrentDictionary<Function, NoiseCore> ByNoise = new();
    private static readonly ConcurrentDictionary<Function, NoiseCore> ByBody = new();

    private readonly Function leadIn;
    private readonly int dimensions;
    private readonly bool scales;

    private NoiseCore(Function noise, int dimensions)
    {
        // An octave multiplies each coordinate just before the noise reads it, so the core does that too, and saves a step.
        (this.dimensions, scales) = (dimensions, noise.Inputs[0].Kind == Kind.Float);
        var graph = new Graph(limited: false);
        Value[] inputs = noise.Inputs.Map(input => graph.Input(input.Kind, input.Name));
        Value result = Rewriting.Expand(graph, noise, inputs.Map((input, i) => scales && i < dimensions ? input * graph.Input(Kind.Float, "scale") : input))[0];

        Value[] inside = [.. Rewriting.Reachable([result], 0).Where(value => Varies(value) && value.Op != Op.Input && !TouchesDoubles(value))];
        Value[] imports = [.. inside.SelectMany(value => value.Operands).Except(inside).Where(value => !value.IsConstant).OrderBy(value => !Varies(value))];
        leadIn = Rewriting.Finish(noise.Name + "_lead", graph, imports);
        Body = Extract(noise.Name, imports, inside, result);
        VaryingInputs = imports.Count(Varies);
        Key = Fingerprint(Body, VaryingInputs);
        Kernel = CompiledNoise.RoundsEachOperation ? CompiledNoise.Find(Key) : null;

        var plan = new GridPlan(new Routine(Rewriting.Inline(noise), dimensions), laneAxis: 0, rowAxis: 1);
        GainsFromStaging = 2 * plan.Samples.Body.Length < plan.Routine.Varying.Length;
    }

    /// <summary>Its first inputs vary with the position, and the rest do not.</summary>
    public Function Body { get; }

    public int VaryingInputs { get; }

    /// <summary>A digest of the instructions. A kernel is found by it, so one that no longer matches its formula is never run.</summary>
    public ulong Key { get; }

    public CompiledNoise? Kernel { get; }

    /// <summary>Whether a grid along the noise's own axes does most of its work less often than once a sample.</summary>
    private bool GainsFromStaging { get; }

    /// <summary>The core of a function of some coordinates and then a seed, or null for any other function.</summary>
    public static NoiseCore? Of(Function function)
    {
        int dimensions = Array.FindIndex(function.Inputs, input => input.Kind == Kind.Int);
        bool isNoise = dimensions is > 1 and <= 4 && function.Inputs[0].Name == "x" && function.Outputs is [{ Kind: Kind.Float }];
        return !isNoise || function.Size > LargestNoise ? null : ByNoise.GetOrAdd(function, noise =>
        {
            var core = new NoiseCore(noise, dimensions);
            return ByBody[core.Body] = core;
        });
    }

    /// <summary>The core that an instruction made by <see cref="TryCall"/> calls.</summary>
    public static NoiseCore CalledBy(Value call) => ByBody[call.Callee!];

    /// <summary>Records a call of the noise as its lead-in and a call of this core, or gives null where expanding it is better.</summary>
    /// <param name="arguments">The noise's.</param>
    /// <param name="axes">A bit for each input of their graph that varies with the position.</param>
    /// <param name="staged">Whether they are for a grid.</param>
    public Value[]? TryCall(Value[] arguments, ulong axes, bool staged)
    {
        ulong[] varying = arguments.Map(argument => argument.FirstInputs & axes);
        bool onlyPositionVaries = varying.Take(dimensions).Any(mask => mask != 0) && varying.Skip(dimensions).All(mask => mask == 0);
        bool axesAreApart = Array.TrueForAll(varying, mask => (mask & (mask - 1)) == 0);
        if (Kernel is null || !onlyPositionVaries || (staged && axesAreApart && GainsFromStaging))
        {
            return null;
        }

        Value[] inputs = [.. arguments, .. Values.Times(scales ? dimensions : 0, i => arguments[i].Like(1))];
        for (int i = 0; scales && i < dimensions; i++)
        {
            if (arguments[i] is { Op: Op.Multiply, Operands: [var coordinate, var scale] } && (scale.FirstInputs & axes) == 0)
            {
                (inputs[i], inputs[arguments.Length + i]) = (coordinate, scale);
            }
        }

        Graph graph = arguments[0].Graph;
        return graph.Call(Body, Rewriting.Expand(graph, leadIn, inputs));
    }

    private static bool TouchesDoubles(Value value) => value.Kind == Kind.Double || Array.Exists(value.Operands, operand => operand.Kind == Kind.Double);

    private static Function Extract(string name, Value[] imports, Value[] inside, Value result)
    {
        var graph = new Graph(limited: false);
        Dictionary<Value, Value> copies = imports.ToDictionary(value => value, value => graph.Input(value.Kind, value.Name));
        foreach (Value value in inside)
        {
            copies[value] = graph.Repeat(value, value.Operands.Map(operand => operand.IsConstant ? graph.Repeat(operand, []) : copies[operand]));
        }

        return Rewriting.Finish(name, graph, [copies[result]]);
    }

    /// <summary>FNV-1a, over whole numbers in place of bytes.</summary>
    private static ulong Fingerprint(Function body, int varyingInputs)
    {
        IEnumerable<ulong> Describe(Value value) => [(ulong)value.Op, (ulong)value.Kind, value.Data, .. value.Operands.Select(operand => (ulong)operand.Id)];
        return body.Body.SelectMany(Describe).Append((ulong)varyingInputs).Aggregate(14695981039346656037, (digest, part) => (digest ^ part) * 1099511628211);
    }

    private bool Varies(Value value) => (value.FirstInputs & ((1UL << dimensions) - 1)) != 0;
}
