using Mottle.Ir;

namespace Mottle.Export.Loops;

/// <summary>A loop as a function, the values of the straight code to call it on, and those that its results replace.</summary>
internal sealed record Rolled(Function Function, Value[] Arguments, Value[] Results);

/// <summary>Makes a function of an <see cref="Alignment"/>.</summary>
internal sealed class LoopBuilder
{
    private readonly Graph graph = new(limited: false);
    private readonly Alignment loop;
    private readonly Dictionary<Value, Value> passed = [];
    private readonly List<Value> arguments = [];
    private readonly Dictionary<Row, Value> firsts = [];
    private readonly Dictionary<Row, Value[]> made = [];
    private readonly List<(Value Entry, ulong[] Bits)> tables = [];
    private readonly List<(Value Variable, Value First, Func<Value> Next)> carried = [];
    private readonly Dictionary<Row, List<(Value? First, Value Variable)>> variables = [];
    private readonly Value index;

    private LoopBuilder(Alignment loop, Survey survey, bool isNested)
    {
        this.loop = loop;

        // What a caller passes must be the first inputs.
        foreach (Value value in loop.Inputs.Where(value => !value.IsConstant).Distinct().OrderBy(value => value.Kind))
        {
            passed[value] = Pass(value, survey.Hints[value.Id]);
        }

        // Each octave of an outer fractal starts these elsewhere. As arguments, they let all its octaves call one function.
        foreach (Row row in loop.Rows.Where(row => isNested && Ratio(row) is not null))
        {
            firsts[row] = Pass(row.Values[0]!, Hints.Join("first", NameOfConstants(row)));
        }

        index = graph.Input(Kind.Int, "octave");
    }

    /// <summary>Null if some row would need its own value. The function has no name yet.</summary>
    public static Rolled? Build(Alignment loop, Survey survey, bool isNested) => new LoopBuilder(loop, survey, isNested).Build();

    /// <summary>
    /// The power of two by which a row of constants grows, if there is one. Any other factor rounds, and a compiler that works the
    /// products out ahead of time may round them differently.
    /// </summary>
    private static double? Ratio(Row row)
    {
        if (row.Source != RowSource.Constants || row.Model.Kind != Kind.Float || row.Turns.Length < row.Values.Length)
        {
            return null;
        }

        double[] numbers = row.Values.Map(value => value!.Number);
        double ratio = numbers[1] / numbers[0];
        return Folding.HasExactReciprocal(ratio) && numbers.Append(numbers[^1] * ratio).All(number => Math.Abs(number) is > 1e-30 and < 1e30)
            && numbers.Skip(1).Select((number, i) => number == numbers[i] * ratio).All(exact => exact) ? ratio : null;
    }

    private static string NameOfConstants(Row row) => row.Hint ?? (row.Model.Kind == Kind.Int ? "salt"
        : Ratio(row) is { } ratio ? (Math.Abs(ratio) > 1 ? "frequency" : "falloff") : "factor");

    private static Row[] Needs(Row row) => row.Source == RowSource.Carried ? [] : row.Operands;

    private Value Pass(Value argument, string name)
    {
        arguments.Add(argument);
        return graph.Input(argument.Kind, name);
    }

    private Rolled? Build()
    {
        // Those with a first lane go first, so that one that has none can share their variable.
        foreach (Row row in loop.Rows.Where(row => row.Source == RowSource.Carried).OrderBy(row => row.Values[0] is null))
        {
            made[row] = [Variable(row.Operands[0], row.Values[0])];
        }

        if (!loop.Results.Concat(loop.Rows).All(Make))
        {
            return null;
        }

        Value[] results = loop.Results.Map(result => Variable(result, null));
        var turns = carried.Map(variable => (variable.Variable, variable.First, Next: variable.Next()));
        Function body = Rewriting.Finish("", graph, [.. turns.SelectMany(turn => new[] { turn.First, turn.Next })], isLastUse: true);
        var function = new Function("", [.. body.Inputs.Take(arguments.Count)], body.Body, results, new Repetition(loop.Count, index, [.. tables], turns));
        return new Rolled(function, [.. arguments], loop.Results.Map(result => result.Values[^1]!));
    }

    /// <summary>A variable that takes a row's value at the end of each turn. With no first value, any will do.</summary>
    private Value Variable(Row next, Value? first)
    {
        next = next.Actual;
        List<(Value? First, Value Variable)> alike = variables.TryGetValue(next, out var known) ? known : variables[next] = [];
        if (alike.Find(other => first is null || other.First == first).Variable is { } shared)
        {
            return shared;
        }

        Value model = next.Model, variable = graph.Input(model.Kind, model.Name ?? model.Hint ?? "carried");
        alike.Add((first, variable));
        carried.Add((variable, first is null ? variable.Like(1) : Outside(first), () => made[next][0]));
        return variable;
    }

    private Value Outside(Value value) => value.IsConstant ? graph.Bits(value.Data, value.Kind) : passed[value];

    /// <summary>Records a row after all that it reads in the same turn. It keeps its own stack, since an octave can be of any length.</summary>
    private bool Make(Row top)
    {
        var path = new Stack<Row>([top]);
        var open = new HashSet<Row> { top };
        while (path.TryPeek(out Row? row))
        {
            if (Array.Find(Needs(row), operand => !made.ContainsKey(operand)) is { } needed)
            {
                path.Push(needed);
                if (!open.Add(needed))
                {
                    return false;
                }
            }
            else if (!made.ContainsKey(path.Pop()))
            {
                made[row] = Record(row);
            }
        }

        return true;
    }

    private Value[] Record(Row row)
    {
        (Value model, Value[] operands) = (row.Model, row.Operands.Map(operand => made[operand][0]));
        return row.Source switch
        {
            RowSource.Same => made[row.Operands[0]],
            RowSource.Outside => [Outside(model)],
            RowSource.Constants => [Constants(row)],
            RowSource.Exception => [IsTurn(row.Odd).Select(operands[0], operands[1]).Hinted(row.Hint)],
            _ when model.Callee is { } callee => graph.Call(callee, operands),
            _ => [Named(model.Op == Op.Result ? made[row.Operands[0]][model.Data] : graph.Apply(model.Op, model.Kind, operands), row)],
        };
    }

    private Value IsTurn(int turn) => index.EqualTo(turn).Named(turn == 0 ? null : "isOdd").Hinted("isFirst");

    /// <summary>A recipe's name for the whole sum belongs to what the loop returns.</summary>
    private Value Named(Value value, Row row) =>
        Array.Exists(loop.Results, result => result.Actual == row) ? value.Named(row.Model.Name).Hinted(row.Model.Hint) : value.NamedAs(row.Model);

    private Value Constants(Row row)
    {
        if (row.Model.Kind == Kind.Float && row.Turns.All(turn => row.Values[turn]!.Data == Semantics.BitsOf((float)turn)))
        {
            return index.ToFloat();
        }

        Value entry = graph.Input(row.Model.Kind, NameOfConstants(row));
        if (Ratio(row) is { } ratio)
        {
            carried.Add((entry, firsts.GetValueOrDefault(row) ?? Outside(row.Values[0]!), () => entry * ratio));
        }
        else
        {
            tables.Add((entry, row.Values.Map(value => (value ?? row.Values[row.Turns[0]]!).Data)));
        }

        return entry;
    }
}
