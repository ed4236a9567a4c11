using Mottle.Imaging.Planning;

namespace Mottle.Imaging.Tests.Streaming;

public sealed class OutputBakeTests : BakeTest
{
    private static readonly OutputSet Material = RecipeDocument.Parse("""
        param tint = #a53
        param size = 40
        output height = value(size).animate(9, loop: 2).unit()
        output albedo = tint * height
        output slope = vec(x * height, y)
        output still = value(7)
        """).Outputs;

    private static readonly OutputSampler Together =
        Material.CompileAll(engine: Engine.Interpreter).WithSeed(3).With("size", 25).WithColour("tint", "#28f");

    public static TheoryData<string, int, BakeOptions> Layouts => new()
    {
        { "{output}.png", 1, new() { Threads = 1 } },
        { "{output}.png", 1, new() { Threads = 7, For = GameEngine.Unity } },
        { "{output}.exr", 1, new() { Threads = 3 } },
        { "{output}/t.png", 1, new() { Tiles = (3, 2) } },
        { "{output}##.tif", 9, new() { Frames = 3 } },
        { "{output}.png", 9, new() { Frames = 5, Sheet = true } },
        { "{output}.gif", 9, new() { Frames = 2 } },
        { "{output}.npy", 9, new() { Frames = 2, Crop = new(3, 4, 20, 9) } },
    };

    [Theory, MemberData(nameof(Layouts))]
    public void EachFileIsThatOfItsOwnBakeAndEachPositionIsSampledOnce(string name, int shrink, BakeOptions options)
    {
        var grid = new Grid(Large.Size.X / shrink, Large.Size.Y / shrink) { Step = 0.75 };
        var plans = OutputPlans.For(Material, Together.Joined, PathOf($"all/{name}"), grid, _ => options);
        var run = new BakeRun(plans, progress: null, CancellationToken.None);
        var results = run.ToFiles();

        Directory.CreateDirectory(PathOf("one"));
        foreach (var (output, result) in Material.Zip(results))
        {
            Bake(output.Field.CompileLike(Together.Joined), $"one/{name.Replace("{output}", output.Name)}", grid, options);
            Assert.Equal(Result.Files.Count, result.Files.Count);
            Assert.All(Result.Files.Zip(result.Files), pair => AssertSame(File.ReadAllBytes(pair.First), File.ReadAllBytes(pair.Second)));
        }

        long measuring = plans[2].MeasuresRange ? plans[2].WholeCanvas().Pixels : 0;
        Assert.Equal(measuring + plans[0].Files.Sum(file => plans[0].CanvasOf(plans[0].Sampler, file.Window).Pixels), run.SampledPixels);
    }

    [Fact]
    public void EachOutputHasItsOwnDepthAndRange()
    {
        var results = Together.BakeAll(PathOf("m_{output}.png"), Small, name => name == "height" ? new() { Depth = 16, Range = (0, 2) } : null);

        Assert.Equal(["m_albedo.png", "m_height.png", "m_slope.png", "m_still.png"], Listing());
        Assert.Equal([(0, 2), (0, 1), (-1, 1)], ((string[])["HEIGHT", "albedo", "still"]).Select(name => results[name].Range!.Value));

        // A PNG's header has the bits of a sample and then the kind of pixel: 0 is grey and 2 is RGB.
        Assert.Equal([16, 0], File.ReadAllBytes(PathOf("m_height.png"))[24..26]);
        Assert.Equal([8, 2], File.ReadAllBytes(PathOf("m_albedo.png"))[24..26]);
    }

    [Fact]
    public void ARerunBakesOnlyTheTilesThatEachOutputLacksAndAllShareTheHeightsEdges()
    {
        IReadOnlyDictionary<string, BakeResult> Run() =>
            Together.BakeAll(PathOf("{output}.png"), new Grid(33, 33), name => new() { Tiles = (2, 2), Depth = name == "height" ? 16 : 8 });

        Run();
        string[] lost = [PathOf("height_x1_y0.png"), PathOf("albedo_x1_y0.png"), PathOf("albedo_x0_y1.png")];
        byte[][] before = Array.ConvertAll(lost, File.ReadAllBytes);
        Array.ForEach(lost, File.Delete);

        Assert.Equal(lost, Run().Values.SelectMany(result => result.Files));
        Assert.Equal(before, Array.ConvertAll(lost, File.ReadAllBytes));
        Assert.Equal(17, BakeRecord.Read(lost[1])!.Options.Crop!.Value.Width);
    }

    [Fact]
    public void ASwappedImageIsBakedAndRecorded()
    {
        Field mask = Field.Image("mask", new float[,] { { 0 } });
        var swapped = new OutputSet(("a", mask), ("b", mask * 2)).CompileAll().WithImage("mask", new float[,] { { 0.25f } });
        swapped.BakeAll(PathOf("{output}.f32"), new Grid(1, 1));
        swapped.BakeAll(PathOf("{output}.png"), new Grid(1, 1));
        Assert.Equal([0.25f, 0.5f], [.. Floats(PathOf("a.f32")), .. Floats(PathOf("b.f32"))]);
        Assert.NotEqual(mask.Images[0].Hash, BakeRecord.Read(PathOf("b.png"))!.Images["mask"]);
    }

    [Fact]
    public void MeshesGetAFileEach()
    {
        new OutputSet(("a", Hills), ("b", -Hills)).CompileAll().BakeAll(PathOf("{output}.glb"), Small);
        AssertSame(File.ReadAllBytes(Bake(-Hills, "own.glb", Small)), File.ReadAllBytes(PathOf("b.glb")));
    }

    [Fact]
    public void ACancelledBakeLeavesNoOutput()
    {
        using var stop = new CancellationTokenSource();
        var watcher = new Watcher(done => (done > 0.5 ? stop : null)?.Cancel());
        Assert.ThrowsAny<OperationCanceledException>(() => Together.BakeAll(PathOf("{output}.png"), Large, null, watcher, stop.Token));
        Assert.Empty(Listing());
    }

    [Fact]
    public void AFailureInOneOutputStopsTheOthers()
    {
        var watcher = new Watcher(done => _ = done < 0.3 ? 0 : throw new IOException("full"));
        Assert.Equal("full", Assert.Throws<IOException>(() => Together.BakeAll(PathOf("{output}.f32"), Large, _ => new() { Threads = 1 }, watcher)).Message);
        Assert.Empty(Listing());
    }

    [Theory]
    [InlineData("m.png", "needs {output}")]
    [InlineData("{output}.r16", "output 'albedo': .r16 needs a field of one channel")]
    [InlineData("{output}/../m.png", "two outputs would both be written")]
    public void ARefusalNamesItsCauseAndWritesNothing(string name, string reason)
    {
        Assert.Contains(reason, Assert.Throws<ArgumentException>(() => Together.BakeAll(PathOf(name), Small)).Message);
        Assert.Empty(Listing());
    }
}
