using Mottle.Export.Loops;
using Mottle.Ir;

namespace Mottle.Export.Vectors;

/// <summary>
/// Finds floats that go through the same operation side by side, such as the axes of a position, the slopes of a value and the channels
/// of a colour. A vector's operation rounds each component as the scalar one does, so any choice made here keeps the bits.
/// </summary>
internal sealed class Packs
{
    /// <summary>Nobody reads a longer function, and each pack costs a walk over it.</summary>
    private const int LongestBody = 5000;

    /// <summary>How many values may lie between one axis's and the next one's.</summary>
    private const int Furthest = 200;

    /// <summary>Just over what two values get for having one operation, whatever their operands.</summary>
    private const double LeastLikeness = 0.45;

    private readonly Dictionary<Value, Value[]> packs = [];
    private readonly Queue<Value[]> fresh = new();
    private readonly ILookup<Value, Value> readers;
    private readonly Func<Value, Value, bool> mayJoin;
    private readonly int[] visits;
    private int visit;

    /// <param name="body">A function's live values, each after its operands.</param>
    /// <param name="results">What it returns, in groups that are one vector each.</param>
    /// <param name="hints">Each value's name.</param>
    /// <param name="mayJoin">Whether two values of one operation are printed in the same way and place.</param>
    public Packs(Value[] body, Value[][] results, string[] hints, Func<Value, Value, bool> mayJoin)
    {
        (this.mayJoin, visits) = (mayJoin, new int[hints.Length]);
        readers = Readers.In(body);
        if (body.Length > LongestBody)
        {
            return;
        }

        // Names are surer than the order of results, which puts a height beside its slopes.
        foreach (Value[] axes in Siblings(body, hints).Reverse())
        {
            Add(axes);
            Spread();
        }

        foreach (Value[] group in results.Where(AreAlike))
        {
            Add(group);
            Spread();
        }

        Prune(results);
    }

    /// <summary>The pack that a value is in, or null.</summary>
    public Value[]? Of(Value value) => packs.GetValueOrDefault(value);

    public bool IsPack(Value[] values) => Of(values[0])?.SequenceEqual(values) == true;

    public static Value[] Operands(Value[] pack, int index) => pack.Map(member => member.Operands[index]);

    public static bool IsUniform(Value[] values) => Array.TrueForAll(values, value => value == values[0]);

    private static bool AreAlike(Value[] values) => values.Skip(1).All(value => Identities.Likeness(value, values[0]) >= LeastLikeness);

    /// <summary>Runs of values whose names differ only in an axis.</summary>
    private static IEnumerable<Value[]> Siblings(Value[] body, string[] hints)
    {
        (string Stem, int Axis)[] names = body.Map(value => Hints.Split(hints[value.Id]));
        for (int first = 0; first < body.Length; first++)
        {
            var run = new List<Value> { body[first] };
            for (int at = first + 1, since = 0; names[first].Axis == 0 && at < body.Length && since++ < Furthest; at++)
            {
                if (names[at] == (names[first].Stem, run.Count) && body[at].Op == run[0].Op)
                {
                    run.Add(body[at]);
                    since = 0;
                }
                else if (names[at] == names[first] && body[at].Op == run[0].Op)
                {
                    break;
                }
            }

            yield return [.. run];
        }
    }

    /// <summary>A literal zero has to be hidden from the compiler, which only a scalar can be.</summary>
    private static bool MixesZeros(Value[] operands) => !IsUniform(operands) && Array.Exists(operands, operand => operand is { IsConstant: true, Number: 0 });

    private void Add(Value[] members)
    {
        Value first = members[0];
        bool fits = members.Length > 1 && first.Kind == Kind.Float && members.Distinct().Count() == members.Length
            && Array.TrueForAll(members, member => Identities.SameInstruction(member, first) && !packs.ContainsKey(member) && mayJoin(member, first))
            && first.Op switch
            {
                Op.Add or Op.Subtract or Op.Multiply or Op.Divide => !MixesZeros(Operands(members, 0)) && !MixesZeros(Operands(members, 1)),
                Op.Select => IsUniform(Operands(members, 0)),
                _ => first.Op is Op.Negate or Op.Abs or Op.Sqrt or Op.Floor or Op.Min or Op.Max,
            };
        if (fits && AreIndependent(members))
        {
            Array.ForEach(members, member => packs[member] = members);
            fresh.Enqueue(members);
        }
    }

    /// <summary>Follows new packs down to their operands, and up to readers that need nothing more to be gathered.</summary>
    private void Spread()
    {
        while (fresh.TryDequeue(out Value[]? pack))
        {
            foreach (Value[] operands in pack[0].Operands.Select((_, i) => Operands(pack, i)).Where(AreAlike))
            {
                Add(operands);
            }

            foreach (Value first in readers[pack[0]].Where(reader => reader.Op != Op.Call))
            {
                Value?[] others = pack.Map((member, lane) =>
                    lane == 0 ? first : readers[member].FirstOrDefault(reader => Mirrors(reader, first, pack, lane)));
                if (Array.TrueForAll(others, other => other is not null))
                {
                    Add(others!);
                }
            }
        }
    }

    /// <summary>Whether a free value does with one lane of a pack what another does with its first.</summary>
    private bool Mirrors(Value reader, Value first, Value[] pack, int lane)
    {
        bool Matches(Value own, Value model) =>
            model == pack[0] ? own == pack[lane] : own == model || (own.IsConstant && model.IsConstant) || Follows(own, model, lane);

        return Identities.SameInstruction(reader, first) && !packs.ContainsKey(reader) && reader.Operands.Zip(first.Operands, Matches).All(same => same);
    }

    private bool Follows(Value own, Value model, int lane) => Of(model) is { } pack && pack[0] == model && lane < pack.Length && pack[lane] == own;

    /// <summary>Whether none of them waits for another, given that each pack is worked out all at once.</summary>
    private bool AreIndependent(Value[] members)
    {
        visit++;
        var pending = new Stack<Value>(members.SelectMany(member => member.Operands));
        while (pending.TryPop(out Value? value))
        {
            if (Array.IndexOf(members, value) >= 0)
            {
                return false;
            }

            if (visits[value.Id] != visit)
            {
                visits[value.Id] = visit;
                Array.ForEach(value.Operands, pending.Push);
                Array.ForEach(Of(value) ?? [], pending.Push);
            }
        }

        return true;
    }

    /// <summary>A pack that is only taken apart again costs a line, unless its members would each have had one.</summary>
    private void Prune(Value[][] results)
    {
        bool HasLine(Value member) => (member.Label ?? member.Name) is not null || readers[member].Count() > 1;
        bool IsReadWhole(Value[] pack) => Array.Exists(results, pack.SequenceEqual) || readers[pack[0]].Any(reader =>
            Of(reader) is { } above && reader.Operands.Where((_, i) => Operands(above, i).SequenceEqual(pack)).Any());
        while (packs.Values.Distinct().Where(pack => pack.Count(HasLine) < 2 && !IsReadWhole(pack)).SelectMany(pack => pack).ToList() is { Count: > 0 } idle)
        {
            idle.ForEach(member => packs.Remove(member));
        }
    }
}
