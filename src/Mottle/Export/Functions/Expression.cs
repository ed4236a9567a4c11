namespace Mottle.Export;

/// <summary>How tightly an expression's outermost operator binds.</summary>
internal enum Tightness
{
    Conditional,

    /// <summary>Bitwise, logical and shift operators. WGSL gives them no order, and few readers know C's.</summary>
    Bitwise,
    Comparison,
    Sum,
    Product,
    Unary,
    Term,
}

/// <summary>Some code that has a value.</summary>
/// <param name="Text">The code.</param>
/// <param name="Tightness">That of its outermost operator.</param>
/// <param name="Roundings">How many float operations in it round. A division counts twice, as a reciprocal and a product.</param>
/// <param name="Operator">Its outermost operator, if that has two operands.</param>
internal readonly record struct Expression(string Text, Tightness Tightness = Tightness.Term, int Roundings = 0, string? Operator = null)
{
    public static Expression Binary(Expression left, string op, Expression right, Tightness tightness)
    {
        // Only a left operand may bind as loosely as the operator, since the order of operations decides the bits.
        bool chains = tightness == Tightness.Bitwise && left.Operator == op && op is not ("<<" or ">>" or "!=");
        string a = tightness == Tightness.Bitwise ? (chains ? left.Text : left.Within(Tightness.Unary))
            : left.Within(tightness == Tightness.Comparison ? Tightness.Sum : tightness);
        string b = right.Within(tightness == Tightness.Bitwise ? Tightness.Unary : tightness + 1);
        return new Expression($"{a} {op} {b}", tightness, left.Roundings + right.Roundings, op);
    }

    /// <summary>The text, in parentheses if it binds more loosely than this.</summary>
    public string Within(Tightness least) => Text.Parenthesised(Tightness < least);
}
