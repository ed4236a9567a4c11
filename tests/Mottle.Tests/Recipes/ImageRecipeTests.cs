using System.Security.Cryptography;
using Mottle.Recipes;

namespace Mottle.Tests.Recipes;

public sealed class ImageRecipeTests : IDisposable
{
    private static readonly Pixels Picture = TestImages.Speckled(9, 6, channels: 3);

    private readonly TempFolder folder = new();
    private readonly List<string> decoded = [];
    private readonly RecipeFiles files;

    public ImageRecipeTests()
    {
        Directory.CreateDirectory(folder.PathOf("recipe/parts"));
        Array.ForEach(["secret.png", "recipe/mask.png", "recipe/parts/rock.png"], path => File.WriteAllText(folder.PathOf(path), "pixels"));
        File.WriteAllText(folder.PathOf("recipe/broken.png"), "");
        File.WriteAllText(folder.PathOf("recipe/parts/rock.mottle"), "image(\"rock.png\")");
        files = RecipeFiles.InFolder(folder.PathOf("recipe")).WithDecoder((stream, name, _) =>
        {
            decoded.Add(name);
            return stream.ReadByte() == 'p' ? Picture : throw new InvalidDataException("it is empty");
        });
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void EachArgumentMeansWhatItDoesInCSharp()
    {
        Samples.AssertSame(Field.Image("mask.png", Picture.WithChannels(1), 512), Parse(Catalogue.Find("image")!.Example));
        Samples.AssertSame(Field.Image("mask.png", Picture.WithChannels(1)), Parse("fn read(file) = image(file, wrap: clamp, filter: linear); read(\"mask.png\")"));
        Samples.AssertSame(Field.Image("mask.png", Picture, 70, ImageWrap.Mirror, ImageFilter.Cubic), Parse("image(\"mask.png\", 3, 70, mirror, cubic)"));
    }

    [Fact]
    public void AFieldListsEachFileWithItsHashAndDecodesItOnce()
    {
        const string Text = "image(\"./mask.png\") + image(\"mask.png\", extent: 5) + recipe(\"parts/rock.mottle\")";
        Field field = Parse(Text), again = Parse(Text);
        Assert.Equal(["mask.png", "parts/rock.png"], field.Images.Select(image => image.Name));
        Assert.Equal(["mask.png", "parts/rock.png"], decoded);
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData("pixels"u8)), field.Images[0].Hash);

        File.WriteAllText(folder.PathOf("recipe/mask.png"), "painted again");
        Assert.NotEqual(again.Images[0].Hash, Parse(Text).Images[0].Hash);
    }

    [Fact]
    public void FormatBindAndRenameKeepTheImages()
    {
        Field Make(Field size) => Field.Image("in memory", Picture, size, ImageWrap.Repeat) * Field.Image("in memory", Picture.WithChannels(1));
        Field field = Make(Field.Param("size", 30));
        string text = Recipe.Format(field);
        Assert.Equal("param size = 30\nimage(\"in memory\", channels: 3, extent: size, wrap: repeat) * image(\"in memory\")", text);
        Samples.AssertSame(field, RecipeDocument.Parse(text, RecipeFiles.FromImages(field.Images)).Result);
        Samples.AssertSame(Make(45), field.Bind("size", 45));
        Samples.AssertSame(Make(Field.Param("span", 30)), field.Rename("size", "span"));
    }

    [Theory]
    [InlineData("image(\"../secret.png\")", "cannot read '../secret.png': it lies outside")]
    [InlineData("image(\"absent.png\")", "cannot read 'absent.png'")]
    [InlineData("image(\"broken.png\")", "cannot read 'broken.png': it is empty")]
    [InlineData("image(3)", "a file's path in quotation marks")]
    [InlineData("image(mask.png)", "a file's path in quotation marks")]
    [InlineData("image(\"mask.png\", channels: 5)", "channels is 5")]
    [InlineData("image(\"mask.png\", extent: 0)", "extent must be more than 0")]
    public void MistakesAreNamed(string text, string expected) => Assert.Contains(expected, Assert.Throws<RecipeException>(() => Parse(text)).Message);

    [Fact]
    public void NothingIsReadWithoutFilesAndADecoder()
    {
        Assert.Contains("given no files", Assert.Throws<RecipeException>(() => Recipe.Parse("image(\"mask.png\")")).Message);
        Assert.Contains("no image decoder", Assert.Throws<RecipeException>(() =>
            RecipeDocument.Parse("image(\"mask.png\")", RecipeFiles.InFolder(folder.PathOf("recipe")))).Message);
    }

    [Fact]
    public void ImageIsStillAName() => Samples.AssertSame(Field.X * 2, Recipe.Parse("image = x; repeat = 2; image * repeat"));

    private Field Parse(string text) => RecipeDocument.Parse(text, files).Result;
}
