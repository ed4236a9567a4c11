namespace Mottle.Tests.Fields;

/// <summary>What <c>tile</c> makes of coordinates and of the patterns for materials.</summary>
public class TiledCoordinateTests
{
    [Theory]
    [InlineData("fract(x / 64)")]
    [InlineData("x % 64 + mod(y - 3, -32)")]
    [InlineData("sin(x * 2 * pi / 128) * cos(y * 6.2832 / 256)")]
    [InlineData("tan(-x * pi / 256 + 0.1).clamp(-2, 2)")]
    [InlineData("sin(dot(vec(x, y), vec(1, 2)) * pi / 64 + t)")]
    [InlineData("fract(vec(x, y, 0.5).yzx / vec(32, 1, 64)).dot(1)")]
    [InlineData("(floor(x / 32) + ceil(y / 32)) % 2")]
    [InlineData("fract(x / 64 + 0.5 * floor(y / 32))")]
    [InlineData("hsv(x.remap(0, 256, 0, 1), 1, 1).g")]
    [InlineData("(x % vec(64, 128)).length()")]
    [InlineData("fract(x / 32).zoom(2).translate(5, 0).dx()")]
    public void WhatPlainlyRepeatsKeepsItsBitsInsideTheTile(string recipe)
    {
        var grid = new Grid(37, 17) { Origin = (0.25, 0.25), Step = (13.75, 15.25) };
        Assert.Equal(Fill(Recipe.Parse(recipe), grid), Fill(Recipe.Parse($"({recipe}).tile(512, 256)"), grid));
    }

    [Theory]
    [InlineData("sin(x * pi / 50 + 4 * perlin(30))")]
    [InlineData("sin(x * pi / 50).fbm(3)")]
    [InlineData("param s = 13; sin(x / s - y / 7 * s) + cos((x % (s * 3)) / s / 3 * 2 * pi)")]
    [InlineData("p = vec(x, y) / 37; value(1).fbm(3).at(p + value(1, channels: 2).at(p * -2))")]
    [InlineData("perlin(1).at(y / 20 + t, x / 33, 5)")]
    [InlineData("bricks(47)")]
    [InlineData("bricks(vec(900, 700), offset: 0.3)")]
    [InlineData("bricks(47, output: cell) * bricks(47) / 10")]
    [InlineData("stripes(47)")]
    [InlineData("stripes(33, angle: 2.5) + stripes(5000, angle: -1.4)")]
    [InlineData("perlin(40).occlusion(height: 30)")]
    public void ThereIsNoSeamWhereverTheTilesEdgeFalls(string recipe)
    {
        // The shift moves the pattern's own edge away from where the position wraps, so both must join.
        Sampler sampler = Recipe.Parse(recipe).Translate(31, 17).Seamless(new Grid(150, 100) { Step = 2 }).Compile(Precision.Double);
        float steepest = 0;
        for (double along = 0.4; along < 300; along += 3.1)
        {
            Assert.Equal(sampler.Sample(-1e-5, along), sampler.Sample(1e-5, along), 1e-3);
            Assert.Equal(sampler.Sample(along, -1e-5), sampler.Sample(along, 1e-5), 1e-3);
            Assert.Equal(sampler.Sample(along, 7), sampler.Sample(along + 300, 7 - 400), 1e-4);
            steepest = Math.Max(steepest, Math.Abs(sampler.Sample(along, along) - sampler.Sample(0, 0)));
        }

        Assert.True(steepest > 0.02, "a flat field has no seam either");
    }

    [Theory]
    [InlineData("fract(x / S) + sin(y * pi / S)")]
    [InlineData("(x - y) % S")]
    [InlineData("value(1).at(x / S, y / S)")]
    [InlineData("bricks(S) + stripes(S, angle: S)")]
    public void AParameterThatFitsEqualsTheLiteral(string recipe) => Assert.Equal(
        Samples.Bits(Recipe.Parse($"S = 51.2; ({recipe}).tile(512)")), Samples.Bits(Recipe.Parse($"param S = 51.2; ({recipe}).tile(512)")));

    [Theory]
    [InlineData("(«x» * 2).tile(512)", "a bare 'x' cannot tile")]
    [InlineData("«x».tile(512)", "a bare 'x' cannot tile")]
    [InlineData("a = x + 1\nb = «y».clamp(0, 1)\n(perlin() * b).tile(512) + a", "a bare 'y' cannot tile")]
    [InlineData("fn f(v) = «v» / 3\nf(x).tile(512)", "called from line 2, column 1")]
    [InlineData("fract(«x» / 60).tile(512)", "the period holds 8.533")]
    [InlineData("fract(sin(floor(«x» / 64) * 12.9898) * 43758.5453).tile(512)", "if it is a hash, use white() or value()")]
    [InlineData("sin(x * pi / 64 + «y» / 10).tile(512)", "'sin' of 'y' cannot tile")]
    [InlineData("fract(«x» / 1e9).tile(512)", "cannot tile")]
    [InlineData("floor(«x» / 64).tile(512)", "a bare 'x'")]
    [InlineData("fract(abs(«x») / 64).tile(512)", "a bare 'x'")]
    [InlineData("fract(x * «x» / 64).tile(512)", "a bare 'x'")]
    [InlineData("fract(«x» * value()).tile(512)", "a bare 'x'")]
    [InlineData("fract(64 / «x»).tile(512)", "a bare 'x'")]
    [InlineData("(«x» % (value() + 2)).tile(512)", "a bare 'x'")]
    [InlineData("a = «x» / 64\n(fract(a) + a).tile(512)", "a bare 'x'")]
    [InlineData("value().fbm(gain: «x» / 512).tile(512)", "a bare 'x'")]
    [InlineData("value().at(«x» + y).tile(512)", "mixes two axes")]
    [InlineData("param s = 64; (floor(«x» / s) % 2).tile(512)", "a parameter or the time")]
    [InlineData("(1 + «rings»()).tile(512)", "'rings' cannot tile")]
    [InlineData("value().«fbm»(rotate: 1).abs().tile(512)", "turned octave")]
    public void WhatCannotTileIsPointedAt(string text, string reason)
    {
        var marked = new Marked(text);
        Field field = Recipe.Parse(marked.Recipe);
        string message = Assert.Throws<FieldException>(() => field.Compile().Validate(2)).Message;
        Assert.Contains(reason, message);
        Assert.StartsWith($"line {marked.Place.Line}, column {marked.Place.Column}: ", message);
        Assert.Equal(marked.Place.Length, message.Split('\n')[2].Trim().Length);
    }

    [Fact]
    public void WhateverTileAcceptsRepeatsWithoutIt()
    {
        var random = new Random(5);
        string[] leaves = ["x", "y", "x / 4", "y / 3", "2", "vec(x, y).yx"], forms =
        [
            "fract(A)", "fract(A / 8)", "(A % 4)", "sin(A * pi / 4)", "(A % B)", "(A + B)", "(A - B)", "(A * B)", "(A / B)", "(-A)", "(A * 0.5)",
            "floor(A)", "ceil(A)", "abs(A)", "unit(A)", "A.r", "dot(A, B)", "vec(A.r, B.r)", "terrace(2.5, softness: A.r)",
        ];
        string Make(int depth) => depth == 0 ? leaves[random.Next(leaves.Length)]
            : forms[random.Next(forms.Length)].Replace("A", Make(depth - 1)).Replace("B", Make(random.Next(depth)));
        int accepted = 0;
        foreach (string recipe in Enumerable.Range(0, 1000).Select(i => Make(1 + i % 3) + ".r"))
        {
            Field? field = null;
            Exception? refusal = Record.Exception(() => (field = Recipe.Parse(recipe)).Seamless(new Grid(16, 8)));
            Assert.True(refusal is null or FieldException or RecipeException, $"{recipe}: {refusal}");
            if (refusal is null)
            {
                accepted++;
                Sampler open = field!.Compile(Precision.Double, Engine.Interpreter);
                Assert.True(open.Sample(3.3171, 1.7093) is var here && (!float.IsFinite(here) || Math.Abs(here - open.Sample(19.3171, -6.2907)) < 1e-4), recipe);
            }
        }

        Assert.InRange(accepted, 100, 600);
    }

    [Fact]
    public void FittingAPatternByMuchIsWarnedOf()
    {
        static IReadOnlyList<string> Warnings(string recipe) => Recipe.Parse(recipe).Compile().Warnings(2);
        Assert.Contains("bricks uses a scale of 100 along x in place of 300", Assert.Single(Warnings("bricks(vec(300, 10)).tile(100)")));
        Assert.Contains("stripes uses a scale of 100", Assert.Single(Warnings("stripes(300).tile(100)")));
        Assert.Empty(Warnings("param s = 7; (bricks(24) + stripes(9, angle: 1) + fract(x / s)).tile(100) + stripes(300, angle: 2)"));
    }

    [Fact]
    public void SeamlessTakesItsPeriodsFromTheGridAndRefusesAtOnce()
    {
        Assert.Equal("value().tile(128, 32)", Recipe.Format(Noise.Value().Seamless(new Grid(64, 16) { Step = (2, -2) })));
        Assert.Equal("value().tile(8, 0, 4)", Recipe.Format(Noise.Value().Seamless(new Grid(8, 1, 4))));
        Assert.StartsWith("line 1, column 11", Assert.Throws<FieldException>(() => Recipe.Parse("value() + y").Seamless(new Grid(8, 8))).Message);
        Assert.Throws<ArgumentException>(() => Noise.Value().Seamless(new Grid(1, 1)));
    }

    private static float[] Fill(Field field, Grid grid) => field.Interpreted().WithTime(0.5).Bake(grid);
}
