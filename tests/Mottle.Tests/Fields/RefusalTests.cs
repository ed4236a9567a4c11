namespace Mottle.Tests.Fields;

public class RefusalTests
{
    private static readonly Field Source = Noise.Value(), Pair = Field.Vec(1, 2);

    /// <summary>Each argument that is a length or a factor, with a way to pass it.</summary>
    private static readonly (string Name, Func<Field, Field> Use)[] Sizes =
    [
        ("scale", s => Noise.Value(s)), ("scale", s => Noise.White(s)), ("scale", s => Noise.Perlin(s)), ("scale", s => Noise.Simplex(s)),
        ("scale", s => Noise.SuperSimplex(s)), ("scale", s => Noise.Cellular(s)), ("scale", s => Noise.Checker(s)), ("scale", s => Noise.Rings(s)),
        ("scale", s => Noise.Value(Field.Vec(4, s))), ("factor", s => Source.Zoom(s)), ("w", s => Source.Tile(s)), ("loop", s => Source.Animate(loop: s)),
        ("lacunarity", s => Source.Fbm(lacunarity: s)), ("lacunarity", s => Source.Warp(Source, lacunarity: s)),
    ];

    private static readonly (string Name, Func<Field, Field> Use)[] Numbers =
    [
        ("gain", n => Source.Fbm(gain: n)), ("rotate", n => Source.Ridged(rotate: n)), ("shift", n => Source.Billow(shift: n)),
        ("weight", n => Source.Fbm(weight: n)), ("erosion", n => Source.Fbm(erosion: n)), ("finest", n => Source.Fbm(finest: n)),
        ("strength", n => Source.PingPong(strength: n)), ("jitter", n => Noise.Cellular(jitter: n)), ("amount", n => Source.Warp(Source, n)),
        ("speed", n => Source.Animate(n)), ("angle", n => Source.Rotate(n)), ("x", n => Source.Translate(n)), ("y", n => Source.At(1, n)),
        ("h", n => Source.Tile(8, n)), ("height", n => Source.Normal(n)), ("level", n => Source.Threshold(n)), ("steps", n => Source.Terrace(n)),
        ("softness", n => Source.Threshold(0, n)), ("radius", n => Source.SmoothMin(0, n)), ("corner", n => Noise.Value(corner: n)),
        ("centre", n => Noise.Rings(centre: n)), ("point", n => Noise.Distance(n)), ("toHigh", n => Source.Remap(0, 1, 0, n)),
    ];

    [Fact]
    public void ASizeMustBePositiveFiniteAndTheSameEverywhere() => Assert.All(Sizes, size =>
        Assert.All([0, -1, double.NaN, double.PositiveInfinity, (Field)1 - 1, Field.X, Field.Param("p", 0)], bad => Refused(size.Name, () => size.Use(bad))));

    [Fact]
    public void ANumberMustBeFinite() => Assert.All(Numbers, number =>
        Assert.All(new Field[] { double.NaN, double.NegativeInfinity, (Field)0 / 0 }, bad => Refused(number.Name, () => number.Use(bad))));

    [Fact]
    public void OtherMeaninglessArgumentsAreRefusedByName()
    {
        Assert.All([-1, 0, 33], octaves => Refused("octaves", () => Source.Fbm(octaves)));
        Assert.All([-1, 0, 33], octaves => Refused("octaves", () => Source.Warp(Source, octaves: octaves)));
        Assert.All([0, 5], channels => Refused("channels", () => Noise.Perlin(channels: channels)));
        Refused("jitter", () => Noise.Cellular(jitter: 1.5));
        Refused("weight", () => Source.Fbm(weight: -0.1));
        Refused("rotate", () => Source.Fbm(rotate: Field.X));
        Refused("metric", () => Noise.Cellular(metric: (Metric)9));
        Refused("output", () => Noise.Cellular(output: (CellOutput)(-1)));
        Refused("orientation", () => Noise.Simplex(orientation: (Orientation)3));
        Refused("lookup", () => Noise.Cellular(output: CellOutput.F2, lookup: Source));
        Refused("dims", () => Source.Curl(4));
        Refused("source", () => Pair.Normal());
        Refused("source", () => (Source + Field.T).Animate(loop: 2));
        Refused("curve", () => Noise.Value(curve: Pair));
        Refused("fromHigh", () => Source.Remap(1, 1, 0, 1));
        Refused("points", () => Source.Spline(0, 1, 0, 2));
        Refused("points", () => Source.Spline(0, 1, 2));
        Refused("stops", () => Source.Ramp(1, 0, 0, 1));
        Refused("parts", () => Field.Vec(Pair, Pair, 1));
        Refused("parts", () => Field.Vec());
        Refused("hex", () => Field.Colour("#12345"));
        Refused("name", () => Field.Param("two words", 1));
        Refused("value", () => Field.Param("p", 5, 0, 1));
        Refused("min", () => Field.Param("p", 0, 1, -1));
    }

    [Fact]
    public void MismatchedChannelsAreCounted()
    {
        Assert.Contains("2 channels with 3", Assert.Throws<ArgumentException>(() => Pair + Field.Colour("#123")).Message);
        Assert.Contains("has 2", Assert.Throws<ArgumentException>(() => Pair.B).Message);
    }

    [Fact]
    public void ANullSourceIsAnArgumentError() => Assert.All(
        new Func<Field, Field>[]
        {
            f => f.Fbm(), f => f.Ridged(), f => f.At(1), f => f.Translate(1), f => f.Zoom(2), f => f.Rotate(1), f => f.Warp(1), f => Source.Warp(f),
            f => f.Tile(4), f => f.Animate(), f => f.Reseed(), f => f.Dx(), f => f.Slope(), f => f.Curl(), f => f.Normal(), f => f.WithGradient(),
            f => f.Flow(1), f => f.Abs(), f => f + 1, f => f.Pow(2), f => Source.Pow(f), f => f.Unit(), f => f.Terrace(), f => f.Spline(0, 0, 1, 1), f => f.Length(),
        },
        use => Assert.Throws<ArgumentNullException>(() => use(null!)));

    [Fact]
    public void AParameterIsCheckedWhenItIsSet()
    {
        Sampler sampler = Noise.Value(Field.Param("size", 8, 4, 16) - Field.Param("less", 0)).Compile();
        Assert.Contains("4..16", Assert.Throws<ArgumentException>(() => sampler.With("size", 17)).Message);
        Assert.Contains("size", Assert.Throws<ArgumentException>(() => sampler.With("size", double.NaN)).Message);
        Assert.Contains("scale", Assert.Throws<ArgumentException>(() => sampler.With("less", 8)).Message);
        Assert.Contains("sise", Assert.Throws<ArgumentException>(() => sampler.With("sise", 8)).Message);
        Assert.Equal((16, 8), (sampler.With("SIZE", 16)["size"], sampler["size"]));
    }

    [Fact]
    public void TwoParametersCannotShareAName() =>
        Assert.Contains("'p'", Assert.Throws<FieldException>(() => (Field.Param("p", 1) + Field.Param("p", 2)).Compile()).Message);

    private static void Refused(string name, Func<Field> build) => Assert.Equal(name, Assert.Throws<ArgumentException>(build).ParamName);
}
