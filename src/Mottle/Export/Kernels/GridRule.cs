namespace Mottle.Export.Kernels;

/// <summary>
/// A grid's origin + (offset + i) · step as shader code, rounded just as the CPU's doubles are. Few GPUs have doubles and WGSL
/// has none, so it is done in integers. A 64-bit integer is a pair with its low half first. A number is such a pair, then an
/// exponent and a sign.
/// </summary>
/// <param name="language">What to write it in.</param>
/// <param name="dialect">The same language's words for kernels.</param>
internal sealed class GridRule(Language language, KernelDialect dialect)
{
    /// <summary>Added to every exponent, so that none is negative.</summary>
    private const int Bias = 4096;

    /// <summary>The exponent of the least normal float, 2⁻¹²⁶, when it is rounded to 24 digits and two zeros.</summary>
    private const int LeastFloat = Bias - 126 - 25;

    /// <summary>Added to a double's own exponent, which is biased by 1023 and goes with 52 binary places.</summary>
    private const int DoubleOffset = Bias - 1023 - 52;

    /// <summary>Taken from a sum of exponents, where both factors moved up by 7 and the product lost its lower 64 bits.</summary>
    private const int ProductOffset = Bias + 2 * 7 - 64;

    private readonly string one = language.Int, pair = dialect.Whole(2), number = dialect.Whole(4);

    /// <summary>Defines $place(i, axis, first), the position of sample i, and $float, which rounds it. $ stands for a prefix.</summary>
    /// <param name="remainder">Whether to define $remainder too, which is the part that $float leaves out.</param>
    public string Print(bool remainder) => Layout.Paragraphs(
    [
        "// The grid's rule, origin + (offset + i) * step, in doubles that are made of integers: two of digits, an exponent and a sign.",
        .. Integers(),
        .. Numbers(),
        Define(number, "place", [(one, "i"), (number, "axis"), (pair, "first")],
            Let(pair, "index", $"$add(first, {pair}(i, 0u))"),
            Let(number, "count", $"$round($signed(index, index.y >> 31u), {Bias}u, index.y >> 31u, 53u)"),
            "return $sum($unpack(axis.xy), $product(count, $unpack(axis.zw)));"),
        Define(language.Float, "float", [(number, "a")],
            Let(number, "near", "$round(a.xy, a.z, a.w, 24u)"),
            Let(one, "bits", $"min((min(near.z - {LeastFloat}u, 254u) << 23u) + (near.x >> 2u), 0x7F800000u)"),
            $"return {language.FromBits.Replace("{0}", $"(a.w << 31u) | {language.Pick($"(near.z < {LeastFloat}u)", "0u", "bits")}")};"),
        !remainder ? null : Define(language.Float, "remainder", [(number, "a")],
            Let(number, "near", "$round(a.xy, a.z, a.w, 24u)"),
            "return $float($sum(a, $round(near.xy, near.z, near.w ^ 1u, 53u)));"),
    ]);

    private string[] Integers() =>
    [
        Define(pair, "add", [(pair, "a"), (pair, "b")], $"return {pair}(a.x + b.x, a.y + b.y + {one}(a.x + b.x < a.x));"),
        Define(pair, "signed", [(pair, "a"), (one, "minus")], $"return {language.Pick("minus == 0u", "a", $"$add(~a, {pair}(1u, 0u))")};"),
        Define(pair, "times", [(one, "a"), (one, "b")],
            Let(one, "upper", "(a >> 16u) * (b & 0xFFFFu) + (((a & 0xFFFFu) * (b & 0xFFFFu)) >> 16u)"),
            Let(one, "lower", "(a & 0xFFFFu) * (b >> 16u) + (upper & 0xFFFFu)"),
            $"return {pair}(a * b, (a >> 16u) * (b >> 16u) + (upper >> 16u) + (lower >> 16u));"),
        Define(pair, "left", [(pair, "a"), (one, "n")],
            Let(one, "k", "n & 31u"),
            $"return {language.Pick("(n < 32u)", $"{pair}(a.x << k, (a.y << k) | ((a.x >> 1u) >> (31u - k)))", $"{pair}(0u, a.x << k)")};"),
        "// The last bit is set if any was lost, which is all that rounding needs to know of them.\n" +
        Define(pair, "right", [(pair, "a"), (one, "n")],
            Let(one, "k", "n & 31u"),
            Let(pair, "kept", language.Pick("(n < 32u)", $"{pair}((a.x >> k) | ((a.y << 1u) << (31u - k)), a.y >> k)", $"{pair}(a.y >> k, 0u)")),
            $"return {pair}(kept.x | {one}({dialect.Differ("$left(kept, n)", "a")}), kept.y);"),
    ];

    /// <summary>A rounded double's digits lie from 2⁵⁴ to 2⁵⁵, so two of them can move up by 6 and be added, or by 7 and be multiplied.</summary>
    private string[] Numbers() =>
    [
        "// Keeps so many leading digits and two zeros, with a tie going to the even one.\n" +
        Define(number, "round", [(pair, "digits"), (one, "exponent"), (one, "minus"), (one, "count")],
            Let(one, "up", language.Pick("digits.y != 0u", $"30u - {dialect.TopBit("digits.y")}", $"62u - {dialect.TopBit("digits.x | 1u")}")),
            Let(pair, "cut", "$right($left(digits, up), 61u - count)"),
            Let(pair, "near", $"$add(cut, {pair}(1u + ((cut.x >> 2u) & 1u), 0u))"),
            $"return {number}(near.x & 0xFFFFFFFCu, near.y, {language.Pick("(digits.x | digits.y) == 0u", "0u", "exponent + 61u - count - up")}, minus);"),
        Define(number, "unpack", [(pair, "bits")],
            Let(one, "exponent", "(bits.y >> 20u) & 0x7FFu"),
            Let(pair, "digits", $"{pair}(bits.x, (bits.y & 0xFFFFFu) | (min(exponent, 1u) << 20u))"),
            $"return $round(digits, max(exponent, 1u) + {DoubleOffset}u, bits.y >> 31u, 53u);"),
        Define(number, "sum", [(number, "a"), (number, "b")],
            Let(one, "top", "max(a.z, b.z)"),
            Let(pair, "first", "$signed($right($left(a.xy, 6u), min(top - a.z, 63u)), a.w)"),
            Let(pair, "total", "$add(first, $signed($right($left(b.xy, 6u), min(top - b.z, 63u)), b.w))"),
            "return $round($signed(total, total.y >> 31u), top - 6u, (total.y >> 31u) | (a.w & b.w), 53u);"),
        Define(number, "product", [(number, "a"), (number, "b")],
            Let(number, "m", $"{number}($left(a.xy, 7u), $left(b.xy, 7u))"),
            Let(pair, "low", "$times(m.x, m.z)"),
            Let(pair, "middle", $"$add($add($times(m.x, m.w), $times(m.y, m.z)), {pair}(low.y, 0u))"),
            Let(pair, "high", $"$add($times(m.y, m.w), {pair}(middle.y, 0u))"),
            $"return $round({pair}(high.x | min(low.x | middle.x, 1u), high.y), a.z + b.z - {ProductOffset}u, a.w ^ b.w, 53u);"),
    ];

    private string Let(string type, string name, string value) => language.Define(type, name, value);

    private string Define(string type, string name, (string Type, string Name)[] parameters, params string[] statements) =>
        language.Signature(type, "$" + name, string.Join(", ", parameters.Select(p => language.Typed(p.Type, p.Name))))
        + $" {{\n{Layout.Indent(Layout.Lines(statements))}\n}}";
}
