namespace Mottle.Ir;

/// <summary>
/// Forward differentiation. A call becomes a call to a twin that also returns its partial derivatives, so a shader and
/// the CPU, which expands the twin, perform the same operations. A null slope is a zero that costs nothing.
/// </summary>
internal sealed class Derivatives
{
    private readonly Dictionary<Value, Dual> duals = [];
    private readonly Dictionary<Value, Dual[]> calls = [];
    private readonly Value?[] flat;

    private Derivatives(int variables) => flat = new Value?[variables];

    /// <summary>Each output, computed afresh beside its slope along each variable.</summary>
    public static (Value Value, Value[] Slopes)[] Of(Value[] outputs, Value[] variables)
    {
        var pass = new Derivatives(variables.Length);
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

        return outputs.Map(pass.Find).Map(dual => (dual.Value, dual.Slopes.Map(slope => slope ?? dual.Value.Like(0))));
    }

    /// <summary>The same value, with no slope along any variable.</summary>
    public static Value Frozen(Value value) => value.IsConstant ? value : value.Graph.Variable(value, 0);

    private Dual Find(Value value) => duals.TryGetValue(value, out Dual dual) ? dual : new Dual(value, flat);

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
        }
        else
        {
            Value[] x = operands.Map(operand => operand.Value);
            Value result = value.Graph.Repeat(value, x);
            duals[value] = new Dual(result, value is { Op: Op.Variable, Data: 0 } ? flat : flat.Map((_, axis) => Slope(value.Op, result, x, operands.Map(o => o.Slopes[axis]))));
        }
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
            var outputs = Of(Rewriting.Expand(inputs[0].Graph, callee, inputs), moving.Map(i => inputs[i]));
            return [.. outputs.Select(output => output.Value), .. outputs.SelectMany(output => output.Slopes)];
        });

        return callee.Outputs.Map((output, o) => new Dual(results[o], flat.Map((_, axis) => moving
            .Select((input, m) => Times(arguments[input].Slopes[axis]?.As(output.Kind), results[callee.Outputs.Length + o * moving.Length + m]))
            .Aggregate(Plus))));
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

    private readonly record struct Dual(Value Value, Value?[] Slopes);
}
