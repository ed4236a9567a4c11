namespace Mottle.Recipes;

/// <summary>
/// Reads expressions by precedence climbing. Sums and chains are loops, so only brackets and signs use the stack,
/// and those are counted.
/// </summary>
internal sealed class ExpressionParser(Tokens tokens, IReadOnlyDictionary<string, Field> names)
{
    public const int MaxNesting = 256;

    /// <summary>The names that every recipe starts with. A user's name hides them.</summary>
    public static readonly IReadOnlyDictionary<string, Field> BuiltIn =
        new Dictionary<string, Field>(StringComparer.OrdinalIgnoreCase)
        {
            ["x"] = Field.X,
            ["y"] = Field.Y,
            ["z"] = Field.Z,
            ["w"] = Field.W,
            ["t"] = Field.T,
            ["pi"] = Math.PI,
        };

    private int nesting;
    private int brackets;
    private bool defining;

    /// <summary>The expression after an equals sign.</summary>
    public Field Definition()
    {
        defining = true;
        return Expression();
    }

    /// <summary>An expression that is a statement by itself.</summary>
    public Field Result()
    {
        defining = false;
        return Expression();
    }

    private Field Expression(Precedence loosest = Precedence.Comparison)
    {
        Field left = Signed();
        bool compared = false;
        while (NextOperator() is { } op && op.Precedence >= loosest)
        {
            Extent place = tokens.Take().Place;
            if (compared)
            {
                throw tokens.Error(place, "comparisons do not chain; write (a < b) * (b < c)");
            }

            compared = op.Precedence == Precedence.Comparison;
            Field a = left, b = Expression(op.Precedence + 1);
            left = tokens.Build(() => op.Apply(a, b), _ => place);
        }

        return left;
    }

    private Operator? NextOperator()
    {
        Token token = tokens.Current;

        // Below a definition, a line such as "-a" is the result, while "- a" goes on subtracting.
        bool startsResult = defining && brackets == 0 && token.StartsLine && token.Is("-")
            && tokens.Following.Place.Start == token.Place.End;
        return token.Kind == TokenKind.Symbol && !startsResult ? Operator.Find(token.Text) : null;
    }

    private Field Signed()
    {
        if (!tokens.Current.Is("-") && !tokens.Current.Is("+"))
        {
            return Chain();
        }

        Token sign = tokens.Take();
        if (tokens.Current.Kind == TokenKind.Number && !tokens.Following.Is("."))
        {
            double number = tokens.Take().Number;
            return sign.Is("-") ? -number : number;
        }

        Nest(sign);
        Field operand = Signed();
        nesting--;
        return sign.Is("-") ? tokens.Build(() => -operand, _ => sign.Place) : operand;
    }

    private Field Chain()
    {
        Extent start = tokens.Current.Place;
        Field field = Primary();
        while (tokens.Current.Is("."))
        {
            Extent receiver = tokens.Since(start);
            tokens.Take();
            Token name = tokens.Current.Kind == TokenKind.Name
                ? tokens.Take()
                : throw tokens.Expected("a function or a channel after '.'");
            field = OpensCall() ? Invoke(name, (field, receiver)) : Channel(field, name);
        }

        return field;
    }

    private Field Channel(Field field, Token name) => tokens.Build(
        () => name.Text.ToUpperInvariant() switch
        {
            "R" => field.R,
            "G" => field.G,
            "B" => field.B,
            "A" => field.A,
            _ => throw tokens.Error(name.Place, Suggestions.UnknownMember(name)),
        },
        _ => name.Place);

    private Field Primary()
    {
        Token token = tokens.Current;
        if (token.Is("("))
        {
            Open();
            Field inner = Expression();
            Close(token, tokens.Current.Is(",") ? "')' (to join channels, write vec(a, b))" : "an operator or ')'");
            return inner;
        }

        if (token.Kind is not (TokenKind.Number or TokenKind.Colour or TokenKind.Name))
        {
            throw tokens.Expected(tokens.Previous.Kind == TokenKind.Symbol ? $"a value after {tokens.Previous}" : "a value");
        }

        tokens.Take();
        return token.Kind == TokenKind.Number ? token.Number
            : token.Kind == TokenKind.Colour ? Field.Colour(token.Text)
            : OpensCall() ? Invoke(token, receiver: null)
            : Lookup(token.Text) ?? throw tokens.Error(token.Place, Suggestions.UnknownName(token, names.Keys.Concat(BuiltIn.Keys)));
    }

    private Field? Lookup(string name) => names.GetValueOrDefault(name) ?? BuiltIn.GetValueOrDefault(name);

    /// <summary>A bracket at the start of a line begins a new statement, unless the statement cannot end there.</summary>
    private bool OpensCall() => tokens.Current.Is("(") && (brackets > 0 || !tokens.Current.StartsLine);

    private Field Invoke(Token name, (Field Value, Extent Place)? receiver)
    {
        RecipeFunction function = Catalogue.Find(name.Text) ?? throw tokens.Error(name.Place, Lookup(name.Text) is null
            ? Suggestions.UnknownFunction(name)
            : $"{name} is a value, not a function; to read it at another position, write {Suggestions.Brief(name.Text)}.at(...)");
        var call = new Call(function, name.Place, tokens);
        if (receiver is var (value, place))
        {
            call.Give(call.NextPosition(place), value, place);
        }

        Token open = Open();
        while (!tokens.Current.Is(")") && tokens.Current.Kind != TokenKind.End)
        {
            ReadArgument(call);
            if (!tokens.TryTake(","))
            {
                break;
            }
        }

        Close(open, "',' or ')'");
        return call.Build();
    }

    private void ReadArgument(Call call)
    {
        Token first = tokens.Current;
        bool isName = first.Kind == TokenKind.Name;
        if (isName && tokens.Following.Is("="))
        {
            throw tokens.Error(tokens.Following.Place, $"an argument's name takes a colon; write {Suggestions.Brief(first.Text)}: value");
        }

        int slot;
        if (isName && tokens.Following.Is(":"))
        {
            slot = call.Named(tokens.Take());
            tokens.Take();
        }
        else
        {
            slot = call.NextPosition(first.Place);
        }

        Extent start = tokens.Current.Place;
        if (IsChoice(call.Function.Arguments[slot]))
        {
            call.Choose(slot, tokens.Take());
        }
        else
        {
            call.Give(slot, Expression(), tokens.Since(start));
        }
    }

    /// <summary>Whether a choice comes next. A user's name can hide one only where a field may stand too.</summary>
    private bool IsChoice(Argument argument)
    {
        Token word = tokens.Current;
        if (argument.Choices.Count == 0 || word.Kind != TokenKind.Name)
        {
            return argument.Choices.Count > 0 && word.Kind == TokenKind.Quoted;
        }

        bool alone = tokens.Following.Is(",") || tokens.Following.Is(")") || tokens.Following.Kind == TokenKind.End;
        return alone && (argument.Type != ArgumentType.Curve || Lookup(word.Text) is null);
    }

    private Token Open()
    {
        brackets++;
        Nest(tokens.Current);
        return tokens.Take();
    }

    private void Close(Token open, string expected)
    {
        if (!tokens.TryTake(")"))
        {
            throw tokens.Current.Kind == TokenKind.End || tokens.Current.Is(";")
                ? tokens.Error(open.Place, "this '(' is never closed; add ')'")
                : tokens.Expected(expected);
        }

        brackets--;
        nesting--;
    }

    private void Nest(Token token)
    {
        if (++nesting > MaxNesting)
        {
            throw tokens.Error(token.Place,
                $"nesting is deeper than the limit of {MaxNesting}; give an inner part a name on its own line");
        }
    }
}
