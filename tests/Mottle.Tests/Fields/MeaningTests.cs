namespace Mottle.Tests.Fields;

/// <summary>Each maths, shaping and channel function against its definition, on x, y and z.</summary>
public class MeaningTests
{
    private static readonly Field X = Field.X, Y = Field.Y, Z = Field.Z;

    private static readonly Dictionary<string, (Field Field, Func<double, double, double, double> Meaning)> Functions = new()
    {
        ["arithmetic"] = (-X + Y * Z - X / (Y.Abs() + 1), (x, y, z) => -x + y * z - x / (Math.Abs(y) + 1)),
        ["% of a positive"] = (X % 0.75, (x, _, _) => x - 0.75 * Math.Floor(x / 0.75)),
        ["% of a negative"] = (X % -0.75, (x, _, _) => x + 0.75 * Math.Floor(x / -0.75)),
        ["<"] = (X < Y, (x, y, _) => x < y ? 1 : 0),
        ["<="] = (X <= Y, (x, y, _) => x <= y ? 1 : 0),
        [">"] = (X > Y, (x, y, _) => x > y ? 1 : 0),
        [">="] = (X >= Y, (x, y, _) => x >= y ? 1 : 0),
        ["=="] = (X.Equal(Y), (x, y, _) => x == y ? 1 : 0),
        ["!="] = (X.NotEqual(Y), (x, y, _) => x != y ? 1 : 0),
        ["floor"] = (X.Floor(), (x, _, _) => Math.Floor(x)),
        ["ceil"] = (X.Ceil(), (x, _, _) => Math.Ceiling(x)),
        ["fract"] = (X.Fract(), (x, _, _) => x - Math.Floor(x)),
        ["sqrt"] = (X.Sqrt(), (x, _, _) => Math.Sqrt(Math.Max(x, 0))),
        ["pow of a fraction"] = (X.Pow(1.5), (x, _, _) => Math.Pow(Math.Max(x, 0), 1.5)),
        ["pow of an odd number"] = (X.Pow(3), (x, _, _) => x * x * x),
        ["pow of an even number"] = (X.Pow(2), (x, _, _) => x * x),
        ["pow of a negative number"] = ((X - 3).Pow(-3), (x, _, _) => Math.Pow(x - 3, -3)),
        ["pow of a large number"] = ((X / 2).Pow(101), (x, _, _) => Math.Pow(x / 2, 101)),
        ["pow of zero"] = (X.Pow(0), (_, _, _) => 1),
        ["min"] = (X.Min(Y), (x, y, _) => Math.Min(x, y)),
        ["max"] = (X.Max(Y), (x, y, _) => Math.Max(x, y)),
        ["clamp"] = (X.Clamp(Y, Z), (x, y, z) => Math.Min(Math.Max(x, y), z)),
        ["saturate"] = (X.Saturate(), (x, _, _) => Math.Clamp(x, 0, 1)),
        ["mix"] = (X.Mix(Y, Z), (x, y, z) => x + (y - x) * z),
        ["step"] = (Maths.Step(X, Y), (edge, x, _) => x < edge ? 0 : 1),
        ["smoothstep"] = (Maths.SmoothStep(-1, 0.5, X), (x, _, _) => Smooth((x + 1) / 1.5)),
        ["smoothstep backwards"] = (Maths.SmoothStep(1, 0, X), (x, _, _) => Smooth(1 - x)),
        ["select"] = (X.Select(Y, Z), (x, y, z) => x != 0 ? y : z),
        ["dot"] = (Field.Vec(X, Y, Z).Dot(Field.Vec(1, 2, X)), (x, y, z) => x + 2 * y + z * x),
        ["length"] = (Field.Vec(X, Y, Z).Length(), (x, y, z) => Math.Sqrt(x * x + y * y + z * z)),
        ["length of a number"] = (X.Length(), (x, _, _) => Math.Abs(x)),
        ["unit"] = (X.Unit(), (x, _, _) => (x + 1) / 2),
        ["remap"] = (X.Remap(-1, 1, 10, 6), (x, _, _) => 8 - 2 * x),
        ["threshold"] = (X.Threshold(0.5), (x, _, _) => x >= 0.5 ? 1 : 0),
        ["soft threshold"] = (X.Threshold(0.5, 0.25), (x, _, _) => Smooth((x - 0.25) * 2)),
        ["terrace"] = (X.Terrace(), (x, _, _) => Math.Floor(x * 4) / 4),
        ["soft terrace"] = (X.Terrace(1, 0.5), (x, _, _) => Math.Floor(x) + Smooth((x - Math.Floor(x)) * 2 - 1)),
        ["smoothmin"] = (X.SmoothMin(Y, 1), (x, y, _) => Math.Min(x, y) - Math.Pow(Math.Max(1 - Math.Abs(x - y), 0), 2) / 4),
        ["smoothmax"] = (X.SmoothMax(Y, 1), (x, y, _) => Math.Max(x, y) + Math.Pow(Math.Max(1 - Math.Abs(x - y), 0), 2) / 4),
        ["smoothmin of no radius"] = (X.SmoothMin(Y, 0), (x, y, _) => Math.Min(x, y)),
        ["straight spline"] = (X.Spline(-1, 3, 0, 2, 1, 1), (x, _, _) => 2 - Math.Clamp(x, -1, 1)),
        ["ramp"] = (X.Ramp(-1, 0, 0, 4, 1, 2), (x, _, _) => x < 0 ? 4 * Math.Max(x + 1, 0) : 4 - 2 * Math.Min(x, 1)),
        ["ramp with a hard edge"] = (X.Ramp(-1, 0, 0, 0, 0, 1, 1, 1), (x, _, _) => x > 0 ? 1 : 0),
        ["checker"] = (Noise.Checker(0.5), (x, y, z) => (Math.Floor(2 * x) + Math.Floor(2 * y) + Math.Floor(2 * z)) % 2 == 0 ? 1 : -1),
        ["distance"] = (Noise.Distance(Field.Vec(1, 2)), (x, y, z) => Math.Sqrt((x - 1) * (x - 1) + (y - 2) * (y - 2) + z * z)),
        ["rings"] = (Noise.Rings(3, Field.Vec(0, 1)), (x, y, z) => Math.Cos(Math.Sqrt(x * x + (y - 1) * (y - 1) + z * z) / 3 * 2 * Math.PI)),
        ["an absent coordinate"] = (Field.W, (_, _, _) => 0),
        ["at"] = ((X + 2 * Y + 4 * Z).At(Z, X * X), (x, _, z) => z + 2 * x * x),
        ["translate"] = ((X * Y + Z).Translate(1, z: 3), (x, y, z) => (x - 1) * y + z - 3),
        ["translate by a vector"] = ((X * Y).Translate(Field.Vec(1, 2)), (x, y, _) => (x - 1) * (y - 2)),
        ["zoom"] = ((X + Y * Z).Zoom(Field.Vec(2, 4, 8)), (x, y, z) => x / 2 + y * z / 32),
        ["rotate"] = ((X + Z).Rotate(0.5), (x, y, z) => x * Math.Cos(0.5) + y * Math.Sin(0.5) + z),
        ["warp by a vector"] = ((X * Y + Z).Warp(Field.Vec(Y, 1), 0.5), (x, y, z) => (x + y / 2) * (y + 0.5) + z),
    };

    public static TheoryData<string> Names => [.. Functions.Keys];

    [Theory, MemberData(nameof(Names))]
    public void MatchesItsDefinitionAndKeepsToItsBounds(string name)
    {
        var (field, meaning) = Functions[name];

        // The snapped points land on edges and on each other.
        foreach (Cloud cloud in new[] { Cloud.Scattered(3, 300, 2), Cloud.Scattered(3, 300, 2).Snapped(0.25) })
        {
            Assert.All(Enum.GetValues<Precision>(), precision =>
            {
                float[] samples = field.Over(cloud, precision);
                Expect.Close(cloud.Points.Select(p => meaning(p[0], p[1], p[2])), samples, 4e-6);
                Expect.InBounds(field, samples);
            });
        }
    }

    [Fact]
    public void DivisionIsTrueDivision()
    {
        var cloud = Cloud.Scattered(1, 1000, 1000);
        Expect.SameBits([.. cloud.Axes[0].Select(x => (float)x / 49f)], (X / 49).Over(cloud));
    }

    [Fact]
    public void SplinePassesThroughItsPointsWithoutOvershootOrCorners()
    {
        Field spline = X.Spline(0, 0, 1, 0.1, 1.5, 5, 3, 5, 4, -1);
        Expect.Close(new double[] { 0, 0, 0.1, 5, 5, 5, -1, -1 }, spline.Over(new Cloud([-1, 0, 1, 1.5, 2, 3, 4, 9])), 1e-6);
        float[] rising = spline.Interpreted().Bake(new Grid(1500) { Step = 0.001 });
        Assert.Equal(rising.Order(), rising);
        var knots = new Cloud([1, 1.5, 3]);
        Expect.Close(spline.Dx().Over(knots.Moved(0, -1e-5)), spline.Dx().Over(knots.Moved(0, 1e-5)), 0.01);
    }

    [Fact]
    public void TerracesLieAtTheirLevelsAndClimbOverTheirSoftness()
    {
        var heights = new Cloud([-5, 0, 0.9, 1, 1.9, 2.5, 3, 9]);
        Assert.Equal([0, 0, 0, 1, 1, 1, 3, 3], X.Terraces(0, 0, 1, 3).Over(heights));
        Expect.Close([0, 0, 0.896, 1, 1, 2, 3, 3], X.Terraces(0.5, 0, 1, 3).Over(heights), 1e-6);
        Assert.Contains("level 3 is below level 2", Assert.Throws<ArgumentException>("levels", () => X.Terraces(0, 0, 2, 1)).Message);
    }

    [Fact]
    public void ATurnAboutTheDiagonalCarriesEachAxisToTheNext()
    {
        var cloud = Cloud.Scattered(3, 200, 100);
        Field position = Field.Vec(X, Y, Z);
        Expect.Close(Field.Vec(Y, Z, X).Over(cloud), position.Rotate(2 * Math.PI / 3, Field.Vec(2, 2, 2)).Over(cloud), 1e-4);
        Expect.Close(position.Rotate(0.7).Over(cloud), position.Rotate(0.7, Field.Vec(0, 0, 1)).Over(cloud), 1e-4);
        Assert.Throws<ArgumentException>("axis", () => position.Rotate(1, Field.Vec(0, 0, 0)));
        Assert.Throws<ArgumentException>("axis", () => position.Rotate(1, 1));
    }

    [Fact]
    public void ChannelsAreJoinedPickedAndBroadcast()
    {
        static float[] Of(Field field) => field.Interpreted().At(2, 3);
        Assert.Equal([2, 3, 7, 8], Of(Field.Vec(Field.Vec(X, Y), 7, 8)));
        Assert.Equal([21, 31, 71], Of(Field.Rgb(X, Y, 7) * 10 + 1));
        Assert.Equal([4, 3, 2, 1], Of(Field.Rgb(1, 2, 3, 4) is var v ? Field.Vec(v.A, v.B, v.G, v.R) : 0));
        Assert.Equal([1, 128 / 255f, 0], Of(Field.Colour("#FF8000")));
        Assert.Equal(Of(Field.Colour("#1122aa")), Of(Field.Colour("#12a")));
        Assert.Equal([0.5f, 0, 0.5f, 0.5f], Of(X.Ramp(1, Field.Colour("#f00"), 3, Field.Colour("#0000ff00"))));
    }

    [Fact]
    public void AtDecidesTheDimensionOfWhatItEncloses()
    {
        var cloud = Cloud.Scattered(3, 100, 500);
        Expect.SameBits(Noise.Simplex().Over(new Cloud(cloud.Axes[0], cloud.Axes[2])), Noise.Simplex().At(X, Z).Over(cloud));
        Expect.SameBits(Noise.Simplex().Over(cloud.Changed((p, axis) => axis == 0 ? p : 5)), Noise.Simplex().At(X, 5, 5).Over(new Cloud(cloud.Axes[0])));
    }

    private static double Smooth(double u) => Math.Clamp(u, 0, 1) is var c ? c * c * (3 - 2 * c) : 0;
}
