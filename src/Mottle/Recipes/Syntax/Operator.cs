namespace Mottle.Recipes;

/// <summary>How tightly a piece of a recipe holds together, loosest first.</summary>
internal enum Precedence
{
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Sign,
    Chain,
}

/// <summary>A binary operator, for the parser and the printer alike. The printer names a result after the noun.</summary>
internal sealed record Operator(string Symbol, Precedence Precedence, string Noun, Func<Field, Field, Field> Apply)
{
    private static readonly Dictionary<string, Operator> BySymbol = new Operator[]
    {
        new("+", Precedence.Sum, "sum", (a, b) => a + b),
        new("-", Precedence.Sum, "sum", (a, b) => a - b),
        new("*", Precedence.Product, "product", (a, b) => a * b),
        new("/", Precedence.Product, "ratio", (a, b) => a / b),
        new("%", Precedence.Product, "remainder", (a, b) => a % b),
        new("<", Precedence.Comparison, "test", (a, b) => a < b),
        new("<=", Precedence.Comparison, "test", (a, b) => a <= b),
        new(">", Precedence.Comparison, "test", (a, b) => a > b),
        new(">=", Precedence.Comparison, "test", (a, b) => a >= b),
        new("==", Precedence.Comparison, "test", Maths.Equal),
        new("!=", Precedence.Comparison, "test", Maths.NotEqual),
        new("&&", Precedence.And, "test", (a, b) => a & b),
        new("||", Precedence.Or, "test", (a, b) => a | b),
    }.ToDictionary(entry => entry.Symbol);

    /// <summary>The loosest operand that may stand on the left without brackets. Comparisons do not chain.</summary>
    public Precedence Left => Precedence == Precedence.Comparison ? Precedence.Sum : Precedence;

    /// <summary>Floating-point arithmetic does not associate, so an equal operator on the right keeps its brackets.</summary>
    public Precedence Right => Precedence + 1;

    public static Operator? Find(string symbol) => BySymbol.GetValueOrDefault(symbol);
}
