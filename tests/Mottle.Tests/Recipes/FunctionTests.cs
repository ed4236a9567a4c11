namespace Mottle.Tests.Recipes;

public class FunctionTests
{
    [Theory]
    [InlineData("fn band(v, low, high = 1) = smoothstep(low, high, v)\nband(value(), 0.2)", "smoothstep(0.2, 1, value())")]
    [InlineData("fn band(v, low, high = 1) = smoothstep(low, high, v)\nvalue().BAND(high: 0.5, Low: 0)", "smoothstep(0, 0.5, value())")]
    [InlineData("fn swirl(p) { q = value(1).fbm().at(p); value(1, seed: 1).fbm().at(p + 4 * q) }\nswirl(vec(x, y) / 90)",
        "p = vec(x, y) / 90; value(1, seed: 1).fbm().at(p + 4 * value(1).fbm().at(p))")]
    [InlineData("fn hills(n, s) = perlin(s).fbm(octaves: n + 1)\nparam size = 30\nhills(2, size).fbm(2)", "param size = 30\nperlin(size).fbm(3).fbm(2)")]
    [InlineData("fn same(f) = f\nsame(perlin()).fbm(gain: 0.4, finest: 9)", "perlin().fbm(gain: 0.4, finest: 9)")]
    [InlineData("fn cells(m, c = easein) = cellular(metric: m) + value(curve: c)\nfn on(m) = m.cells()\non(manhattan)",
        "cellular(metric: manhattan) + value(curve: easein)")]
    [InlineData("fn sum(n) = value().fbm(normalize: n) + n\nsum(false)", "value().fbm(normalize: false) + 0")]
    [InlineData("cell = 3\nfn f(o) = cellular(output: o) * o\nf(cell)", "cellular(output: cell) * 3")]
    [InlineData("fn f(a, b = a * 2)\n{\n  c = a - b\n  -c\n}\nf(x)", "-(x - x * 2)")]
    public void ACallGivesTheBitsOfItsBodyWrittenOut(string called, string written) => Samples.AssertSame(Recipe.Parse(written), Recipe.Parse(called));

    [Theory]
    [InlineData("a = 1\nfn f() = a\na = 2\nf() * 10 + a", 12)]
    [InlineData("a = 1\nfn f(b) { a = a + b; a }\nf(5) * 10 + a", 61)]
    [InlineData("fn f(x) = x * 2\nf(10) + x", 23)]
    [InlineData("fn f() = x\nx = 100\nf()", 3)]
    [InlineData("fn f(a) = a + 1\nf = 5\nf(f)", 6)]
    [InlineData("fn g(a) = abs(a)\nfn abs(a) = 7\ng(-2) + abs(0)", 9)]
    [InlineData("fn recipe(a) = a\nfn if(a) = a\nif(recipe(4))", 4)]
    [InlineData("x * 2\nfn f(a) = a", 6)]
    public void AFunctionSeesTheNamesAboveItAndChangesNone(string recipe, float expected) => Assert.Equal(expected, Samples.At(recipe, x: 3));

    [Theory]
    [InlineData("float h(float n) { return n * 2.; }\nfloat h(vec2 p) { return h(p.x + p.y); }\nh(1) + h(vec(10, 20))", 62)]
    [InlineData("fn f(a) = a\nfn f(a, b) = f(a) * b\nf(2) + f(3, 4)", 14)]
    [InlineData("float max(vec3 v) { return max(v.x, max(v.y, v.z)); }\nmax(vec(1, 5, 2)) + max(0, 1)", 6)]
    public void FunctionsOfOneNameAreToldApartByTheirArguments(string recipe, float expected) => Assert.Equal(expected, Samples.At(recipe));

    [Theory]
    [InlineData("fn f(a) = f(a - 1)\nf(3)", "'f' cannot call itself")]
    [InlineData("fn f(a) = f(a - 1)\n3", "'f' cannot call itself")]
    [InlineData("fn f(a = f(1)) = a\nf()", "'f' cannot call itself")]
    [InlineData("fn f(a) = g(a)\nfn g(a) = f(a)\ng(3)", "'g' is defined below")]
    [InlineData("fn f(a) = b\nb = 2\nf(3)", "'b' is defined below")]
    [InlineData("fn f(a) = a + nothing\n3", "unknown name 'nothing'")]
    public void RecursionAndUnknownNamesAreRefusedEvenIfNeverCalled(string recipe, string reason)
    {
        RecipeException error = Samples.Refusal(recipe);
        Assert.StartsWith(reason, error.Reason);
        Assert.Equal(1, error.Line);
    }

    [Fact]
    public void AnErrorInAFunctionShowsEachCallThatLedThere()
    {
        RecipeException error = Samples.Refusal("fn cells(s) = value(s)\nfn twice(s) = cells(s - 2)\ntwice(3) + twice(2)");
        Assert.Equal("""
            line 1, column 21: scale must be more than 0, not 0
              fn cells(s) = value(s)
                                  ^
            called from line 2, column 15:
              fn twice(s) = cells(s - 2)
                            ^^^^^
            called from line 3, column 12:
              twice(3) + twice(2)
                         ^^^^^
            """, error.Message);
        Assert.Equal([(2, 15, 5), (3, 12, 5)], error.Calls.Select(call => (call.Line, call.Column, call.Length)));
    }
}
