namespace Mottle.Recipes;

/// <summary>
/// Reads expressions by precedence climbing. Sums and chains are loops, so only brackets, signs and <c>?:</c> use the
/// stack, and those are counted.
/// </summary>
internal sealed class ExpressionParser(Tokens tokens)
{
    public const int MaxNesting = 256;

    private int nesting;
    private int brackets;
    private bool defining;

    /// <summary>The expression after an equals sign, which a line such as <c>-a</c> does not go on with.</summary>
    public Node Definition()
    {
        defining = true;
        return Expression();
    }

    /// <summary>An expression that every line starting with an operator goes on with.</summary>
    public Node Result()
    {
        defining = false;
        return Expression();
    }

    /// <summary>Items between brackets, with commas between them and perhaps one after the last.</summary>
    public List<T> Bracketed<T>(Func<T> item)
    {
        var items = new List<T>();
        Token open = Open();
        while (!tokens.Current.Is(")") && tokens.Current.Kind != TokenKind.End)
        {
            items.Add(item());
            if (!tokens.TryTake(","))
            {
                break;
            }
        }

        Close(open, "',' or ')'");
        return items;
    }

    /// <summary>Reads statements that lie inside another, which count towards the same limit.</summary>
    public T Nested<T>(Token opening, Func<T> read)
    {
        Nest(opening);
        T inner = read();
        nesting--;
        return inner;
    }

    private Node Expression()
    {
        Node condition = Operation(Precedence.Or);
        if (!tokens.Current.Is("?"))
        {
            return condition;
        }

        Token question = tokens.Take();
        Nest(question);
        Node yes = Expression();
        Node no = tokens.TryTake(":") ? Expression() : throw tokens.Expected("':' and the value for where the condition fails");
        nesting--;
        return new ConditionalNode(condition, question.Place, yes, no);
    }

    private Node Operation(Precedence loosest)
    {
        Node left = Prefixed();
        bool compared = false;
        while (NextOperator() is { } op && op.Precedence >= loosest)
        {
            Extent symbol = tokens.Take().Place;
            if (compared && op.Precedence == Precedence.Comparison)
            {
                throw tokens.Error(symbol, "comparisons do not chain; write a < b && b < c");
            }

            compared = op.Precedence == Precedence.Comparison;
            left = new BinaryNode(left, op, symbol, Operation(op.Right));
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

    private Node Prefixed()
    {
        if (tokens.Current is not { Kind: TokenKind.Symbol, Text: "-" or "+" or "!" })
        {
            return Chain();
        }

        Token before = tokens.Previous, sign = tokens.Take();
        if (!sign.Is("!") && before.Is(sign.Text) && before.Place.End == sign.Place.Start && NoValueFollows())
        {
            throw tokens.Error(before.Place.To(sign.Place), $"recipes have no {sign.Text}{sign.Text}; write a {sign.Text}= 1 as a statement of its own");
        }

        if (!sign.Is("!") && tokens.Current.Kind == TokenKind.Number && !tokens.Following.Is("."))
        {
            double number = tokens.Take().Number;
            return new NumberNode(sign.Is("-") ? -number : number, tokens.Since(sign.Place));
        }

        return new PrefixNode(sign, Operand(sign));
    }

    /// <summary>Whether the statement ends here or the next one starts. Otherwise <c>a++b</c> is <c>a + +b</c>.</summary>
    private bool NoValueFollows() => tokens.Current switch
    {
        { Kind: TokenKind.End } or { Kind: TokenKind.Symbol, Text: ";" or ")" or "}" or "," } => true,
        { Kind: TokenKind.Name, StartsLine: true } => tokens.Following is { Kind: TokenKind.Name, StartsLine: false, Text: not "in" }
            or { Kind: TokenKind.Symbol, Text: "=" or "+=" or "-=" or "*=" or "/=" or "%=" },
        _ => false,
    };

    private Node Operand(Token prefix)
    {
        Nest(prefix);
        Node operand = Prefixed();
        nesting--;
        return operand;
    }

    private Node Chain()
    {
        Node node = Primary();
        while (tokens.TryTake("."))
        {
            Token name = tokens.Current.Kind == TokenKind.Name
                ? tokens.Take()
                : throw tokens.Expected("a function or a channel after '.'");
            node = OpensCall() ? Call(node, name) : new ChannelsNode(node, name);
        }

        return node;
    }

    private Node Primary()
    {
        Token token = tokens.Current;
        if (token.Is("("))
        {
            return Group();
        }

        if (token.Kind is TokenKind.Symbol or TokenKind.End)
        {
            throw tokens.Expected(tokens.Previous.Kind == TokenKind.Symbol ? $"a value after {tokens.Previous}" : "a value");
        }

        tokens.Take();
        return token.Kind switch
        {
            TokenKind.Number => new NumberNode(token.Number, token.Place),
            TokenKind.Colour => new ColourNode(token.Text, token.Place),
            TokenKind.Quoted => new TextNode(token),
            _ => OpensCall() ? Call(receiver: null, token) : new NameNode(token),
        };
    }

    private Node Group()
    {
        Token open = Open();
        Node inner = Expression();
        Close(open, tokens.Current.Is(",") ? "')' (to join channels, write vec(a, b))" : "an operator or ')'");

        // HLSL's (float3)a is float3(a).
        Token next = tokens.Current;
        bool valueFollows = !next.StartsLine && (next.Is("(") || next.Kind == TokenKind.Number || (next.Kind == TokenKind.Name && !next.IsWord("in")));
        return valueFollows && inner is NameNode { Name: var type } && ShaderType.Find(type) is not null
            ? new CallNode(null, type, [new CallArgument(null, Operand(open))], tokens.Since(open.Place))
            : new GroupNode(inner, tokens.Since(open.Place));
    }

    /// <summary>A bracket at the start of a line begins a new statement, unless the statement cannot end there.</summary>
    private bool OpensCall() => tokens.Current.Is("(") && (brackets > 0 || !tokens.Current.StartsLine);

    private CallNode Call(Node? receiver, Token name) => new(receiver, name, Bracketed(Argument), tokens.Since(receiver?.Place ?? name.Place));

    private CallArgument Argument()
    {
        Token first = tokens.Current;
        if (first.Kind == TokenKind.Name && tokens.Following.Is("="))
        {
            throw tokens.Error(tokens.Following.Place, $"an argument's name takes a colon; write {Suggestions.Brief(first.Text)}: value");
        }

        if (first.Kind != TokenKind.Name || !tokens.Following.Is(":"))
        {
            return new CallArgument(null, Expression());
        }

        tokens.Take();
        tokens.Take();
        return new CallArgument(first, Expression());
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
        Deep.Check();
        if (++nesting > MaxNesting)
        {
            throw tokens.Error(token.Place,
                $"nesting is deeper than the limit of {MaxNesting}; give an inner part a name on its own line");
        }
    }
}
