using System.Numerics;
using Mottle.Tests.Noises;

namespace Mottle.Tests.Fields;

public class SlopeTests
{
    private const double Step = 1.0 / 1024;

    private static readonly Field X = Field.X, Y = Field.Y;

    private static readonly Dictionary<string, Field> Graphs = new()
    {
        ["warp"] = Noise.Simplex(8).Warp(Noise.Perlin(6), 2, octaves: 2),
        ["turned fractal"] = Noise.Value(8).Fbm(3, gain: Noise.Value(20).Unit(), rotate: 0.5, weight: 0.5),
        ["slope inside a fractal"] = Noise.Perlin(8).Dx().Fbm(2),
        ["erosion"] = Noise.Perlin(8).Fbm(2, erosion: 0.5),
        ["second derivative"] = Noise.Simplex(6).Dy(),
        ["domain"] = Noise.Perlin(6).Zoom(Field.Vec(2, 1)).Rotate(Y * 0.05).Translate(1, X * 0.2).At(Y, X + Y),
        ["tile and loop"] = Noise.SuperSimplex(4).Tile(13).Animate(3, 2),
        ["corner and curve"] = Noise.Value(4, curve: Maths.SmoothStep(0, 1, X), corner: (X * 3 + Y).Sin()),
        ["trigonometry"] = X.Sin() * Y.Cos() + (Y * 0.3).Atan2(X.Abs() + 2),
        ["powers"] = (X * 0.1).Exp() + (Y * Y + 1).Log() + (X * X + 1).Sqrt() + (X.Sin() + 2).Pow(Y.Sin()) + (X * 0.1).Pow(3) + 1 / (Y * Y + 2),
        ["shaping"] = X.Sin().Terrace(1, 0.8).SmoothMin(Y.Sin()) + X.Sin().Spline(-1, 0, 0, 0.3, 1, 1) + Y.Sin().Threshold(0, 0.7) + X % 50,
        ["patterns"] = Noise.Rings(9, Field.Vec(1, 2)) + Noise.Distance() + Noise.Cellular(6, output: CellOutput.Border),
    };

    public static TheoryData<string> GraphNames => [.. Graphs.Keys];

    [Theory, MemberData(nameof(Family.Continuous), MemberType = typeof(Family))]
    public void EveryNoisesGradientMatchesFiniteDifferences(string name, int dims) => AssertGradient(Family.Make(name, 3), dims);

    [Theory, MemberData(nameof(GraphNames))]
    public void SlopesPassThroughAnyGraph(string name) => Assert.All([2, 3], dims => AssertGradient(Graphs[name], dims));

    [Fact]
    public void SlopesOfRandomGraphsMatchFiniteDifferences() => Assert.All(Enumerable.Range(0, 100), seed =>
        AssertGradient(RandomFields.Make(seed, seed % 4 + 1, continuous: true, budget: 500).R, seed % 4 + 1));

    /// <summary>Each is smooth everywhere, and whole numbers land on its knots, stops or ties.</summary>
    [Theory]
    [InlineData("y.spline(-64, -0.5, 0, 0, 4, 0.03125, 64, 0.5)", "0", "1 / 128")]
    [InlineData("(-y).spline(-64, -64, -3, -3, 0, 0, 64, 64) - y.spline(-64, -64, 0, 0, 3, 3, 64, 64)", "0", "-2")]
    [InlineData("(x * 0.1).spline(-9, -9, 0.3, 0.3, 0.7, 0.7, 9, 9)", "0.1", "0")]
    [InlineData("(x + y).ramp(-64, -64, -2, -2, 0, 0, 5, 5, 64, 64)", "1", "1")]
    [InlineData("(x * -0.1).ramp(-9, -9, -0.7, -0.7, 0.3, 0.3, 0.6, 0.6, 9, 9)", "-0.1", "0")]
    [InlineData("smoothmin(x, y, 4)", "saturate(0.5 - (x - y) / 8)", "saturate(0.5 + (x - y) / 8)")]
    [InlineData("smoothmax(x, y, 4)", "saturate(0.5 + (x - y) / 8)", "saturate(0.5 - (x - y) / 8)")]
    [InlineData("smoothmax(x * 1e-9, 0, 4) * 1e9", "0.5", "0")]
    [InlineData("k = max(4 - abs(y - x), 0) / 4; min(x, y) - k * k", "saturate(0.5 - (x - y) / 8)", "saturate(0.5 + (x - y) / 8)")]
    [InlineData("x.rotate(y / 64)", "cos(y / 64)", "(sin(y / 64) * (64 - x) + y * cos(y / 64)) / 64")]
    [InlineData("y.rotate(y / 64)", "-sin(y / 64)", "(cos(y / 64) * (64 - x) - y * sin(y / 64)) / 64")]
    [InlineData("min(x, y) + max(x, y)", "1", "1")]
    [InlineData("max(x, 0) + min(x, 0) + clamp(y, -64, 1) + clamp(y, 1, 64)", "1", "1")]
    [InlineData("abs(x) - abs(-x) + 2 * max(y, 0) - abs(y)", "0", "1")]
    [InlineData("sin(min(x, 3) + max(x, 3))", "cos(x + 3)", "0")]
    [InlineData("sin(x % 4 * 1.5707963) - sin(-x % 4 * 1.5707963)", "3.1415927 * cos(x * 1.5707963)", "0")]
    [InlineData("value(4, curve: x, corner: x - 2 * y)", "0.25", "-0.5")]
    [InlineData("smoothstep(-2, 2, x) + y.threshold(0, 2)", "3 / 32 * max(4 - x * x, 0)", "3 / 32 * max(4 - y * y, 0)")]
    [InlineData("(x / 4).terrace(1, 1)", "1.5 * fract(x / 4) * (1 - fract(x / 4))", "0")]
    public void ASmoothFieldsSlopeIsRightAtEveryWholeNumber(string recipe, string dx, string dy)
    {
        var cloud = Cloud.Of(new Grid(17, 17) { Origin = -8 });
        Field field = Recipe.Parse(recipe), slopes = Field.Vec(field.Dx(), field.Dy()), expected = Recipe.Parse($"vec({dx}, {dy})");
        Assert.All(Enum.GetValues<Precision>(), precision => Expect.Close(expected.Over(cloud, precision), slopes.Over(cloud, precision), 2e-5));
    }

    /// <summary>Without jitter the borders lie on whole numbers. Two cells meet at each of these points.</summary>
    [Theory]
    [InlineData(CellOutput.Sum)]
    [InlineData(CellOutput.Product)]
    public void ASumOrProductOfDistancesIsLevelAcrossABorder(CellOutput output)
    {
        var cloud = Cloud.Of(new Grid(5, 5) { Origin = (-16, 2), Step = (8, 1) });
        Expect.Close(new float[cloud.Count], Noise.Cellular(8, jitter: 0, output: output).Dx().Over(cloud), 1e-6);
    }

    [Theory]
    [InlineData("abs(x)", 1)]
    [InlineData("abs(-x)", -1)]
    [InlineData("max(x, 0)", 0)]
    [InlineData("max(0, x)", 1)]
    [InlineData("saturate(x)", 0)]
    [InlineData("x.spline(0, 0, 1, 1)", 0)]
    [InlineData("x.ramp(-1, 0, 0, 1, 1, 0)", 0)]
    public void ACreaseKeepsTheSlopeThatItWasReleasedWith(string recipe, float slope) => Assert.Equal(slope, Recipe.Parse(recipe).Dx().Interpreted().Sample(0));

    [Fact]
    public void ARampThatRisesOnBothSidesOfAStopRisesAtIt() => Assert.InRange(X.Ramp(-1, 0, 0, 1, 1, 4).Dx().Interpreted().Sample(0), 1, 3);

    [Fact]
    public void ASecondSlopeIsRightAtATie() => Assert.Equal([-0.125f, 0.125f], Field.Vec(X.SmoothMin(Y, 4), X.SmoothMax(Y, 4)).Dx().Dx().Interpreted().At(5, 5));

    [Fact]
    public void SlopesAreRightAtTheLandmarksOfEachFunction()
    {
        static float Slope(Field field, double x) => field.Dx().Interpreted().Sample(x);
        float[] slopes =
        [
            Slope(X.Sin(), 0), Slope(X.Exp(), 0), Slope(X.Log(), 1), Slope(X.Pow(1), 0), Slope(X.Atan2(1), 0), Slope(X % 2, 0), Slope(X.Fract(), 0),
            Slope(X.Cos(), 0) + 1, Slope(X.Pow(2), 0) + 1, Slope(X.Pow(2.5), 0) + 1, Slope(Noise.Distance(), 0) + 1, Slope(Noise.White(), 3) + 1,
        ];
        Expect.Close(slopes.Select(_ => 1.0), slopes, 2e-6);
    }

    [Fact]
    public void SlopeNormalAndCurlAreMadeOfTheGradient()
    {
        var cloud = Cloud.Scattered(2, 200, 100);
        Field hills = Noise.Simplex(20).Fbm(2), dx = hills.Dx(), dy = hills.Dy(), up = Field.Vec(-30 * dx, -30 * dy, 1);
        Expect.Close((dx * dx + dy * dy).Sqrt().Over(cloud), hills.Slope().Over(cloud), 1e-6, "slope");
        Expect.Close((up / up.Length()).Over(cloud), hills.Normal(30).Over(cloud), 1e-6, "normal");
        Expect.Close(Field.Vec(dy, -dx).Over(cloud), hills.Curl().Over(cloud), 0, "curl");
        Expect.SameBits(Field.Vec(hills, dx, dy, 0).Over(cloud), hills.WithGradient(3).Over(cloud));
        Assert.Equal([-3, -5, -2], Field.Vec(2 * Y, 3 * Field.Z, 5 * X).Curl(3).Interpreted().At(1, 2, 3));
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 1)]
    [InlineData(3, 3)]
    public void CurlHasNoDivergence(int dims, int channels)
    {
        var cloud = Cloud.Scattered(dims, 500, 50);
        Field flow = Noise.Simplex(4, channels: channels).Warp(Noise.Simplex(9), 1).Curl(dims);
        Field divergence = flow.R.Dx() + flow.G.Dy() + (dims == 3 ? flow.B.Dz() : 0);
        Assert.InRange(flow.R.Dx().Over(cloud).Deviation(), 0.1, 100);
        Expect.Close(new float[cloud.Count], divergence.Over(cloud), 1e-4);
    }

    private static float[] Gradient(Sampler sampler, double[] p) => p.Length switch
    {
        1 => [sampler.SampleGradient(p[0], out float g), g],
        2 => [sampler.SampleGradient(p[0], p[1], out Vector2 g), g.X, g.Y],
        3 => [sampler.SampleGradient(p[0], p[1], p[2], out Vector3 g), g.X, g.Y, g.Z],
        _ => [sampler.SampleGradient(p[0], p[1], p[2], p[3], out Vector4 g), g.X, g.Y, g.Z, g.W],
    };

    /// <summary>
    /// The field is smooth wherever the differences ahead and behind nearly agree, and at every such point the slope must
    /// lie between them. Half of the points are whole numbers.
    /// </summary>
    private static void AssertGradient(Field field, int dims)
    {
        Cloud scattered = Cloud.Scattered(dims, 100, 20);
        var cloud = new Cloud([.. scattered.Axes.Zip(scattered.Snapped(1).Axes, (a, b) => (double[])[.. a, .. b])]);
        Sampler sampler = field.Interpreted(Precision.Double).WithTime(0.7);
        float[] exact = [.. cloud.Points.SelectMany(p => Gradient(sampler, p))], here = sampler.Over(cloud);
        Expect.SameBits(here, exact.Channel(0, dims + 1), "value");
        for (int axis = 0; axis < dims; axis++)
        {
            float[] ahead = sampler.Over(cloud.Moved(axis, Step)), behind = sampler.Over(cloud.Moved(axis, -Step)), slopes = exact.Channel(axis + 1, dims + 1);
            int creases = 0;
            for (int i = 0; i < slopes.Length; i++)
            {
                double after = (ahead[i] - here[i]) / Step, before = (here[i] - behind[i]) / Step;
                double tolerance = 1e-3 * (1 + Math.Abs(slopes[i]) + Math.Abs(here[i]));
                if (Math.Abs(after - before) > 10 * tolerance)
                {
                    creases++;
                }
                else if (!(slopes[i] >= Math.Min(before, after) - tolerance && slopes[i] <= Math.Max(before, after) + tolerance))
                {
                    Assert.Fail($"along axis {axis} at ({string.Join(", ", cloud[i])}) the slope is {slopes[i]}, not {before} to {after}, in {Recipe.Format(field)}");
                }
            }

            Assert.InRange(creases, 0, cloud.Count * 0.55);
        }
    }
}
