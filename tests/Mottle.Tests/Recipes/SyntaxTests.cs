using System.Globalization;

namespace Mottle.Tests.Recipes;

public class SyntaxTests
{
    [Theory]
    [InlineData("1 + 2 * 3", 7)]
    [InlineData("(1 + 2) * 3", 9)]
    [InlineData("10 - 4 - 3", 3)]
    [InlineData("24 / 4 / 2", 3)]
    [InlineData("-7 % 4", 1)]
    [InlineData("7 % -4", -1)]
    [InlineData("2 * 7 % 4", 2)]
    [InlineData("- -x + +y", 8)]
    [InlineData("-3.abs()", -3)]
    [InlineData("(-3).abs()", 3)]
    [InlineData("1 + 1 < 3", 1)]
    [InlineData("(x <= 3) + (x >= 4) * 2 + (x == 3) * 4 + (x != 3) * 8 + (y > x) * 16", 21)]
    [InlineData("x * 100 + y * 10 + t + z + w", 352)]
    [InlineData("cos(pi)", -1)]
    [InlineData("vec(1, 2, 3, 4).b + vec(vec(1, 2), 9).G", 5)]
    [InlineData("dot(vec(1, 2) * 2 + 1, vec(10, 100))", 530)]
    [InlineData("#ff0033.b + #0F0.g + #00000000.a", 1.2f)]
    public void OperatorsBindAsInShaders(string recipe, float expected) => Assert.Equal(expected, Samples.At(recipe, 3, 5, t: 2));

    [Theory]
    [InlineData("0.5f", 0.5f)]
    [InlineData(".5", 0.5f)]
    [InlineData("2.", 2)]
    [InlineData("2.F", 2)]
    [InlineData("2f", 2)]
    [InlineData("1e3", 1000)]
    [InlineData("1.E+3f", 1000)]
    [InlineData("25e-2", 0.25f)]
    [InlineData("0x1F", 31)]
    [InlineData("2.5.floor()", 2)]
    [InlineData("2.fract()", 0)]
    [InlineData("0.exp()", 1)]
    public void NumbersMayBeWrittenAsInCSharpOrGlsl(string recipe, float expected) => Assert.Equal(expected, Samples.At(recipe));

    [Theory]
    [InlineData("a = 2\nb = a + 1\na * b", 6)]
    [InlineData("a = 2; b = 3;; a * b;", 6)]
    [InlineData("a = 2\na = a * a\na", 4)]
    [InlineData("1\n2", 2)]
    [InlineData("a = -2\n  // between\n\n  .abs()\n  .max(5)\na", -5)]
    [InlineData("a = 2 +\n 3\n * 4\na", 14)]
    [InlineData("a = 5\n  - 1\na", 4)]
    [InlineData("a = 5\n-a", -5)]
    [InlineData("5\n-1", 4)]
    [InlineData("a = (5\n-1)\na", 4)]
    [InlineData("a = 5\nb = a\n(b + 1) * 2", 12)]
    [InlineData("a = 5\n.5 * a", 2.5f)]
    [InlineData("max(\n  1,\n  2,\n)", 2)]
    [InlineData("1 /* one\ntwo */ + 2 // three", 3)]
    [InlineData("// about\nMottle 1\n7", 7)]
    [InlineData("Größe = 4\nMAX(größe, X)", 4)]
    public void AStatementEndsWithItsLineUnlessItPlainlyGoesOn(string recipe, float expected) =>
        Assert.Equal(expected, Samples.At(recipe));

    [Theory]
    [InlineData("x = x * 2\nx + 1", 7)]
    [InlineData("param t = 9\nt", 9)]
    [InlineData("pi = 3\npi", 3)]
    [InlineData("max = 4\nmax(max, 1)", 4)]
    [InlineData("param = 1\nmottle = 2\nin = 3\nfloat = 4\nparam + mottle + in + float", 10)]
    [InlineData("fn = 2\nuse = 3\noutput = x\nrecipe = 1\nconst = 4\nfn * use + output + recipe + const", 14)]
    [InlineData("return = 5\nreturn - 1", 4)]
    [InlineData("for = 2\nif = for\n(if + 1)", 3)]
    [InlineData("true = 7\nround = 1\nvec2 = 2\ntrue + round + (vec2) - x", 7)]
    [InlineData("x--x++x", 9)]
    public void AUsersNameHidesABuiltInOne(string recipe, float expected) => Assert.Equal(expected, Samples.At(recipe, x: 3));

    [Fact]
    public void AUsersNameHidesACurveButNotAChoiceThatNoFieldCouldReplace()
    {
        Samples.AssertSame(Noise.Value(curve: Field.X * Field.X), Recipe.Parse("linear = x * x\nvalue(curve: linear)"));
        Samples.AssertSame(Noise.Value(curve: Curve.Linear), Recipe.Parse("linear = x * x\nvalue(curve: \"linear\")"));
        Samples.AssertSame(Noise.Cellular(output: CellOutput.Cell), Recipe.Parse("cell = 1\ncellular(output: cell)"));
    }

    [Theory]
    [InlineData("value(32, 3, quintic).fbm(4, gain: 0.6, normalize: false)")]
    [InlineData("fbm(value(curve: quintic, seed: 3, scale: 32), 4, 2, 0.6, normalize: false)")]
    [InlineData("FBM(Normalize: FALSE, Source: Value(32, Seed: 3, Curve: Quintic), gain: .6f, octaves: 4);")]
    [InlineData("n = 2\nvalue(32, 3, curve: 'quintic').fbm(octaves: n * 2, gain: 0.6, normalize: false)")]
    public void ArgumentsGoByPositionOrName(string recipe) =>
        Samples.AssertSame(Noise.Value(32, 3, Curve.Quintic).Fbm(4, gain: 0.6, normalize: false), Recipe.Parse(recipe));

    [Theory]
    [InlineData("4294967295", -1)]
    [InlineData("-2147483648", int.MinValue)]
    [InlineData("0x80000001", int.MinValue + 1)]
    [InlineData("16777216 + 1", 16777217)]
    public void ASeedKeepsAllItsBits(string written, int seed) =>
        Samples.AssertSame(Noise.Value(seed: seed), Recipe.Parse($"value(seed: {written})"));

    [Fact]
    public void ParametersKeepTheirOrderAndRangesEvenIfUnused()
    {
        Field field = Recipe.Parse("param b = 2 in 1..4\nparam unused = -1\nparam a = pi / 2 in -1..0.5 + 2\nb * a");
        Assert.Equal(
            [("b", 2, 1, 4), ("unused", -1, double.NegativeInfinity, double.PositiveInfinity), ("a", Math.PI / 2, -1, 2.5)],
            field.Parameters.Select(p => (p.Name, p.Default, p.Min, p.Max)));
        Assert.Equal(6, field.Compile().With("A", 2).With("b", 3).Sample(0));
    }

    [Fact]
    public void EitherEndOfARangeMayBeOpen() => Assert.Equal(
        [(0, double.PositiveInfinity), (double.NegativeInfinity, 3)],
        Recipe.Parse("param a = 1 in 0..\nparam b = 1 in ..3\na + b").Parameters.Select(p => (p.Min, p.Max)));

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void TheLocaleChangesNothing(string locale)
    {
        const string Text = "param tint = -0.5 in -1.5..2500\nsimplex(seed: -3, orientation: xy).ridged(gain: 0.25) * tint";
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(locale);
            Assert.Equal(Text, Recipe.Format(Recipe.Parse(Text.Replace("ridged", "RIDGED").Replace("* tint", "* TINT"))));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
