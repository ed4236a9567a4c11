using System.Globalization;
using System.Reflection;
using System.Text;
using Mottle.Export;
using Mottle.Fields;
using Mottle.Playground.Preview;
using Mottle.Recipes;

namespace Mottle.Playground.Exports;

/// <summary>
/// Prints the C# calls that build a recipe's fields, from the same tree as <see cref="Recipe.Format(Field)"/>. Names and
/// types come from the library's own methods, so a new function needs nothing here.
/// </summary>
internal sealed class FluentCSharp
{
    private const int LineWidth = 100;
    private const BindingFlags AnyCase = BindingFlags.Public | BindingFlags.Static | BindingFlags.IgnoreCase;

    private static readonly ILookup<string, MethodInfo> Methods = typeof(Field).Assembly.GetExportedTypes()
        .Where(type => type == typeof(Field) || (type.IsAbstract && type.IsSealed && type != typeof(ShaderMaths)))
        .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
        .Where(method => method.ReturnType == typeof(Field))
        .ToLookup(method => method.Name, StringComparer.OrdinalIgnoreCase);

    private readonly StringBuilder statements = new();
    private readonly Names identifiers = new("field", "sampler", "outputs", "args");

    /// <summary>The variable for each of the tree's names.</summary>
    private readonly Dictionary<string, string> variables = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The recipe's fields, in the recipe's own names, then a sampler with the same settings as this one.</summary>
    /// <param name="recipe">What is printed.</param>
    /// <param name="shown">The output that is sampled; null for the result.</param>
    /// <param name="sampler">Of that.</param>
    public static string Print(RecipeDocument recipe, FieldOutput? shown, Sampler sampler)
    {
        var printer = new FluentCSharp();
        var lines = Outline.Of(recipe.Outputs, recipe.Result, recipe.Lines);
        var read = lines.SelectMany(line => line.Nodes).OfType<NameNode>().Select(node => node.Name.Text).ToHashSet();
        foreach (var line in lines.Where(line => line is not ParameterDefinition parameter || read.Contains(parameter.Name.Text)))
        {
            printer.Write(line);
        }

        if (recipe.Outputs.Count > 0)
        {
            var pairs = recipe.Outputs.Select(output => $"(\"{output.Name}\", {printer.variables[output.Name]})");
            printer.statements.Append(Statement("OutputSet outputs", [$"new OutputSet({Listed([.. pairs])})"]));
        }

        string variable = shown is null ? "field" : printer.variables[shown.Name];
        string compile = $"{variable}.Compile({(sampler.Precision == Precision.Double ? "Precision.Double" : "")})";
        return $"using Mottle;\n\n{printer.statements}\n{Statement("Sampler sampler", [compile, .. Settings(sampler)])}";
    }

    private static IEnumerable<string> Settings(Sampler sampler)
    {
        // A field built in C# has only the parameters that it reads.
        var read = Inspection.Parts(sampler.Field).Where(part => part.Spelling.Name == "param")
            .Select(part => ((Parameter)part.Spelling.Arguments[0]!).Name).ToHashSet();
        List<string> settings = sampler.Seed != 0 ? [$".WithSeed({sampler.Seed})"] : [];
        settings.AddRange(sampler.Time != 0 && sampler.Field.UsesTime ? [$".WithTime({Number(sampler.Time)})"] : []);
        var moved = Scene.ValuesIn(sampler).Where(value => read.Contains(value.Key));
        return settings.Concat(moved.Select(value => $".With(\"{value.Key}\", {Number(value.Value)})"));
    }

    private static string Number(double value) => value switch
    {
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        0 when double.IsNegative(value) => "-0.0",
        _ => value.ToString("R", CultureInfo.InvariantCulture),
    };

    private static string Statement(string variable, IReadOnlyList<string> links) =>
        $"{variable} = {string.Join(variable.Length + links.Sum(link => link.Length) > LineWidth ? "\n    " : "", links)};\n";

    /// <summary>Two arguments a line suits the usual long list, a ramp's stops and colours.</summary>
    private static string Listed(List<string> arguments) => string.Join(", ", arguments) is { Length: <= LineWidth - 20 } oneLine
        ? oneLine
        : string.Join(',', arguments.Chunk(2).Select(pair => "\n        " + string.Join(", ", pair)));

    private void Write(Statement line)
    {
        var (name, code) = line switch
        {
            ParameterDefinition parameter => (parameter.Name.Text, Declaration(parameter)),
            NameDefinition definition => (definition.Name.Text, Spell(definition.Value)),
            OutputDefinition output => (output.Name.Text, Spell(output.Value)),
            _ => (null, Spell(((ExpressionStatement)line).Value)),
        };
        string variable = name is null ? "field" : variables[name] = identifiers.Take(name);
        statements.Append(Statement($"Field {variable}", code.Links));
    }

    private Code Declaration(ParameterDefinition line)
    {
        static string End(Node? end, double open) => Number((end as NumberNode)?.Value ?? open);
        string range = (line.Min ?? line.Max) is null ? "" : $", {End(line.Min, double.NegativeInfinity)}, {End(line.Max, double.PositiveInfinity)}";
        string method = line.Default is NumberNode ? nameof(Field.Param) : nameof(Field.ColourParam);
        return new Code([$"Field.{method}(\"{line.Name.Text}\", {Spell(line.Default).Text}{range})"]);
    }

    private Code Spell(Node node) => node switch
    {
        NameNode { Name.Text: var name } => new Code([variables.GetValueOrDefault(name) ?? $"Field.{name.ToUpperInvariant()}"]),
        NumberNode number => new Code([Number(number.Value)], Precedence.Sign, IsNumber: true),
        ColourNode colour => new Code([$"Field.Colour(\"{colour.Hex}\")"]),
        PrefixNode prefix => new Code([prefix.Sign.Text + Spell(prefix.Operand).AsField().Within(Precedence.Chain).Text], Precedence.Sign),
        ChannelsNode channel => Spell(channel.Head).Then("." + channel.Letters.Text.ToUpperInvariant()),
        BinaryNode { Operator.Symbol: "==" or "!=" } test =>
            Call(test.Operator.Symbol == "==" ? nameof(Maths.Equal) : nameof(Maths.NotEqual), [new(null, test.Head), new(null, test.Right)]),
        BinaryNode binary => Binary(binary.Operator, Spell(binary.Head), Spell(binary.Right)),
        _ => Call(((CallNode)node).Name.Text, ((CallNode)node).AllArguments),
    };

    private static Code Binary(Operator op, Code left, Code right)
    {
        // Between two numbers the operator would be C#'s, with its whole-number division and its own remainder.
        left = right.IsNumber ? left.AsField() : left;
        string symbol = op.Symbol is "&&" or "||" ? op.Symbol[..1] : op.Symbol;
        return new Code([$"{left.Within(op.Left).Text} {symbol} {right.Within(op.Right).Text}"], op.Precedence);
    }

    private Code Call(string name, IReadOnlyList<CallArgument> arguments)
    {
        var method = Methods[name].MaxBy(overload => overload.GetParameters().Length)!;
        var slots = method.GetParameters();
        if (method.Name == nameof(Field.Image))
        {
            return Image(arguments, slots);
        }

        // Step(edge, x) and the like read backwards as a chain.
        bool chained = method.IsDefined(typeof(System.Runtime.CompilerServices.ExtensionAttribute))
            && slots[0].Name is "source" or "x" or "a" && name != "mix" && arguments[0].Value is not NumberNode;
        var written = new List<string>();
        for (int index = chained ? 1 : 0; index < arguments.Count; index++)
        {
            var (label, value) = arguments[index];
            if (label is null && index < slots.Length - 1 && slots[index].ParameterType.IsArray)
            {
                // A list that options follow cannot be a params array.
                List<string> items = [.. arguments.Skip(index).TakeWhile(item => item is (null, _)).Select(item => Argument(item.Value, typeof(Field)))];
                written.Add($"new Field[] {{ {Listed(items)} }}");
                index += items.Count - 1;
                continue;
            }

            var slot = label is null ? slots[Math.Min(index, slots.Length - 1)] : slots.Single(each => each.Name == label.Value.Text);
            written.Add((label is null ? "" : $"{slot.Name}: ") + Argument(value, slot.ParameterType));
        }

        string call = $".{method.Name}({Listed(written)})";
        return chained ? Spell(arguments[0].Value).Then(call) : new Code([method.DeclaringType!.Name + call]);
    }

    /// <summary>A recipe names a file and its channels, where C# takes a name and pixels.</summary>
    private Code Image(IReadOnlyList<CallArgument> arguments, ParameterInfo[] slots)
    {
        string path = $"\"{((TextNode)arguments[0].Value).Token.Text}\"";
        var options = arguments.Skip(1).ToLookup(argument => argument.Label!.Value.Text == "channels");
        string channels = string.Concat(options[true].Select(argument => ", " + Spell(argument.Value).Text));
        var rest = options[false].Select(argument => (argument.Value, Slot: slots.Single(slot => slot.Name == argument.Label!.Value.Text)))
            .Select(option => $"{option.Slot.Name}: {Argument(option.Value, option.Slot.ParameterType)}");
        return new Code([$"Field.Image({Listed([path, $"Mottle.Imaging.ImageFile.Load({path}{channels})", .. rest])})"]);
    }

    private string Argument(Node value, Type type)
    {
        string? word = (value as NameNode)?.Name.Text ?? (value as TextNode)?.Token.Text;
        if (type.IsEnum || type == typeof(bool))
        {
            return type.IsEnum ? $"{type.Name}.{Enum.Parse(type, word!, ignoreCase: true)}" : word!;
        }

        bool isOwnName = value is NameNode && variables.ContainsKey(word!);
        if (type == typeof(Curve) && word is not null && !isOwnName && typeof(Curve).GetProperty(word, AnyCase) is { } curve)
        {
            return $"Curve.{curve.Name}";
        }

        // Without brackets, "a < b, c > (d)" would read as a generic call.
        return (type == typeof(Curve) ? Spell(value).AsField() : Spell(value)).Within(Precedence.Sum).Text;
    }

    /// <summary>An expression, in the pieces at which a long chain of calls may be broken over lines.</summary>
    private sealed record Code(string[] Links, Precedence Precedence = Precedence.Chain, bool IsNumber = false)
    {
        public string Text => string.Concat(Links);

        public Code AsField() =>
            IsNumber ? new Code([Text[0] == '-' ? $"(Field)({Text})" : $"(Field){Text}"], Precedence.Sign) : this;

        public Code Within(Precedence loosest) => Precedence >= loosest ? this : new Code([$"({Text})"]);

        public Code Then(string link) => new([.. AsField().Within(Precedence.Chain).Links, link]);
    }
}
