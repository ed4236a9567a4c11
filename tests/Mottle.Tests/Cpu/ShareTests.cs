using Xunit.Abstractions;

namespace Mottle.Tests.Cpu;

public class ShareTests(ITestOutputHelper log)
{
    private static readonly string[] Fractals = ["", ".fbm(4)", ".ridged(3, weight: 0.7)", ".billow(3, gain: 0.8, normalize: false)", ".pingpong(2)", ".fbm(3, erosion: 2)"];

    public static TheoryData<string, int> Noises => Probe.InEachDimension("value()", "white(9)", "perlin()", "simplex()", "supersimplex()", "cellular()");

    [Theory, MemberData(nameof(Noises))]
    public void EveryNoiseIsWithinTwoPointsAloneAndUnderEachFractal(string noise, int dims)
    {
        // The dearest noises take their fractals in the lower dimensions only.
        foreach (string fractal in (noise, dims) is ("cellular()" or "supersimplex()", 4) ? Fractals.Take(2) : Fractals)
        {
            AssertEven(Recipe.Parse(noise + fractal).Equalize().Interpreted(), dims, noise + fractal);
        }
    }

    [Theory]
    [InlineData("cellular(output: border, jitter: 0.3)")]
    [InlineData("cellular(output: ratio, metric: chebyshev)")]
    [InlineData("cellular(output: sum, jitter: 0.06)")]
    [InlineData("cellular(jitter: 0).fbm(3)")]
    [InlineData("value().fbm(2).ridged(3, weight: 1, shift: 0.3)")]
    [InlineData("cellular(output: cell).fbm(2)")]
    [InlineData("cellular(exponent: 0.7, softness: 0.3)")]
    [InlineData("value(curve: cubic).fbm(8, gain: 0.97, lacunarity: 1.3)")]
    [InlineData("perlin(256).ridged(6, finest: 48)")]
    [InlineData("simplex().fbm(3).warp(perlin().curl(), 300).animate().at(x, y, x * 0.3 - y * 0.7)")]
    [InlineData("abs(perlin(200)) * value(30) + perlin(70)")]
    [InlineData("value(channels: 2).fbm(2).equalize().g")]
    public void SoIsWhatIsMadeOfThem(string recipe) => AssertEven(Recipe.Parse(recipe).Equalize().Interpreted(), 2, recipe);

    [Theory, InlineData("simplex().fbm(3)"), InlineData("supersimplex()"), InlineData("value(orientation: xy)"), InlineData("perlin(orientation: xy)"), InlineData("white(9)")]
    public void AnAnimationThatIsTakenIsEvenAtEachMoment(string noise)
    {
        Sampler sampler = Recipe.Parse(noise).Animate(32).Equalize().Interpreted();
        Assert.All([0, 0.5, 1], time => AssertEven(sampler.WithTime(time), 2, $"{noise} at {time} s"));
    }

    [Theory]
    [InlineData("perlin(40 + 50 * P).fbm(4, gain: P, lacunarity: 1 + P)")]
    [InlineData("value(30 + P).fbm(3, erosion: P).zoom(1 + P)")]
    [InlineData("value().ridged(3, weight: P).warp(value(), P * 30)")]
    [InlineData("value().pingpong(2, strength: 4 * P)")]
    [InlineData("P - cellular(jitter: P) * (P - 0.5)")]
    public void AParameterIsAsEvenAsItsLiteralAndHasItsBits(string recipe)
    {
        Sampler sampler = Recipe.Parse("param p = 1 in 0..1\n" + recipe).Equalize().Interpreted();
        var cloud = Cloud.Scattered(2, 200, 1000);
        foreach (string setting in new[] { "0.03", "0.3", "0.81", "1" })
        {
            Sampler set = sampler.With("p", double.Parse(setting, System.Globalization.CultureInfo.InvariantCulture));
            AssertEven(set, 2, $"{recipe} at {setting}");
            Expect.SameBits(Recipe.Parse(recipe.Replace("P", setting)).Equalize().Over(cloud), set.Over(cloud), setting);
        }
    }

    [Fact]
    public void TheOrderOfValuesIsKept()
    {
        Field source = 2 - Noise.Perlin().Fbm(3);
        var cloud = Cloud.Scattered(2, 5000, 1e4);
        float[] values = source.Over(cloud), shares = source.Equalize().Over(cloud);
        Array.Sort(values, shares);
        Assert.All(shares.Zip(shares.Skip(1)), pair => Assert.True(pair.First <= pair.Second + 1e-6));
        Assert.Equal(new Bounds(0, 1), source.Equalize().Bounds);
    }

    [Theory]
    [InlineData("perlin() + x / 100", "follows the position itself")]
    [InlineData("checker()", "follows the position itself")]
    [InlineData("max(perlin(), 0)", "one value over a wide area")]
    [InlineData("3", "one value over a wide area")]
    [InlineData("perlin().slope()", "takes a slope")]
    [InlineData("log(perlin())", "NaN or infinite")]
    [InlineData("perlin() + value() * t", "follows the time")]
    [InlineData("perlin() - perlin().translate(1)", "reads one perlin at several places")]
    [InlineData("value().animate()", "animates or slices value")]
    [InlineData("cellular(jitter: 0.3, orientation: xy).animate()", "animates or slices cellular")]
    [InlineData("simplex().fbm(3).at(x, 0)", "animates or slices simplex")]
    [InlineData("perlin().fbm(3).at(x, y, 5)", "animates or slices perlin")]
    [InlineData("param k = 1; perlin() + value() * k", "the parameter 'k'")]
    [InlineData("param g = 1; param e = 1; perlin().fbm(gain: g, erosion: e)", "give 'g' and 'e' narrower ranges")]
    public void WhatCannotBeEqualisedIsRefusedByName(string recipe, string cause)
    {
        string message = Assert.Throws<FieldException>(() => Recipe.Parse(recipe).Equalize().Interpreted().Validate(2)).Message;
        Assert.Contains("equalize", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void PercentilesAreThoseOfTheSamples()
    {
        Sampler sampler = Field.Vec(Field.X, (Field.X - 500).Log() * 0 + Field.X).Interpreted();
        Percentiles exact = sampler.MeasurePercentiles(new Grid(1000));
        Assert.Equal((0, 250, 999, 750), (exact.At(0), exact.At(25), exact.At(100), exact.At(50, channel: 1)));
        Assert.Equal(30, exact.Below(300));
        Assert.InRange(sampler.MeasurePercentiles(new Grid(4000, 4000) { Offset = (1000, 0) }).At(25), 1990, 2010);
        Assert.InRange(sampler.MeasurePercentiles(3).At(75), 49_500, 50_500);
        Assert.Throws<ArgumentException>("percent", () => exact.At(101));
        Assert.Throws<ArgumentException>("channel", () => exact.Below(0, 2));
    }

    private void AssertEven(Sampler sampler, int dims, string what)
    {
        // A line holds few cells within the reach, so it is measured with many seeds.
        int seeds = dims == 1 ? 16 : 1;
        float[] shares = [.. Enumerable.Range(7, seeds).SelectMany(seed => sampler.WithSeed(seed).Over(Cloud.Scattered(dims, 32_000 / seeds, 1e5, seed)))];
        Array.Sort(shares);
        double worst = shares.Select((share, i) => Math.Abs(share - (i + 0.5) / shares.Length)).Max() * 100;
        log.WriteLine($"{what} in {dims}D: {worst:0.00} points");
        Assert.True(worst < 2, $"{what} in {dims}D is {worst:0.00} points out");
    }
}
