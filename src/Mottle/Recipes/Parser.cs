namespace Mottle.Recipes;

/// <summary>Reads a recipe's statements. There is no syntax tree: each expression becomes a field as soon as it is read.</summary>
internal sealed class Parser
{
    private const int Version = 1;

    private readonly Tokens tokens;
    private readonly ExpressionParser expressions;
    private readonly Dictionary<string, Field> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> parameterNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Parameter> parameters = [];

    public Parser(string text)
    {
        tokens = new Tokens(text);
        expressions = new ExpressionParser(tokens, names);
    }

    /// <summary>The parts that the recipe named, once it is parsed.</summary>
    public IReadOnlyDictionary<string, Field> Names => names;

    public Field Parse()
    {
        Field? result = null;
        Token? lastName = null, lastStart = null;
        while (tokens.Current.Kind != TokenKind.End)
        {
            if (tokens.TryTake(";"))
            {
                continue;
            }

            if (lastStart is { StartsLine: true } start && start.Is("-"))
            {
                throw tokens.Error(start.Place,
                    "this line's value is never used; to subtract from the line above, put a space after the -");
            }

            bool isFirst = lastStart is null;
            lastStart = tokens.Current;
            (result, lastName) = Statement(isFirst);
            EndStatement();
        }

        if (result is null)
        {
            throw lastName is { } name
                ? tokens.Error(name.Place,
                    $"the recipe has no result; end it with an expression, such as {name} on a line of its own")
                : tokens.Error(tokens.Current.Place, "the recipe is empty; write an expression, such as value(scale: 64)");
        }

        return parameters.Count == 0 ? result : tokens.Build(() => result.Declaring(parameters), _ => tokens.Previous.Place);
    }

    /// <summary>Reads one statement, and gives its value or the name that it defines.</summary>
    private (Field? Value, Token? Name) Statement(bool isFirst)
    {
        // 'mottle' and 'param' are keywords only by their position, so they remain usable as names.
        Token first = tokens.Current;
        if (first.Kind == TokenKind.Name && tokens.Following is { StartsLine: false } second)
        {
            if (second.Kind == TokenKind.Number && first.IsWord("mottle"))
            {
                VersionLine(isFirst);
                return default;
            }

            if (second.Kind == TokenKind.Name && first.IsWord("param"))
            {
                return (null, Declaration());
            }

            if (second.Kind is TokenKind.Name or TokenKind.Number && Suggestions.ForKeyword(first) is { } hint)
            {
                throw tokens.Error(first.Place, hint);
            }
        }

        if (first.Kind == TokenKind.Name && tokens.Following.Is("="))
        {
            tokens.Take();
            tokens.Take();
            names[first.Text] = expressions.Definition();
            return (null, first);
        }

        return (expressions.Result(), null);
    }

    private void EndStatement()
    {
        Token next = tokens.Current;
        if (next.StartsLine || next.Is(";"))
        {
            return;
        }

        throw next.Is(")") ? tokens.Error(next.Place, "this ')' closes nothing")
            : next.Is("=") ? tokens.Error(next.Place, "only a name can stand before '='; to compare, write ==")
            : next.Is(",")
                ? tokens.Error(next.Place, "unexpected ','; decimals take a point, as in 0.5, and vec(a, b) joins channels")
            : next.IsWord("in") ? tokens.Error(next.Place, "only a parameter has a range; start the line with 'param'")
            : tokens.Expected("an operator or a new line");
    }

    private void VersionLine(bool isFirst)
    {
        Token keyword = tokens.Take(), number = tokens.Take();
        if (!isFirst)
        {
            throw tokens.Error(tokens.Since(keyword.Place), "the version belongs on the first line");
        }

        if (number.Number != Version)
        {
            throw tokens.Error(number.Place, $"unknown recipe version {number}; this release of Mottle reads version {Version}");
        }
    }

    private Token Declaration()
    {
        tokens.Take();
        Token name = tokens.Take();
        if (!parameterNames.Add(name.Text))
        {
            throw tokens.Error(name.Place, $"parameter {name} is declared twice; remove or rename one");
        }

        if (!tokens.TryTake("="))
        {
            throw tokens.Expected($"'=' and a default value, as in param {Suggestions.Brief(name.Text)} = 1 in 0..2");
        }

        Extent start = tokens.Current.Place;
        double value = Constant("a parameter's default");
        Extent valuePlace = tokens.Since(start);
        (double min, double max, Extent rangePlace) = tokens.Current.IsWord("in") && !tokens.Current.StartsLine
            ? Range()
            : (double.NegativeInfinity, double.PositiveInfinity, valuePlace);

        Field field = tokens.Build(
            () => Field.Param(name.Text, value, min, max),
            argument => argument switch { "name" => name.Place, "min" or "max" => rangePlace, _ => valuePlace });
        names[name.Text] = field;
        parameters.Add(field.Parameters[0]);
        return name;
    }

    /// <summary>Reads <c>in 0..1</c>. Either end may be left open.</summary>
    private (double Min, double Max, Extent Place) Range()
    {
        tokens.Take();
        Extent start = tokens.Current.Place;
        double min = tokens.Current.Is("..") ? double.NegativeInfinity : Constant("the end of a range");
        if (!tokens.TryTake(".."))
        {
            throw tokens.Expected("a range such as 0..1");
        }

        double max = tokens.Current.StartsLine || tokens.Current.Is(";") ? double.PositiveInfinity : Constant("the end of a range");
        return (min, max, tokens.Since(start));
    }

    private double Constant(string what)
    {
        Extent start = tokens.Current.Place;
        return tokens.Constant(expressions.Definition(), tokens.Since(start))
            ?? throw tokens.Error(tokens.Since(start), $"{what} must be one constant number");
    }
}
