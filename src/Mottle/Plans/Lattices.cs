using Mottle.Ir;

namespace Mottle.Plans;

/// <summary>Finds each <see cref="LinearBlend"/> whose corners a grid need work out only once.</summary>
internal static class Lattices
{
    /// <summary>The function with each such blend, and all that it needs, as one call to a function that has a <see cref="Lattice"/>.</summary>
    public static Function Gather(Function function, int dimensions)
    {
        var blends = function.Body.Where(value => value.Op == Op.Result).GroupBy(result => result.Operands[0])
            .Where(results => FollowsAxes(results.Key, dimensions)).ToArray();
        if (blends.Length == 0)
        {
            return function;
        }

        var graph = new Graph(limited: false);
        Dictionary<Value, Value> given = NewInputs(graph, function);
        foreach (var results in blends)
        {
            foreach (var (before, after) in results.Zip(graph.Call(Whole(function, [.. results], dimensions), [.. graph.Inputs]), (a, b) => (a, b)))
            {
                given[before] = after;
            }
        }

        return Finish(function.Name, graph, function.Outputs, given);
    }

    /// <summary>Whether a call is a blend in which each axis follows a coordinate of its own, and the corners see nothing else of the position.</summary>
    private static bool FollowsAxes(Value call, int dimensions)
    {
        int count = LinearBlend.AxesOf(call.Callee!);
        int[] axes = Values.Times(count, i => AxisOf(call, i, count, dimensions));
        if (count == 0 || axes.Contains(-1) || axes.Distinct().Count() < count)
        {
            return false;
        }

        Value[] cells = [.. call.Operands.Take(count)];
        return !Rewriting.Reachable(call.Operands.Skip(2 * count).Take(call.Callee!.Outputs.Length), 0, value => Array.IndexOf(cells, value) >= 0)
            .Exists(value => value.Op == Op.Input && value.Id < dimensions);
    }

    /// <summary>The one coordinate that an axis's cell and fraction depend on, or -1.</summary>
    private static int AxisOf(Value call, int axis, int count, int dimensions)
    {
        int mask = (int)(call.Operands[axis].FirstInputs | call.Operands[count + axis].FirstInputs) & ((1 << dimensions) - 1);
        return Array.IndexOf([1, 2, 4, 8], mask);
    }

    private static Function Whole(Function function, Value[] results, int dimensions)
    {
        Value call = results[0].Operands[0];
        int count = LinearBlend.AxesOf(call.Callee!);
        int[] axes = Values.Times(count, i => AxisOf(call, i, count, dimensions));
        Function Extract(Value[] outputs, bool fromCells = false)
        {
            var graph = new Graph(limited: false);
            Dictionary<Value, Value> given = NewInputs(graph, function);
            for (int i = 0; fromCells && i < count; i++)
            {
                given[call.Operands[i]] = graph.Inputs[axes[i]];
            }

            return Finish("coarse", graph, outputs, given);
        }

        Function whole = Extract(results), corner = Extract(results.Map(result => call.Operands[2 * count + (int)result.Data]), fromCells: true);
        return new Function(whole.Name, whole.Inputs, whole.Body, whole.Outputs) { Lattice = new Lattice(axes, Extract([.. call.Operands.Take(2 * count)]), corner) };
    }

    private static Dictionary<Value, Value> NewInputs(Graph graph, Function function) =>
        function.Inputs.ToDictionary(input => input, input => graph.Input(input.Kind, input.Name));

    private static Function Finish(string name, Graph graph, Value[] outputs, Dictionary<Value, Value> given) =>
        Rewriting.Finish(name, graph, Rewriting.Substitute(graph, [.. Rewriting.Reachable(outputs, 0, given.ContainsKey)], outputs, given));
}
