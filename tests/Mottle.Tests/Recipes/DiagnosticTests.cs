namespace Mottle.Tests.Recipes;

/// <summary>Each recipe here is <see cref="Marked"/>.</summary>
public class DiagnosticTests
{
    [Theory]
    [InlineData("«vlaue»(scale: 64)", "unknown function 'vlaue'; did you mean 'value'?")]
    [InlineData("value().«fmb»()", "did you mean 'fbm'?")]
    [InlineData("«frobnicate»(1)", "'mottle list' shows them all")]
    [InlineData("value(«scael»: 3)", "value has no argument 'scael'; did you mean 'scale'?")]
    [InlineData("white(«nonsense»: 3)", "choose from scale, seed, channels")]
    [InlineData("value(curve: «smoth»)", "unknown curve 'smoth'; did you mean 'smooth'?")]
    [InlineData("cellular(metric: «taxi»)", "choose from euclidean, squared, manhattan, chebyshev")]
    [InlineData("hills = value()\n«hils».fbm()", "unknown name 'hils'; did you mean 'hills'?")]
    [InlineData("«perlin».fbm()", "'perlin' is a function; call it, as in perlin(scale: 32)")]
    [InlineData("«perlim»", "did you mean 'perlin()'?")]
    [InlineData("value().«fbm»", "write .fbm()")]
    [InlineData("«clouds» * 2", "a preset is a whole recipe")]
    [InlineData("h = value()\n«h»(x, y)", "write h.at(...)")]
    public void AMisspeltWordGetsASuggestion(string marked, string advice) => Check(marked, advice);

    [Theory]
    [InlineData("«vec2f»(1, 2)", "write vec(...)")]
    [InlineData("«uniform» float a;", "write param name = value")]
    [InlineData("abs(x «^» 2)", "write pow(a, b)")]
    [InlineData("x > 0 «&» y > 0", "write && or ||")]
    [InlineData("«#define» N 6\nN", "a shader's preprocessor; write N = 6")]
    [InlineData("«#define» S(a, b) a * b\n1", "write fn S(a, b) = a * b")]
    [InlineData("«#ifdef» GL_ES\n1", "a shader's preprocessor; remove it")]
    [InlineData("«#version» 300 es\n1", "a shader's preprocessor; remove it")]
    [InlineData("«void» mainImage(out vec4 fragColor, in vec2 fragCoord) { }", "entry point")]
    [InlineData("«for» (int i = 0; i < 5; i++) { }", "a loop, which recipes do not have; to sum octaves, write value(1).fbm(")]
    [InlineData("float f(vec2 p) {\n  «for»(int i = 0; i < 5; i++) p *= 2.0;\n}", "fbm(")]
    [InlineData("if (x < 0.0) «discard»;\n1", "alpha channel")]
    [InlineData("1 + «if»(x, 1, 2)", "condition ? yes : no")]
    [InlineData("const «mat3» m = mat3(1.0);", "dot(row1, p)")]
    [InlineData("float f(«inout» vec2 p) { return 1.0; }", "changes none of its arguments")]
    [InlineData("p = vec(x, y); perlin(«p»)", "write perlin(1).at(p)")]
    [InlineData("value(«vec(x, y) * 4»)", "write value(1).at(vec(x, y) * 4)")]
    [InlineData("sin(«iTime»)", "the time in seconds is t")]
    [InlineData("value(«frequency»: 0.1)", "1 / frequency")]
    [InlineData("perlin(«octaves»: 4)", ".fbm(octaves: n)")]
    [InlineData("value(scale «=» 4)", "write scale: value")]
    [InlineData("«#» about\n1", "a comment starts with //")]
    public void AHabitFromAnotherLanguageGetsItsTranslation(string marked, string advice) => Check(marked, advice);

    [Theory]
    [InlineData("fn f(a) { if (a) return 1; «}»", "'f' has no result")]
    [InlineData("if (x) return «1»;\n2", "only a function can return")]
    [InlineData("if (x) { «2» }\n2", "never used")]
    [InlineData("if (x) a = 1\n«a»", "unknown name")]
    [InlineData("if («#123») a = 1\n2", "a condition has one channel")]
    [InlineData("a = 1\n«else» a = 2\na", "follows no 'if'")]
    [InlineData("mat2 m = «vec4(1)»\nm", "this is no mat2")]
    [InlineData("mat2(1) «*» #123", "a vector of 2 channels")]
    [InlineData("x > 0 ? 1«;»", "expected ':'")]
    [InlineData("fn f(a) «{» a", "never closed")]
    [InlineData("fn f(a) { b = a «}»\nf(1)", "'f' has no result")]
    [InlineData("fn f(a) { return a; «a» }", "ever reached")]
    [InlineData("fn f(a) { «param» b = 1; a }", "cannot stand inside a function")]
    [InlineData("fn f(a, «A») = a", "two arguments are named")]
    [InlineData("fn f(a) = a\nfn «F»(b) = b\nf(1)", "defined twice")]
    [InlineData("fn «f»(a) = a", "has no result")]
    [InlineData("fn f(a) = a\nf(1, «2»)", "too many arguments; write f(a)")]
    [InlineData("fn f(a, b) = a\n«f»(1)", "needs its argument 'b'")]
    [InlineData("fn f(low) = low\nf(«lwo»: 1)", "did you mean 'low'?")]
    [InlineData("fn band(a) = a\n«bnad»(1)", "did you mean 'band'?")]
    [InlineData("fn band(a) = a\n«band» * 2", "is a function")]
    [InlineData("output a = 1\noutput «A» = 2", "declared twice")]
    [InlineData("x + «\"y\"»", "quotation marks")]
    [InlineData("use «\"»a.mottle\n1", "never closed")]
    [InlineData("«b» += 1\nb", "unknown name")]
    [InlineData("vec(1, 2).«xg»", "all from xyzw")]
    [InlineData("value«(»scale: 3", "never closed")]
    [InlineData("value()«)»", "closes nothing")]
    [InlineData("1 + «*» 2", "expected a value after '+', but found '*'")]
    [InlineData("value() «perlin»()", "expected an operator or a new line")]
    [InlineData("max(1 «2»)", "expected ',' or ')'")]
    [InlineData("(1«,» 2)", "write vec(a, b)")]
    [InlineData("x * 0«,»5", "decimals take a point")]
    [InlineData("«2x»", "write 2 * x")]
    [InlineData("«1e999»", "too large")]
    [InlineData("«#12345»", "not a colour")]
    [InlineData("1 «/*» 2", "never closed")]
    [InlineData("1 «@» 2", "unexpected character '@'")]
    [InlineData("0 < x «<» 1", "do not chain")]
    [InlineData("«a» = 1", "has no result")]
    [InlineData("a = 1\n  «-»2\na", "put a space after the -")]
    [InlineData("mottle «2»\n1", "reads version 1")]
    [InlineData("a = 1\n«mottle 1»\na", "first line")]
    [InlineData("param a «in» 0..1", "a default value")]
    [InlineData("param a = «x»\na", "must be one constant number")]
    [InlineData("param a = 0 in 0«...»5\na", "two dots")]
    [InlineData("param a = 1\nparam «A» = 2\na", "declared twice")]
    [InlineData("a = 1 «in» 0..2\na", "start the line with 'param'")]
    [InlineData("value(1, «scale»: 2)", "given twice")]
    [InlineData("value(scale: 1, «2»)", "needs its name too")]
    [InlineData("abs(1, «2»)", "too many arguments; write abs(x)")]
    [InlineData("value().«warp»()", "warp needs its argument 'by'")]
    public void BrokenSyntaxIsExplained(string marked, string advice) => Check(marked, advice);

    [Theory]
    [InlineData("value(seed: 1, scale: «2 - 2»)", "scale must be more than 0, not 0")]
    [InlineData("value(scale: «x»)", "cannot vary with position")]
    [InlineData("value()\r\n  .fbm(octaves: «40»)", "limit of 32")]
    [InlineData("value().fbm(«2.5»)", "must be a whole number")]
    [InlineData("param n = 3\rvalue().fbm(octaves: «n»)", "must be a constant")]
    [InlineData("value(seed: «4294967296»)", "fits in 32 bits")]
    [InlineData("value().fbm(normalize: «1»)", "choose from true, false")]
    [InlineData("value(curve: «vec(x, x)»)", "one channel")]
    [InlineData("«vec(1, 2)».normal()", "one channel")]
    [InlineData("x.ramp(«1, #000, 0, #fff»)", "must rise")]
    [InlineData("vec(1, 2) «+» #123", "cannot combine")]
    [InlineData("value().«g»", "needs 2 channels")]
    [InlineData("vec(1, 2).«xz»", "needs 3 channels")]
    [InlineData("vec3(«1, 2»)", "needs 3 channels")]
    [InlineData("vec2(«1, 2, 3»)", "needs 2 channels")]
    [InlineData("float a = «vec(1, 2)»\na", "a float has one channel, but this has 2")]
    [InlineData("vec2 a = «#123»\na", "a vec2 has 2 channels")]
    [InlineData("float f(vec3 p) { return p.x; }\nf(«vec(x, y)»)", "a vec3 has 3 channels")]
    [InlineData("p = #123\np.«xx» = 1\np", "sets a channel twice")]
    [InlineData("p = #123\np.xy = «p»\np", "takes 2 channels")]
    [InlineData("param c = #123 in «0..1»\nc", "takes no range")]
    [InlineData("param c = «rgb(2, 0, 0)»\nc", "must lie in 0..1")]
    [InlineData("param c = #123\nparam «c_g» = 1\nc", "declared twice")]
    [InlineData("param a = «5» in 0..1\na", "must lie in 0..1")]
    [InlineData("param a = 1 in «2..0»\na", "from low to high")]
    public void ARefusedValueIsBlamedWhereItStands(string marked, string advice) => Check(marked, advice);

    [Theory]
    [InlineData("")]
    [InlineData(" \n// nothing\n;")]
    [InlineData("mottle 1")]
    public void AnEmptyRecipeSaysSo(string recipe) => Assert.StartsWith("the recipe is empty", Samples.Refusal(recipe).Reason);

    [Fact]
    public void TheMessageShowsTheLineAndACaret() => Assert.Equal(
        "line 2, column 7: unknown function 'vlaue'; did you mean 'value'?\n  b =  (vlaue()) // why\n        ^^^^^",
        Samples.Refusal("a = 1\r\nb =\t (vlaue()) // why\r\nb").Message);

    [Fact]
    public void AnUnfinishedRecipeIsBlamedAfterItsLastWord() =>
        Assert.Equal("line 1, column 4: expected a value after '+', but found the end of the recipe\n  1 +\n     ^",
            Samples.Refusal("1 +\n\n").Message);

    [Fact]
    public void ALongLineOrWordIsCutAroundTheCaret()
    {
        string[] lines = Samples.Refusal(string.Concat(Enumerable.Repeat("x + ", 1000)) + new string('q', 5000)).Message.Split('\n');
        Assert.All(lines, line => Assert.InRange(line.Length, 1, 200));
        Assert.Equal(lines[1].IndexOf('q'), lines[2].IndexOf('^'));
    }

    private static void Check(string text, string advice)
    {
        var marked = new Marked(text);
        RecipeException error = Samples.Refusal(marked.Recipe);
        Assert.Contains(advice, error.Reason);
        Assert.DoesNotContain("(Parameter", error.Reason);
        Assert.Equal(marked.Place, (error.Line, error.Column, error.Length));
    }
}
