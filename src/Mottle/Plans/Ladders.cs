using Mottle.Ir;

namespace Mottle.Plans;

/// <summary>
/// A spline picks its piece by a ladder of selects between constants, a rung for each point. For an engine, long ladders
/// become a binary search and a read from a table. The same constant is picked, for NaN too.
/// </summary>
internal static class Ladders
{
    private const int FewestRungs = 8;

    /// <summary>The function without its long ladders. It holds the tables that it reads.</summary>
    public static Function Search(Function function)
    {
        var ladders = Find(function).GroupBy(ladder => ladder.Key).ToArray();
        if (ladders.Length == 0)
        {
            return function;
        }

        var graph = new Graph(limited: false);
        var tables = new List<Table>();
        Dictionary<Value, Value> given = function.Inputs.ToDictionary(input => input, input => graph.Input(input.Kind, input.Name));

        // A key may come from another ladder, so each is copied only once those before it have been replaced.
        Value[] Copy(Value[] values) => Rewriting.Substitute(graph, [.. Rewriting.Reachable(values, 0, given.ContainsKey)], values, given);
        foreach (var sharing in ladders.OrderBy(group => group.Key.Id))
        {
            Value key = given[sharing.Key] = Copy([sharing.Key])[0];
            float[] limits = [.. sharing.SelectMany(ladder => ladder.Rungs).Select(rung => rung.From).Distinct().OrderBy(limit => limit)];
            int bits = (int)Math.Ceiling(Math.Log(limits.Length + 0.5, 2));
            float LimitAt(int reached) => limits[Math.Min(limits.Length, reached) - 1];
            Value count = CountReached(key, bits, LimitAt, tables);
            foreach (Ladder ladder in sharing)
            {
                given[ladder.Top] = Read(count, 1 << bits, reached => reached == 0 ? ladder.Bottom : ladder.At(LimitAt(reached)), tables);
            }
        }

        Function searching = Rewriting.Finish(function.Name, graph, Copy(function.Outputs));
        Table.Hold(searching, [.. tables]);
        return searching;
    }

    /// <summary>How many limits a key has reached. Each round waits for the last, so it finds two bits at once.</summary>
    private static Value CountReached(Value key, int bits, Func<int, float> limitAt, List<Table> tables)
    {
        Value count = key.Graph.Constant(0, Kind.Int);
        for (int known = 0; known < bits;)
        {
            int more = known == 0 ? 3 - (bits + 1) % 2 : 2, rest = bits - known - more;
            Value Choose(int low, int choices)
            {
                int middle = low + choices / 2;
                return choices == 1 ? (count << more) + low
                    : (key < Read(count, 1 << known, i => limitAt(((i << more) + middle) << rest), tables)).Select(Choose(low, choices / 2), Choose(middle, choices / 2));
            }

            (count, known) = (Choose(0, 1 << more), known + more);
        }

        return count;
    }

    /// <summary>Reads a new table whose length is a power of two. Masking the index tells an engine how long it is.</summary>
    private static Value Read(Value index, int length, Func<int, float> entry, List<Table> tables)
    {
        if (length == 1)
        {
            return index.Graph.Constant(entry(0), Kind.Float);
        }

        float[] values = Table.Allocate(length);
        Values.Times(length, entry).CopyTo(values, 0);
        tables.Add(new Table(values, length, 1, 1, 1));
        return index.Graph.Apply(Op.Read, Kind.Float, index.Graph.Bits(tables[^1].Address, Kind.Double), index & index.Like(length - 1));
    }

    private static bool IsRung(Value value) => value is
    {
        Op: Op.Select, Kind: Kind.Float, Operands: [{ Op: Op.Less, Operands: [{ Kind: Kind.Float }, { IsConstant: true, Number: not double.NaN }] }, _, { IsConstant: true }],
    };

    /// <summary>Each is found from its top, and must end on a constant.</summary>
    private static IEnumerable<Ladder> Find(Function function)
    {
        HashSet<Value> inner = [.. function.Body.Where(IsRung).Select(rung => rung.Operands[1])];
        foreach (Value top in function.Body.Where(value => IsRung(value) && !inner.Contains(value)))
        {
            Value key = top.Operands[0].Operands[0], at = top;
            var rungs = new List<(float From, float Value)>();
            for (; IsRung(at) && at.Operands[0].Operands is [var x, var limit] && x == key && (rungs.Count == 0 || limit.Number <= rungs[^1].From); at = at.Operands[1])
            {
                rungs.Add(((float)limit.Number, (float)at.Operands[2].Number));
            }

            if (at.IsConstant && rungs.Count >= FewestRungs)
            {
                yield return new Ladder(top, key, [.. rungs], (float)at.Number);
            }
        }
    }

    /// <summary>Its rungs run from the top down, and each gives its value from some key upwards.</summary>
    private sealed record Ladder(Value Top, Value Key, (float From, float Value)[] Rungs, float Bottom)
    {
        public float At(float key)
        {
            (int low, int high) = (0, Rungs.Length);
            while (low < high)
            {
                int middle = (low + high) / 2;
                (low, high) = key < Rungs[middle].From ? (middle + 1, high) : (low, middle);
            }

            return low < Rungs.Length ? Rungs[low].Value : Bottom;
        }
    }
}
