using Mottle.Ir;

namespace Mottle.Export.Fills;

/// <summary>What a loop runs over, which decides its method's parameters.</summary>
internal enum Over
{
    /// <summary>Nothing: it runs once for each call.</summary>
    Once,

    /// <summary>The rows of a block.</summary>
    Rows,

    /// <summary>The columns of a strip, on one row.</summary>
    Columns,

    /// <summary>The columns of a strip, on each of a run of rows.</summary>
    Samples,

    /// <summary>A block of scattered points.</summary>
    Points,
}

/// <summary>A stage, or a part of a long one, that is printed as one method.</summary>
/// <param name="Name">The method's.</param>
/// <param name="Over">What it runs over.</param>
/// <param name="Body">The instructions.</param>
/// <param name="Loads">Where each operand from outside the body lies. A constant may be left to the dialect.</param>
/// <param name="Stores">What it writes.</param>
/// <param name="Spills">By instruction, the stored values that are read from memory after it.</param>
internal sealed record Loop(
    string Name, Over Over, Value[] Body, Dictionary<Value, Place> Loads, (Value Value, Place Place)[] Stores, ILookup<Value, Value> Spills)
{
    /// <summary>The most that one loop's instructions may weigh. Compilers give up on long methods, or take very long.</summary>
    private const int Heaviest = 600;

    /// <summary>Cuts a stage into loops that a compiler will optimise, with places for the values that cross a cut.</summary>
    /// <param name="name">The stage's.</param>
    /// <param name="over">What it runs over.</param>
    /// <param name="body">Its instructions.</param>
    /// <param name="stores">What it writes.</param>
    /// <param name="kept">Where the values that pass between stages lie.</param>
    /// <param name="space">Lends the places.</param>
    /// <param name="form">Says how long a loop may be.</param>
    public static Loop[] Cut(string name, Over over, Value[] body, (Value Value, Place Place)[] stores, Dictionary<Value, Place> kept,
        Workspace space, Form form)
    {
        if (stores.Length == 0)
        {
            return [];
        }

        Value[][] parts = Parts(body, form);
        var partOf = parts.SelectMany((part, i) => part.Select(value => (value, i))).ToDictionary(entry => entry.value, entry => entry.i);
        var lastReader = new Dictionary<Value, int>();
        Array.ForEach(body, reader => Array.ForEach(reader.Operands, operand => lastReader[operand] = partOf[reader]));
        var storesIn = stores.ToLookup(store => partOf.GetValueOrDefault(store.Value, parts.Length - 1));

        Zone zone = over switch { Over.Once => Zone.Uniform, Over.Rows => Zone.Rows, _ => Zone.Columns };
        var crossing = new Dictionary<Value, Place>();
        return parts.Map((part, i) =>
        {
            var loads = part.SelectMany(Reads).Concat(storesIn[i].Select(store => store.Value)).Except(part)
                .Where(value => crossing.ContainsKey(value) || kept.ContainsKey(value))
                .ToDictionary(value => value, value => crossing.TryGetValue(value, out Place place) ? place : kept[value]);
            var handedOn = part.Where(value => lastReader.GetValueOrDefault(value) > i && !kept.ContainsKey(value))
                .Map(value => (value, crossing[value] = space.Borrow(zone, value.Kind)));
            (Value Value, Place)[] written = [.. storesIn[i], .. handedOn];
            var spills = form.RegisterCount is { } registers && over != Over.Once ? Registers.Spills(part, registers) : [];
            var parked = spills.Select(spill => spill.Spilled).Except(written.Select(store => store.Value))
                .Map(value => (value, Place: space.Borrow(Zone.Uniform, value.Kind)));
            Array.ForEach(parked, store => space.Return(store.Place));
            foreach (Value done in loads.Keys.Where(value => crossing.ContainsKey(value) && lastReader[value] == i))
            {
                space.Return(crossing[done]);
            }

            return new Loop(parts.Length == 1 ? name : $"{name}_{i + 1}", over, part, loads, [.. written, .. parked],
                spills.ToLookup(spill => spill.After, spill => spill.Spilled));
        });
    }

    /// <summary>A value's operands, but for a shift's count, which is always printed as a number.</summary>
    public static IEnumerable<Value> Reads(Value value) => value.Op is Op.ShiftLeft or Op.ShiftRight ? [value.Operands[0]] : value.Operands;

    private static Value[][] Parts(Value[] body, Form form)
    {
        int total = body.Sum(form.WeightOf), count = Math.Max(1, (total + Heaviest - 1) / Heaviest);
        List<Value>[] parts = Values.Times(count, _ => new List<Value>());
        long before = 0;
        foreach (Value value in body)
        {
            parts[before * count / total].Add(value);
            before += form.WeightOf(value);
        }

        return parts.Map(part => part.ToArray());
    }
}
