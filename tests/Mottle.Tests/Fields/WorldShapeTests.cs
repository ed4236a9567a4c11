namespace Mottle.Tests.Fields;

public class WorldShapeTests
{
    [Theory]
    [InlineData("regions(30, 0.4, value(9), 1, perlin(11), choose: value(50).unit())")]
    [InlineData("perlin(50).erode(20, octaves: 3)")]
    [InlineData("perlin(20).coarse(7)")]
    [InlineData("perlin(20).fbm(2).equalize()")]
    public void AWorldFunctionTilesWithoutASeam(string recipe)
    {
        Sampler sampler = Recipe.Parse(recipe).Tile(200, 120).Interpreted();
        Expect.Close(sampler.Bake(new Grid(1, 120) { Origin = (199.9995, 0) }), sampler.Bake(new Grid(1, 120)), 1e-3);
        Expect.Close(sampler.Bake(new Grid(200, 1) { Origin = (0, 119.9995) }), sampler.Bake(new Grid(200, 1)), 1e-3);
    }

    [Fact]
    public void TerracesLieAtTheirLevelsAndClimbOverTheirSoftness()
    {
        var heights = new Cloud([-5, 0, 0.9, 1, 1.9, 2.5, 3, 9]);
        Assert.Equal([0, 0, 0, 1, 1, 1, 3, 3], Field.X.Terraces(0, 0, 1, 3).Over(heights));
        Expect.Close([0, 0, 0.896, 1, 1, 2, 3, 3], Field.X.Terraces(0.5, 0, 1, 3).Over(heights), 1e-6);
        Assert.Contains("level 3 is below level 2", Assert.Throws<ArgumentException>("levels", () => Field.X.Terraces(0, 0, 2, 1)).Message);
    }

    [Fact]
    public void ATurnAboutTheDiagonalCarriesEachAxisToTheNext()
    {
        var cloud = Cloud.Scattered(3, 200, 100);
        Field position = Field.Vec(Field.X, Field.Y, Field.Z);
        Expect.Close(Field.Vec(Field.Y, Field.Z, Field.X).Over(cloud), position.Rotate(2 * Math.PI / 3, Field.Vec(2, 2, 2)).Over(cloud), 1e-4);
        Expect.Close(position.Rotate(0.7).Over(cloud), position.Rotate(0.7, Field.Vec(0, 0, 1)).Over(cloud), 1e-4);
        Assert.Throws<ArgumentException>("axis", () => position.Rotate(1, Field.Vec(0, 0, 0)));
        Assert.Throws<ArgumentException>("axis", () => position.Rotate(1, 1));
    }
}
