using Mottle.Ir;

namespace Mottle.Export.Staged;

/// <summary>C# 9 over single numbers, for any runtime. Every float result is cast, since Mono may otherwise keep it in a double.</summary>
internal static class ScalarCSharp
{
    /// <summary>The start of a helper. It needs <c>System.Runtime.CompilerServices</c>.</summary>
    public const string Inline = "[MethodImpl(MethodImplOptions.AggressiveInlining)]\nprivate static";

    private static readonly (Op, string)[] Comparisons = [(Op.Less, "({0} < {1})"), (Op.LessOrEqual, "({0} <= {1})"), (Op.Equal, "({0} == {1})")];

    /// <summary>Its code needs <c>System</c>, <c>System.Runtime.CompilerServices</c> and <c>System.Runtime.InteropServices</c>.</summary>
    public static Dialect Dialect { get; } = new Dialect
    {
        Types = new() { [Kind.Float] = "float", [Kind.Double] = "double", [Kind.Int] = "uint", [Kind.Bool] = "bool" },
        Literal = (kind, bits) => kind != Kind.Bool ? Dialect.ScalarLiteral(kind, bits) : bits != 0 ? "true" : "false",
        Helpers = Helpers(),
    }
        .WithOperators().WithScalarCalls().With(Kind.Float, Comparisons).With(Kind.Double, Comparisons)
        .With(Kind.Float, (Op.Add, "(float)({0} + {1})"), (Op.Subtract, "(float)({0} - {1})"))
        .With(Kind.Float, (Op.Multiply, "(float)({0} * {1})"), (Op.Divide, "(float)({0} / {1})"))
        .With(Kind.Float, (Op.Abs, "Math.Abs({0})"), (Op.Sqrt, "(float)Math.Sqrt({0})"))
        .With(Kind.Double, (Op.Abs, "Math.Abs({0})"), (Op.Sqrt, "Math.Sqrt({0})"))
        .With(Kind.Int, (Op.ToFloat, "(float)(int){0}"))
        .With(Kind.Bool, (Op.Not, "!{0}"));

    private static Dictionary<string, string> Helpers() => new()
    {
        ["min"] = $"{Inline} float $min(float a, float b) => a < b ? a : b;",
        ["max"] = $"{Inline} float $max(float a, float b) => a > b ? a : b;",
        ["minDouble"] = $"{Inline} double $minDouble(double a, double b) => a < b ? a : b;",
        ["maxDouble"] = $"{Inline} double $maxDouble(double a, double b) => a > b ? a : b;",
        ["select"] = $"{Inline} float $select(bool test, float yes, float no) => test ? yes : no;",
        ["selectInt"] = $"{Inline} uint $selectInt(bool test, uint yes, uint no) => test ? yes : no;",
        ["selectDouble"] = $"{Inline} double $selectDouble(bool test, double yes, double no) => test ? yes : no;",
        ["toInt"] = $"{Inline} uint $toInt(float x) => x < 2147483648f && x > -2147483648f ? unchecked((uint)(int)x) : 0x80000000u;",
        ["floor"] = $$"""
            // Math.Floor is a call on some runtimes. A float of 2^23 or more is whole already.
            {{Inline}} float $floor(float x)
            {
                if (!(x < 8388608f && x > -8388608f)) return x;
                float whole = unchecked((int)x);
                return whole < x ? whole : whole > x ? whole - 1f : x;
            }
            """,
        ["floorDouble"] = $$"""
            {{Inline}} double $floorDouble(double x)
            {
                if (!(x < 4503599627370496.0 && x > -4503599627370496.0)) return x;
                double whole = unchecked((long)x);
                return whole < x ? whole : whole > x ? whole - 1.0 : x;
            }
            """,
        ["compassX"] = $"{Inline} float $compassX(uint bits) => $Directions.X[bits & 7u];",
        ["compassY"] = $"{Inline} float $compassY(uint bits) => $Directions.Y[bits & 7u];",
        ["Directions"] = $$"""
            private static class $Directions
            {
                public static readonly float[] X =
                    { {{Compass.Table(Semantics.CompassX)}} };
                public static readonly float[] Y =
                    { {{Compass.Table(Semantics.CompassY)}} };
            }
            """,
        ["bits"] = $"{Inline} uint $bits(float x) => new $Union {{ Float = x }}.Bits;",
        ["fromBits"] = $"{Inline} float $fromBits(uint bits) => new $Union {{ Bits = bits }}.Float;",
        ["Union"] = """
            [StructLayout(LayoutKind.Explicit)]
            private struct $Union
            {
                [FieldOffset(0)] public float Float;
                [FieldOffset(0)] public uint Bits;
            }
            """,
        ["highBits"] = $"{Inline} uint $highBits(double x) => unchecked((uint)(BitConverter.DoubleToInt64Bits(x) >> 32));",
        ["lowBits"] = $"{Inline} uint $lowBits(double x) => unchecked((uint)BitConverter.DoubleToInt64Bits(x));",
        ["fromHighBits"] = $"{Inline} double $fromHighBits(uint bits) => BitConverter.Int64BitsToDouble((long)bits << 32);",
    };
}
