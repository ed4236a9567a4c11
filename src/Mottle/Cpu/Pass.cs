using Mottle.Ir;

namespace Mottle.Cpu;

/// <summary>A value to keep, and where.</summary>
internal sealed record Store(Value Value, Slot Slot);

/// <summary>A stage, or a part of one, with a place in memory for all that it reads and keeps.</summary>
/// <param name="Body">In order.</param>
/// <param name="Find">Where an operand that is not in the body is kept.</param>
/// <param name="Stores">The values to keep, which need not be in the body.</param>
internal sealed record Pass(Value[] Body, Func<Value, Slot> Find, Store[] Stores)
{
    /// <summary>The stores to make as soon as a value is ready, and those to make last: the output may be an input's memory.</summary>
    public (ILookup<Value, Store> Early, Store[] Late) SortStores()
    {
        var own = new HashSet<Value>(Body);
        bool IsEarly(Store store) => store.Slot.Area != Area.Output && own.Contains(store.Value);
        return (Stores.Where(IsEarly).ToLookup(store => store.Value), Array.FindAll(Stores, store => !IsEarly(store)));
    }

    /// <summary>The pass several times over, each copy working on the next few lanes.</summary>
    public Pass Unrolled(int times, int lanes)
    {
        var slots = new Dictionary<Value, Slot>();
        (List<Value> body, List<Store> stores) = ([.. Body], [.. Stores]);
        for (int lanesOn = lanes; lanesOn < times * lanes; lanesOn += lanes)
        {
            var copies = new Dictionary<Value, Value>();
            Value Copy(Value value, Value[] operands) => copies[value] = new Value(value.Graph, value.Id, value.Op, value.Kind, operands, value.Data, value.Callee);
            Value Moved(Value value)
            {
                if (!copies.TryGetValue(value, out Value? copy) && Find(value) is { PerLane: true } slot)
                {
                    slots[copy = Copy(value, value.Operands)] = slot with { LanesOn = lanesOn };
                }

                return copy ?? value;
            }

            body.AddRange(Body.Map(value => Copy(value, value.Operands.Map(Moved))));
            stores.AddRange(Stores.Map(store => new Store(Moved(store.Value), store.Slot with { LanesOn = lanesOn })));
        }

        return new Pass([.. body], value => slots.TryGetValue(value, out Slot? slot) ? slot : Find(value), [.. stores]);
    }

    /// <summary>
    /// Cuts the pass into consecutive parts, each of some of the body. A value that crosses from one to another waits in
    /// a temporary slot, which is used again after its last reader.
    /// </summary>
    public Pass[] Split(IReadOnlyList<Value[]> bodies, Scratch scratch, int capacity)
    {
        var lastRead = new Dictionary<Value, int>();
        for (int part = 0; part < bodies.Count; part++)
        {
            foreach (Value operand in bodies[part].SelectMany(value => value.Operands))
            {
                lastRead[operand] = part;
            }
        }

        var (early, late) = SortStores();
        Array.ForEach(late, store => lastRead[store.Value] = bodies.Count - 1);

        var kept = new Dictionary<Value, Slot>();
        Stack<Slot>[] free = [new(), new()];
        var expiring = new List<Value>?[bodies.Count];
        return bodies.Map((body, part) =>
        {
            var stores = body.SelectMany(value => early[value]).ToList();
            stores.ForEach(store => kept[store.Value] = store.Slot);
            foreach (Value value in body.Where(value => !kept.ContainsKey(value) && lastRead.GetValueOrDefault(value) > part))
            {
                kept[value] = free[Slot.SizeOf(value.Kind) / 8].TryPop(out Slot? slot) ? slot : scratch.Reserve(value.Kind, capacity);
                stores.Add(new Store(value, kept[value]));
                (expiring[lastRead[value]] ??= []).Add(value);
            }

            expiring[part]?.ForEach(value => free[Slot.SizeOf(value.Kind) / 8].Push(kept[value]));
            return new Pass(body, value => kept.TryGetValue(value, out Slot? slot) ? slot : Find(value), [.. stores, .. part == bodies.Count - 1 ? late : []]);
        });
    }
}
