using Mottle.Ir;

namespace Mottle.Ranges;

/// <summary>
/// A function laid out for <see cref="RangeQuery"/>. Each value has a place: a step's number if it varies over a box, or
/// else the complement of its index in a <see cref="RangeBinding"/>. It is immutable.
/// </summary>
internal sealed class RangeProgram
{
    /// <summary>In nanoseconds.</summary>
    private const int StepCost = 8;

    /// <summary>No tile repays a look this dear, so counting stops here.</summary>
    private const int MostCost = 200_000;

    private readonly Value[] fixedValues;

    /// <summary>Takes a function whose calls are still calls, and whose first inputs are the coordinates.</summary>
    public RangeProgram(Function function, int dimensions)
    {
        (Function, Dimensions) = (function, dimensions);
        Places = new int[function.Body.Length];
        var steps = new List<RangeStep>();
        var settled = new List<Value>();
        foreach (Value value in function.Body)
        {
            if (Varies(value))
            {
                Places[value.Id] = steps.Count;
                steps.Add(StepFor(value));
            }
            else
            {
                Places[value.Id] = ~settled.Count;
                settled.Add(value);
            }
        }

        (Steps, fixedValues) = ([.. steps], [.. settled]);
    }

    public Function Function { get; }

    public int Dimensions { get; }

    /// <summary>By <see cref="Value.Id"/>.</summary>
    public int[] Places { get; }

    /// <summary>The coordinates come first.</summary>
    public RangeStep[] Steps { get; }

    /// <summary>Works out exactly all that follows from the bits of the inputs after the coordinates.</summary>
    public RangeBinding Bind(ulong[] arguments)
    {
        var values = new Enclosure[fixedValues.Length];
        ExactValues.Enclose(Function, fixedValues, arguments, Dimensions, values);
        return new RangeBinding(this, values, Table.HeldBy(arguments));
    }

    /// <summary>Roughly the nanoseconds that a close look at a value takes, with all that it depends on.</summary>
    public int CostOf(Value value)
    {
        int cost = 0;
        var seen = new HashSet<int>();
        var pending = new Stack<int>();
        pending.Push(Places[value.Id]);
        while (cost < MostCost && pending.TryPop(out int place))
        {
            if (place >= 0 && seen.Add(place))
            {
                RangeStep step = Steps[place];
                cost += StepCost + (step.Op == Op.Read ? TableRule.Cost : step.Callee?.CostOf(step.Output) ?? 0);
                Array.ForEach(step.Callee is null ? [step.A, step.B, step.C] : step.Parts, pending.Push);
            }
        }

        return cost;
    }

    private bool Varies(Value value) => value.Op == Op.Input
        ? value.Id < Dimensions
        : !ExactValues.CanWorkOut(value) || Array.Exists(value.Operands, operand => Places[operand.Id] >= 0);

    private RangeStep StepFor(Value value)
    {
        int PlaceOf(Value part) => Places[part.Id];
        Value[] x = value.Operands;
        if (value.Op is Op.Call or Op.Result)
        {
            // A result goes straight to the call's arguments, so that an output which nobody asks for costs nothing.
            Value call = value.Op == Op.Call ? value : x[0];
            return new RangeStep(Op.Result, value.Kind, Array.ConvertAll(call.Operands, PlaceOf))
            {
                Callee = Callee.Of(call.Callee!),
                Output = (int)value.Data,
                Call = call.Id,
            };
        }

        if (!Arithmetic.Knows(value.Op) && value.Op != Op.Read)
        {
            return new RangeStep(Op.Input, value.Kind, []);
        }

        // A cubic that has been cut out is not cut out of itself again.
        if (Function.Name != Pieces.Name && Pieces.Find(value) is { } pieces)
        {
            return new RangeStep(Op.Result, value.Kind, [PlaceOf(pieces.Key)]) { Callee = Callee.Of(pieces.Cubic), Pieces = pieces, Call = value.Id };
        }

        var (idiom, parts) = Idioms.Find(value);
        return new RangeStep(value.Op, value.Kind, parts.Length == 0 ? [] : Array.ConvertAll(parts, PlaceOf))
        {
            OperandKind = x[0].Kind,
            Idiom = idiom,
            IsPlain = idiom == Idiom.None && x[0].Kind is (Kind.Float or Kind.Double),
            A = PlaceOf(x[0]),
            B = PlaceOf(x[Math.Min(1, x.Length - 1)]),
            C = PlaceOf(x[^1]),
        };
    }
}

/// <summary>A program with the values that its seed, time and parameters decide. It is immutable.</summary>
internal sealed class RangeBinding(RangeProgram program, Enclosure[] values, Table[] tables)
{
    public RangeProgram Program => program;

    public Enclosure[] Values => values;

    public Table[] Tables => tables;
}

/// <summary>An instruction that varies over a box. One without a rule counts as an input, which may be anything until it is given.</summary>
internal readonly struct RangeStep(Op op, Kind kind, int[] parts)
{
    public Op Op { get; } = op;

    public Kind Kind { get; } = kind;

    public Kind OperandKind { get; init; }

    public Idiom Idiom { get; init; }

    /// <summary>Whether it takes one or two Floats or Doubles, and ends no idiom.</summary>
    public bool IsPlain { get; init; }

    /// <summary>The places of the operands. The last is repeated if there are fewer than three, and negative if there are none.</summary>
    public int A { get; init; } = -1;

    public int B { get; init; } = -1;

    public int C { get; init; } = -1;

    /// <summary>The places of an idiom's parts or of a call's arguments.</summary>
    public int[] Parts { get; } = parts;

    public Callee? Callee { get; init; }

    /// <summary>Where set, the callee is a spline's cubic, to be taken a piece at a time.</summary>
    public Pieces? Pieces { get; init; }

    public int Output { get; init; }

    /// <summary>The same for all results of one call.</summary>
    public int Call { get; init; }
}
