namespace Mottle.Ir;

/// <summary>
/// Forward differentiation. A call becomes a call to a twin that also returns its partial derivatives, so a shader and
/// the CPU, which expands the twin, perform the same operations. A null slope is a zero that costs nothing.
/// </summary>
/// <remarks>
/// At a tie, min, max and abs must take the slope of one side, and two such choices can disagree where the whole is smooth,
/// as in min(a, b) + max(a, b). The slopes just ahead of a point and just behind it do obey the chain rule, so they are
/// carried too, and the result is held between them. That makes it exact where they agree, and one of a crease's own elsewhere.
/// </remarks>
internal sealed class Derivatives
{
    /// <summary>The variable numbers that mark a value, and that no real variable has.</summary>
    private const int FrozenMark = 0, UntiedMark = int.MaxValue;

    private readonly Dictionary<Value, Dual> duals = [];
    private readonly Dictionary<Value, Dual[]> calls = [];
    private readonly Value?[] flat;
    private readonly bool mindsTies;

    private Derivatives(int variables, bool mindsTies) => (flat, this.mindsTies) = (new Value?[variables], mindsTies);

    private enum Side
    {
        Ahead,
        Behind,
    }

    /// <summary>Each output, computed afresh beside its slope along each variable.</summary>
    public static (Value Value, Value[] Slopes)[] Of(Value[] outputs, Value[] variables) => Of(outputs, variables, mindsTies: true);

    /// <summary>The same value, with no slope along any variable.</summary>
    public static Value Frozen(Value value) => value.IsConstant ? value : value.Graph.Variable(value, FrozenMark);

    /// <summary>The same value. A min, max or abs that takes it first is known to settle its own ties, and starts no slopes to either side.</summary>
    public static Value Untied(Value value) => value.IsConstant ? value : value.Graph.Variable(value, UntiedMark);

    private static (Value Value, Value[] Slopes)[] Of(Value[] outputs, Value[] variables, bool mindsTies)
    {
        var pass = new Derivatives(variables.Length, mindsTies);
        foreach (Value value in Rewriting.Reachable(outputs, variables.Min(variable => variable.Id)))
        {
            int axis = Array.IndexOf(variables, value);
            if (axis >= 0)
            {
                pass.duals[value] = new Dual(value, Values.Times(variables.Length, i => i == axis ? value.Like(1) : null));
            }
            else if (Array.Exists(value.Operands, operand => pass.duals.ContainsKey(operand) || pass.calls.ContainsKey(operand)))
            {
                pass.Visit(value);
            }
        }

        List<Series>? all = variables[0].Graph.Series;
        all?.AddRange([.. all.Where(series => series.Totals.Any(total => total.Any(value => value is not null && pass.duals.ContainsKey(value))))
            .Select(series => series.Split(pass.Parts))]);
        return outputs.Map(pass.Find).Map(dual => (dual.Value, Values.Times(variables.Length, dual.Settled)));
    }

    private Dual Find(Value value) => duals.TryGetValue(value, out Dual dual) ? dual : new Dual(value, flat);

    /// <summary>All that is worked out for a value, in places that are the same for every value.</summary>
    private Value?[] Parts(Value value)
    {
        Dual dual = Find(value);
        return [dual.Value, .. dual.Slopes, .. dual.On(Side.Ahead), .. dual.On(Side.Behind)];
    }

    private void Visit(Value value)
    {
        Dual[] operands = value.Operands.Map(Find);
        if (value.Callee is { } callee)
        {
            calls[value] = Call(callee, operands);
        }
        else if (value.Op == Op.Result)
        {
            duals[value] = calls[value.Operands[0]][value.Data];
            duals[value].Value.NamedAs(value);
        }
        else
        {
            duals[value] = Apply(value, operands);
        }

        for (int axis = 0; axis < flat.Length && value.Callee is null; axis++)
        {
            string along = "xyzw"[axis % 4].ToString();
            duals[value].Slopes[axis]?.Hinted((value.Label ?? value.Name) is { } name ? $"{name}D{along}" : "slope" + along.ToUpperInvariant());
        }
    }

    private Dual Apply(Value instruction, Dual[] operands)
    {
        Value[] x = operands.Map(operand => operand.Value);
        (Op op, Value result) = (instruction.Op, instruction.Graph.Repeat(instruction, x));
        if (instruction is { Op: Op.Variable, Data: FrozenMark } || result.Kind is Kind.Bool or Kind.Int)
        {
            return new Dual(result, flat);
        }

        Value?[] slopes = flat.Map((_, axis) => Slope(op, result, x, operands.Map(operand => operand.Slopes[axis])));
        bool ties = mindsTies && op is Op.Min or Op.Max or Op.Abs && x[0] is not { Op: Op.Variable, Data: UntiedMark };
        if (!ties && !Array.Exists(operands, operand => operand.IsSided))
        {
            return new Dual(result, slopes);
        }

        Value?[] On(Side side) => flat.Map((_, axis) =>
        {
            Value?[] d = operands.Map(operand => operand.On(side)[axis]);
            return ties ? OneSided(side, op, result, x, d) : Slope(op, result, x, d);
        });
        return new Dual(result, slopes, On(Side.Ahead), On(Side.Behind));
    }

    private Dual[] Call(Function callee, Dual[] arguments)
    {
        int[] moving = [.. Enumerable.Range(0, arguments.Length).Where(i => arguments[i].Slopes.Any(slope => slope is not null))];
        if (moving.Length == 0)
        {
            return arguments[0].Value.Graph.Call(callee, arguments.Map(a => a.Value)).Map(result => new Dual(result, flat));
        }

        string name = $"{callee.Name}_d{string.Join("_", moving.Select(i => callee.Inputs[i].Name))}";
        Value[] results = Function.Call(name, arguments.Map((argument, i) => (callee.Inputs[i].Name!, argument.Value)), inputs =>
        {
            // A function's own formula sees to its ties, which keeps its twin small.
            var outputs = Of(Rewriting.Expand(inputs[0].Graph, callee, inputs), moving.Map(i => inputs[i]), mindsTies: false);
            return [.. outputs.Select(output => output.Value), .. outputs.SelectMany(output => output.Slopes)];
        }, original: callee);

        return callee.Outputs.Map((output, o) =>
        {
            Value?[] Chain(Func<Dual, Value?[]> slopes) => flat.Map((_, axis) => moving
                .Select((input, m) => Times(slopes(arguments[input])[axis]?.As(output.Kind), results[callee.Outputs.Length + o * moving.Length + m]))
                .Aggregate(Plus));
            return Array.Exists(arguments, argument => argument.IsSided)
                ? new Dual(results[o], Chain(dual => dual.Slopes), Chain(dual => dual.On(Side.Ahead)), Chain(dual => dual.On(Side.Behind)))
                : new Dual(results[o], Chain(dual => dual.Slopes));
        });
    }

    /// <summary>Past a tie the faster operand is the larger, and before it the slower.</summary>
    private static Value? OneSided(Side side, Op op, Value result, Value[] x, Value?[] d)
    {
        Value? untied = Slope(op, result, x, d);
        if (untied is null)
        {
            return untied;
        }

        if (op == Op.Abs)
        {
            return x[0].EqualTo(0).Select(side == Side.Ahead ? d[0]!.Abs() : -d[0]!.Abs(), untied);
        }

        (Value first, Value second) = (d[0] ?? result.Like(0), d[1] ?? result.Like(0));
        bool faster = (op == Op.Max) == (side == Side.Ahead);
        return x[0].EqualTo(x[1]).Select(faster ? first.Max(second) : first.Min(second), untied);
    }

    private static Value? Slope(Op op, Value result, Value[] x, Value?[] d) => Array.TrueForAll(d, slope => slope is null) ? null : op switch
    {
        Op.Variable => d[0],
        Op.Add => Plus(d[0], d[1]),
        Op.Subtract => Plus(d[0], Minus(d[1])),
        Op.Multiply => Plus(Times(d[0], x[1]), Times(d[1], x[0])),
        Op.Divide => Plus(d[0], Minus(Times(d[1], result)))! / x[1],
        Op.Negate => -d[0]!,
        Op.Abs => (x[0] < 0).Select(-d[0]!, d[0]!),

        // The tip of a cone has no slope; zero keeps NaN out of everything downstream.
        Op.Sqrt => (result > 0).Select(d[0]! / (result + result), result.Like(0)),
        Op.Min => Choose(x[0] < x[1], d[0], d[1]),
        Op.Max => Choose(x[0] > x[1], d[0], d[1]),
        Op.Select => Choose(x[0], d[1], d[2]),
        Op.Widen or Op.Narrow => d[0]!.As(result.Kind),
        _ => null,
    };

    private static Value? Plus(Value? a, Value? b) => a is null ? b : b is null ? a : a + b;

    private static Value? Minus(Value? a) => a is null ? null : -a;

    private static Value? Times(Value? slope, Value factor) => slope is null ? null : slope * factor;

    private static Value Choose(Value condition, Value? yes, Value? no) => condition.Select(yes ?? no!.Like(0), no ?? yes!.Like(0));

    /// <summary>A value and its slopes, with those to either side once a tie could have parted them.</summary>
    private readonly record struct Dual(Value Value, Value?[] Slopes, Value?[]? Ahead = null, Value?[]? Behind = null)
    {
        public bool IsSided => Ahead is not null && Array.Exists(Slopes, slope => slope is not null);

        public Value?[] On(Side side) => (side == Side.Ahead ? Ahead : Behind) ?? Slopes;

        /// <summary>The slope comes last in each min and max, so it keeps its bits unless it lies outside.</summary>
        public Value Settled(int axis) =>
            Slopes[axis] is not { } slope ? Value.Like(0)
            : Ahead?[axis] is { } ahead && Behind?[axis] is { } behind ? ahead.Max(behind).Min(ahead.Min(behind).Max(slope))
            : slope;
    }
}
