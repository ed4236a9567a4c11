using System.Text.Json;

namespace Mottle.Imaging.Tests.Tiles;

public sealed class TileTests : BakeTest
{
    private static readonly BakeOptions Six = new() { Tiles = (3, 2) };
    private static readonly Grid World = new(97, 65) { Origin = (-3.3, 1e4), Step = 0.7, Offset = (-50, 9) };

    [Theory]
    [InlineData("w.f32", 4, null, false)]
    [InlineData("w.f32", 4, false, false)]
    [InlineData("w.raw", 2, null, false)]
    [InlineData("w.raw", 2, true, true)]
    public void TilesPlacedByTheManifestEqualTheSingleBake(string name, int pixelBytes, bool? shared, bool planetInRelief)
    {
        // Unbounded, so the range has to be measured, as has the height of the relief.
        var field = Hills + (Field.X / 50);
        var (grid, options) = planetInRelief ? (new Grid(97, 65), new BakeOptions { Sphere = 30, Relief = true }) : (World, new());
        byte[] whole = File.ReadAllBytes(Bake(field, name, grid, options)), joined = new byte[whole.Length];
        Bake(field, name, grid, options with { Tiles = (3, 2), SharedEdges = shared });
        var tiles = JsonDocument.Parse(File.ReadAllText(Result.Manifest!)).RootElement.GetProperty("tiles");
        Assert.Equal(shared ?? true ? "shared" : "split", tiles.GetProperty("edges").GetString());
        for (int tile = 0; tile < 6; tile++)
        {
            var (row, column) = Math.DivRem(tile, 3);
            string file = tiles.GetProperty("files").GetString()!.Replace("{column}", $"{column}").Replace("{row}", $"{row}");
            var (x, y) = (tiles.GetProperty("x")[column].GetInt32(), tiles.GetProperty("y")[row].GetInt32());
            byte[][] lines = [.. File.ReadAllBytes(PathOf(file)).Chunk(tiles.GetProperty("widths")[column].GetInt32() * pixelBytes)];
            Assert.Equal(tiles.GetProperty("heights")[row].GetInt32(), lines.Length);
            foreach (var (index, line) in lines.Index())
            {
                int start = (((y + index) * 97) + x) * pixelBytes;
                Assert.Equal(whole[start..(start + line.Length)], line);
                line.CopyTo(joined, start);
            }
        }

        Assert.Equal(whole, joined);
    }

    [ToolTheory("identify")]
    [InlineData(97, 65, 16, "33x33")]
    [InlineData(96, 64, 16, "32x32")]
    [InlineData(97, 65, 8, "32x32")]
    public void OnlyHeightmapsOfATerrainsSizeShareEdges(int width, int height, int depth, string tileSize)
    {
        Bake(Hills, "w.png", new Grid(width, height), Six with { Depth = depth });
        Assert.Equal(tileSize, Identify(PathOf("w_x0_y0.png"), "%wx%h"));
    }

    [ToolFact("convert")]
    public void AUnityTextureTileIsTheFlippedPartOfTheGrid()
    {
        Bake(Asymmetric, "w.png", new Grid(2, 4), new() { Tiles = (2, 2), For = GameEngine.Unity });
        Assert.Equal([31, 21], Magick(PathOf("w_x1_y1.png")));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void ShardsCoverEachTileOnceCountingFromZeroOrOne(int first)
    {
        var sampler = Hills.Compile();
        var results = Enumerable.Range(first, 4).Select(index =>
            sampler.Bake(PathOf("w.png"), World, Six with { Shard = (index, 4) })).ToList();
        Assert.Equal(6, results.SelectMany(result => result.Files).Distinct().Count());
        Assert.All(results, result => Assert.True(result is { Files.Count: 1 or 2, KeptTiles: 0 }));
    }

    [Fact]
    public void ARerunBakesOnlyMissingAndDamagedTiles()
    {
        Bake(Hills, "w.raw", World, Six);
        byte[] right = File.ReadAllBytes(PathOf("w_x2_y1.raw"));
        File.Delete(PathOf("w_x1_y0.raw"));
        File.WriteAllBytes(PathOf("w_x2_y1.raw"), new byte[right.Length]);
        Bake(Hills, "w.raw", World, Six with { Threads = 3 });
        Assert.Equal([PathOf("w_x1_y0.raw"), PathOf("w_x2_y1.raw")], Result.Files);
        Assert.Equal(4, Result.KeptTiles);
        Assert.Equal(right, File.ReadAllBytes(PathOf("w_x2_y1.raw")));
    }

    [Fact]
    public void TilesOfAnotherBakeAreNotKeptEvenOnceAShardHasReplacedTheManifest()
    {
        Bake(Hills, "w.raw", World, Six);
        Bake(Hills.Compile().WithSeed(1), "w.raw", World, Six with { Shard = (0, 2) });
        Bake(Hills.Compile().WithSeed(1), "w.raw", World, Six with { Shard = (1, 2) });
        Assert.Equal((3, 0), (Result.Files.Count, Result.KeptTiles));
    }

    [Fact]
    public void ACancelledBakeResumes()
    {
        using var stop = new CancellationTokenSource();
        var halfway = new Watcher(done => (done > 0.6 ? stop : null)?.Cancel());
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Hills.Compile().Bake(PathOf("w.raw"), World, Six with { Threads = 1 }, halfway, stop.Token));
        Assert.DoesNotContain(Listing(), name => name.EndsWith(".tmp", StringComparison.Ordinal));
        Bake(Hills, "w.raw", World, Six);
        Assert.Equal((3, 3), (Result.Files.Count, Result.KeptTiles));
    }

    [Fact]
    public void FilesLeftByALargerBakeAreNamedAndLeftAlone()
    {
        Bake(Hills, "w.raw", World, Six);
        Bake(Hills, "w_x9.raw", World, Six);
        Bake(Hills, "w.f32", World, Six);
        Bake(Hills, "w.raw", World, new() { Tiles = (2, 2), Shard = (0, 2) });
        Assert.EndsWith("2 stale tiles among the new ones: w_x2_y0.raw, w_x2_y1.raw", Assert.Single(Result.Warnings));
        Assert.True(File.Exists(PathOf("w_x2_y1.raw")));

        Bake(Field.T, "f##.f32", Small, new() { Frames = 3 });
        Bake(Field.T, "f###.f32", Small, new() { Frames = 3 });
        Assert.Empty(Result.Warnings);
        Bake(Field.T, "f##.f32", Small, new() { Frames = 2 });
        Assert.EndsWith("1 stale file among the new ones: f02.f32", Assert.Single(Result.Warnings));
    }

    [Fact]
    public void TheManifestKeepsItsStoredForm()
    {
        const string Text = "param size = 8\nvalue(scale: size)";
        Bake(Recipe.Parse(Text).Compile(Precision.Double).WithSeed(-1).With("size", 2.5), "w.r16", World,
            Six with { RecipeText = Text });
        Assert.Equal("""
            {
              "version": 1,
              "recipe": "param size = 8\nvalue(scale: size)",
              "seed": -1,
              "time": 0,
              "parameters": {
                "size": 2.5
              },
              "precision": "double",
              "grid": {
                "size": [97,65],
                "origin": [-3.3,10000],
                "step": [0.7,0.7],
                "offset": [-50,9]
              },
              "range": [-1,1],
              "depth": 16,
              "tiles": {
                "files": "w_x{column}_y{row}.r16",
                "columns": 3,
                "rows": 2,
                "edges": "shared",
                "x": [0,32,64],
                "y": [0,32],
                "widths": [33,33,33],
                "heights": [33,33]
              }
            }

            """, File.ReadAllText(PathOf("w.r16.json")));
    }
}
