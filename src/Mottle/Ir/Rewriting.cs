namespace Mottle.Ir;

/// <summary>Passes that copy instructions from one graph to another.</summary>
internal static class Rewriting
{
    /// <summary>Makes a function of a graph's inputs and some outputs, without variables or dead code.</summary>
    /// <param name="name">The function's.</param>
    /// <param name="graph">Where the instructions were recorded.</param>
    /// <param name="outputs">What it returns.</param>
    /// <param name="isLastUse">Whether nothing will look at the graph again, so that its values can be taken over in place of copies.</param>
    public static Function Finish(string name, Graph graph, Value[] outputs, bool isLastUse = false)
    {
        Value[] body = Live(graph, outputs);
        if (Array.Exists(body, value => value.Op == Op.Variable))
        {
            var plain = new Graph { Series = graph.Series is null ? null : [] };
            Value[] inputs = graph.Inputs.Map(input => plain.Input(input.Kind, input.Name));
            return Finish(name, plain, Copy(plain, body, outputs, inputs, Keep, series: graph.Series), isLastUse: true);
        }

        if (isLastUse)
        {
            HashSet<Value> live = graph.Series is { Count: > 0 } ? [.. body] : [];
            for (int id = 0; id < body.Length; id++)
            {
                body[id].Id = id;
            }

            return new Function(name, [.. graph.Inputs], body, outputs) { Series = Kept(graph.Series, value => live.Contains(value) ? value : null) };
        }

        var renumbered = new Value[graph.Count];
        Value[] dense = body.Map((value, id) => renumbered[value.Id] =
            new Value(graph, id, value.Op, value.Kind, Array.ConvertAll(value.Operands, o => renumbered[o.Id]), value.Data, value.Callee)
                .NamedAs(value));
        return new Function(name, dense.AsSpan(0, graph.Inputs.Count).ToArray(), dense, outputs.Map(output => renumbered[output.Id]))
        {
            Series = Kept(graph.Series, value => renumbered[value.Id]),
        };
    }

    /// <summary>The same function with its calls expanded.</summary>
    /// <param name="function">What to copy.</param>
    /// <param name="replace">Exchanges each new instruction for another.</param>
    /// <param name="call">Records a call in a way of its own, or gives null to have it expanded.</param>
    public static Function Inline(Function function, Func<Value, Value>? replace = null, Func<Function, Value[], Value[]?>? call = null)
    {
        if (replace is null && Array.TrueForAll(function.Body, value => value.Callee is null))
        {
            return function;
        }

        var graph = new Graph(limited: false);
        Value[] inputs = function.Inputs.Map(input => graph.Input(input.Kind, input.Name));
        return Finish(function.Name, graph, Copy(graph, function.Body, function.Outputs, inputs, call, replace), isLastUse: true);
    }

    /// <summary>A copy that keeps its calls and its series.</summary>
    /// <param name="function">What to copy.</param>
    /// <param name="input">From each of the copy's inputs, what to read in its place.</param>
    /// <param name="call">Records a call in a way of its own.</param>
    public static Function Rewrite(Function function, Func<Value, Value>? input = null, Func<Function, Value[], Value[]>? call = null)
    {
        var graph = new Graph(limited: false) { Series = [] };
        Value[] inputs = function.Inputs.Map(old => graph.Input(old.Kind, old.Name));
        Value[] outputs = Copy(graph, function.Body, function.Outputs, input is null ? inputs : inputs.Map(input), call ?? Keep, series: function.Series);
        return Finish(function.Name, graph, outputs, isLastUse: true);
    }

    /// <summary>Records a function's instructions, and those of all that it calls, on the given arguments.</summary>
    public static Value[] Expand(Graph graph, Function function, Value[] arguments) =>
        Copy(graph, function.Body, function.Outputs, arguments, call: null);

    /// <summary>Records some instructions, with other values in place of their inputs and of any others that are given. Calls stay calls.</summary>
    public static Value[] Substitute(Graph graph, Value[] body, Value[] outputs, Dictionary<Value, Value> given, Series[]? series = null) =>
        Copy(graph, body, outputs, [], Keep, given: given, series: series);

    /// <summary>The outputs and all that they need, in the order made, leaving out what was made before <paramref name="firstId"/> and what lies behind an end.</summary>
    public static List<Value> Reachable(IEnumerable<Value> outputs, int firstId, Func<Value, bool>? isEnd = null)
    {
        var seen = new HashSet<Value>();
        var pending = new Stack<Value>(outputs);
        while (pending.TryPop(out Value? value))
        {
            if (value.Id >= firstId && seen.Add(value) && isEnd?.Invoke(value) != true)
            {
                Array.ForEach(value.Operands, pending.Push);
            }
        }

        List<Value> found = [.. seen];
        found.Sort((a, b) => a.Id - b.Id);
        return found;
    }

    /// <summary>Operands come before their readers, so one pass backwards finds all that is needed.</summary>
    private static Value[] Live(Graph graph, Value[] outputs)
    {
        var needed = new Value?[graph.Count];
        Array.ForEach(outputs, output => needed[output.Id] = output);
        for (int id = needed.Length - 1; id >= 0; id--)
        {
            foreach (Value operand in needed[id]?.Operands ?? [])
            {
                needed[operand.Id] = operand;
            }
        }

        return [.. graph.Inputs, .. Array.FindAll(needed, value => value is { Op: not Op.Input })!];
    }

    private static Series[] Kept(IEnumerable<Series>? all, Func<Value, Value?> copy) =>
        all is null ? [] : [.. all.Select(series => series.Map(copy)).Where(series => series.Totals.Length > 0)];

    private static Value[] Keep(Function callee, Value[] arguments) => arguments[0].Graph.Call(callee, arguments);

    private static Value[] Copy(Graph graph, Value[] body, Value[] outputs, Value[] arguments, Func<Function, Value[], Value[]?>? call,
        Func<Value, Value>? replace = null, Dictionary<Value, Value>? given = null, IEnumerable<Series>? series = null)
    {
        var copies = new Value[body.Max(value => value.Id) + 1];
        var results = new Dictionary<Value, Value[]>();
        foreach (Value value in body)
        {
            if (given is not null && given.TryGetValue(value, out copies[value.Id]!))
            {
                continue;
            }

            Value[] operands = Array.ConvertAll(value.Operands, operand => copies[operand.Id]);
            if (value.Callee is { } callee)
            {
                results[value] = call?.Invoke(callee, operands) ?? Copy(graph, callee.Body, callee.Outputs, operands, call, replace);
                continue;
            }

            copies[value.Id] = value.Op switch
            {
                Op.Input => arguments[value.Data],
                Op.Result => results[value.Operands[0]][value.Data].NamedAs(value),
                Op.Variable => operands[0].NamedAs(value),
                _ when replace is not null => replace(graph.Repeat(value, operands)),
                _ => graph.Repeat(value, operands),
            };
        }

        graph.Series?.AddRange(Kept(series, value => value.Id < copies.Length ? copies[value.Id] : null));
        return Array.ConvertAll(outputs, output => copies[output.Id]);
    }
}
