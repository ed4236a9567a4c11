using Mottle.Ir;

namespace Mottle.Export.Vectors;

/// <summary>
/// A function as it is printed: its live values in order, with one value for each of its <see cref="Packs"/>. A component of such a
/// vector is a <see cref="Op.Result"/> of it, a call has only the arguments that are used, and the inputs are the function's own.
/// </summary>
internal sealed class Listing
{
    /// <summary>Makes a vector of its operands. No finished function has a use of its own for this operation.</summary>
    public const Op Gather = Op.Variable;

    private readonly Printer printer;
    private readonly Packs? packs;
    private readonly string[] oldHints;
    private readonly Dictionary<Value, Value> scalars = [];
    private readonly Dictionary<Value[], Value> vectors = [];
    private readonly Dictionary<string, Value> gathers = [];
    private readonly List<(string Hint, int Width, bool IsPinned)> facts = [];

    /// <param name="printer">Knows what is live and what is pinned.</param>
    /// <param name="function">What to list.</param>
    /// <param name="results">Its values that are read at the end, in groups that are one vector each.</param>
    /// <param name="branches">Whether it will have branches, across which no vector may reach.</param>
    public Listing(Printer printer, Function function, Value[][] results, bool branches)
    {
        (this.printer, oldHints) = (printer, Hints.For(function));
        Value[] live = [.. function.Body.Where(printer.Live.Contains)];
        if (!printer.Language.HasMethods)
        {
            Sequence all = branches ? Branches.Arrange(live, [.. results.SelectMany(group => group)], LiveOperands) : Branches.Straight(live);
            Dictionary<Value, Sequence> places = all.Places();
            packs = new Packs(live, results, oldHints, (a, b) => places[a] == places[b] && printer.Pinned.Contains(a) == printer.Pinned.Contains(b));
        }

        foreach (Value input in function.Body.Where(value => value.Op == Op.Input))
        {
            scalars[input] = input;
            facts.Add((oldHints[input.Id], 1, false));
            Body.AddRange(printer.Live.Contains(input) ? [input] : []);
        }

        // A pack waits for its last member, unless something needs it sooner.
        Array.ForEach(Array.FindAll(live, value => packs?.Of(value)?.Max(member => member.Id) is not { } last || value.Id == last), List);
        Results = results.Map(group => group.Length == 1 ? Scalar(group[0]) : Vector(group));
    }

    public List<Value> Body { get; } = [];

    /// <summary>One value for each group.</summary>
    public Value[] Results { get; }

    /// <summary>One more than the highest Id.</summary>
    public int Count => facts.Count;

    public string HintOf(Value value) => facts[value.Id].Hint;

    /// <summary>Its number of components. A call counts as one value, whatever it returns.</summary>
    public int WidthOf(Value value) => facts[value.Id].Width;

    public bool IsPinned(Value value) => facts[value.Id].IsPinned;

    private IEnumerable<Value> LiveOperands(Value value) =>
        value.Callee is { } callee ? value.Operands.Where((_, i) => printer.Live.Contains(callee.Inputs[i])) : value.Operands;

    private bool IsListed(Value value) => packs?.Of(value) is { } pack ? vectors.ContainsKey(pack) : scalars.ContainsKey(value);

    /// <summary>Lists a value or its pack, after all that it reads.</summary>
    private void List(Value top)
    {
        var path = new Stack<Value>([top]);
        while (path.TryPeek(out Value? value))
        {
            Value[]? pack = packs?.Of(value);
            if ((pack ?? [value]).SelectMany(LiveOperands).FirstOrDefault(operand => !IsListed(operand)) is { } needed)
            {
                path.Push(needed);
            }
            else if (IsListed(path.Pop()))
            {
                continue;
            }
            else if (pack is null)
            {
                scalars[value] = Add(value.Op, value, LiveOperands(value).Map(Scalar), value.Data, oldHints[value.Id], 1).NamedAs(value);
            }
            else
            {
                Value[] operands = value.Operands.Map((_, i) => Packs.Operands(pack, i) is var row && Packs.IsUniform(row) ? Scalar(row[0]) : Vector(row));
                vectors[pack] = pack.Aggregate(Add(value.Op, value, operands, 0, HintOf(pack), pack.Length), (vector, member) => vector.NamedAs(member));
            }
        }
    }

    private Value Scalar(Value value) => scalars.TryGetValue(value, out Value? known) ? known
        : scalars[value] = Add(Op.Result, value, [vectors[packs!.Of(value)!]], (ulong)Array.IndexOf(packs.Of(value)!, value), oldHints[value.Id], 1);

    /// <summary>Parts of vectors are gathered afresh for each reader, since a swizzle is no longer than a variable's name.</summary>
    private Value Vector(Value[] row)
    {
        if (packs?.IsPack(row) == true)
        {
            return vectors[packs.Of(row[0])!];
        }

        Value[] parts = row.Map(Scalar);
        string key = string.Join(",", parts.Select(part => part.Id));
        return gathers.TryGetValue(key, out Value? known) && !Array.TrueForAll(parts, part => part.Op is Op.Result or Op.Input or Op.Constant) ? known
            : gathers[key] = Add(Gather, row[0], parts, 0, HintOf(row), row.Length);
    }

    private string HintOf(Value[] members) => Hints.ForVector(members.Map(member => oldHints[member.Id]));

    private Value Add(Op op, Value model, Value[] operands, ulong data, string hint, int width)
    {
        Body.Add(new Value(model.Graph, Count, op, model.Kind, operands, data, op == Op.Call ? model.Callee : null));
        facts.Add((hint, width, op == model.Op && printer.Pinned.Contains(model)));
        return Body[^1];
    }
}
