using Mottle.Cpu;

namespace Mottle.Tests.Cpu;

public class CoarseTests
{
    private static readonly Grid[] Grids =
    [
        new(70), new(37, 21) { Offset = (-20, -9) }, new(1, 40) { Step = -0.7 }, new(19, 18, 11) { Origin = (-0.0, -5.5, 1e4) },
        new(33, 1, 9) { Step = (9, 1, 0.3) }, new(5, 6, 4, 7) { Step = (0, 3, -4, 2) },
    ];

    [Theory, MemberData(nameof(Probe.Dimensions), MemberType = typeof(Probe))]
    public void ItIsTheSourceAtLatticePointsAndAStraightLineBetween(int dims)
    {
        Field source = Noise.Simplex(20), coarse = source.Coarse(Field.Vec(4, 8, 2));
        Cloud points = Cloud.Scattered(dims, 200, 500).Snapped(8);
        Expect.SameBits(source.Over(points), coarse.Over(points));
        Expect.Close(source.Over(points).Zip(source.Over(points.Moved(0, 4)), (a, b) => a * 0.25 + b * 0.75), coarse.Over(points.Moved(0, 3)), 1e-6);
        Assert.Equal(source.Bounds, coarse.Bounds);
    }

    [Theory]
    [InlineData("simplex(20).coarse(vec(4, 8, 4))", Engine.Jit, Precision.Single)]
    [InlineData("simplex(20).coarse(vec(4, 8, 4))", Engine.Interpreter, Precision.Double)]
    [InlineData("param c = 3.3; max(perlin(20, channels: 3).coarse(c).rb.zoom(2), y / 50) + value(9).coarse(5)", Engine.Interpreter, Precision.Single)]
    [InlineData("perlin(9).fbm(2).coarse(3).coarse(7).tile(50)", Engine.Interpreter, Precision.Single)]
    [InlineData("param c = 3.3; perlin(20).fbm(3).coarse(c).at(x * 2) - y", Engine.Jit, Precision.Double)]
    public void AGridReadsTheLatticeOnceAndHasTheBitsOfPoints(string recipe, Engine engine, Precision precision)
    {
        Sampler sampler = Recipe.Parse(recipe).Compile(precision, engine).WithSeed(5);
        foreach (Grid grid in Grids.Where(grid => grid.Dimensions < 4 || !recipe.Contains("tile")))
        {
            Expect.SameBits(sampler.Over(Cloud.Of(grid)), sampler.Bake(grid), $"{grid}");
            Assert.True(grid.Dimensions == 1 || Enlarges(sampler, grid), $"{grid}");
        }
    }

    [Fact]
    public void SwappedAxesAreEnlargedAndTurnedOnesAreNot()
    {
        Field coarse = Noise.Simplex(20).Coarse(Field.Vec(4, 8, 3));
        foreach (var (field, enlarges) in new[] { (coarse.At(Field.Z, Field.X, Field.Y), true), (coarse.At(Field.X, Field.Z), true), (coarse.Rotate(1), false) })
        {
            Sampler sampler = field.Interpreted();
            Expect.SameBits(sampler.Over(Cloud.Of(Grids[3])), sampler.Bake(Grids[3]));
            Assert.Equal(enlarges, Enlarges(sampler, Grids[3]));
        }
    }

    private static bool Enlarges(Sampler sampler, Grid grid) => sampler.Bind(Request.For(grid)).Pipeline.Runners.OfType<LatticeRunner>().Any();
}
