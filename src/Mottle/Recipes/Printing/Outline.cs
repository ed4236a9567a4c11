using System.Globalization;
using Mottle.Fields;

namespace Mottle.Recipes;

/// <summary>
/// Turns fields back into a syntax tree. A part gets a name and a line of its own when it is shared or would overfill its
/// line. That keeps the tree linear in the graph's size, and its nesting far below the parser's limit.
/// </summary>
internal sealed class Outline
{
    private const int LineWidth = 100;

    /// <summary>A part this short is no longer than a name for it would be.</summary>
    private const int ShortPart = 12;

    private readonly List<Statement> lines = [];
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    // Keyed by spelling, which a field shares with the range-checked copies that functions make of their arguments.
    private readonly Dictionary<Spelling, Part> parts = [];
    private readonly Dictionary<Spelling, int> uses = [];
    private readonly Dictionary<Spelling, string> wanted = [];

    /// <summary>The second names of parameters and coordinates whose own are about to be hidden.</summary>
    private readonly Dictionary<string, string> parameterAliases = new(StringComparer.OrdinalIgnoreCase), axisAliases = [];
    private int lastNumber;

    /// <summary>The statements that give these outputs and then this result.</summary>
    /// <param name="outputs">Perhaps none.</param>
    /// <param name="result">Null to leave it at the first output.</param>
    /// <param name="named">Parts that are to keep their names where they can.</param>
    public static IReadOnlyList<Statement> Of(OutputSet outputs, Field? result, IEnumerable<NamedLine>? named = null)
    {
        var outline = new Outline();
        foreach (NamedLine line in named ?? [])
        {
            outline.wanted.TryAdd(Plain(line.Field), line.Name.Text);
        }

        outline.Write(outputs, result);
        return outline.lines;
    }

    private static Spelling Plain(Field field) => field.Spelling.Written;

    private static IEnumerable<Spelling> Operands(Spelling field) => ColourParameter.In(field) is null ? field.Fields.Select(Plain) : [];

    private static NameNode NameOf(string name) => new(Token.Made(name));

    private void Write(OutputSet outputs, Field? result)
    {
        Field[] roots = [.. outputs.Select(output => output.Field), .. result is null ? [] : new[] { result }];
        List<Spelling>[] orders = [.. roots.Select(root => Survey(Plain(root)))];
        Declare(OutputSet.ParametersOf(roots), outputs);
        for (int i = 0; i < roots.Length; i++)
        {
            Spelling root = Plain(roots[i]);
            foreach (Spelling field in orders[i])
            {
                parts[field] = Fit(field);
                bool isShared = uses[field] > 1 && Operands(field).Any();
                if ((isShared || wanted.ContainsKey(field)) && (field != root || i == outputs.Count))
                {
                    Name(field);
                }
            }

            if (i == outputs.Count)
            {
                lines.Add(new ExpressionStatement(parts[root].Node));
            }
            else
            {
                lines.Add(new OutputDefinition(Token.Made(outputs[i].Name), parts[root].Node));
                parts[root] = Operands(root).Any() ? new Part(NameOf(outputs[i].Name)) : parts[root];
            }
        }
    }

    /// <summary>The parts not met before, each after its operands. No recursion: chains can be very long.</summary>
    private List<Spelling> Survey(Spelling root)
    {
        var order = new List<Spelling>();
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

        return order;
    }

    /// <summary>Writes the parameters. One called t hides the time, and an output may hide either, so those get another name first.</summary>
    private void Declare(IReadOnlyList<Parameter> parameters, OutputSet outputs)
    {
        ParameterDefinition[] declared = [.. parameters.GroupBy(parameter => parameter.Colour?.Name ?? parameter.Name).Select(same => Line(same.First()))];
        taken.UnionWith(declared.Select(line => line.Name.Text).Concat(outputs.Select(output => output.Name)));
        foreach (string axis in uses.Keys.Select(field => field.Name).Where(name => name is "x" or "y" or "z" or "w" or "t"))
        {
            axisAliases[axis] = taken.Contains(axis) ? Define(axis, NameOf(axis)) : axis;
        }

        lines.AddRange(declared);
        foreach (string name in declared.Select(line => line.Name.Text).Where(name => outputs.IndexOf(name) >= 0))
        {
            parameterAliases[name] = Define(name, NameOf(name));
        }
    }

    private static ParameterDefinition Line(Parameter parameter)
    {
        if (parameter.Colour is { } colour)
        {
            CallArgument[] channels = [.. colour.Channels.Select(channel => new CallArgument(null, new NumberNode(channel.Default)))];
            return new(Token.Made(colour.Name), colour.ExactHex is { } hex ? new ColourNode(hex) : new CallNode(null, Token.Made("rgb"), channels));
        }

        static NumberNode? End(double end) => double.IsInfinity(end) ? null : new NumberNode(end);
        return new(Token.Made(parameter.Name), new NumberNode(parameter.Default), End(parameter.Min), End(parameter.Max));
    }

    /// <summary>Spells a field, first naming as many of its longest operands as it takes to fit a line.</summary>
    private Part Fit(Spelling field)
    {
        var part = new Part(Spell(field));
        int excess = part.Length - LineWidth;
        if (excess <= 0)
        {
            return part;
        }

        foreach (Spelling operand in Operands(field).Distinct().OrderByDescending(operand => parts[operand].Length))
        {
            int length = parts[operand].Length;
            if (excess > 0 && length > ShortPart && Operands(operand).Any())
            {
                Name(operand);
                excess -= length - parts[operand].Length;
            }
        }

        return new Part(Spell(field));
    }

    private void Name(Spelling field)
    {
        Node node = parts[field].Node;
        if (node is NameNode)
        {
            return;
        }

        string? own = wanted.GetValueOrDefault(field);
        if (own is not null && Vocabulary.BuiltIn.Value(own) is null && !Catalogue.IsChoice(own) && taken.Add(own))
        {
            lines.Add(new NameDefinition(Token.Made(own), node));
            parts[field] = new Part(NameOf(own));
            return;
        }

        string noun = Operator.Find(field.Name)?.Noun ?? field.Name switch { ['.', ..] => "channel", "!" => "test", var name => name.TrimEnd('2') };
        parts[field] = new Part(NameOf(Define(own ?? noun, node)));
    }

    /// <summary>Adds a line that gives a value a name which nothing else has, and returns the name.</summary>
    private string Define(string noun, Node value)
    {
        string name;
        do
        {
            name = noun + (++lastNumber).ToString(CultureInfo.InvariantCulture);
        }
        while (!taken.Add(name));

        lines.Add(new NameDefinition(Token.Made(name), value));
        return name;
    }

    private Node Spell(Spelling field)
    {
        var (name, arguments) = (field.Name, field.Arguments);
        if (ColourParameter.In(field) is { } whole)
        {
            return ParameterName(whole.Name);
        }

        return name switch
        {
            "x" or "y" or "z" or "w" or "t" => NameOf(axisAliases[name]),
            "number" => new NumberNode((double)arguments[0]!),
            "colour" => new ColourNode((string)arguments[0]!),
            "param" => Reading((Parameter)arguments[0]!),
            "neg" or "!" => new PrefixNode(Token.Made(name == "neg" ? "-" : "!", TokenKind.Symbol), NodeOf(arguments[0])),
            ['.', ..] => new ChannelsNode(NodeOf(arguments[0]), Token.Made(name[1..])),
            _ when Operator.Find(name) is { } op => new BinaryNode(NodeOf(arguments[0]), op, default, NodeOf(arguments[1])),
            _ => Function(Catalogue.Find(name)!, arguments),
        };
    }

    private NameNode ParameterName(string name) => NameOf(parameterAliases.GetValueOrDefault(name, name));

    private Node Reading(Parameter parameter) => parameter.Colour is { } colour
        ? new ChannelsNode(ParameterName(colour.Name), Token.Made(parameter.Name[^1..]))
        : ParameterName(parameter.Name);

    private CallNode Function(RecipeFunction function, object?[] values)
    {
        bool chained = function.Arguments[0].Name == "source";
        bool positional = true;
        (int list, int extra) = (function.ListSlot, values.Length - function.Arguments.Count);
        var written = new List<CallArgument>();
        for (int i = chained ? 1 : 0; i < values.Length; i++)
        {
            Argument argument = function.Arguments[i <= list ? i : Math.Max(list, i - extra)];
            Node? value = Value(values[i]);
            bool omitted = value is null || (values[i] is not (Field or Curve) && RecipePrinter.Print(value) == argument.Default);

            // Options read best with their names; coordinates and channels read best in their usual order.
            positional &= !omitted && (!argument.IsOptional || argument.Name.Length == 1);
            if (!omitted)
            {
                written.Add(new CallArgument(positional ? null : Token.Made(argument.Name), value!));
            }
        }

        return new CallNode(chained ? NodeOf(values[0]) : null, Token.Made(function.Name), written);
    }

    private Node? Value(object? value) => value switch
    {
        null => null,
        Field field => NodeOf(field),
        Curve { Custom: { } custom } => NodeOf(custom),
        Curve { Name: { } name } => taken.Contains(name) ? new TextNode(Token.Made(name, TokenKind.Quoted)) : NameOf(name),
        FieldImage image => new TextNode(Token.Made(image.Name, TokenKind.Quoted)),
        double number => new NumberNode(number),
        int number => new NumberNode(number),
        _ => NameOf(value.ToString()!.ToLowerInvariant()),
    };

    private Node NodeOf(object? field) => parts[Plain((Field)field!)].Node;

    /// <summary>An expression, and how long it is in a recipe.</summary>
    private sealed class Part(Node node)
    {
        public Node Node => node;

        public int Length { get; } = RecipePrinter.Print(node).Length;
    }
}
