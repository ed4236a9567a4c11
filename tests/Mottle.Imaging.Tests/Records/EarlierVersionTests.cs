using Mottle.Imaging.Records;

namespace Mottle.Imaging.Tests.Records;

/// <summary>Files that Mottle 0.1.0 wrote, some with default ranges that today's rule would not choose.</summary>
public sealed class EarlierVersionTests : BakeTest
{
    private const string Glow = "#246 + #f60 * value(5).unit() * 3";

    private static readonly string Stored = Repository.PathOf("tests/Mottle.Imaging.Tests/Records/Version0.1");

    public static TheoryData<string> Pictures => [.. new DirectoryInfo(Path.Combine(Stored, "pictures")).GetFiles().Select(file => file.Name)];

    [ToolTheory(Pillow, "convert")]
    [MemberData(nameof(Pictures))]
    public void APictureIsMadeAgainPixelForPixel(string name)
    {
        string old = Path.Combine(Stored, "pictures", name);
        var record = BakeRecord.Read(old)!;
        string again = Bake(record.ToSampler(), name, record.Grid, record.Options);
        Assert.Equal(Magick(old, "rgba", depth: 16), Magick(again, "rgba", depth: 16));

        // ImageMagick reads only the first frame, and Pillow only 8 bits of a colour.
        const string Frames = "[numpy.array(frame) for frame in ImageSequence.Iterator(Image.open(path))]";
        Assert.Equal(Python("from PIL import Image, ImageSequence", Frames, old).Values,
            Python("from PIL import Image, ImageSequence", Frames, again).Values);
    }

    [Theory]
    [InlineData("cells/w.r16", "cellular(9)", 17, 0, 2.01)]
    [InlineData("glow/w.png", Glow, 16, 0.1333, 3.1334)]
    [InlineData("slope/w.raw", "vec(x / 4, y, 1)", 8, 0, 7)]
    public void HalfFinishedTilesAreFinishedWithTheirOwnRange(string name, string recipe, int side, double low, double high)
    {
        var options = Resume(name, recipe) with { Shard = (1, 4) };
        Bake(Recipe.Parse(recipe), name, new Grid(side, side), options);
        Bake(Recipe.Parse(recipe), name, new Grid(side, side), options with { Shard = null });
        Assert.Equal((3, 1), (Result.KeptTiles, Result.Files.Count));
        Assert.Equal(low, Result.Range!.Value.Low, 1e-3);
        Assert.Equal(high, Result.Range!.Value.High, 1e-3);
        Assert.Contains(Result.Warnings, warning => warning.Contains("the range stays"));

        // A range that was given is not taken for a default afterwards.
        Bake(Recipe.Parse(recipe), name, new Grid(side, side), options with { Shard = null, Range = (-5, 5) });
        Bake(Recipe.Parse(recipe), name, new Grid(side, side), options with { Shard = null });
        Assert.Equal(0, Result.KeptTiles);
        Assert.InRange(Result.ChannelRanges![^1].High, 1, 1.4);
    }

    [Fact]
    public void TilesWhoseDefaultsHaveNotChangedJustResume()
    {
        const string Text = "perlin(9).fbm()";
        Bake(Recipe.Parse(Text), "hills/w.r16", new Grid(15, 15), Resume("hills/w.r16", Text) with { For = GameEngine.Unreal });
        Assert.Equal((2, 2), (Result.KeptTiles, Result.Files.Count));
        Assert.Equal(File.ReadAllBytes(Path.Combine(Stored, "hills/w.r16.json")), File.ReadAllBytes(Result.Manifest!));
    }

    [Theory]
    [InlineData("light/w.exr", "value(5)", 8, "fire")]
    [InlineData("fading/w.png", "perlin(64).ridged(8, finest: 16)", 16, null)]
    public void TilesWithResultsSinceCorrectedAreBakedAgainByEveryShard(string name, string recipe, int side, string? ramp)
    {
        var options = Resume(name, recipe) with { Ramp = ramp };
        Bake(Recipe.Parse(recipe), name, new Grid(side, side), options with { Shard = (1, 2) });
        Assert.Contains(Result.Warnings, warning => warning.Contains("corrected"));
        Bake(Recipe.Parse(recipe), name, new Grid(side, side), options with { Shard = (0, 2) });
        Assert.Equal((0, 2), (Result.KeptTiles, Result.Files.Count));
    }

    [Theory]
    [InlineData("perlin(256).ridged(8, finest: 64)", true)]
    [InlineData("perlin().terrace(softness: value().fbm()).fbm()", true)]
    [InlineData("perlin().fbm(gain: value().slope() * 8, erosion: 1)", true)]
    [InlineData("perlin().fbm(gain: 0.4, erosion: 1) // finest", false)]
    [InlineData("perlin().ridged(8)", false)]
    public void CorrectedRecipesAreKnown(string recipe, bool corrected) => Assert.Equal(corrected, Corrections.In(recipe) is not null);

    /// <summary>Copies a stored set of tiles here, and gives the options that all of them were baked with.</summary>
    private BakeOptions Resume(string name, string recipe)
    {
        foreach (string file in Directory.GetFiles(Path.Combine(Stored, Path.GetDirectoryName(name)!), "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(PathOf(Path.GetRelativePath(Stored, file)));
            copy.Directory!.Create();
            File.WriteAllBytes(copy.FullName, File.ReadAllBytes(file));
        }

        return new() { RecipeText = recipe, Tiles = (2, 2) };
    }
}
