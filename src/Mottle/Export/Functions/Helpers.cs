using Mottle.Export.Staged;
using Mottle.Ir;

namespace Mottle.Export;

/// <summary>A function of one expression, in which $name stands for another helper.</summary>
internal sealed record Helper(Kind Result, (Kind Kind, string Name)[] Parameters, string Expression, string? Comment = null);

/// <summary>The operations that no language has built in with the meaning that <see cref="Semantics"/> gives them.</summary>
internal static class Helpers
{
    /// <summary>Burst takes a struct with overlapping fields, and it needs no unsafe code.</summary>
    public const string Union = """
        [System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Explicit)]
        private struct $Union
        {
            [System.Runtime.InteropServices.FieldOffset(0)] public float Float;
            [System.Runtime.InteropServices.FieldOffset(0)] public uint Bits;
        }
        """;

    private const string Unlike = "Unlike the built-in one, this treats NaN and signed zeros the same way everywhere.";

    private const string Pins = "Returns x. The compiler cannot tell, so it cannot fuse or reorder what comes before with what comes after.";

    private const string Undefined = "A plain conversion is undefined out of range.";

    private static readonly (Kind, string)[] OneFloat = [(Kind.Float, "x")];
    private static readonly (Kind, string)[] TwoFloats = [(Kind.Float, "a"), (Kind.Float, "b")];
    private static readonly (Kind, string)[] OneInt = [(Kind.Int, "bits")];

    public static Helper Find(string name, Language language)
    {
        string Apply(string pattern, string operand) => pattern.Replace("{0}", operand).Replace("{1}", operand);
        string Factor(string bit, float clear, float set) => language.Pick($"(bits & {bit}) == 0u", language.Literal(clear), language.Literal(set));

        // Mesa turns a < b ? a : b back into its own min, even under precise.
        string first = language.Rounding == Rounding.Cast ? "a" : language.DistrustsPrecise ? "$hide(a)" : "$pin(a)";
        return name switch
        {
            "min" => new(Kind.Float, TwoFloats, language.Choose("a < b", first, "b"), Unlike),
            "max" => new(Kind.Float, TwoFloats, language.Choose("a > b", first, "b"), Unlike),
            "clamp" => new(Kind.Float, [.. OneFloat, (Kind.Float, "low"), (Kind.Float, "high")], "$min(high, $max(low, x))"),

            // On Mono, Math.Abs costs more than a second comparison.
            "toInt" when language.HasMethods => new(Kind.Int, OneFloat,
                $"x < 2147483648.0f && x > -2147483648.0f ? {Apply(language.Truncate, "x")} : 0x80000000u", Undefined),

            // Below the range, conversions that saturate and those of x86 both give the lowest int. Above it they disagree.
            "toInt" => new(Kind.Int, OneFloat,
                language.Choose($"x < 2147483648.0{language.FloatSuffix}", Apply(language.Truncate, "x"), "0x80000000u"), Undefined),
            "floor" => new(Kind.Float, OneFloat, "$floorFrom(x, (float)unchecked((int)x))",
                "Math.Floor is a call on some runtimes, and Mono 6 can crash on it in a long method."),
            "floorFrom" => new(Kind.Float, [.. OneFloat, (Kind.Float, "whole")],
                "x < 8388608.0f && whole < x ? whole : x > -8388608.0f && whole > x ? whole - 1.0f : x",
                "A float of 2^23 or more is whole already."),
            "compassX" when language.HasMethods => Branchless("x", Compass.Long, signBit: 1),
            "compassY" when language.HasMethods => Branchless("y", Compass.Short, signBit: 2),
            "compassX" => new(Kind.Float, OneInt,
                $"{Factor("1u", Semantics.CompassLong, Semantics.CompassShort)} * {Factor("2u", 1, -1)}",
                "x of one of eight unit vectors."),
            "compassY" => new(Kind.Float, OneInt,
                $"{Factor("1u", Semantics.CompassShort, Semantics.CompassLong)} * {Factor("4u", 1, -1)}",
                "y of one of eight unit vectors."),
            "fromBits" => new(Kind.Float, OneInt, Apply(language.FromBits, "bits"), "For numbers that a literal cannot give exactly."),

            // Each minimum changes one pattern, a NaN, into another NaN. Where FXC knows a number's sign it drops the one for the other sign.
            "pin" when language.DistrustsPrecise => new(Kind.Float, OneFloat, "$hide(asfloat(min(asint(x), 2147483646)))", Pins),
            "pin" or "hide" => new(Kind.Float, OneFloat, Apply(language.FromBits, $"min({Apply(language.Bits, "x")}, 0xFFFFFFFEu)"),
                name == "pin" ? Pins : "Returns x, which the compiler can tell only if it knows that x is positive."),
            "zero" => new(Kind.Float, OneFloat, language.Choose($"{Apply(language.Bits, "x")} == 0xFFFFFFFFu", "x", language.Literal(0)),
                "Zero, unless x is NaN. Even under precise, compilers simplify arithmetic on a literal zero and lose its sign."),
            "divide" => new(Kind.Float, TwoFloats, $"$pin(a / {language.Pick($"{Apply(language.Bits, "a")} == 0xFFFFFFFFu", "a", "b")})",
                "a / b, in a way that stops the compiler multiplying by a rounded reciprocal instead."),
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };
    }

    /// <summary>A CPU would mispredict a branch on a hash. Bit 0 swaps the two lengths' bits, and another moves into the sign.</summary>
    private static Helper Branchless(string axis, uint unswapped, int signBit) => new(Kind.Float, OneInt,
        $"$fromBits({Literals.Int(unswapped)} ^ ((bits & 1u) * {Literals.Int(Compass.Long ^ Compass.Short)}) ^ ((bits >> {signBit}) << 31))",
        $"{axis} of one of eight unit vectors, without a branch.");
}
