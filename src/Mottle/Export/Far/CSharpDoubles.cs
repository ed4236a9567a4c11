using Mottle.Export.Staged;
using Mottle.Ir;

namespace Mottle.Export.Far;

/// <summary>How a C# function spells the operations on Doubles that differ from those on Floats.</summary>
internal static class CSharpDoubles
{
    private const string Inline = ScalarCSharp.Inline;

    /// <summary>Whole definitions, in which $name stands for their own name or another's.</summary>
    public static IReadOnlyDictionary<string, string> Helpers { get; } = new Dictionary<string, string>
    {
        ["minDouble"] = ScalarCSharp.Dialect.Helpers["minDouble"],
        ["maxDouble"] = ScalarCSharp.Dialect.Helpers["maxDouble"],
        ["floorDouble"] = ScalarCSharp.Dialect.Helpers["floorDouble"],
        ["highBits"] = $"{Inline} uint $highBits(double x) => (uint)(new $DoubleUnion {{ Double = x }}.Bits >> 32);",
        ["lowBits"] = $"{Inline} uint $lowBits(double x) => unchecked((uint)new $DoubleUnion {{ Double = x }}.Bits);",
        ["fromHighBits"] = $"{Inline} double $fromHighBits(uint bits) => new $DoubleUnion {{ Bits = (ulong)bits << 32 }}.Double;",
        ["DoubleUnion"] = """
            [System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Explicit)]
            private struct $DoubleUnion
            {
                [System.Runtime.InteropServices.FieldOffset(0)] public double Double;
                [System.Runtime.InteropServices.FieldOffset(0)] public ulong Bits;
            }
            """,
    };

    /// <summary>An operation's code, or null if it is spelt as for a Float.</summary>
    /// <param name="value">Any instruction.</param>
    /// <param name="operands">Gives the code of its operands.</param>
    /// <param name="resolve">Replaces each $name with a helper's.</param>
    public static Expression? Express(Value value, Func<Expression[]> operands, Func<string, string> resolve)
    {
        if (value.Kind != Kind.Double && value.Operands is not [{ Kind: Kind.Double }])
        {
            return null;
        }

        Expression Call(string function) => new($"{resolve(function)}({string.Join(", ", operands().Select(operand => operand.Text))})");
        Expression Cast(string type) => new($"({type}){operands()[0].Within(Tightness.Term)}", Tightness.Unary);
        Expression Sum(string symbol, Expression[] x) => Expression.Binary(x[0], symbol, x[1], Tightness.Sum);
        return value.Op switch
        {
            Op.Constant => new(resolve(Dialect.ScalarLiteral(Kind.Double, value.Data)), double.IsNegative(value.Number) ? Tightness.Unary : Tightness.Term),
            Op.Add => Sum("+", operands()),
            Op.Subtract => Sum("-", operands()),
            Op.Widen => Cast("double"),
            Op.Narrow => Cast("float"),
            Op.Sqrt => Call("Math.Sqrt"),
            Op.Floor => Call("$floorDouble"),
            Op.Min => Call("$minDouble"),
            Op.Max => Call("$maxDouble"),
            Op.Bits => Call("$highBits"),
            Op.LowBits => Call("$lowBits"),
            Op.FromBits => Call("$fromHighBits"),
            _ => null,
        };
    }
}
