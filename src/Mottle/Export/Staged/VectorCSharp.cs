using System.Globalization;
using Mottle.Ir;

namespace Mottle.Export.Staged;

/// <summary>
/// C# 9 over <c>Vector&lt;T&gt;</c>, for .NET 8 and later. Vector.Min, Max and ConvertToInt32 changed their meaning in .NET 9,
/// and code built for 8 may run there, so the helpers name x86's own instructions, and spell the meaning out elsewhere.
/// </summary>
internal static class VectorCSharp
{
    private const string Inline = ScalarCSharp.Inline;

    private static readonly (Op Op, string Name)[] Comparisons = [(Op.Less, "LessThan"), (Op.LessOrEqual, "LessThanOrEqual"), (Op.Equal, "Equals")];

    private static readonly (Op, string)[] Builtins = [(Op.Abs, "Vector.Abs({0})"), (Op.Sqrt, "Vector.SquareRoot({0})"), (Op.Floor, "Vector.Floor({0})")];

    /// <summary>
    /// Its code needs <c>System.Numerics</c>, <c>System.Runtime.CompilerServices</c>, <c>System.Runtime.Intrinsics</c> and that
    /// namespace's <c>X86</c>. A Bool is a vector of ints. What the JIT knows by heart is called directly, which costs it no local.
    /// </summary>
    public static Dialect Dialect { get; } = new Dialect
    {
        IsVector = true,
        Types = new() { [Kind.Float] = "Vector<float>", [Kind.Double] = "Vector<double>", [Kind.Int] = "Vector<int>", [Kind.Bool] = "Vector<int>" },
        Literal = Literal,
        Helpers = Helpers(),
    }
        .WithOperators().With(Kind.Float, Builtins).With(Kind.Double, Builtins)
        .With(Kind.Float, Comparisons.Map(test => (test.Op, $"Vector.{test.Name}({{0}}, {{1}})")))
        .With(Kind.Double, Comparisons.Map(test =>
            (test.Op, $"Vector.Narrow(Vector.{test.Name}({{0.low}}, {{1.low}}), Vector.{test.Name}({{0.high}}, {{1.high}}))")))
        .With(Kind.Float, (Op.Select, "Vector.ConditionalSelect({0}, {1}, {2})"), (Op.Widen, "Vector.Widen{half}({0})"))
        .With(Kind.Float, (Op.Bits, "Vector.AsVectorInt32({0})"), (Op.FromBits, "Vector.AsVectorSingle({0})"))
        .With(Kind.Int, (Op.Select, "Vector.ConditionalSelect({0}, {1}, {2})"), (Op.ToFloat, "Vector.ConvertToSingle({0})"))
        .With(Kind.Int, (Op.ShiftLeft, "Vector.ShiftLeft({0}, {1})"), (Op.ShiftRight, "Vector.ShiftRightLogical({0}, {1})"))
        .With(Kind.Bool, (Op.Not, "~{0}"))
        .With(Kind.Double,
            (Op.Select, "Vector.ConditionalSelect(Vector.Widen{half}({0}), {1}, {2})"),
            (Op.Read, "$gather({0}, {1})"),
            (Op.Narrow, "Vector.Narrow({0.low}, {0.high})"),
            (Op.Bits, "$highBits({0.low}, {0.high})"),
            (Op.LowBits, "Vector.Narrow(Vector.AsVectorInt64({0.low}), Vector.AsVectorInt64({0.high}))"),
            (Op.FromBits, "Vector.AsVectorDouble(Vector.ShiftLeft(Vector.Widen{half}({0}), 32))"));

    private static string Literal(Kind kind, ulong bits) => kind switch
    {
        Kind.Float when float.IsFinite(Semantics.AsFloat(bits)) => $"new Vector<float>({Dialect.ScalarLiteral(kind, bits)})",
        Kind.Float => $"Vector.AsVectorSingle({Ints((uint)bits)})",
        Kind.Double when double.IsFinite(Semantics.AsDouble(bits)) => $"new Vector<double>({Dialect.ScalarLiteral(kind, bits)})",
        Kind.Double => $"Vector.AsVectorDouble(new Vector<ulong>(0x{bits:X16}UL))",
        _ => Ints((uint)bits),
    };

    private static string Ints(uint bits) => "new Vector<int>(" + (int)bits switch
    {
        > -1024 and < 1024 and var small => small.ToString(CultureInfo.InvariantCulture),
        > 0 => $"0x{bits:X8}",
        _ => $"unchecked((int)0x{bits:X8})",
    } + ")";

    private static Dictionary<string, string> Helpers() => new()
    {
        ["min"] = Extreme("min", "float", "Min", "LessThan"),
        ["max"] = Extreme("max", "float", "Max", "GreaterThan"),
        ["minDouble"] = Extreme("minDouble", "double", "Min", "LessThan"),
        ["maxDouble"] = Extreme("maxDouble", "double", "Max", "GreaterThan"),
        ["toInt"] = ByWidth("Vector<int> $toInt(Vector<float> x)", bits => $"ConvertToVector{bits}Int32WithTruncation(x.AsVector{bits}())",
            "Vector.ConditionalSelect(Vector.LessThan(Vector.Abs(x), new Vector<float>(2147483648f)),\n"
            + "        Vector.ConvertToInt32(x), new Vector<int>(int.MinValue))"),
        ["compassX"] = CompassAxis("compassX", Semantics.CompassX, Compass.Long, signBit: 1),
        ["compassY"] = CompassAxis("compassY", Semantics.CompassY, Compass.Short, signBit: 2),
        ["gather"] = $$"""
            {{Inline}} Vector<float> $gather(ReadOnlySpan<float> table, Vector<int> index)
            {
                Vector<float> values = default;
                for (int lane = 0; lane < Vector<float>.Count; lane++)
                    Unsafe.Add(ref Unsafe.As<Vector<float>, float>(ref values), lane) = table[index[lane]];
                return values;
            }
            """,
        ["highBits"] = $"""
            {Inline} Vector<int> $highBits(Vector<double> low, Vector<double> high) => Vector.Narrow(
                Vector.ShiftRightLogical(Vector.AsVectorInt64(low), 32), Vector.ShiftRightLogical(Vector.AsVectorInt64(high), 32));
            """,
    };

    private static string Extreme(string name, string type, string instruction, string test) => ByWidth(
        $"Vector<{type}> ${name}(Vector<{type}> a, Vector<{type}> b)",
        bits => $"{instruction}(a.AsVector{bits}(), b.AsVector{bits}())",
        $"Vector.ConditionalSelect(Vector.{test}(a, b), a, b)");

    /// <summary>A helper that is one x86 instruction at each width. The tests are constants to the compiler.</summary>
    private static string ByWidth(string signature, Func<int, string> instruction, string elsewhere) => $"""
        {Inline} {signature} =>
            Vector<int>.Count == 16 && Avx512F.IsSupported ? Avx512F.{instruction(512)}.AsVector()
            : Vector<int>.Count == 8 && Avx.IsSupported ? Avx.{instruction(256)}.AsVector()
            : Vector<int>.Count == 4 && Sse2.IsSupported ? Sse2.{instruction(128)}.AsVector()
            : {elsewhere};
        """;

    /// <summary>One permute where there are eight lanes. Elsewhere bit 0 swaps the two lengths' bits, and another moves into the sign.</summary>
    private static string CompassAxis(string name, Func<int, float> axis, uint unswapped, int signBit) => $"""
        {Inline} Vector<float> ${name}(Vector<int> bits) =>
            Vector<int>.Count == 16 && Avx512F.IsSupported ? Avx512F.PermuteVar16x32(Vector512.Create(
                {Compass.Table(axis)},
                {Compass.Table(axis)}),
                bits.AsVector512()).AsVector()
            : Vector<int>.Count == 8 && Avx2.IsSupported ? Avx2.PermuteVar8x32(Vector256.Create(
                {Compass.Table(axis)}),
                bits.AsVector256()).AsVector()
            : Vector.AsVectorSingle(Vector.ShiftLeft(Vector.ShiftRightLogical(bits, {signBit}), 31) ^ {Ints(unswapped)}
                ^ (Vector.ShiftRightArithmetic(Vector.ShiftLeft(bits, 31), 31) & {Ints(Compass.Long ^ Compass.Short)}));
        """;
}
