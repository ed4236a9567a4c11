using Mottle.Ir;

namespace Mottle.Plans;

/// <summary>What a function's values cost, counted in instructions for each sample, and what leaving one out would save.</summary>
internal sealed class Weights
{
    /// <summary>Plain arithmetic this long is worth a pass through memory, as any call is.</summary>
    private const int HeavyArithmetic = 60;

    private readonly Function function;
    private readonly int axes;
    private readonly int[] uses;
    private readonly int[] cones;
    private readonly int[] visits;
    private int visit;

    public Weights(Function function, int dimensions)
    {
        (this.function, axes) = (function, (1 << dimensions) - 1);
        (uses, cones, visits) = (new int[function.Body.Length], new int[function.Body.Length], new int[function.Body.Length]);
        foreach (Value value in function.Body)
        {
            int own = value.Op == Op.Call && Of(value) > 0 ? HeavyArithmetic : Of(value);
            cones[value.Id] = Math.Min(HeavyArithmetic, own + value.Operands.Distinct().Sum(operand => cones[operand.Id]));
            Array.ForEach(value.Operands, operand => uses[operand.Id]++);
        }

        Array.ForEach(function.Outputs, output => uses[output.Id]++);
    }

    public int AxesOf(Value value) => (int)value.FirstInputs & axes;

    public int UsesOf(Value value) => uses[value.Id];

    /// <summary>One instruction's cost. On a grid, what follows a single axis of several costs next to nothing.</summary>
    public int Of(Value value) => AxesOf(value) is var mask && mask != 0 && (axes == 1 || (mask & (mask - 1)) != 0) ? Function.Cost(value) : 0;

    /// <summary>Whether a value is better kept than worked out again.</summary>
    public bool IsHeavy(Value value) => cones[value.Id] >= HeavyArithmetic;

    /// <summary>The cost of all that a value needs, less what some others need too, and less what is <paramref name="certain"/> to be needed.</summary>
    public int Beyond(Value value, Value[] others, bool[]? certain = null)
    {
        visit++;
        Array.ForEach(others, other => Visit(other, certain));
        return Visit(value, certain);
    }

    /// <summary>The cost of all that nothing needs but by way of one use of a value.</summary>
    public int Behind(Value value)
    {
        var released = new Dictionary<Value, int>();
        var pending = new Stack<Value>([value]);
        int total = 0;
        while (pending.TryPop(out Value? next))
        {
            if (IsHeavy(next) && (released[next] = released.GetValueOrDefault(next) + 1) == uses[next.Id])
            {
                total += Of(next);
                Array.ForEach(next.Operands, pending.Push);
            }
        }

        return total;
    }

    /// <summary>For each value, whether the outputs need it even if every read that may be skipped is.</summary>
    public bool[] Certain(Func<Value, Value, bool> maySkip)
    {
        bool[] certain = new bool[function.Body.Length];
        Array.ForEach(function.Outputs, output => certain[output.Id] = true);
        foreach (Value value in Enumerable.Reverse(function.Body).Where(value => certain[value.Id]))
        {
            Array.ForEach(value.Operands, operand => certain[operand.Id] |= !maySkip(value, operand));
        }

        return certain;
    }

    /// <summary>For each value, whether it goes into a call's operands, and so says where a noise is read.</summary>
    public bool[] PlacesNoise()
    {
        bool[] places = new bool[function.Body.Length];
        foreach (Value value in Enumerable.Reverse(function.Body).Where(value => places[value.Id] || value.Op == Op.Call))
        {
            Array.ForEach(value.Operands, operand => places[operand.Id] = true);
        }

        return places;
    }

    private int Visit(Value value, bool[]? certain)
    {
        var pending = new Stack<Value>([value]);
        int total = 0;
        while (pending.TryPop(out Value? next))
        {
            if (visits[next.Id] != visit && IsHeavy(next))
            {
                visits[next.Id] = visit;
                total += certain?[next.Id] == true ? 0 : Of(next);
                Array.ForEach(next.Operands, pending.Push);
            }
        }

        return total;
    }
}
