namespace Mottle.Ir;

/// <summary>
/// Simplifications that leave every result's bits as they were, which is why a parameter and the equal literal agree.
/// x + 0 and x * 0 are not among them: they lose a negative zero and a NaN.
/// </summary>
internal static class Folding
{
    public static bool Commutes(Op op) => op is Op.Add or Op.Multiply or Op.And or Op.Or or Op.Xor or Op.Equal;

    public static Value? Simplify(Graph graph, Op op, Kind kind, Value[] operands)
    {
        Value a = operands[0], b = operands[Math.Min(1, operands.Length - 1)], c = operands[^1];
        if (a.IsConstant && b.IsConstant && c.IsConstant)
        {
            return graph.Bits(Semantics.Evaluate(op, kind, a.Kind, a.Data, b.Data, c.Data), kind);
        }

        switch (op)
        {
            case Op.Select when a.IsConstant || b == c:
                return a.Data != 0 ? b : c;
            case Op.Select when a.Op == Op.Not:
                return a.Operands[0].Select(c, b);
            case Op.Negate or Op.Not when a.Op == op:
            case Op.Narrow when a.Op == Op.Widen:
                return a.Operands[0];
            case Op.Add when b.Op == Op.Negate:
                return a - b.Operands[0];
            case Op.Subtract when b.Op == Op.Negate:
                return a + b.Operands[0];
        }

        if (Commutes(op) && a.IsConstant)
        {
            (a, b) = (b, a);
        }

        return operands.Length != 2 || !b.IsConstant ? null
            : b.Kind is Kind.Int or Kind.Bool ? WithWholeConstant(op, a, b)
            : WithRealConstant(op, a, b);
    }

    private static Value? WithWholeConstant(Op op, Value a, Value constant) => (op, constant.Data) switch
    {
        (Op.Add or Op.Subtract or Op.Or or Op.Xor, 0) or (Op.Multiply, 1) or (Op.And, Semantics.True) => a,
        (Op.Multiply or Op.And, 0) or (Op.Or, Semantics.True) => constant,
        _ => null,
    };

    private static Value? WithRealConstant(Op op, Value a, Value constant) => op switch
    {
        Op.Multiply or Op.Divide when constant.Number == 1 => a,
        Op.Subtract when constant.Data == 0 => a,
        Op.Divide when HasExactReciprocal(constant.Number) => a * (1 / constant.Number),
        _ => null,
    };

    public static bool HasExactReciprocal(double number) => Math.Abs(number) is > 1e-30 and < 1e30 && Semantics.BitsOf(number) << 12 == 0;
}
