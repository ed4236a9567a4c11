namespace Mottle.Recipes;

/// <summary>
/// Reads a recipe's statements into a tree. A word is a keyword only where a name could not stand, such as before
/// another name, so every keyword remains usable as a name.
/// </summary>
internal sealed partial class Parser
{
    private const int Version = 1;

    private readonly Tokens tokens;
    private readonly ExpressionParser expressions;

    /// <summary>Every name given so far. It settles whether <c>return -x</c> and <c>if (x)</c> start with a keyword.</summary>
    private readonly HashSet<string> given = new(StringComparer.OrdinalIgnoreCase);

    private Parser(Trail trail)
    {
        tokens = new Tokens(trail);
        expressions = new ExpressionParser(tokens);
    }

    /// <summary>Where statements stand.</summary>
    private enum Level
    {
        File,
        Function,

        /// <summary>A function with a type, or a branch. In such code a line that starts <c>-a</c> goes on with the one above.</summary>
        Shader,
    }

    public static IReadOnlyList<Statement> Parse(Trail trail) => new Parser(trail).Statements(Level.File);

    private List<Statement> Statements(Level level)
    {
        var statements = new List<Statement>();
        Token? lastStart = null;
        while (tokens.Current.Kind != TokenKind.End && !(level != Level.File && tokens.Current.Is("}")))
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

            if (statements is [.., ExpressionStatement { Returns: true }])
            {
                throw tokens.Error(tokens.Current.Place, "nothing after 'return' is ever reached");
            }

            bool isFirst = lastStart is null;
            lastStart = tokens.Current;
            ReadStatement(statements, level, isFirst);
            EndStatement(level);
        }

        return statements;
    }

    private void ReadStatement(List<Statement> statements, Level level, bool isFirst)
    {
        Token first = tokens.Current;
        Token second = first.Kind == TokenKind.Name && !tokens.Following.StartsLine ? tokens.Following : default;
        if (second.Kind == TokenKind.Number && first.IsWord("mottle"))
        {
            VersionLine(isFirst && level == Level.File);
        }
        else if (second.Kind == TokenKind.Name && first.IsWord("precision"))
        {
            SkipPrecision();
        }
        else if (second.Kind == TokenKind.Name && (ShaderType.IsQualifier(first) || ShaderType.Find(first) is not null))
        {
            Typed(statements, level);
        }
        else
        {
            Statement statement = KeywordStatement(first, second, level) ?? ExpressionOrDefinition(level);
            statements.Add(statement with { Place = tokens.Since(first.Place) });
        }
    }

    private Statement? KeywordStatement(Token first, Token second, Level level)
    {
        if (first.IsWord("return") && !given.Contains(first.Text) && !tokens.Following.Is("="))
        {
            tokens.Take();
            return new ExpressionStatement(expressions.Result(), Returns: true);
        }

        if (first.IsWord("if") && second.Is("(") && !given.Contains(first.Text))
        {
            return expressions.Nested(tokens.Take(), If);
        }

        Func<Statement>? read = second.Kind switch
        {
            TokenKind.Name when first.IsWord("param") => Parameter,
            TokenKind.Name when first.IsWord("output") => Output,
            TokenKind.Name when first.IsWord("fn") => () => Function(TakeName(), type: null),
            TokenKind.Quoted when first.IsWord("use") => () => new Use(new TextNode(tokens.Take())),
            _ => null,
        };
        if (read is null)
        {
            return given.Contains(first.Text) || Suggestions.ForStatement(first, second) is not { } hint
                ? null
                : throw tokens.Error(first.Place, hint);
        }

        tokens.Take();
        return level == Level.File ? read() : throw tokens.Error(first.Place, $"{first} cannot stand inside a function or a branch; move it above");
    }

    private Statement ExpressionOrDefinition(Level level)
    {
        Node left = expressions.Result();
        Token sign = tokens.Current;
        if (sign is not { Kind: TokenKind.Symbol, Text: "=" or "+=" or "-=" or "*=" or "/=" or "%=" })
        {
            return new ExpressionStatement(left);
        }

        var channels = left as ChannelsNode;
        NameNode target = (channels?.Head ?? left) as NameNode
            ?? throw tokens.Error(sign.Place, $"only a name can stand before {sign}{(sign.Is("=") ? "; to compare, write ==" : "")}");
        tokens.Take();
        given.Add(target.Name.Text);
        Node value = sign.Is("=") ? Value(level) : new BinaryNode(left, Operator.Find(sign.Text[..1])!, sign.Place, Value(level));
        return channels is null ? new NameDefinition(target.Name, value) : new ChannelDefinition(target, channels.Letters, value);
    }

    private Node Value(Level level) => level == Level.Shader ? expressions.Result() : expressions.Definition();

    private void EndStatement(Level level)
    {
        Token next = tokens.Current;
        if (next.StartsLine || next.Is(";") || tokens.Previous.Is("}") || tokens.Previous.Is(";") || (level != Level.File && next.Is("}")))
        {
            return;
        }

        throw next.Text switch
        {
            ")" or "}" => tokens.Error(next.Place, $"this {next} closes nothing"),
            "=" => tokens.Error(next.Place, "only a name can stand before '='; to compare, write =="),
            "," => tokens.Error(next.Place, "unexpected ','; decimals take a point, as in 0.5, and vec(a, b) joins channels"),
            _ when next.IsWord("in") => tokens.Error(next.Place, "only a parameter has a range; start the line with 'param'"),
            _ => tokens.Expected("an operator or a new line"),
        };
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

    private Token TakeName()
    {
        Token name = tokens.Current.Kind == TokenKind.Name ? tokens.Take() : throw tokens.Expected("a name");
        given.Add(name.Text);
        return name;
    }

    /// <summary><c>output height</c> alone is <c>output height = height</c>.</summary>
    private OutputDefinition Output()
    {
        Token name = TakeName();
        return new OutputDefinition(name, tokens.TryTake("=") ? expressions.Definition() : new NameNode(name));
    }

    private ParameterDefinition Parameter()
    {
        Token name = TakeName();
        Node value = tokens.TryTake("=")
            ? expressions.Definition()
            : throw tokens.Expected($"'=' and a default value, as in param {Suggestions.Brief(name.Text)} = 1 in 0..2");
        if (!tokens.Current.IsWord("in") || tokens.Current.StartsLine)
        {
            return new ParameterDefinition(name, value);
        }

        tokens.Take();
        Extent start = tokens.Current.Place;
        Node? min = tokens.Current.Is("..") ? null : expressions.Definition();
        if (!tokens.TryTake(".."))
        {
            throw tokens.Expected("a range such as 0..1");
        }

        Node? max = tokens.Current.StartsLine || tokens.Current.Is(";") ? null : expressions.Definition();
        return new ParameterDefinition(name, value, min, max, tokens.Since(start));
    }
}
