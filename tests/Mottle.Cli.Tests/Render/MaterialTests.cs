using System.Security.Cryptography;
using Mottle.Imaging;

namespace Mottle.Cli.Tests.Render;

/// <summary>Recipes of several files and outputs, through the tool.</summary>
public sealed class MaterialTests : ToolTest
{
    private const string Wall = """
        use "lib/it's=50%.mottle"
        param tint = #a53
        output height = ridge(recipe("lib/rock.mottle", size: 20))
        output albedo = tint * height
        """;

    public MaterialTests()
    {
        Directory.CreateDirectory(PathOf("art/lib"));
        File.WriteAllText(PathOf("art/wall.mottle"), Wall);
        File.WriteAllText(PathOf("art/lib/it's=50%.mottle"), "fn ridge(v) = 1 - abs(v) // \"sharp\"");
        File.WriteAllText(PathOf("art/lib/rock.mottle"), "param size = 64\nperlin(size)");
    }

    [ToolFact("sh")]
    public void APictureAloneIsEnoughToMakeItAgain()
    {
        Messages("art/wall.mottle", "-o {output}.png --size 40 --seamless --depth height=16 --set tint=28f");
        byte[] albedo = File.ReadAllBytes(PathOf("albedo.png"));
        Directory.Delete(PathOf("art"), recursive: true);

        Shell("mottle info albedo.png > again && rm albedo.png && sh again").Succeeded();
        Assert.Equal(albedo, File.ReadAllBytes(PathOf("albedo.png")));

        var record = BakeRecord.Read(PathOf("height.png"))!;
        Assert.Equal(("height", true, 16, 2), (record.Output, record.Seamless, record.Options.Depth, record.Files.Count));
        var sampler = record.ToSampler();
        Assert.Equal(sampler.Sample(3, 5), sampler.Sample(43, -35), 1e-5);
        Assert.Equal(0x88 / 255.0, sampler["tint_g"]);
        Assert.Equal(8, BakeRecord.Read(PathOf("albedo.png"))!.Options.Depth);
    }

    [ToolFact("sh")]
    public void AFileTooLongForACommandLineIsSavedUnderANameOfOurOwn()
    {
        File.AppendAllText(PathOf("art/lib/rock.mottle"), $"\n// {new string('.', 140_000)}");
        Messages("art/wall.mottle", "-o a.png --size 4 --only albedo");
        byte[] picture = File.ReadAllBytes(PathOf("a.png"));
        Directory.Delete(PathOf("art"), recursive: true);

        Shell("mottle info a.png > again && rm a.png && sh again").Succeeded();
        Assert.Equal(picture, File.ReadAllBytes(PathOf("a.png")));
        Assert.Equal(["a.png", "a.png.1.mottle", "again"], Listing());
    }

    [ToolFact("sh")]
    public void AnImageThatIsMissingOrHasChangedIsNamed()
    {
        Messages("x / 8", "-o mask.png --size 8 --range 0..1");
        Messages("image(\"mask.png\") * 0.5", "-o a.png --size 8");
        byte[] picture = File.ReadAllBytes(PathOf("a.png"));
        var record = BakeRecord.Read(PathOf("a.png"))!;
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(PathOf("mask.png")))), record.Images["mask.png"]);
        Assert.Equal(0.25, record.ToSampler().Sample(4, 0), 0.002);
        Shell("mottle info a.png > again && rm a.png && sh again").Succeeded();

        Messages("y / 8", "-o mask.png --size 8 --range 0..1");
        Assert.Contains("'mask.png' has changed", Assert.Throws<InvalidDataException>(record.ToSampler).Message);
        Assert.Contains("'mask.png' has changed", Shell("sh again").Error);
        File.Delete(PathOf("mask.png"));
        Assert.Contains("mask.png", Assert.Throws<RecipeException>(record.ToSampler).Reason);
        Assert.Equal(2, Shell("sh again").ExitCode);
        Assert.Equal(picture, File.ReadAllBytes(PathOf("a.png")));
    }

    [Fact]
    public void AManifestCarriesTheFilesAndAChangeInOneBakesTheTilesAgain()
    {
        const string Flags = "-o {output}.raw --size 8 --tiles 2x2";
        Messages("art/wall.mottle", Flags);
        File.WriteAllText(PathOf("art/lib/rock.mottle"), "param size = 64\nsimplex(size)");
        Assert.Contains("perlin", BakeRecord.Read(PathOf("height.raw.json"))!.Files["lib/rock.mottle"]);
        Assert.DoesNotContain("skipped", Messages("art/wall.mottle", Flags));
    }

    [Fact]
    public void ASliceOfASeamlessVolumeKeepsItsDepth()
    {
        Messages("perlin(4)", "-o z##.png --size 8x8x4 --seamless");
        var sampler = BakeRecord.Read(PathOf("z01.png"))!.ToSampler();
        Assert.Equal(sampler.Sample(1, 2, 1), sampler.Sample(1, 2, 5), 1e-5);
    }

    [Fact]
    public void ARecipeReadsAnotherFolderOnlyIfAllowed()
    {
        File.WriteAllText(PathOf("art/lib/up.mottle"), "recipe(\"../wall.mottle\")");
        Assert.Contains("--allow FOLDER", Render("art/lib/up.mottle", "-o a.png --size 4").Refused());
        Messages("art/lib/up.mottle", "-o a.png --size 4 --allow art");
        Messages("recipe(\"art/wall.mottle\")", "-o a.png --size 4");
    }

    [Fact]
    public void AMistakeNamesItsFileLineAndCall()
    {
        File.WriteAllText(PathOf("art/lib/rock.mottle"), "param size = 64\nperlim(size)");
        Assert.Matches(@"(?s)lib/rock\.mottle.{1,9}2.*perlim.*wall\.mottle.{1,9}3", Render("art/wall.mottle", "-o a.png").Refused());
    }

    [Theory]
    [InlineData("art/wall.mottle", "-o a.png --only albedp", "albedo")]
    [InlineData("art/wall.mottle", "-o {output}.png --depth hieght=16", "no output 'hieght'")]
    [InlineData("art/wall.mottle", "-o a.png --set tint=0.5", "write a colour")]
    [InlineData("x", "-o {output}.png", "no outputs")]
    [InlineData("x", "-o a.png --seamless", "tile")]
    public void BadInputIsNamedAndWritesNothing(string recipe, string flags, string cause)
    {
        Assert.Contains(cause, Render(recipe, flags).Refused());
        Assert.Equal(["art"], Listing());
    }

    [Fact]
    public void AWarningIsPrintedAndChangesNothing()
    {
        const string Slip = "a = 1; A = 2; x";
        Assert.Contains(Assert.Single(RecipeDocument.Parse(Slip).Warnings).Reason, Messages(Slip, "-o a.f32 --size 2x1"));
        Assert.Equal([0, 1], Floats("a.f32"));
    }
}
