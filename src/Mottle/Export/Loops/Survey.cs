using Mottle.Ir;

namespace Mottle.Export.Loops;

/// <summary>What the search for loops asks about a function's straight code.</summary>
internal sealed class Survey
{
    private readonly int[] latestCalls;
    private readonly ILookup<Value, Value> readers;
    private readonly HashSet<Value> outputs;

    public Survey(Function function)
    {
        (Identities, Hints, outputs) = (new Identities(function), Export.Hints.For(function), [.. function.Outputs]);
        readers = Readers.In(function.Body);
        latestCalls = new int[function.Body.Length];
        foreach (Value value in function.Body)
        {
            latestCalls[value.Id] = value.Op == Op.Call ? value.Id : value.Operands.Select(LatestCall).Append(-1).Max();
        }
    }

    public Identities Identities { get; }

    public string[] Hints { get; }

    /// <summary>Whether a value is a call that a loop must not add to: a noise, or another loop.</summary>
    public static bool IsCostly(Value value) => value.Callee is { } callee && (callee.Repetition is not null || Export.Hints.IsNoise(value));

    /// <summary>The Id of the last call that a value depends on, or -1.</summary>
    public int LatestCall(Value? value) => value is null or { IsConstant: true } ? -1 : latestCalls[value.Id];

    /// <summary>Whether a loop would work out a noise that the straight code does not, or leave one to be worked out outside it too.</summary>
    public bool Wastes(Alignment loop)
    {
        HashSet<Value> results = [.. loop.Results.Select(result => result.Values[^1]!)];
        IEnumerable<Value> wanted = loop.Covered.Where(value => outputs.Contains(value) || !readers[value].All(loop.Covered.Contains))
            .Concat(loop.Inputs);
        bool IsInside(Value value) => loop.Covered.Contains(value) && !results.Contains(value);
        return loop.Rows.Exists(row => row.Source == RowSource.Instruction && IsCostly(row.Model) && row.Turns.Length < loop.Count)
            || Rewriting.Reachable(wanted, 0, value => !IsInside(value)).Exists(value => IsInside(value) && IsCostly(value));
    }
}
