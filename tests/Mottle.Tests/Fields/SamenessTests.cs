namespace Mottle.Tests.Fields;

/// <summary>Two ways of saying one thing give the same bits, wherever they are used.</summary>
public class SamenessTests
{
    private static readonly Cloud Plane = Cloud.Scattered(2, 64, 100).Changed((p, _) => Math.Abs(p) < 30 ? Math.Round(p / 8) * 8 : p);

    /// <summary>Each reads something of its source besides the values.</summary>
    private static readonly Func<Field, Field>[] Readers =
    [
        field => field.Fbm(2), field => field.Fbm(2, erosion: 1), field => field.Ridged(3, finest: 20), field => field.Zoom(3).Fbm(2, finest: 50),
        field => Noise.Value(9).Terrace(softness: field.R).Fbm(2),
    ];

    [Theory]
    [InlineData("perlin().terrace(softness: (value().unit() * P).fbm()).fbm()", 0.5)]
    [InlineData("(x / 50).threshold(softness: value(30).unit().zoom(3) * P).fbm(3, finest: 40)", 0.5)]
    [InlineData("cellular(20, jitter: value().unit().fbm(2) * P).fbm(2)", 1)]
    [InlineData("perlin().fbm(gain: perlin(30).fbm(erosion: P) * 0.3 + 0.5, erosion: 1)", 0)]
    [InlineData("perlin().fbm(gain: perlin(30).withgradient().r * P, erosion: 1)", 0.5)]
    [InlineData("perlin().fbm(finest: P)", -0.0)]
    [InlineData("(perlin(P) + perlin(16)).ridged(finest: 9)", 16)]
    [InlineData("(perlin(P) + perlin(16)).ridged(finest: 9)", 64)]
    [InlineData("cellular(jitter: P).fbm(weight: P, erosion: P, finest: 20)", 0.25)]
    [InlineData("cellular(softness: P).fbm(2, finest: 50)", 0.6)]
    [InlineData("value(curve: pow(x, P)).billow(finest: 20)", 1.5)]
    [InlineData("cellular().pingpong(strength: P, finest: P * 8)", 3)]
    public void AParameterWithOrWithoutARangeEqualsItsLiteral(string recipe, double value)
    {
        string number = value.ToString(System.Globalization.CultureInfo.InvariantCulture);
        foreach (var (precision, range) in from precision in Enum.GetValues<Precision>() from range in new[] { "", " in 0..", $" in {number}..{number}" } select (precision, range))
        {
            Expect.SameBits(Recipe.Parse(recipe.Replace("P", number)).Over(Plane, precision), Recipe.Parse($"param p = {number}{range}; {recipe}").Over(Plane, precision), range);
        }
    }

    [Fact]
    public void ErosionTakesNoSlopeOfItsGainWhateverThatHolds()
    {
        Field gain = Noise.Perlin(30).Unit();
        Expect.SameBits(Noise.Perlin().Fbm(gain: gain, erosion: 1).Over(Plane), Noise.Perlin().Fbm(gain: gain.WithGradient().R, erosion: 1).Over(Plane));
    }

    [Fact]
    public void AParsedRecipeComposesAsItsTextWould()
    {
        static Field Declared(string recipe) => Recipe.Parse("param s = 64; " + recipe);
        Field[] fields =
        [
            .. Readers.Select(read => read(Declared("perlin(scale: s)"))),
            Field.X.Pow(Declared("2")), Noise.Value().At(Declared("y"), Declared("x")).Tile(100), Noise.Value().Tile(100, Declared("0")),
        ];
        Assert.All(fields, field => Expect.SameBits(Recipe.Parse(Recipe.Format(field)).Over(Plane), field.Over(Plane), Recipe.Format(field)));
    }

    [Fact]
    public void NoFunctionCanTellARandomFieldFromItsRecipe() => RandomCase.Check(60, sample =>
    {
        Field field = RandomFields.Make(sample.Graph, 2, budget: 200), parsed = Recipe.Parse("param spare = 0\n" + Recipe.Format(field));
        Func<Field, Field> read = Readers[sample.Graph % Readers.Length];
        Expect.SameBits(sample.Configured(read(field).Interpreted(sample.Precision)).Over(Plane), sample.Configured(read(parsed).Interpreted(sample.Precision)).Over(Plane));
    });

    [Fact]
    public void WrappingARandomFieldInWhatShouldChangeNothingChangesNothing() => RandomCase.Check(40, sample =>
    {
        Field zero = Field.Param("zero", 0), one = Field.Param("one", 1);
        Func<Field, Field>[] wrappers =
        [
            f => f * one, f => f / 1, f => f - zero, f => -(-f), f => f.Zoom(one), f => f.Translate(zero, 0), f => f.Rotate(zero), f => one.Select(f, 7),
            f => f.At(Field.Vec([.. new[] { Field.X, Field.Y, Field.Z, Field.W }.Take(sample.Dims)])), f => f.Min(f), f => Field.Vec(f),
            f => Field.Vec([.. Enumerable.Range(0, f.Channels).Select(c => f.Channel(c).WithGradient().R)]),
            f => f.Fbm(1), f => f.Fbm(1, gain: zero, weight: one, erosion: one, finest: zero),
        ];
        var cloud = Cloud.Scattered(sample.Dims, 32, 100);
        Field field = RandomFields.Make(sample.Graph, sample.Dims, budget: 500);
        float[] Samples(Field of) => sample.Configured(of.Interpreted(sample.Precision)).Over(cloud);
        float[] expected = Samples(field);
        Assert.All(wrappers, wrap => Expect.SameBits(expected, Samples(wrap(field)), Recipe.Format(wrap(field))));
    });

    [Fact]
    public void AParameterTakesItsOwnLimitsAsFloatsOrAsDoubles()
    {
        Field[] parameters = [Field.Param("g", 0.5f, 0.1f, 0.7f), Field.Param("g", 0.5, 0.1f, 0.7f), Field.Param("g", 0.5, 0.1, 0.7)];
        Assert.All(parameters.Select(field => field.Interpreted(Precision.Double)), sampler =>
        {
            Sampler[] ends = [sampler.With("g", 0.1f), sampler.With("g", 0.1), sampler.With("g", (double)0.1f), sampler.With("g", 0.7f), sampler.With("g", 0.7)];
            Expect.InBounds(sampler.Field, [.. ends.Select(end => end.Sample(0))]);
            Assert.Throws<ArgumentException>(() => sampler.With("g", MathF.BitDecrement(0.1f)));
        });
    }

    [Fact]
    public void AParametersDefaultMeansWhatTheSameLiteralDoes()
    {
        Expect.SameBits((Field.X * 0.1f % 1).Over(Plane, Precision.Double), (Field.X * Field.Param("p", 0.1f) % 1).Over(Plane, Precision.Double));
        Parameter whole = Field.Param("n", 16_777_217, max: 20_000_001).Parameters[0];
        Assert.Equal((16_777_217, double.NegativeInfinity, 20_000_001), (whole.Default, whole.Min, whole.Max));
    }
}
