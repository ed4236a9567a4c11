namespace Mottle.Recipes;

/// <summary>Functions, branches, and the statements that start with a shader's type.</summary>
internal sealed partial class Parser
{
    /// <summary>GLSL ES's <c>precision highp float</c>.</summary>
    private void SkipPrecision()
    {
        do
        {
            tokens.Take();
        }
        while (ShaderType.IsQualifier(tokens.Current));

        _ = ShaderType.Find(tokens.Current) ?? throw tokens.Expected("a type such as float");
        tokens.Take();
    }

    /// <summary>A function, or one or more definitions with commas between them.</summary>
    private void Typed(List<Statement> statements, Level level)
    {
        Extent start = tokens.Current.Place;
        ShaderType? type = Type();
        do
        {
            Token name = TakeName();
            if (tokens.Current.Is("(") && !tokens.Current.StartsLine)
            {
                FunctionDefinition function = level == Level.File
                    ? Function(name, type)
                    : throw tokens.Error(name.Place, "a function cannot stand inside another, or in a branch; move it above");
                statements.Add(function with { Place = tokens.Since(start) });
                return;
            }

            // A shader leaves such a variable undefined, and goes on to set its channels.
            Node value = tokens.TryTake("=") ? Value(level)
                : type is not null ? new NumberNode(0, name.Place)
                : throw tokens.Expected("'='");
            statements.Add(new NameDefinition(name, value, type) { Place = tokens.Since(start) });
            start = tokens.Following.Place;
        }
        while (tokens.TryTake(","));
    }

    /// <summary>Passes over qualifiers, and reads the type if there is one. The last word of a run is the name, whatever it is.</summary>
    private ShaderType? Type()
    {
        while (tokens.Following.Kind == TokenKind.Name && ShaderType.IsQualifier(tokens.Current))
        {
            tokens.Take();
        }

        if (tokens.Current.Kind != TokenKind.Name || tokens.Following is not { Kind: TokenKind.Name, StartsLine: false })
        {
            return null;
        }

        Token word = tokens.Take();
        return ShaderType.Find(word) ?? throw tokens.Error(word.Place, Suggestions.UnknownType(word));
    }

    private FunctionDefinition Function(Token name, ShaderType? type)
    {
        if (!tokens.Current.Is("("))
        {
            throw tokens.Expected($"'(' and the arguments, as in fn {Suggestions.Brief(name.Text)}(a) = a * 2");
        }

        List<Formal> formals = expressions.Bracketed(Formal);
        formals.RemoveAll(formal => type is not null && formal.Name.IsWord("void"));
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (formals.Find(formal => !names.Add(formal.Name.Text)) is { } twice)
        {
            throw tokens.Error(twice.Name.Place, $"two arguments are named {twice.Name}; names ignore letter case");
        }

        SkipSemantic(type);
        if (!tokens.TryTake("="))
        {
            return new FunctionDefinition(name, formals, type, Body(name, type is null ? Level.Function : Level.Shader));
        }

        Node value = expressions.Definition();
        return new FunctionDefinition(name, formals, type, [new ExpressionStatement(value) { Place = value.Place }]);
    }

    private Formal Formal()
    {
        ShaderType? type = Type();
        Token name = TakeName();
        SkipSemantic(type);
        return new Formal(name, type, tokens.TryTake("=") ? expressions.Result() : null);
    }

    /// <summary>HLSL's <c>: SV_Target</c> or <c>: TEXCOORD0</c> after something typed, which means nothing here.</summary>
    private void SkipSemantic(ShaderType? type)
    {
        if (type is not null && tokens.Current.Is(":") && tokens.Following.Kind == TokenKind.Name)
        {
            tokens.Take();
            tokens.Take();
        }
    }

    private List<Statement> Body(Token name, Level level)
    {
        List<Statement> body = tokens.Current.Is("{") ? Block(level) : throw tokens.Expected("the function's body, after '=' or between '{' and '}'");
        return Branch.EndsInResult(body)
            ? body
            : throw tokens.Error(tokens.Previous.Place, $"{name} has no result here; end it with an expression, or with return and one");
    }

    private List<Statement> Block(Level level)
    {
        Token open = tokens.Take();
        List<Statement> statements = Statements(level);
        return tokens.TryTake("}") ? statements : throw tokens.Error(open.Place, "this '{' is never closed; add '}'");
    }

    /// <summary>What follows <c>if</c>.</summary>
    private Branch If()
    {
        Token open = tokens.Current;
        Node condition = expressions.Bracketed(expressions.Result) is [var only]
            ? only
            : throw tokens.Error(tokens.Since(open.Place), "if takes one condition; to pick a value, write condition ? yes : no");
        List<Statement> yes = Side();
        tokens.TryTake(";");
        if (!tokens.Current.IsWord("else") || given.Contains("else"))
        {
            return new Branch(condition, yes, []);
        }

        tokens.Take();
        return new Branch(condition, yes, Side());
    }

    private List<Statement> Side()
    {
        List<Statement> statements = [];
        if (tokens.Current.Is("{"))
        {
            statements = Block(Level.Shader);
        }
        else
        {
            ReadStatement(statements, Level.Shader, isFirst: false);
        }

        return statements.Find(statement => statement is ExpressionStatement { Returns: false }) is ExpressionStatement { Value: var unused }
            ? throw tokens.Error(unused.Place, unused is NameNode { Name.Text: "discard" }
                ? Suggestions.Discarding
                : "this value is never used; in a branch, give it to a name or return it")
            : statements;
    }
}
