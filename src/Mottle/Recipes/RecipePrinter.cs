using System.Globalization;
using System.Text;
using Mottle.Fields;

namespace Mottle.Recipes;

/// <summary>
/// Writes a field as a recipe. A part gets a name and a line of its own when it is shared or would overfill its line.
/// That keeps the text linear in the graph's size, and its nesting far below the parser's limit.
/// </summary>
internal sealed class RecipePrinter
{
    private const int LineWidth = 100;

    /// <summary>A part this short is no longer than a name for it would be.</summary>
    private const int ShortPart = 12;

    private readonly StringBuilder lines = new();

    // Keyed by spelling, which a field shares with the range-checked copies that functions make of their arguments.
    private readonly Dictionary<Spelling, Part> parts = [];
    private readonly HashSet<string> parameterNames;
    private int lastNumber;

    private RecipePrinter(Field field) =>
        parameterNames = new HashSet<string>(field.Parameters.Select(parameter => parameter.Name), StringComparer.OrdinalIgnoreCase);

    public static string Print(Field field) => new RecipePrinter(field).Write(field);

    private static IEnumerable<Spelling> Operands(Spelling field) => field.Fields.Select(operand => operand.Spelling);

    /// <summary>Every part after its operands, with the number of its uses. No recursion: chains can be very long.</summary>
    private static (List<Spelling> Order, Dictionary<Spelling, int> Uses) Survey(Spelling root)
    {
        var order = new List<Spelling>();
        var uses = new Dictionary<Spelling, int>();
        var pending = new Stack<(Spelling Field, bool Expanded)>([(root, false)]);
        while (pending.TryPop(out var next))
        {
            if (next.Expanded)
            {
                order.Add(next.Field);
            }
            else if ((uses[next.Field] = uses.GetValueOrDefault(next.Field) + 1) == 1)
            {
                pending.Push((next.Field, true));
                foreach (Spelling operand in Operands(next.Field).Reverse())
                {
                    pending.Push((operand, false));
                }
            }
        }

        return (order, uses);
    }

    private static string Number(double value) => value == 0 && double.IsNegative(value)
        ? "-0"
        : value.ToString("R", CultureInfo.InvariantCulture).Replace("E+", "e", StringComparison.Ordinal).Replace('E', 'e');

    private string Write(Field root)
    {
        var (order, uses) = Survey(root.Spelling);

        // A parameter called t hides the time, so the time gets another name first.
        foreach (Spelling hidden in order.Where(field => field.Arguments.Length == 0 && parameterNames.Contains(field.Name)))
        {
            parts[hidden] = Spell(hidden);
            Name(hidden);
        }

        foreach (Parameter parameter in root.Parameters)
        {
            string min = double.IsInfinity(parameter.Min) ? "" : Number(parameter.Min);
            string max = double.IsInfinity(parameter.Max) ? "" : Number(parameter.Max);
            lines.Append("param ").Append(parameter.Name).Append(" = ").Append(Number(parameter.Default));
            lines.Append(min + max == "" ? "\n" : $" in {min}..{max}\n");
        }

        foreach (Spelling field in order.Where(field => !parts.ContainsKey(field)))
        {
            parts[field] = Fit(field);
            if (uses[field] > 1 && Operands(field).Any())
            {
                Name(field);
            }
        }

        return lines.Append(parts[root.Spelling].Text).ToString();
    }

    /// <summary>Spells a field, first naming as many of its longest operands as it takes to fit a line.</summary>
    private Part Fit(Spelling field)
    {
        Part part = Spell(field);
        int excess = part.Text.Length - LineWidth;
        if (excess <= 0)
        {
            return part;
        }

        foreach (Spelling operand in Operands(field).Distinct().OrderByDescending(operand => parts[operand].Text.Length))
        {
            int length = parts[operand].Text.Length;
            if (excess > 0 && length > ShortPart && Operands(operand).Any())
            {
                Name(operand);
                excess -= length - parts[operand].Text.Length;
            }
        }

        return Spell(field);
    }

    private void Name(Spelling field)
    {
        if (parts[field].IsName)
        {
            return;
        }

        string spelling = field.Name, name;
        string noun = Operator.Find(spelling)?.Noun ?? (spelling[0] == '.' ? "channel" : spelling.TrimEnd('2'));
        do
        {
            name = noun + (++lastNumber).ToString(CultureInfo.InvariantCulture);
        }
        while (parameterNames.Contains(name));

        lines.Append(name).Append(" = ").Append(parts[field].Text).Append('\n');
        parts[field] = new Part(name, IsName: true);
    }

    private Part Spell(Spelling field)
    {
        var (name, arguments) = field;
        return name switch
        {
            "x" or "y" or "z" or "w" or "t" => new Part(name),
            "number" => Literal((double)arguments[0]!),
            "colour" => new Part((string)arguments[0]!),
            "param" => new Part(((Parameter)arguments[0]!).Name),
            "declare" => PartOf(arguments[0]),
            "neg" => new Part("-" + Receiver(arguments[0]), Precedence.Sign),
            ['.', ..] => new Part(Receiver(arguments[0]) + name),
            _ => Operator.Find(name) is { } op ? Binary(op, arguments) : Function(Catalogue.Find(name)!, arguments),
        };
    }

    private static Part Literal(double value) => double.IsFinite(value)
        ? new(Number(value), Precedence.Sign)
        : new($"{(double.IsNaN(value) ? "0" : value > 0 ? "1" : "-1")} / 0", Precedence.Product);

    private Part Binary(Operator op, object?[] operands)
    {
        // Floating-point arithmetic does not associate, so an equal operator on the right keeps its brackets.
        Precedence left = op.Precedence == Precedence.Comparison ? Precedence.Sum : op.Precedence;
        return new Part($"{Operand(operands[0], left)} {op.Symbol} {Operand(operands[1], op.Precedence + 1)}", op.Precedence);
    }

    private Part Function(RecipeFunction function, object?[] values)
    {
        bool chained = function.Arguments[0].Name == "source";
        bool positional = true;
        var written = new List<string>();
        for (int i = chained ? 1 : 0; i < values.Length; i++)
        {
            Argument argument = function.Arguments[Math.Min(i, function.Arguments.Count - 1)];
            string? text = Value(values[i]);
            bool omitted = text is null || (values[i] is not (Field or Curve) && text == argument.Default);

            // Options read best with their names; coordinates and channels read best in their usual order.
            positional &= !omitted && (!argument.IsOptional || argument.Name.Length == 1);
            if (!omitted)
            {
                written.Add(positional ? text! : $"{argument.Name}: {text}");
            }
        }

        return new Part($"{(chained ? Receiver(values[0]) + "." : "")}{function.Name}({string.Join(", ", written)})");
    }

    private string? Value(object? value) => value switch
    {
        null => null,
        Field field => PartOf(field).Text,
        Curve { Custom: { } custom } => PartOf(custom).Text,
        Curve { Name: { } name } => parameterNames.Contains(name) ? $"\"{name}\"" : name,
        double number => Number(number),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant(),
    };

    private Part PartOf(object? field) => parts[((Field)field!).Spelling];

    private string Receiver(object? field) => Operand(field, Precedence.Chain);

    private string Operand(object? field, Precedence loosest)
    {
        Part part = PartOf(field);
        return part.Precedence >= loosest ? part.Text : $"({part.Text})";
    }

    private readonly record struct Part(string Text, Precedence Precedence = Precedence.Chain, bool IsName = false);
}
