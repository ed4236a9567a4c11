namespace Mottle.Imaging.Tests.Planning;

public sealed class EngineTests : BakeTest
{
    private static readonly BakeOptions Unity = new() { For = GameEngine.Unity };
    private static readonly BakeOptions Unreal = new() { For = GameEngine.Unreal };

    [ToolFact(NumPy)]
    public void AUnityTerrainStartsAtItsNearEdge()
    {
        string path = Bake((Field.Y / 1024).Saturate(), "a.raw", new Grid(1025, 1025), Unity);
        Assert.Equal(2_101_250, new FileInfo(path).Length);
        Assert.Equal([0, 64, 65535], Python("pass", "numpy.fromfile(path, '<u2').reshape(1025, 1025)[[0, 1, 1024], 7]", path).Values);
    }

    [ToolTheory("convert")]
    [InlineData(GameEngine.Unity, true)]
    [InlineData(GameEngine.Unreal, false)]
    [InlineData(GameEngine.Godot, false)]
    public void ATextureLinesUpWithTheEnginesUv(GameEngine engine, bool vRunsUp)
    {
        // What the exported shader shows at each texel's centre, with an origin half a step before the first sample.
        var sampler = Hills.Compile();
        var shaded = Enumerable.Range(0, 1031 * 603).Select(pixel =>
        {
            var (u, down) = (((pixel % 1031) + 0.5) / 1031, ((pixel / 1031) + 0.5) / 603);
            return (sampler.Sample(-0.5 + (u * 1031), -0.5 + ((vRunsUp ? 1 - down : down) * 603)) + 1) * 127.5;
        });
        AssertNear(shaded, Magick(Bake(sampler, "a.png", new Grid(1031, 603), new() { For = engine, Depth = 8 })), tolerance: 0.51);
    }

    [ToolFact("convert")]
    public void AUnityFlipbookFlipsEachFrameButKeepsTheirOrder() => Assert.Equal([10, 60, 0, 50, 110, 160, 100, 150],
        Magick(Bake(Asymmetric.At(Field.X, Field.Y, Field.T), "a.png", new Grid(1, 2),
            Unity with { Frames = 4, Fps = 1, Sheet = true })));

    [ToolFact("convert")]
    public void GreenStillPointsUpAUnityNormalMap() => Assert.Equal([128, 37, 218],
        Magick(Bake(Field.Y, "a.png", new Grid(1, 1), Unity with { Normals = NormalConvention.OpenGL }), "rgb"));

    [ToolFact("identify")]
    public void AnUnrealHeightmapIsSixteenBitGrey()
    {
        Assert.Equal("16 gray",
            Identify(Bake(Hills, "a.png", new Grid(127, 253), new() { For = GameEngine.Unreal }), "%z %[channels]"));
        Assert.Empty(Result.Warnings);
    }

    [ToolFact("exrheader")]
    public void AGodotHeightmapIsOneFloatChannelNamedR()
    {
        string header = Tools.Run("exrheader", [Bake(Hills, "a.exr", Small, new() { For = GameEngine.Godot })]).Succeeded();
        Assert.Equal("R, 32-bit floating-point, sampling 1 1",
            Assert.Single(header.Split('\n'), line => line.Contains("sampling")).Trim());
    }

    [Theory]
    [InlineData(GameEngine.Unity, 1024, 1024, 1, "513x513 or 1025x1025")]
    [InlineData(GameEngine.Unity, 1025, 513, 1, "1025x1025 or 2049x2049")]
    [InlineData(GameEngine.Unity, 8, 8, 1, "--size 33x33")]
    [InlineData(GameEngine.Unity, 2048, 2048, 4, "2049x2049")]
    [InlineData(GameEngine.Unreal, 1025, 1025, 1, "1009x1009 or 2017x2017")]
    [InlineData(GameEngine.Unreal, 513, 513, 1, "505x505 or 1009x1009")]
    [InlineData(GameEngine.Unreal, 1800, 8, 1, "1009x1009 or 2017x2017")] // 257 components of 7 quads
    [InlineData(GameEngine.Unreal, 8256, 8, 1, "8129x8129")] // 65 components of 127 quads
    public void AWrongTerrainSizeIsRefusedWithTheNearestRightOnes(GameEngine engine, int width, int height, int tiles,
        string nearest) =>
        Assert.Contains(nearest,
            Refusal(Hills, "a.r16", new Grid(width, height), new() { For = engine, Tiles = tiles > 1 ? (tiles, tiles) : null }));

    [Theory]
    [InlineData(8065)]
    [InlineData(8191)]
    public void UnrealTakesManyComponentsBelow8192Vertices(int side)
    {
        Bake(Hills, "a.r16", new Grid(side, 64), Unreal);
        Assert.Empty(Result.Warnings);
    }

    [Fact]
    public void SharedTilesPointToTheSplitOnesThatUnreal5Wants()
    {
        var tiled = Unreal with { Tiles = (2, 2) };
        Bake(Hills, "old.r16", new Grid(1009, 1009), tiled);
        Assert.Equal(505 * 505 * 2, new FileInfo(Result.Files[3]).Length);
        Assert.Matches("--edges split.*--size 962x962 or 1072x1072", Assert.Single(Result.Warnings));
        Bake(Hills, "old.r16", new Grid(1009, 1009), tiled with { SharedEdges = true });
        Assert.Empty(Result.Warnings);

        Assert.Contains("962x962 or 1072x1072", Refusal(Hills, "a.r16", new Grid(1009, 1009), tiled with { SharedEdges = false }));
        Assert.Contains("962x962 or 1072x1072", Refusal(Hills, "a.r16", new Grid(1010, 1010), tiled with { SharedEdges = false }));
        Bake(Hills, "a.r16", new Grid(962, 962), tiled with { SharedEdges = false });
        Assert.Equal([481 * 481 * 2], Result.Files.Select(file => new FileInfo(file).Length).Distinct());
        Assert.Empty(Result.Warnings);
    }

    [Theory]
    [InlineData("a.raw", 64, 16, """{"width": 64, "height": 64, "bpp": 16}""")]
    [InlineData("a.raw", 64, 8, """{"width": 64, "height": 64, "bpp": 8}""")]
    [InlineData("a.r16", 127, 16, """{"width": 127, "height": 64, "bpp": 16}""")]
    [InlineData("a.r16", 64, 16, null)]
    public void UnrealIsToldTheSizeThatItCannotGuess(string name, int width, int depth, string? json)
    {
        Bake(Hills, name, new Grid(width, 64), Unreal with { Depth = depth });
        Assert.Equal(json, File.Exists(PathOf("a.json")) ? File.ReadAllText(PathOf("a.json")).Trim() : null);
    }

    [Fact]
    public void ASidecarIsKeptTrueAndReplacesNothingElse()
    {
        Bake(Hills, "a.r16", new Grid(127, 64), Unreal);
        Bake(Hills, "a.r16", new Grid(64, 64), Unreal);
        Assert.Contains("\"width\": 64", File.ReadAllText(PathOf("a.json")));
        Bake(Hills, "a.raw", new Grid(127, 127), Unreal with { Tiles = (2, 1) });
        Assert.Contains("\"width\": 64, \"height\": 127", File.ReadAllText(PathOf("a_x1_y0.json")));

        File.WriteAllText(PathOf("level.json"), """{"width": 3, "enemies": 9}""");
        Assert.Contains("level.json", Refusal(Hills, "level.raw", new Grid(64, 64), Unreal));
    }

    [Theory]
    [InlineData(GameEngine.Godot, "a.tif", 1, "write .exr")]
    [InlineData(GameEngine.Godot, "a.r16", 1, "write .exr")]
    [InlineData(GameEngine.Unity, "a.r16", 1, "write .raw")]
    [InlineData(GameEngine.Unreal, "a.f32", 1, "write .exr")]
    [InlineData(GameEngine.Unity, "a.raw", 3, "one channel")]
    public void AFileThatTheEngineCannotOpenIsWrittenWithAWarning(GameEngine engine, string name, int channels, string warning)
    {
        Assert.True(File.Exists(Bake(Colours(channels), name, new Grid(33, 33), new() { For = engine })));
        Assert.Contains(warning, Assert.Single(Result.Warnings));
    }

    [Fact]
    public void FlippingARecipesOwnNormalsIsWarnedOf()
    {
        Bake(Recipe.Parse("(perlin().normal() * vec(1, -1, 1)).unit()"), "a.png", Small, Unity);
        Assert.Contains(Result.Warnings, warning => warning.Contains("not the green"));
        Bake(Noise.Perlin(), "a.png", Small, Unity with { Normals = NormalConvention.OpenGL });
        Assert.DoesNotContain(Result.Warnings, warning => warning.Contains("not the green"));
    }

    [Fact]
    public void ARecipesNormalsHaveDirectXGreen() => Assert.Equal(
        Floats(Bake(Hills, "a.f32", Small, new() { Normals = NormalConvention.DirectX, Height = 30 })),
        Samples(Hills.Normal(30).Unit(), Small), (a, b) => Math.Abs(a - b) < 1e-6);

    [Theory]
    [InlineData(GameEngine.Unreal, null, "505x505 or 1009x1009")]
    [InlineData(GameEngine.Godot, null, "write .exr")]
    [InlineData(GameEngine.Unreal, NormalConvention.OpenGL, "--normals directx")]
    [InlineData(GameEngine.Godot, NormalConvention.DirectX, "--normals opengl")]
    public void ADoubtfulPngIsWrittenWithAWarning(GameEngine engine, NormalConvention? normals, string warning)
    {
        Bake(Field.X, "a.png", new Grid(512, 512), new() { For = engine, Normals = normals });
        Assert.Contains(warning, Assert.Single(Result.Warnings));
    }
}
