using Mottle.Ir;

namespace Mottle.Export.Loops;

/// <summary>Copies a function with calls of loops in place of their results. The octaves that made those are then dead.</summary>
internal sealed class Splice
{
    private readonly Graph graph = new(limited: false) { Series = [] };
    private readonly Dictionary<Value, Value[]> copies = [];
    private readonly Dictionary<Value, Rolled> loops = [];
    private readonly HashSet<Rolled> started = [];

    public Splice(Function function, Rolled[] rolled)
    {
        foreach (Rolled loop in rolled)
        {
            Array.ForEach(loop.Results, result => loops[result] = loop);
        }

        Array.ForEach(function.Body, Copy);
        graph.Series.AddRange(function.Series.Select(series => series.Map(CopyOf)));
        Function = Rewriting.Finish(function.Name, graph, function.Outputs.Map(CopyOf), isLastUse: true);
    }

    public Function Function { get; }

    private Value CopyOf(Value value) => copies[value][0];

    private void Copy(Value value)
    {
        if (loops.TryGetValue(value, out Rolled? loop) && started.Add(loop))
        {
            // The call stands where its first result did, which may be before an argument that only a later result needed.
            Rewriting.Reachable(loop.Arguments, 0, copies.ContainsKey).ForEach(Copy);
            Value[] results = graph.Call(loop.Function, loop.Arguments.Map(CopyOf));
            for (int i = 0; i < results.Length; i++)
            {
                copies[loop.Results[i]] = [results[i].NamedAs(loop.Results[i])];
            }
        }
        else if (!copies.ContainsKey(value))
        {
            copies[value] = value switch
            {
                { Op: Op.Input } => [graph.Input(value.Kind, value.Name)],
                { Op: Op.Result } => [copies[value.Operands[0]][value.Data].NamedAs(value)],
                { Callee: { } callee } => graph.Call(callee, value.Operands.Map(CopyOf)),
                _ => [graph.Repeat(value, value.Operands.Map(CopyOf))],
            };
        }
    }
}
