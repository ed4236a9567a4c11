namespace Mottle.Tests.Fields;

public class BiomeTests
{
    private static readonly (double X, double Y)[] Points = [(0, 0), (1, 0), (0, 1), (1, 1), (2.5, 0.4)];

    [Fact]
    public void AKeyThatIsASoftnessNearerToOnePointGivesExactlyItsField()
    {
        var cloud = Cloud.Scattered(2, 4000, 3);
        Field[] fields = [.. Points.Select((_, i) => Noise.Perlin(0.3, i))];
        float[][] own = [.. fields.Select(field => field.Over(cloud))];
        Field blend = Blend(0.3, i => fields[i]);
        float[] found = blend.Over(cloud), winners = blend.Winner().Over(cloud);
        int pure = 0;
        for (int i = 0; i < cloud.Count; i++)
        {
            var ranked = Points.Select((p, k) => (Distance: Math.Sqrt(Math.Pow(p.X - cloud[i][0], 2) + Math.Pow(p.Y - cloud[i][1], 2)), Index: k)).Order().ToArray();
            Assert.Equal(ranked[0].Index, winners[i]);
            if (ranked[1].Distance - ranked[0].Distance > 0.30001)
            {
                Assert.Equal(own[ranked[0].Index][i], found[i]);
                pure++;
            }
        }

        Assert.InRange(pure, 2000, 3500);
    }

    [Fact]
    public void WeightsSumToOneWhateverTheOrderOfTheBiomes()
    {
        var cloud = Cloud.Scattered(2, 2000, 2);
        float[][] weights = [.. Points.Select((_, k) => Blend(0.6, i => i == k ? 1 : 0).Over(cloud))];
        Expect.Close(Enumerable.Repeat(1.0, cloud.Count), [.. Enumerable.Range(0, cloud.Count).Select(i => weights.Sum(weight => weight[i]))], 3e-6);
        Field[] reversed = [.. Enumerable.Range(0, 5).Reverse().SelectMany(i => new[] { Field.Vec(Points[i].X, Points[i].Y), i == 1 ? 1 : 0 })];
        Expect.Close(weights[1], Biomes.Blend(Field.Vec(Field.X, Field.Y), 0.6, reversed).Over(cloud), 3e-6);
    }

    [Fact]
    public void TheSlopeHasNoCreaseWhereFourBiomesMeet()
    {
        float[] slopes = Blend(0.6, i => i * i).Dx().Interpreted().Bake(new Grid(4000, 9) { Origin = (0.1, 0.1), Step = (0.0002, 0.1) });
        Assert.InRange(LargestStep(slopes, 4000), 1e-3, 0.03);
    }

    [Theory, MemberData(nameof(Probe.Dimensions), MemberType = typeof(Probe))]
    public void RegionsHaveNoCliffsEvenAtTheWidestBorder(int dims)
    {
        foreach (double softness in new[] { 0.2, 1 })
        {
            Grid lines = Probe.GridOf([20_000, .. Enumerable.Repeat(dims == 2 ? 8 : 2, dims - 1)]) with { Step = (0.001, 7.3, 5.1, 3.7) };
            float[] values = Biomes.Regions(1, softness, [0, 1, 0.3]).Interpreted().Bake(lines);
            Assert.InRange(LargestStep(values, 20_000), 1e-4, 0.02);
        }
    }

    [Fact]
    public void NothingShowsBetweenLikeRegions()
    {
        var cloud = Cloud.Scattered(2, 2000, 500);
        Field hills = Noise.Perlin(9);
        Expect.SameBits(hills.Over(cloud), Biomes.Regions(40, 0.5, [Noise.White(), hills, 7], choose: 0.5).Over(cloud));
        Expect.SameBits(hills.Over(cloud), Biomes.Regions(40, 0.5, [hills, hills, hills]).Over(cloud));
    }

    [Theory, MemberData(nameof(Probe.Dimensions), MemberType = typeof(Probe))]
    public void HardRegionsAreTheCellsOfCellularNoise(int dims)
    {
        var cloud = Cloud.Scattered(dims, 1000, 5000);
        Field[] numbers = [.. Enumerable.Range(0, 30).Select(i => (Field)i)];
        Field random = Biomes.Regions(40, 0, numbers, seed: 3), choose = Noise.Value(100).Unit();
        float[] expected = (Noise.Cellular(40, 3, output: CellOutput.Cell).Unit() * 30).Floor().Over(cloud);
        Expect.SameBits(expected, random.Over(cloud));
        Expect.SameBits(expected, random.Winner().Over(cloud));
        Expect.SameBits((Noise.Cellular(40, lookup: choose) * 3).Floor().Over(cloud), Biomes.Regions(40, 0, [0, 1, 2], choose).Over(cloud));
    }

    [Fact]
    public void TheBoundsAreThoseOfTheFields()
    {
        foreach (Field field in new[] { Blend(0.5, i => i - 1.5), Biomes.Regions(0.4, 0.5, [2.5, Noise.Perlin(), -1.5]) })
        {
            Assert.Equal(new Bounds(-1.5f, 2.5f), field.Bounds);
            Expect.InBounds(field, field.Over(Cloud.Scattered(2, 20_000, 3)));
        }
    }

    [Theory]
    [InlineData("blend(perlin(900, channels: 2), 0.05, vec(-0.2, 0), b(0), vec(0.2, 0), b(1), vec(0, 0.2), b(2), vec(0, -0.2), b(3))")]
    [InlineData("regions(150, 0.1, b(0), b(1), b(2), b(3))")]
    public void ChunksThatLeaveBiomesOutHaveTheBitsOfPoints(string recipe)
    {
        Sampler sampler = Recipe.Parse("fn b(i) = perlin(30, seed: i).fbm(4)\n" + recipe).Compile();
        for (int i = 0; i < 40; i++)
        {
            var chunk = new Grid(16, 16) { Offset = (i * 37, i * 16) };
            Expect.SameBits([.. Cloud.Of(chunk).Points.Select(p => sampler.At(p)[0])], sampler.Bake(chunk), $"chunk {i}");
        }
    }

    [Theory]
    [InlineData("blend(x, 0.1, 0, 1, 2)", "pairs of a point and its field")]
    [InlineData("blend(vec(x, y), 0.1, vec(0, 0), 1, perlin(), vec(1, 1))", "point 2 has 1 channels and the key has 2")]
    [InlineData("blend(x, -1, 0, 1)", "softness must be from 0")]
    [InlineData("regions(64, 2, 0, 1)", "softness must be from 0 to 1")]
    [InlineData("regions(64, 0.1, #fff, vec(x, y))", "field 2 has 2 channels and another has 3")]
    [InlineData("(regions(64, 0.1, 0, 1) * 2).winner()", "winner takes a blend or regions itself")]
    public void AMistakeIsNamed(string recipe, string message) => Assert.Contains(message, Assert.Throws<RecipeException>(() => Recipe.Parse(recipe)).Message);

    private static Field Blend(double softness, Func<int, Field> field) =>
        Biomes.Blend(Field.Vec(Field.X, Field.Y), softness, [.. Points.SelectMany((p, i) => new[] { Field.Vec(p.X, p.Y), field(i) })]);

    private static double LargestStep(float[] rows, int width) => Enumerable.Range(1, rows.Length - 1).Where(i => i % width != 0).Max(i => Math.Abs(rows[i] - rows[i - 1]));
}
