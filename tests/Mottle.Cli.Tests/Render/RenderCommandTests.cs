namespace Mottle.Cli.Tests.Render;

public sealed class RenderCommandTests : ToolTest
{
    [ToolFact("identify")]
    public void TheDefaultIsAnEightBitSquareAndOneLineOfSummary()
    {
        Assert.Matches(@"^café\.png: 512x512, 8-bit grey, range -1\.\.1, [\d.]+ kB, [\d.]+ s\n$", Messages("value()", "-o café.png"));
        Assert.Equal("512x512 8", Tools.Run("identify", ["-format", "%wx%h %z", PathOf("café.png")]).Succeeded());
    }

    [Theory]
    [InlineData("a.tif")]
    [InlineData("a.gif")]
    [InlineData("a.glb")]
    public void NoLibraryAddsToTheSummary(string name) => Assert.Matches($"^{name}: 8x8, [^\n]*\n$", Messages("x", $"-o {name} --size 8"));

    [Theory]
    [InlineData("--size 2X1 --origin -3,-5 --step=-0.5", new float[] { -3, -5, 0, -3.5f, -5, 0 })]
    [InlineData("--size 1x1x2 --offset=-1,2,3 --step 1,2,4", new float[] { -1, 4, 12, -1, 4, 16 })]
    [InlineData("--size 2 --extent 10", new float[] { 0, 0, 0, 5, 0, 0, 0, 5, 0, 5, 5, 0 })]
    [InlineData("--size 1x2 --extent 10,3 --origin 7", new float[] { 7, 7, 0, 7, 8.5f, 0 })]
    [InlineData("--size 2 --dims 1 --origin 7", new float[] { 7, 0, 0, 8, 0, 0 })]
    [InlineData("--size 1 --dims 3 --origin 1,2,3", new float[] { 1, 2, 3 })]
    public void GridFlagsPlaceTheSamples(string flags, float[] positions)
    {
        Messages("vec(x, y, z)", $"-o a.f32 {flags}");
        Assert.Equal(positions, Floats("a.f32"));
    }

    [Theory]
    [InlineData("vlaue()", "-o a.png", "did you mean")]
    [InlineData("value()", "-o a.jpg", ".exr")]
    [InlineData("value()", "-o missing/a.png", "folder does not exist")]
    [InlineData("value()", "-o a.png --origin 1,2,3", "--dims 3")]
    [InlineData("value()", "-o a.png --step 1 --extent 2", "not both")]
    [InlineData("value().animate(1)", "-o a.f32 --size 2x2x2x2", "animate")]
    [InlineData("value()", "-o a.raw --for unity --size 1000", "513x513 or 1025x1025")]
    public void BadInputIsExplainedAndWritesNothing(string recipe, string flags, string expected)
    {
        Assert.Contains(expected, Render(recipe, flags).Refused());
        Assert.Empty(Listing());
    }

    [Fact]
    public void FarFromTheOriginSinglePrecisionWarnsAndDoubleIsSmooth()
    {
        Assert.Contains("--precision double", Messages("value()", "-o a.f32 --size 512x1 --origin 1e9,0"));
        Assert.DoesNotContain("warning", Messages("value()", "-o a.f32 --size 512x1 --origin 1e9,0 --precision double"));
        Assert.InRange(Floats("a.f32").Distinct().Count(), 500, 512);
    }

    [Fact]
    public void NaNsAndAMeasuredRangeAreReported()
    {
        string messages = Messages("y + x / x", "-o a.png --size 4x3");
        Assert.Contains("3 of the pixels held NaN", messages);
        Assert.Contains("range 1..3 (measured)", messages);
    }

    [Fact]
    public void ACroppedPresetKeepsItsBitsAndGetsAHint()
    {
        Assert.Contains("add --extent 512 ", Messages("fire", "-o a.f32 --size 8"));
        Assert.DoesNotContain("--extent", Messages("fire", "-o b.f32 --size 8 --step 1"));
        Assert.Equal(Floats("b.f32"), Floats("a.f32"));
    }

    [Fact]
    public void AnEngineTextureNamesTheShaderSettingsThatMatchIt() => Assert.Contains(
        "origin (9, -1) and size (128, 64)", Messages("value(channels: 3)", "-o a.png --for unity --size 64x32 --origin 10,0 --step 2"));

    [ToolTheory("sh")]
    [InlineData("// it's $HOME `x` é\r\nparam k = 3\r\nvalue(scale: k) + x",
        "--size 9x5 --seed -3 --set k=2.5 --origin -1.5,2 --offset -7,1 --depth 16")]
    [InlineData(" -value(scale: 9).animate(4, loop: 3)",
        "--size 8 --sphere 9 --origin 1,2,3 --ramp terrain --relief --frames 3 --sheet --for godot")]
    [InlineData("perlin(scale: 3)", "--size 9 --dims 1 --normals directx --precision double --time -2 --crop 2,0,4,1")]
    [InlineData("vec(perlin(3), x > 2)", "--size 9")]
    [InlineData(null, "--size 4")]
    public void APicturesCommandMakesItAgain(string? recipe, string flags)
    {
        File.WriteAllText(PathOf("long.mottle"), $"// {new string('=', 200_000)}\nvalue()");
        Messages(recipe ?? "long.mottle", $"-o a.png {flags}");
        string command = new Cli.Describe.Replay(PathOf("a.png")).Command(Imaging.CommandShell.Posix);
        File.Move(PathOf("a.png"), PathOf("first.png"));
        Shell(command).Succeeded();
        Assert.Equal(File.ReadAllBytes(PathOf("first.png")), File.ReadAllBytes(PathOf("a.png")));
    }

    [ToolFact("parallel")]
    public void GnuParallelSpreadsShardsAndARerunSkipsTheirTiles()
    {
        const string Flags = "-o tiles/w.f32 --size 65 --tiles 4x2";
        Shell($"parallel -q mottle render 'value(scale: 9)' {Flags} --shard {{}}/3 ::: 1 2 3").Succeeded();
        Assert.Contains("0 of 8 tiles written, 8 skipped as finished, shared edges", Messages("value(scale: 9)", Flags));
        Messages("value(scale: 9)", "-o whole.f32 --size 65");
        Assert.Equal(Floats("whole.f32").Chunk(65).Skip(32).SelectMany(row => row[48..]), Floats("tiles/w_x3_y1.f32"));
    }
}
