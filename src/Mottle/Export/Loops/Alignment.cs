using Mottle.Ir;

namespace Mottle.Export.Loops;

/// <summary>
/// Lays a series' octaves side by side, from their totals down, and finds one instruction for each row. Every step keeps one promise:
/// in each turn a row has the bits of its lane. So the guesses here decide whether a loop is found, and never what it computes.
/// </summary>
internal sealed class Alignment
{
    /// <summary>The longest way from one octave's frequency or power to the next one's.</summary>
    private const int LongestStep = 6;

    private readonly Survey survey;
    private readonly Dictionary<(int Turn, Value), List<Row>> known = [];

    /// <summary>By their number of lanes. The fullest go first, so that a row with gaps finds the whole one that it is a part of.</summary>
    private readonly Queue<Row>[] waiting;

    /// <summary>What is handed from turn to turn. Any longer recurrence that passes through one needs no variable of its own.</summary>
    private readonly HashSet<Value> handed = [];

    private readonly OctaveCalls? calls;

    private Alignment(Survey survey, Value?[][] totals)
    {
        (this.survey, Count) = (survey, totals[0].Length);
        waiting = Values.Times(Count + 1, _ => new Queue<Row>());
        Results = totals.Map(total => Want(total));
        handed.UnionWith(totals.SelectMany(total => total).OfType<Value>());
        calls = OctaveCalls.Of(survey, totals);
    }

    public int Count { get; }

    public Row[] Results { get; }

    public List<Row> Rows { get; } = [];

    /// <summary>The values of the straight code that the loop computes.</summary>
    public HashSet<Value> Covered { get; } = [];

    /// <summary>Those that it starts from.</summary>
    public IEnumerable<Value> Inputs =>
        Rows.Select(row => row.Source switch { RowSource.Outside => row.Model, RowSource.Carried => row.Values[0], _ => null }).OfType<Value>();

    /// <summary>Null if the octaves are too unlike each other.</summary>
    public static Alignment? Of(Survey survey, Value?[][] totals)
    {
        var alignment = new Alignment(survey, totals);
        while (Array.FindLast(alignment.waiting, queue => queue.Count > 0)?.Dequeue() is { } row)
        {
            if (!alignment.Settle(row))
            {
                return null;
            }
        }

        return alignment;
    }

    private static Value?[] Ahead(Row row) => [.. row.Values.Skip(1), null];

    /// <summary>What a value is made from. A result's is its call's arguments.</summary>
    private static Value[] Ingredients(Value value) => value.Op == Op.Result ? value.Operands[0].Operands : value.Operands;

    private static bool IsUniform(IEnumerable<Value?> lanes) => lanes.OfType<Value>().Distinct().Count() == 1;

    private Row Want(Value?[] values, string? hint = null, Row? whole = null)
    {
        var row = new Row(values, hint) { Whole = whole };
        waiting[row.Turns.Length].Enqueue(row);
        return row;
    }

    /// <summary>
    /// A row that has these lanes. An odd lane cannot come from the row that it is odd in, nor from that one's readers, which were met before it.
    /// </summary>
    private Row? Find(Value?[] values, Row? whole = null)
    {
        int turn = Array.FindLastIndex(values, value => value is not null);
        List<Row>? candidates = turn < 0 ? null : known.GetValueOrDefault((turn, values[turn]!));
        return candidates?.SkipWhile(row => whole is not null && row != whole).FirstOrDefault(row => row != whole && row.Covers(values));
    }

    private bool Settle(Row row)
    {
        if (Find(row.Values, row.Whole) is { } same)
        {
            row.Make(RowSource.Same, same);
            return true;
        }

        foreach (int turn in row.Turns)
        {
            (known.TryGetValue((turn, row.Values[turn]!), out List<Row>? rows) ? rows : known[(turn, row.Values[turn]!)] = []).Add(row);
        }

        return Explain(row);
    }

    private bool Explain(Row row)
    {
        Rows.Add(row);
        if (IsUniform(row.Values))
        {
            row.Make(RowSource.Outside);
            return true;
        }

        if (Array.TrueForAll(row.Values, value => value is null or { IsConstant: true }))
        {
            row.Make(RowSource.Constants);
            return row.Model.Kind is Kind.Float or Kind.Int;
        }

        if (row.Model.Op != Op.Call && IsCarried(row))
        {
            handed.UnionWith(row.Values.OfType<Value>());
            row.Make(RowSource.Carried, Want(Ahead(row)));
            return true;
        }

        return Match(row);
    }

    private bool IsCarried(Row row)
    {
        int last = row.Turns[^1];
        if (Find(Ahead(row)) is { } ahead && ahead != row)
        {
            return true;
        }

        if (last >= 2 && calls?.TurnOf(row.Model) > 0)
        {
            // It is carried if it comes from the last octave's noise, and not from this one's.
            return row.Turns.All(turn => turn == 0 || calls.TurnOf(row.Values[turn]) == turn - 1);
        }

        return last >= 2 && row.Values[last - 1] is { IsConstant: false } before && Follows(row.Model, before, LongestStep);
    }

    private bool Follows(Value value, Value before, int steps) => steps > 0 && value.Id > before.Id
        && Array.Exists(value.Operands, operand => !handed.Contains(operand) && (operand == before || Follows(operand, before, steps - 1)));

    /// <summary>Gives a row its commonest instruction. The first octave often has none such, as when it takes the seed as it is.</summary>
    private bool Match(Row row)
    {
        if (row.Turns.Length > 2 && row.Values.Where((_, turn) => turn != row.Turns[0]).ToArray() is var rest
            && (IsUniform(rest) || Array.TrueForAll(rest, value => value is null or { IsConstant: true })))
        {
            return Except(row, row.Turns[0]);
        }

        bool IsMadeInTurn(int turn) =>
            row.Values[turn]!.Operands.Length > 0 && !IsIngredient(row, turn, row.Turns.TakeWhile(other => other < turn), times: 1);

        int[] made = [.. row.Turns.Where(IsMadeInTurn)];
        if (made.Length == 0)
        {
            return false;
        }

        int modelTurn = made.OrderBy(turn => made.Count(other => Identities.SameInstruction(row.Values[turn]!, row.Values[other]!))).Last();
        Value model = row.Values[modelTurn]!;
        Value[]?[] operands = row.Values.Map((value, turn) => value is null ? null : turn == modelTurn ? model.Operands : Operands(row, turn, modelTurn));
        int[] odd = [.. row.Turns.Where(turn => operands[turn] is null)];
        if (odd.Length > 0)
        {
            return odd.Length <= 2 && 2 * odd.Length < row.Turns.Length + 1 && Except(row, odd[0]);
        }

        // A shift's count and a texel's channel must be literals.
        if (model.Op is Op.ShiftLeft or Op.ShiftRight or Op.Texel && !IsUniform(operands.Select(all => all?[1])))
        {
            return false;
        }

        Covered.UnionWith(row.Turns.Where(turn => !operands[turn]!.Contains(row.Values[turn])).Select(turn => row.Values[turn]!));
        row.Model = model;
        row.Make(RowSource.Instruction, model.Operands.Map((_, i) => Want(operands.Map(all => all?[i]), model.Callee?.Inputs[i].Name)));
        return true;
    }

    private static bool IsIngredient(Row row, int turn, IEnumerable<int> others, int times) =>
        others.Count(other => Ingredients(row.Values[other]!).Contains(row.Values[turn])) >= times;

    /// <summary>The operands that give one lane by the model's instruction, and look most like the model's own.</summary>
    private Value[]? Operands(Row row, int turn, int modelTurn)
    {
        (Value value, Value model) = (row.Values[turn]!, row.Values[modelTurn]!);
        bool Recurs(Value operand, int at) => at > 0 && operand == row.Values[at - 1];
        double Shape(Value operand, Value wanted) => !Recurs(wanted, modelTurn) ? Identities.Likeness(operand, wanted) : Recurs(operand, turn) ? 2 : 0;
        int Origin(ulong results, ulong wanted) => results == wanted ? 2 : results != 0 && (results & ~wanted) == 0 ? 1 : 0;
        double Likeness(Value[] way) => way.Zip(model.Operands, (operand, wanted) =>
            Shape(operand, wanted) + (calls is null ? 0 : Origin(calls.Results(operand, turn), calls.Results(wanted, modelTurn)))).Sum();

        // What the other lanes are made from belongs outside the loop, even if it was made in the same way.
        bool isOutside = IsIngredient(row, turn, row.Turns, times: 2);
        Value[][] ways = [.. survey.Identities.Ways(value, model).Where(way => !isOutside || way.Contains(value))];
        return ways.Length <= 1 ? ways.FirstOrDefault() : ways.OrderByDescending(Likeness).First();
    }

    private bool Except(Row row, int odd)
    {
        var others = new Row(row.Values.Map((value, turn) => turn == odd ? null : value), row.Hint);
        row.Odd = odd;
        row.Make(RowSource.Exception, Want(row.Values.Map((value, turn) => turn == odd ? value : null), whole: row), others);
        return row.Model.Op != Op.Call && row.Model.Kind is Kind.Float or Kind.Int && Explain(others);
    }
}
