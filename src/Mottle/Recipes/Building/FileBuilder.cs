namespace Mottle.Recipes;

/// <summary>A named line of a recipe, and the field that it made.</summary>
internal sealed record NamedLine(Token Name, Statement Statement, Field Field);

/// <summary>Carries out one file's statements.</summary>
internal sealed class FileBuilder
{
    private const int MaxOverloads = 32, MaxDeclarations = 1_000_000;

    private readonly Trail trail;
    private readonly Func<Declared, Field> supply;
    private readonly ExpressionBuilder expressions;
    private readonly HashSet<string> parameterNames = new(StringComparer.OrdinalIgnoreCase), outputNames = new(StringComparer.OrdinalIgnoreCase);
    private Field? lastExpression;

    /// <summary>The name that the last line with a value gave, if it gave one.</summary>
    private Token? lastName;

    public FileBuilder(RecipeBuilder recipe, Script script, Trail trail, Func<Declared, Field> supply)
    {
        (Whole, Script, this.trail, this.supply) = (recipe, script, trail, supply);
        expressions = new ExpressionBuilder(this, trail, Names);
    }

    public RecipeBuilder Whole { get; }

    public Script Script { get; }

    public Vocabulary Names { get; } = new(Vocabulary.BuiltIn);

    public List<FieldOutput> Outputs { get; } = [];

    /// <summary>Every definition, parameter and output outside a function, in order.</summary>
    public List<NamedLine> Lines { get; } = [];

    public void Build()
    {
        Deep.Check();
        foreach (Statement statement in Script.Statements)
        {
            switch (statement)
            {
                case ExpressionStatement result:
                    (lastExpression, lastName) = (expressions.Evaluate(result.Value), null);
                    break;
                case NameDefinition definition:
                    Note(definition.Name, statement, expressions.Define(definition));
                    break;
                case ChannelDefinition definition:
                    Note(definition.Target.Name, statement, expressions.Define(definition));
                    break;
                case ParameterDefinition parameter:
                    Note(parameter.Name, statement, expressions.Give(parameter.Name, Declare(parameter)));
                    break;
                case OutputDefinition output:
                    Note(output.Name, statement, expressions.Give(output.Name, Output(output)));
                    break;
                case Branch branch:
                    expressions.Run(branch);
                    break;
                case FunctionDefinition function:
                    Define(function);
                    break;
                case Use use:
                    Import(use.Path);
                    break;
            }
        }
    }

    /// <summary>The last expression, or else the first output.</summary>
    public Field Result()
    {
        if (Outputs.Count > 0)
        {
            return lastExpression ?? Outputs[0].Field;
        }

        if (lastName is { } name)
        {
            throw trail.Error(name.Place, $"the recipe has no result; end it with an expression, such as {name} on a line of its own");
        }

        return lastExpression ?? throw Script.Statements switch
        {
            [.., FunctionDefinition { Name: var function }] => trail.Error(function.Place,
                $"the recipe has no result; end it with an expression, such as a call of {function}"),
            [.., var last] => trail.Error(last.Place, "the recipe has no result; end it with an expression"),
            _ => trail.Error(default, "the recipe is empty; write an expression, such as value(scale: 64)"),
        };
    }

    /// <summary>A field that has every parameter of the file, whether it uses it or not.</summary>
    public Func<Field, Field> Declarer()
    {
        Parameter[] parameters = [.. Lines.Where(line => line.Statement is ParameterDefinition).SelectMany(line => line.Field.Parameters)];
        if ((long)parameters.Length * Outputs.Count > MaxDeclarations)
        {
            throw trail.Error(Script.Statements[^1].Place, "the number of outputs times that of parameters is past the limit of 1,000,000");
        }

        return field => parameters.Length == 0 ? field : trail.Guard(() => field.Declaring(parameters), Script.Statements[^1].Place);
    }

    private void Note(Token name, Statement statement, Field field)
    {
        lastName = name;
        Lines.Add(new NamedLine(name, statement, field));
    }

    private Field Output(OutputDefinition output)
    {
        Field field = outputNames.Add(output.Name.Text)
            ? expressions.Evaluate(output.Value)
            : throw trail.Error(output.Name.Place, $"output {output.Name} is declared twice; remove or rename one");
        Outputs.Add(new FieldOutput(output.Name.Text, field));
        return field;
    }

    private void Define(FunctionDefinition definition)
    {
        var function = new UserFunction(definition, this, Names.Capture(definition.Nodes));
        if (Array.Exists(Names.Overloads(function.Name), other => other.File == this && other.Shape == function.Shape))
        {
            throw trail.Error(definition.Name.Place, $"function {definition.Name} is defined twice with the same arguments; rename one");
        }

        Add(function, definition.Name.Place);
        if (function.FirstUnknown() is { } unknown)
        {
            Whole.Postpone(() => new ExpressionBuilder(this, trail, function.Captured, function).Unknown(unknown));
        }
    }

    private void Import(TextNode path)
    {
        Script script = Script.Files[path.Token.Text];
        foreach (UserFunction function in Whole.Library(script, trail.Enter(script.Source, path.Place, "used")).Names.Functions)
        {
            Add(function, path.Place);
        }
    }

    private void Add(UserFunction function, Extent place)
    {
        Names.Give(function);
        if (Names.Overloads(function.Name).Length > MaxOverloads)
        {
            throw trail.Error(place, $"more than the limit of {MaxOverloads} functions are named {function.Definition.Name}");
        }
    }

    private Field Declare(ParameterDefinition line)
    {
        Token name = line.Name;
        double[] defaults = Defaults(line.Default);
        bool isColour = defaults.Length > 1;
        if (isColour && line.Range is { } range)
        {
            throw trail.Error(range, "a colour takes no range; each of its channels runs from 0 to 1");
        }

        Declared declared = isColour
            ? new(name.Text, defaults, 0, 1)
            : new(name.Text, defaults, End(line.Min) ?? double.NegativeInfinity, End(line.Max) ?? double.PositiveInfinity);
        Field own = trail.Guard(
            () => declared.AsParameter(name.Text),
            argument => argument switch { "name" => name.Place, "min" or "max" => line.Range ?? line.Default.Place, _ => line.Default.Place });
        foreach (string taken in own.Parameters.Select(parameter => parameter.Name).Prepend(name.Text).Distinct())
        {
            if (!parameterNames.Add(taken))
            {
                throw trail.Error(name.Place, $"parameter '{Suggestions.Brief(taken)}' is declared twice; remove or rename one");
            }
        }

        return supply(declared);
    }

    private double[] Defaults(Node node)
    {
        const string Rule = "a parameter's default must be one constant number, or a colour";
        Field value = expressions.Evaluate(node);
        return value.Channels == 2
            ? throw trail.Error(node.Place, Rule)
            : [.. value.Split().Select(channel => trail.Constant(channel, node.Place) ?? throw trail.Error(node.Place, Rule))];
    }

    private double? End(Node? node) => node is null
        ? null
        : trail.Constant(expressions.Evaluate(node), node.Place) ?? throw trail.Error(node.Place, "the end of a range must be one constant number");
}
