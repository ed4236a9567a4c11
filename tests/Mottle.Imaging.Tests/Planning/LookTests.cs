using System.Numerics;

namespace Mottle.Imaging.Tests.Planning;

public sealed class LookTests : BakeTest
{
    [ToolTheory("convert")]
    [InlineData("#f00,#0f0,#00f", new[] { 255, 0, 0, 128, 128, 0, 0, 255, 0, 0, 128, 128, 0, 0, 255 })]
    [InlineData("0.25:#000000, 0.5:#c80000, 1:#c8c8c8", new[] { 0, 0, 0, 0, 0, 0, 200, 0, 0, 200, 100, 100, 200, 200, 200 })]
    public void ARampSpansTheRange(string ramp, int[] expected) =>
        Assert.Equal(expected, Magick(Bake(((Field.X / 2) - 1).Clamp(-1, 1), "a.png", new Grid(5, 1), new() { Ramp = ramp }), "rgb"));

    [Fact]
    public void ARampTakesEveryColourThatARecipeDoes() => AssertSame(
        Floats(Bake(Hills, "long.f32", Small, new() { Ramp = "#ffffff00,#ffffffff" })),
        Floats(Bake(Hills, "short.f32", Small, new() { Ramp = "#fff0,#ffff" })));

    [Fact]
    public void ANamedRampIsTheRecipeFunctionsPalette() => AssertSame(
        Samples(Hills.Unit().Palette(Palette.Terrain), Small),
        Floats(Bake(Hills.Unit(), "a.f32", Small, new() { Ramp = "Terrain" })));

    [ToolTheory("exrmaketiled")]
    [InlineData("#808080,#808080", new[] { 0.2158605f, 0.2158605f, 0.2158605f })]
    [InlineData("#ff050033,#ff050033", new[] { 0.2f, 0.0003035f, 0, 0.2f })]
    public void ARampInAnExrIsLinearAndPremultiplied(string ramp, float[] light) => Assert.Equal(
        light, OpenExr(Bake(0.5, "a.exr", new Grid(1, 1), new() { Ramp = ramp }), 1, 1, light.Length), (a, b) => Math.Abs(a - b) < 1e-5);

    [ToolFact("exrmaketiled")]
    public void ARecipesOwnColoursStayAsTheyAreInAnExr() =>
        Assert.Equal([0.5f, 2, 0, 0.25f], OpenExr(Bake(Field.Rgb(0.5, 2, 0, 0.25), "a.exr", new Grid(1, 1)), 1, 1, 4));

    [Theory]
    [InlineData("terain", "terrain")]
    [InlineData("#12,#fff", "'#12' is not a colour")]
    [InlineData("0.5:#000,0.2:#fff", "'0.2' is not a stop")]
    [InlineData("0:#000,#fff", "every colour")]
    public void ABadRampIsExplained(string ramp, string expected) =>
        Assert.Contains(expected, Refusal(Hills, "a.png", Small, new() { Ramp = ramp }));

    [Theory]
    [InlineData(NormalConvention.OpenGL, 1, 1)]
    [InlineData(NormalConvention.DirectX, 1, -1)]
    [InlineData(NormalConvention.OpenGL, -1, -1)]
    public void GroundThatRisesDownThePictureFacesUpIt(NormalConvention convention, double stepY, int green)
    {
        var options = new BakeOptions { Normals = convention, Height = 4 };
        float[] map = Floats(Bake((Field.X / 8) + (Field.Y / 4), "a.f32", Small with { Step = (1, stepY) }, options));
        AssertNormal(new(-0.5f, green, 1), map, pixel: 7);
    }

    [Fact]
    public void NormalsAreExactWhereNeighbouringSamplesSayNothing()
    {
        // Every sample is a whole period from the next, so differences between them would find the ground flat.
        float[] map = Floats(Bake((Field.X * Math.Tau).Sin(), "a.f32", Small, new() { Normals = NormalConvention.OpenGL }));
        AssertNormal(new(-MathF.Tau, 0, 1), map, pixel: 2);
    }

    [Fact]
    public void ANearlyFlatNormalMapSuggestsAHeight()
    {
        Bake(Field.X / 100, "a.png", Small, new() { Normals = NormalConvention.OpenGL });
        Assert.EndsWith("try --height 60", Assert.Single(Result.Warnings));
    }

    [Fact]
    public void ReliefIsLitFromTheTopLeftAtAnyScale()
    {
        var cone = -Field.Vec(Field.X - 4, Field.Y - 4).Length() / 1000;
        float[] shades = Floats(Bake(cone, "a.f32", new Grid(9, 9), new() { Relief = true }));
        var (topLeft, topRight, bottomLeft, bottomRight) = (shades[0], shades[8], shades[72], shades[80]);
        Assert.True(topLeft > topRight + 0.25 && topRight > bottomRight + 0.25, $"{topLeft} {topRight} {bottomRight}");
        Assert.Equal(topRight, bottomLeft, 1e-5);
    }

    [Fact]
    public void ASphereIsSampledAtPixelCentresWithNorthAtTheTop()
    {
        var grid = new Grid(16, 8) { Origin = (1, 2, 3) };
        float[] map = Floats(Bake(Field.Vec(Field.X, Field.Y, Field.Z), "a.f32", grid, new() { Sphere = 100 }));
        for (int pixel = 0; pixel < 16 * 8; pixel++)
        {
            var (east, north) = (Math.Tau * ((((pixel % 16) + 0.5) / 16) - 0.5), Math.PI * (0.5 - (((pixel / 16) + 0.5) / 8)));
            Assert.Equal(1 + (100 * Math.Cos(north) * Math.Sin(east)), map[3 * pixel], 1e-4);
            Assert.Equal(2 + (100 * Math.Sin(north)), map[(3 * pixel) + 1], 1e-4);
            Assert.Equal(3 + (100 * Math.Cos(north) * Math.Cos(east)), map[(3 * pixel) + 2], 1e-4);
        }
    }

    [Fact]
    public void APlanetHasNoSeamAndEvenPoles()
    {
        float[][] rows = [.. Floats(Bake(Hills, "a.f32", new Grid(512, 256), new() { Sphere = 100 })).Chunk(512)];
        double Jump(int from, int to) => rows.Average(row => Math.Abs(row[from] - row[to]));
        static float Spread(float[] row) => row.Max() - row.Min();
        Assert.InRange(Jump(511, 0), 0, 1.5 * Jump(0, 1));
        Assert.InRange(Math.Max(Spread(rows[0]), Spread(rows[^1])), 0, Spread(rows[128]) / 10);
    }

    [Fact]
    public void APlanetsNormalsFollowTheGroundAtEveryLatitude()
    {
        // Height x slopes by cos(longitude) eastwards and by -sin(latitude) sin(longitude) northwards.
        float[] map = Floats(Bake(Field.X, "a.f32", new Grid(16, 8), new() { Sphere = 50, Normals = NormalConvention.OpenGL }));
        var (east, north) = (MathF.Tau * ((10.5f / 16) - 0.5f), MathF.PI * (0.5f - (0.5f / 8)));
        AssertNormal(new(-MathF.Cos(east), MathF.Sin(north) * MathF.Sin(east), 1), map, pixel: 10);
    }

    [Fact]
    public void SeedTimeAndParametersReachADerivedPicture()
    {
        var sampler =
            (Noise.Value(scale: Field.Param("size", 3)).Animate(speed: 1).Unit()).Compile().WithSeed(5).WithTime(2).With("size", 2);
        float[] plain = Floats(Bake(sampler, "a.f32", Small)),
            coloured = Floats(Bake(sampler, "b.f32", Small, new() { Ramp = "#000,#fff" }));
        Assert.All(plain.Index(), sample => Assert.Equal(sample.Item, coloured[3 * sample.Index], 1e-6));
    }

    private static void AssertNormal(Vector3 expected, float[] map, int pixel) =>
        Assert.InRange(Vector3.Distance(Vector3.Normalize(expected), (new Vector3(map.AsSpan(3 * pixel)) * 2) - Vector3.One), 0, 1e-5);
}
