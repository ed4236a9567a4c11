using System.Numerics;
using Mottle.Imaging.Plotting;

namespace Mottle.Imaging.Tests.Plotting;

public class ChartTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    [InlineData(45)]
    [InlineData(80)]
    [InlineData(90)]
    public void ALineCoversTheSameAreaAtEverySlope(float degrees)
    {
        var (sin, cos) = float.SinCosPi(degrees / 180);
        Vector2[] line = [new(10.3f, 10.3f), new(10.3f + (100 * cos), 10.3f + (100 * sin))];
        var pixels = Raster.Paint(new Figure(128, 128, [new([line], 0, 3)], []), default);
        var area = pixels.Sum(value => 255.0 - value) / 255 / 3;
        Assert.InRange(area / ((100 * 3) + (Math.PI * 1.5 * 1.5)), 0.97, 1.03);
        Assert.Contains(pixels, value => value is > 20 and < 235);
    }

    [Fact]
    public void AStepCurveIsOneLineOfLevelRunsAndUprightJumps()
    {
        var line = Assert.Single(Draw("value(scale: 1, curve: step)", 0, 8, -1, 1).Strokes[^1].Lines);
        var segments = line.Zip(line.Skip(1), (from, to) => Vector2.Abs(to - from)).ToList();
        Assert.Equal(15, segments.Count);
        Assert.All(segments, segment => Assert.True(segment.Y == 0 || segment.X < 0.1, $"{segment}"));
    }

    [Fact]
    public void TheCurvePassesThroughWhatTheLabelsSay()
    {
        var figure = Draw("x / 100", 0, 80, 0, 0.8);
        Vector2 PlaceOf(string text) => figure.Labels.Single(label => label.Text == text).Centre;
        var (x, y) = (PlaceOf("20").X, PlaceOf("0.2").Y);
        var line = Assert.Single(figure.Strokes[^1].Lines);
        Assert.InRange(float.Lerp(line[0].Y, line[^1].Y, (x - line[0].X) / (line[^1].X - line[0].X)) - y, -1, 1);
        Assert.True(line[^1].Y < line[0].Y);
    }

    [Fact]
    public void TheLineBreaksOutsideTheRange() => Assert.Equal(2, Draw("1 / abs(x)", -1, 1, -5, 5).Strokes[^1].Lines.Count);

    [Theory]
    [InlineData(0, 0.35, "0 0.1 0.2 0.3")]
    [InlineData(1, -1, "-1 -0.5 0 0.5 1")]
    [InlineData(1e12, 1e12 + 2, "1000000000000 1000000000000.5 1000000000001 1000000000001.5 1000000000002")]
    [InlineData(0, 4e-7, "0 1e-7 2e-7 3e-7 4e-7")]
    public void TicksAreRoundNumbers(double from, double to, string expected) =>
        Assert.Equal(expected, string.Join(' ', new Scale(from, to, 0, 500).Ticks(gap: 100).Select(tick => tick.Text)));

    private static Figure Draw(string recipe, double from, double to, double low, double high) =>
        Chart.Draw(new Trace(Recipe.Parse(recipe).Compile(), from, to, 800), low, high, 800, 320, 2);
}
