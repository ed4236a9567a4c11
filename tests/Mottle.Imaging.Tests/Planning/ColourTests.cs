using Mottle.Imaging.Records;

namespace Mottle.Imaging.Tests.Planning;

/// <summary>Which values become black and white in each channel, and what is said when they do not suit the picture.</summary>
public sealed class ColourTests : BakeTest
{
    private const string Weights = "a = smoothstep(0, 0.1, value()); b = smoothstep(0, 0.1, -value());";
    private const string Packed = "vec(perlin(), value().unit() * 100, perlin(seed: 1) > 0)";

    private static readonly Grid Picture = new(128, 128) { Step = 4 };
    private static readonly BakeOptions Bytes = new() { Depth = 8 };

    [Theory]
    [InlineData("vec(2, 1, 0, 1)", "0..1")]
    [InlineData("vec(9, -0.5, 0.5)", "0..1")]
    [InlineData("#246 + #ff6a00 * (abs(perlin()) < 0.02) * 3", "0..1")]
    [InlineData("#ff6a00 * value().unit() * 50", "0..1")]
    [InlineData("mix(#123, #fed, value() * 30)", "0..1")]
    [InlineData(Weights + "#fff * (1 - a - b)", "0..1")]
    [InlineData("param tint = #f84; tint * value().unit() * 20", "0..1")]
    [InlineData("vec(#f60, value())", "0..1")]
    [InlineData("vec(1, 0.4, 0) + value() * 0.2", "0..1")]
    [InlineData("vec(value().unit() * 2, 0.5 + value() * 0.6, 0.25)", "0..1")]
    [InlineData("param glow = 1; value(channels: 3).unit() * glow", "0..1")]
    [InlineData("vec(x / 64, 1 - y / 64, 0.5)", "0..1")]
    [InlineData(Weights + "vec(1 - a - b, a, b)", "0..1")]
    [InlineData(Weights + "vec(1 - a - b, a)", "0..1")]
    [InlineData(Packed, "-1..1,0..100,0..1")]
    [InlineData(Packed + ".tile(256, 256)", "-1..1,0..100,0..1")]
    [InlineData("vec(perlin(9000).ridged(), sin(x / 900), x > 0)", "-1..1,-1..1,0..1")]
    [InlineData("vec(value().unit() * 3, value().unit())", "0..3,0..1")]
    [InlineData("vec(value(channels: 3), x > 9)", "-1..1,-1..1,-1..1,0..1")]
    [InlineData("vec(x, x > 9, y)", "0..508,0..1,0..508")]
    [InlineData("value(channels: 3)", "-1..1")]
    [InlineData("value(channels: 4).ridged() * 0.5", "-1..1")]
    [InlineData("value(channels: 3) * #f84", "0..1")]
    [InlineData("value(channels: 3) * vec(1, 0.5, 0.25)", "-1..1")]
    [InlineData("perlin().normal()", "-1..1")]
    [InlineData("perlin().normal().xzy", "-1..1")]
    [InlineData("value(channels: 3, scale: 5000) * 0.01", "-1..1")]
    [InlineData(Weights + "1 - a - b", "-1..1")]
    [InlineData("1 - cellular() * 0.7", "-1..1")]
    [InlineData("cellular()", "0..1.39")]
    [InlineData("cellular().fbm()", "0..1")]
    public void EachChannelHasTheRangeThatSuitsIt(string recipe, string ranges)
    {
        Bake(Recipe.Parse(recipe), "a.raw", Picture);
        Assert.Equal(ranges, Words.Of(Result.ChannelRanges!));
    }

    [ToolFact("convert")]
    public void ABrightColourLooksAsInAShader() =>
        Assert.Equal([255, 255, 0, 255], Magick(Bake(Field.Vec(2, 1, 0, 1), "a.png", new Grid(1, 1)), "rgba"));

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void EverySampleIsScaledByItsOwnChannelsRange(int channels)
    {
        (double Low, double High)[] ranges = new (double, double)[] { (0, 1), (-1, 3), (0.75, 0.25), (0, 2) }[..channels];
        var grid = new Grid(67, 3);
        var expected = Samples(Colours(channels), grid).Select((sample, i) =>
            255 * Math.Clamp((sample - ranges[i % channels].Low) / (ranges[i % channels].High - ranges[i % channels].Low), 0, 1));
        byte[] levels = File.ReadAllBytes(Bake(Colours(channels), "a.raw", grid, Bytes with { ChannelRanges = ranges }));
        AssertNear(expected, [.. levels.Select(level => (int)level)], tolerance: 0.501);
    }

    [Theory]
    [InlineData(Weights + "vec(1 - a - b, a, b)")]
    [InlineData("vec(x / 40, perlin(900), value(900).unit() * 9)")]
    [InlineData("cellular(90).fbm()")]
    public void SeparateBakesJoin(string recipe)
    {
        var sampler = Recipe.Parse(recipe).Compile().WithSeed(5);
        byte[] Rows(int first, int count) => File.ReadAllBytes(Bake(sampler, "a.raw", new Grid(8, count) { Offset = (0, first) }));
        AssertSame(Rows(-2, 300), [.. Rows(-2, 2), .. Rows(0, 298)]);
    }

    [Theory]
    [InlineData("cellular(50)")]
    [InlineData("cellular(50).fbm()")]
    public void CellsHaveContrastAndAreNotClipped(string recipe)
    {
        byte[] levels = File.ReadAllBytes(Bake(Recipe.Parse(recipe), "a.raw", new Grid(512, 512), Bytes));
        Assert.InRange(levels.Min(), 0, 32);
        Assert.InRange(levels.Max(), 176, 254);
    }

    [ToolFact("convert")]
    public void ASheetsSpareCellIsBlackInEveryChannel() => Assert.Equal([0, 0, 0],
        Magick(Bake(Recipe.Parse(Packed), "a.png", new Grid(1, 1, 3)), "rgb")[^3..]);

    [Fact]
    public void OnlyDifferentRangesNeedANewRecordAndTheyMakeThePictureAgain()
    {
        Assert.Contains("\"version\":1", File.ReadAllText(Bake(Field.Vec(2, 1, 0), "a.png", Small)));
        string path = Bake(Recipe.Parse(Packed), "a.png", Small);
        Assert.Contains("\"version\":2", File.ReadAllText(path));
        var record = BakeRecord.Read(path)!;
        Assert.Contains("--range -1..1,0..100,0..1", record.ToCommand("a.png"));
        Assert.Equal(File.ReadAllBytes(path), File.ReadAllBytes(Bake(record.ToSampler(), "b.png", record.Grid, record.Options)));
        Assert.Equal((-1, 100), Result.Range);
    }

    [Fact]
    public void RangesMustMatchTheChannels()
    {
        Assert.Contains("it has 3", Refusal(Colours(3), "a.png", Small, new() { ChannelRanges = [(0, 1), (0, 2)] }));
        Assert.Contains("different", Refusal(Colours(2), "a.png", Small, new() { ChannelRanges = [(0, 1), (2, 2)] }));
        Assert.Contains("not both", Refusal(Hills, "a.png", Small, new() { ChannelRanges = [(0, 1)], Range = (0, 1) }));
    }

    [Theory]
    [InlineData("vec(x / 254, 0, 0.5)", null, "clips about 49% of the pixels, as red runs from 0 to 1.98")]
    [InlineData("vec(2, 1, 0)", null, "100% of the pixels, as red is 2")]
    [InlineData("param k = 1 in 0..100; sin(x / 9) * k", null, "squeezes the picture into about 1% of its levels")]
    [InlineData("value() * 0.05", "terrain", "squeezes")]
    [InlineData("vec(value() * 0.05, x > 9)", null, "as red runs from -0.0")]
    public void ClippingOrSqueezingMuchOfAPictureNamesTheFlag(string recipe, string? ramp, string warning)
    {
        Bake(Recipe.Parse(recipe), "a.png", Picture, new() { Ramp = ramp });
        Assert.Contains(warning, Assert.Single(Result.Warnings));
        Assert.Contains("--range", Result.Warnings[0]);
        Bake(Recipe.Parse(recipe), "a.png", Picture, new() { Ramp = ramp, MeasureRange = true });
        Assert.Empty(Result.Warnings);
    }

    [Fact]
    public void AGivenRangeAndLaterFramesAreJudgedToo()
    {
        Bake(Field.T, "a.png", Small, new() { Range = (0, 1), Frames = 8, Fps = 4 });
        Assert.Contains("clips about 50%", Assert.Single(Result.Warnings));
    }

    [Theory]
    [InlineData("#246 + #ff6a00 * (abs(perlin()) < 0.02) * 3")]
    [InlineData("#111 + value() * 0.02")]
    [InlineData("perlin(90000)")]
    [InlineData("0.5")]
    public void AGlowADarkColourAndAFlatPartOfAWorldAreNoCauseForAWarning(string recipe)
    {
        Bake(Recipe.Parse(recipe), "a.png", Picture);
        Assert.Empty(Result.Warnings);
    }

    [Fact]
    public void NoPresetIsClippedOrSqueezed() => Assert.All(Presets.Names, name =>
    {
        Bake(Presets.Get(name).Compile(engine: Engine.Interpreter), "a.raw", new Grid(32, 32) { Step = 16 });
        Assert.Empty(Result.Warnings);
    });
}
