namespace Mottle.Tests.Fields;

public class ErosionTests
{
    private static readonly Cloud Places = Cloud.Scattered(2, 3000, 2000);
    private static readonly Field Hills = Noise.Perlin(300).Fbm(3);

    [Theory]
    [InlineData(0)]
    [InlineData(0.6)]
    [InlineData(2.2)]
    public void GulliesRunDownTheSlope(double angle)
    {
        (double x, double y) = (Math.Cos(angle), Math.Sin(angle));
        Field plane = Field.X * x + Field.Y * y, cut = plane.Erode(octaves: 1) - plane;
        double Steepness(Field slope) => slope.Abs().Over(Places).Average();
        double across = Steepness(cut.Dy() * x - cut.Dx() * y), down = Steepness(cut.Dx() * x + cut.Dy() * y);
        Assert.InRange(across, 0.4, 1.5);
        Assert.InRange(down, 0, across / 2.5);
    }

    [Fact]
    public void LevelGroundStaysLevelRightUpToTheSlope()
    {
        Field mesas = Hills.Clamp(-0.1, 0.2), eroded = mesas.Erode();
        float[] before = mesas.Over(Places), after = eroded.Over(Places), mask = eroded.Gullies().Over(Places);
        int[] level = [.. Enumerable.Range(0, Places.Count).Where(i => before[i] is -0.1f or 0.2f)];
        Assert.InRange(level.Length, 1000, 2000);
        Assert.All(level, i => Assert.Equal((before[i], 0), (after[i], mask[i])));
        Assert.True(before.Where((height, i) => Math.Abs(height - after[i]) > 0.003).Count() > 800);
    }

    [Fact]
    public void ItDoesNotMindTheUnitsOfHeightAndKeepsTheBounds()
    {
        Expect.Close((Hills.Erode() * 1024).Over(Places), (Hills * 1024).Erode().Over(Places), 1e-3);
        Field strong = Hills.Saturate().Erode(200, 100);
        Assert.Equal(Hills.Saturate().Bounds, strong.Bounds);
        Expect.InBounds(strong, strong.Over(Places));
    }

    [Fact]
    public void NoStrengthLeavesTheSource() => Expect.SameBits(Hills.Over(Places), Hills.Erode(strength: 0).Over(Places));

    [Fact]
    public void ACreaseInTheSourceMakesNoCliff()
    {
        float[] line = Noise.Perlin(200).Ridged(3).Erode().Interpreted().Bake(new Grid(40_000, 1) { Origin = (0, 17), Step = 0.02 });
        Assert.InRange(line.Zip(line.Skip(1), (a, b) => Math.Abs(a - b)).Max(), 1e-4, 0.01);
    }

    [Fact]
    public void TheMaskMarksWhatWasCutAway()
    {
        Field eroded = Hills.Erode();
        Assert.InRange(Statistics.Correlation(eroded.Gullies().Over(Places), (Hills - eroded).Over(Places)), 0.5, 1);
        Assert.Contains("what erode gives", Assert.Throws<ArgumentException>("source", () => Hills.Gullies()).Message);
    }
}
