namespace Mottle.Tests.Fields;

/// <summary>A sampler says when fitting a tile or a loop changes a scale by more than a quarter.</summary>
public class FittingTests
{
    [Theory]
    [InlineData("simplex(340).tile(512, 512)", 2, "to fit the tile, simplex uses a scale of 181 along x and 209 along y in place of 340;")]
    [InlineData("simplex(5000).tile(512, 512)", 2, "181 along x and 209 along y in place of 5000;")]
    [InlineData("simplex(180).animate().tile(512, 512)", 2, "105 along y in place of 180;")]
    [InlineData("perlin(256).fbm().tile(512)", 3, "perlin uses a scale of 171 along x, 171 along y and 171 along z in place of 256;")]
    [InlineData("value(vec(64, 400)).tile(512)", 2, "of 171 along y in place of 400;")]
    [InlineData("value(128).zoom(4).tile(512, 0)", 2, "of 42.7 along x in place of 128;")]
    [InlineData("white(400).tile(512)", 1, "white uses a scale of 171 along x")]
    [InlineData("supersimplex(400).tile(512)", 1, "supersimplex uses a scale of 241 along x")]
    [InlineData("cellular(400).tile(512)", 1, "cellular uses a scale of 171 along x")]
    [InlineData("checker(400).tile(512)", 1, "checker uses a scale of 256 along x")]
    [InlineData("value(8).warp(perlin(900)).tile(512)", 2, "perlin uses")]
    [InlineData("perlin().animate(loop: 2)", 2, "to fit the loop, perlin uses a scale of 21.3 along time in place of 64;")]
    [InlineData("perlin().animate(loop: 2).tile(90)", 1, "to fit the tile and the loop, perlin uses a scale of 30 along x and 21.3 along time")]
    [InlineData("value(8).tile(700).tile(512)", 1, "tile uses a size of 512 along x in place of 700;")]
    public void AWarningGivesTheScaleInUse(string recipe, int dims, string expected) =>
        Assert.All(Enum.GetValues<Precision>(), precision => Assert.Contains(expected, Assert.Single(Recipe.Parse(recipe).Compile(precision).Warnings(dims))));

    [Theory]
    [InlineData("simplex(5000)")]
    [InlineData("simplex(180).tile(512, 512)")]
    [InlineData("perlin(150).fbm().tile(512)")]
    [InlineData("perlin().animate(loop: 8)")]
    [InlineData("perlin().animate(speed: 0, loop: 2)")]
    [InlineData("perlin(vec(8, 8, 900)).tile(512)")]
    public void ACloseFitIsNotRemarkedOn(string recipe) => Assert.Empty(Recipe.Parse(recipe).Compile().Warnings(2));

    [Fact]
    public void TheScaleThatAWarningGivesMakesTheSamePicture()
    {
        var cloud = Cloud.Scattered(2, 100, 512);
        Field given = Noise.Simplex(Field.Vec(181, 209)).Tile(512, 512);
        Expect.SameBits(Noise.Simplex(5000).Tile(512, 512).Over(cloud), given.Over(cloud));
        Assert.Empty(given.Compile().Warnings(2));
    }

    [Fact]
    public void WarningsFollowTheParameters()
    {
        Sampler sampler = Recipe.Parse("param size = 64; value(size).tile(512)").Compile();
        Assert.Empty(sampler.Warnings(2));
        Assert.Contains("in place of 300", Assert.Single(sampler.With("size", 300).Warnings(2)));
    }

    [Fact]
    public void EveryRandomFieldCanBeAsked() => RandomCase.Check(100, sample =>
        Assert.All(sample.Sampler(Engine.Interpreter).Warnings(sample.Dims), warning => Assert.Matches(@"^to fit .* of [\d.e+-]+ along \w+.* in place of [\d.e+-]+; ", warning)));
}
