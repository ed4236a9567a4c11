using Mottle.Export.Loops;
using Mottle.Export.Vectors;
using Mottle.Ir;

namespace Mottle.Export;

/// <summary>
/// Prints one function's statements. A value gets a variable if it has a name, is read twice or would make a line too
/// long; any other is folded into the expression that reads it.
/// </summary>
internal sealed partial class BodyPrinter
{
    /// <summary>The most characters that an expression's operands may add up to. It also bounds how deeply brackets nest.</summary>
    private const int LongestOperands = 90;

    private readonly Printer printer;
    private readonly Language language;
    private readonly Dictionary<Value, string> inputs;
    private readonly Returned returned;
    private readonly bool branches;
    private readonly Listing listing;
    private readonly Value[] body;
    private readonly LoopText? loop;
    private readonly (Value Entry, ulong[] Bits)[] tables;
    private readonly (Value Variable, Value First, Value Next)[] carried;
    private readonly Expression[] printed;
    private readonly int[] reads;
    private readonly Variables variables;

    /// <summary>The inner half of a clamp is printed by the outer half.</summary>
    private readonly HashSet<Value> absorbed;

    /// <summary>With <paramref name="branches"/>, a costly side of a select goes inside an <c>if</c>.</summary>
    public BodyPrinter(Printer printer, Function function, Dictionary<Value, string> inputs, Names names, Returned returned, bool branches)
    {
        (this.printer, language, this.inputs, this.returned, this.branches) = (printer, printer.Language, inputs, returned, branches);
        tables = Array.FindAll(function.Repetition?.Tables ?? [], table => printer.Live.Contains(table.Entry));
        carried = Array.FindAll(function.Repetition?.Carried ?? [], each => printer.Live.Contains(each.Variable));
        listing = new Listing(printer, function, function.Repetition is null ? returned.Groups : carried.Map(each => new[] { each.Next }), branches);
        (body, carried) = ([.. listing.Body], carried.Map((each, i) => each with { Next = listing.Results[i] }));
        if (function.Repetition is { } repetition)
        {
            loop = new LoopText(printer, function, names);
            inputs[repetition.Index] = loop.Index;
        }

        (printed, reads) = (new Expression[listing.Count], new int[listing.Count]);
        foreach (Value read in body.SelectMany(LiveOperands).Concat(listing.Results))
        {
            reads[read.Id]++;
        }

        // A component has no variable of its own, so each read of it is one of its vector.
        foreach (Value component in body.Where(value => value is { Op: Op.Result, Operands: [{ Callee: null }] }))
        {
            reads[component.Operands[0].Id] += reads[component.Id] - 1;
        }

        variables = new Variables(language, names, LiveOperands, reads);
        absorbed = [.. body.Where(IsClamp).Select(clamp => clamp.Operands[1])];
    }

    private bool MarksPrecise => language.Rounding == Rounding.Precise;

    /// <summary>The variables that a loop leaves its results in.</summary>
    private string[] Finals => returned.Outputs.Map(output => inputs[output]);

    /// <summary>The statements, not yet indented.</summary>
    public List<string> Print()
    {
        OpenLoop();
        Print(branches ? Branches.Arrange(body, listing.Results, LiveOperands) : Branches.Straight(body));
        CloseLoop();
        return [.. Return()];
    }

    private void OpenLoop()
    {
        if (loop is null)
        {
            return;
        }

        var entries = tables.Map(table => loop.Table(table.Entry, table.Bits));
        variables.Statements.AddRange(entries.Select(entry => entry.Declaration).OfType<string>());
        foreach (var (variable, first, _) in carried)
        {
            inputs[variable] = variables.Start(language.TypeOf(variable.Kind), listing.HintOf(variable), Express(first).Text, IsPrecise(variable));
        }

        variables.Statements.AddRange(loop.Head);
        foreach (var (entry, (declaration, code)) in tables.Zip(entries, (table, text) => (table.Entry, text)))
        {
            inputs[entry] = declaration is null ? variables.Start(language.TypeOf(entry.Kind), listing.HintOf(entry), code, precise: false) : code;
        }
    }

    /// <summary>Sets each carried variable once no other's new value needs its old one.</summary>
    private void CloseLoop()
    {
        var unset = carried.ToList();
        while (unset.Count > 0)
        {
            int free = unset.FindIndex(each => !unset.Exists(other => other != each && variables.Mentions(other.Next, each.Variable)));
            if (free < 0)
            {
                Store(unset.Find(each => !variables.Holds(each.Next)).Next);
                continue;
            }

            variables.Statements.Add($"{inputs[unset[free].Variable]} = {printed[unset[free].Next.Id].Text};");
            unset.RemoveAt(free);
        }

        variables.Statements.AddRange(loop is null ? [] : ["}"]);
    }

    private void Print(Sequence sequence)
    {
        foreach (var (value, branch) in sequence.Where(step => !absorbed.Contains(step.Value)))
        {
            if (branch is not null)
            {
                Print(branch);
                continue;
            }

            printed[value.Id] = Express(value);
            if (NeedsVariable(value))
            {
                Store(value);
            }
        }
    }

    private void Print(IfElse branch)
    {
        string[] targets = branch.Selects.Map(select =>
            variables.Declare(select, TypeOf(select), listing.HintOf(select), IsPrecise(select)));
        void Side(Sequence sequence, int operand)
        {
            Print(sequence);
            variables.Statements.AddRange(branch.Selects.Select((select, i) => $"{targets[i]} = {Widened(select.Operands[operand], select).Text};"));
        }

        variables.Statements.AddRange(language.Open($"{language.BranchMark}if ({printed[branch.Condition.Id].Text})"));
        Side(branch.Yes, 1);
        variables.Statements.AddRange(language.HasMethods ? ["}", "else", "{"] : ["} else {"]);
        Side(branch.No, 2);
        variables.Statements.Add("}");
        for (int i = 0; i < targets.Length; i++)
        {
            variables.Assigned(branch.Selects[i]);
            printed[branch.Selects[i].Id] = new Expression(targets[i]);
        }
    }

    private IEnumerable<Value> LiveOperands(Value value) =>
        HiddenZero(value) is >= 0 and var zero ? [value.Operands[1 - zero], value.Operands[1 - zero]] : value.Operands;

    private bool IsPrecise(Value value) => MarksPrecise && value.Kind == Kind.Float;

    private string TypeOf(Value value) => listing.WidthOf(value) > 1 ? language.Vector(listing.WidthOf(value)) : language.TypeOf(value.Kind);

    /// <summary>An operand's expression, with a scalar made a vector if its reader is one.</summary>
    private Expression Widened(Value operand, Value reader) => listing.WidthOf(operand) == listing.WidthOf(reader) ? printed[operand.Id]
        : language.HasConstructors ? new Expression($"{TypeOf(reader)}({printed[operand.Id].Text})", Roundings: printed[operand.Id].Roundings)
        : new Expression($"({TypeOf(reader)}){printed[operand.Id].Within(Tightness.Term)}", Tightness.Unary, printed[operand.Id].Roundings);

    /// <summary>A helper's name, or that of its form for these operands if some are vectors.</summary>
    private string Helper(string name, params Value[] operands) => printer.Resolve(name, operands.Map(listing.WidthOf));

    /// <summary>Which operand is a zero that must be worked out from the other one, or -1.</summary>
    private int HiddenZero(Value value) =>
        MarksPrecise && value is { Kind: Kind.Float, Op: Op.Add or Op.Subtract or Op.Multiply or Op.Divide }
        ? Array.FindIndex(value.Operands, operand => operand.IsConstant && operand.Number == 0)
        : -1;

    private bool IsClamp(Value value) => value is { Op: Op.Min, Kind: Kind.Float, Operands: [{ IsConstant: true }, { Op: Op.Max } inner] }
        && inner.Operands[0].IsConstant && reads[inner.Id] == 1;

    private bool NeedsVariable(Value value) => value.Op switch
    {
        Op.Constant or Op.Input => false,
        Op.Call => reads[value.Id] > 1,
        Op.Result when variables.Holds(value.Operands[0]) => false,
        _ => reads[value.Id] > 1 || (!listing.Results.Contains(value)
            && ((value.Label ?? value.Name) is not null || (value.Op == Op.Result && Hints.IsNoise(value.Operands[0])))),
    };

    private void Store(Value value)
    {
        string type = value.Callee is { } callee ? printer.Use(callee).Returned.Type : TypeOf(value);
        bool precise = IsPrecise(value) && value.Op is not (Op.Call or Op.Result);
        printed[value.Id] = new Expression(variables.Store(value, type, listing.HintOf(value), printed[value.Id].Text, precise));
    }

    /// <summary>
    /// The expressions for some values, having moved into variables any that round more often than allowed or are too long.
    /// </summary>
    private Expression[] Read(Value[] values, int roundings = int.MaxValue)
    {
        foreach (Value value in values.Where(value => MarksPrecise && printed[value.Id].Roundings > roundings))
        {
            Store(value);
        }

        while (values.Sum(value => printed[value.Id].Text.Length) > LongestOperands
            && values.Where(value => printed[value.Id].Text.Contains(' '))
                .OrderByDescending(value => printed[value.Id].Text.Length).FirstOrDefault() is { } longest)
        {
            Store(longest);
        }

        return values.Map(value => printed[value.Id]);
    }

    private IEnumerable<string> Return()
    {
        string result;
        if (returned.IsStruct)
        {
            string list = string.Join(", ", (loop is null ? Read(listing.Results, roundings: 0).Map(part => part.Text) : Finals)
                .Select((part, i) => language.HasMethods ? $"{returned.Members[i]} = {part}" : part));
            result = !language.HasConstructors ? variables.StoreResult(returned.Type, $"{{ {list} }}", precise: false)
                : language.HasMethods ? $"new {returned.Type} {{ {list} }}"
                : Construct(returned.Type, list);
        }
        else if (loop is null && listing.Results is [var only])
        {
            Expression value = printed[only.Id];
            result = MarksPrecise && value.Roundings > 0 ? variables.StoreResult(returned.Type, value.Text, precise: true) : value.Text;
        }
        else
        {
            string[] parts = loop is null ? Read(listing.Results).Map(part => part.Text) : Finals;
            result = parts.Length == 1 ? parts[0] : Construct(returned.Type, string.Join(", ", parts));
        }

        return variables.Statements.Append($"return {result};");
    }

    private string Construct(string type, string list) => $"{(language.HasMethods ? "" : type)}({list})";
}
