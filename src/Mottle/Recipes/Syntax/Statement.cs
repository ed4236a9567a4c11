namespace Mottle.Recipes;

/// <summary>A line of a recipe, or of a function's body.</summary>
internal abstract record Statement
{
    public Extent Place { get; init; }

    /// <summary>The outermost expressions in it.</summary>
    public abstract IEnumerable<Node> Expressions { get; }

    public IEnumerable<Node> Nodes => Expressions.SelectMany(expression => expression.Descendants());
}

/// <summary><c>name = value</c>, after a type if it has one. <c>a += b</c> is held as <c>a = a + b</c>.</summary>
internal sealed record NameDefinition(Token Name, Node Value, ShaderType? Type = null) : Statement
{
    public override IEnumerable<Node> Expressions => [Value];
}

/// <summary><c>name.xy = value</c>, which leaves the name's other channels as they are.</summary>
internal sealed record ChannelDefinition(NameNode Target, Token Letters, Node Value) : Statement
{
    public override IEnumerable<Node> Expressions => [Target, Value];
}

internal sealed record OutputDefinition(Token Name, Node Value) : Statement
{
    public override IEnumerable<Node> Expressions => [Value];
}

/// <summary><c>param name = default in min..max</c>. An end that is null is open.</summary>
internal sealed record ParameterDefinition(Token Name, Node Default, Node? Min = null, Node? Max = null, Extent? Range = null) : Statement
{
    public override IEnumerable<Node> Expressions => new[] { Default, Min, Max }.OfType<Node>();
}

/// <summary>A function of the recipe's own. Every way through its body ends with an <see cref="ExpressionStatement"/>.</summary>
internal sealed record FunctionDefinition(Token Name, IReadOnlyList<Formal> Formals, ShaderType? Type, IReadOnlyList<Statement> Body)
    : Statement
{
    public override IEnumerable<Node> Expressions =>
        Formals.Select(formal => formal.Default).OfType<Node>().Concat(Body.SelectMany(statement => statement.Expressions));
}

/// <summary>An argument as its function declares it.</summary>
internal sealed record Formal(Token Name, ShaderType? Type, Node? Default);

/// <summary><c>if (condition) … else …</c>. Both sides are built, and the condition picks between what they set.</summary>
internal sealed record Branch(Node Condition, IReadOnlyList<Statement> Yes, IReadOnlyList<Statement> No) : Statement
{
    public override IEnumerable<Node> Expressions => Yes.Concat(No).SelectMany(statement => statement.Expressions).Prepend(Condition);

    /// <summary>Whether some statements give a result whichever way their branches go.</summary>
    public static bool EndsInResult(IReadOnlyList<Statement> statements) =>
        statements is [.., ExpressionStatement] || (statements is [.., Branch last] && EndsInResult(last.Yes) && EndsInResult(last.No));

    /// <summary>The definitions among some statements and in their branches.</summary>
    public static IEnumerable<NameDefinition> Definitions(IEnumerable<Statement> statements) => statements.SelectMany(statement => statement switch
    {
        NameDefinition definition => [definition],
        Branch branch => Definitions(branch.Yes.Concat(branch.No)),
        _ => [],
    });
}

/// <summary><c>use "file"</c>.</summary>
internal sealed record Use(TextNode Path) : Statement
{
    public override IEnumerable<Node> Expressions => [];
}

/// <summary>An expression by itself, or after <c>return</c>.</summary>
internal sealed record ExpressionStatement(Node Value, bool Returns = false) : Statement
{
    public override IEnumerable<Node> Expressions => [Value];
}
