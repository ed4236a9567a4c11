using Mottle.Ir;

namespace Mottle.Export;

/// <summary>
/// Some values and all that they are worked out from, followed into calls and back out through their arguments, and round loops.
/// A function is printed once, so whatever one of its callers needs of it counts for them all.
/// </summary>
internal sealed class Slice
{
    private readonly HashSet<Value> found = [];
    private readonly Stack<Value> pending = new();
    private readonly Dictionary<Value, List<Value>> argumentsOf = [];
    private readonly Func<Value, bool> follow;

    /// <param name="roots">The values to start from.</param>
    /// <param name="calls">Calls whose arguments count even if their results do not.</param>
    /// <param name="follow">Whether a value belongs, given that something in the slice reads it.</param>
    public Slice(IEnumerable<Value> roots, IEnumerable<Value> calls, Func<Value, bool> follow)
    {
        this.follow = follow;
        foreach (Value value in calls.Concat(roots))
        {
            Add(value);
        }

        while (pending.TryPop(out Value? value))
        {
            Visit(value);
        }
    }

    public IEnumerable<Value> Values => found;

    public bool Contains(Value value) => found.Contains(value);

    private void Add(Value value)
    {
        if ((value.Op == Op.Call || follow(value)) && found.Add(value))
        {
            pending.Push(value);
        }
    }

    private void Visit(Value value)
    {
        if (value.Callee is { } callee)
        {
            foreach (var (variable, first, next) in callee.Repetition?.Carried ?? [])
            {
                Supply(variable, first);
                Supply(variable, next);
            }

            for (int i = 0; i < callee.Inputs.Length; i++)
            {
                Supply(callee.Inputs[i], value.Operands[i]);
            }
        }
        else if (value.Op == Op.Input)
        {
            ArgumentsOf(value).ForEach(Add);
        }
        else
        {
            Array.ForEach(value.Operands, Add);
            if (value.Op == Op.Result)
            {
                Add(value.Operands[0].Callee!.Outputs[value.Data]);
            }
        }
    }

    private void Supply(Value input, Value argument)
    {
        ArgumentsOf(input).Add(argument);
        if (found.Contains(input))
        {
            Add(argument);
        }
    }

    private List<Value> ArgumentsOf(Value input) =>
        argumentsOf.TryGetValue(input, out List<Value>? known) ? known : argumentsOf[input] = [];
}
