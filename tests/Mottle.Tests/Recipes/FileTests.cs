using System.Text;

namespace Mottle.Tests.Recipes;

public sealed class FileTests : IDisposable
{
    private const string Rock = "param size = 40 in 8..99\nparam tint = #f80\noutput height = perlin(size).fbm(3)\noutput albedo = tint * height";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("recipe(\"rock.mottle\")", "perlin(40).fbm(3)")]
    [InlineData("recipe('rock.mottle', SIZE: 9).fbm(2)", "perlin(9).fbm(3).fbm(2)")]
    [InlineData("param s = 20 in 9..50\nrecipe(\u201Crock.mottle\u201D, size: s * 2)", "param s = 20 in 9..50\nperlin(s * 2).fbm(3)")]
    [InlineData("param size = 3\nrecipe(\"rock.mottle\") * size", "param size = 3\nperlin(40).fbm(3) * size")]
    [InlineData("recipe(\"rock.mottle\", output: albedo)", "#f80 * perlin(40).fbm(3)")]
    [InlineData("recipe(\"rock.mottle\", tint: #123, output: albedo)", "#123 * perlin(40).fbm(3)")]
    [InlineData("fn rock(s) = recipe(\"./sub/../rock.mottle\", size: s)\nrock(9) - rock(10)", "perlin(9).fbm(3) - perlin(10).fbm(3)")]
    [InlineData("use \"sub\\bob's shapes.mottle\"\nstone(x) + half(y)", "perlin(40).fbm(3) * x * 3 + y * 0.5")]
    [InlineData("use \"sub/half.mottle\"\nuse \"sub/bob's shapes.mottle\"\nfn half(a) = 9\nstone(half(x))", "perlin(40).fbm(3) * 9 * 3")]
    public void AFileGivesTheBitsOfItsTextWrittenOut(string recipe, string written)
    {
        WriteLibrary();
        Samples.AssertSame(Recipe.Parse(written), Load(recipe).Result);
    }

    [Fact]
    public void TheRecordedTextsGiveTheSameRecipeWithNoDisk()
    {
        WriteLibrary();
        Write("unused.mottle", "1");
        RecipeDocument original = Load("use \"sub/bob's shapes.mottle\"\nstone(x)");
        Assert.Equal(["rock.mottle", "sub/bob's shapes.mottle", "sub/half.mottle"], original.Files.Keys);
        Directory.Delete(folder.PathOf("in"), recursive: true);

        RecipeDocument again = RecipeDocument.Parse(original.Text, RecipeFiles.FromTexts(original.Files));
        Samples.AssertSame(original.Result, again.Result);
        Assert.Equal(original.Files, again.Files);
    }

    [Fact]
    public void AUsedFileMayHaveAnyEncodingOfARecipe()
    {
        File.WriteAllText(Write("wide.mottle", ""), "fn größe() = 4\r\n", Encoding.Unicode);
        Samples.AssertSame(4, Load("use \"wide.mottle\"\ngröße()").Result);
    }

    [Theory]
    [InlineData("use \"PATH\"\n1")]
    [InlineData("recipe(\"PATH\")")]
    public void ParseReadsNoFile(string recipe) =>
        Assert.Contains("given no files", Samples.Refusal(recipe.Replace("PATH", Write("one.mottle", "1"))).Reason);

    [Theory]
    [InlineData("../out/secret.mottle")]
    [InlineData("sub/../../out/secret.mottle")]
    [InlineData("..\\out\\secret.mottle")]
    [InlineData("ROOT/out/secret.mottle")]
    [InlineData("../inside/secret.mottle")]
    [InlineData("link.mottle")]
    [InlineData("door/secret.mottle")]
    [InlineData("hop.mottle")]
    public void AFileOutsideTheFolderIsReadOnlyIfAllowed(string path)
    {
        Write("../out/secret.mottle", "42");
        Write("../out/deep/keep", "");
        Write("../inside/secret.mottle", "42");
        Write("secret.mottle", "7");
        File.CreateSymbolicLink(folder.PathOf("in/link.mottle"), "../out/secret.mottle");
        Directory.CreateSymbolicLink(folder.PathOf("in/door"), folder.PathOf("out"));
        Directory.CreateSymbolicLink(folder.PathOf("in/deep"), "../out/deep");
        File.CreateSymbolicLink(folder.PathOf("in/hop.mottle"), "deep/../secret.mottle");
        string recipe = $"recipe(\"{path.Replace("ROOT", folder.Root)}\")";

        Assert.EndsWith("outside the recipe's folder", Refusal(recipe).Reason);
        Assert.EndsWith("outside the recipe's folder", Refusal(recipe.Replace("secret", "missing").Replace("link.", "door/no.").Replace("hop.", "deep/no.")).Reason);
        Samples.AssertSame(42, Load(recipe, folder.PathOf("out"), folder.PathOf("inside")).Result);
    }

    [Fact]
    public void LinksThatStayInsideAreFollowedEvenWhereTheFolderIsOne()
    {
        Write("sub/real.mottle", "5");
        Write("main.mottle", "recipe(\"link.mottle\")");
        File.CreateSymbolicLink(folder.PathOf("in/link.mottle"), "sub/real.mottle");
        Directory.CreateSymbolicLink(folder.PathOf("alias"), "in");
        Samples.AssertSame(5, Recipe.Load(folder.PathOf("alias/main.mottle")));
    }

    [Theory]
    [InlineData("use \"main.mottle\"\n1", "cannot use itself: main.mottle uses main.mottle")]
    [InlineData("recipe(\"sub/back.mottle\")", "main.mottle uses sub/back.mottle uses main.mottle")]
    [InlineData("recipe(\"loop.mottle\")", "links form a loop")]
    [InlineData("recipe(\"sub\")", "it is a folder")]
    [InlineData("recipe(\"\")", "the name of a file")]
    [InlineData("recipe(\"none.mottle\")", "cannot read 'none.mottle': there is no such file")]
    [InlineData("recipe(\"clouds\")", "mottle list clouds > clouds.mottle")]
    [InlineData("recipe(\"large.mottle\")", "cannot read 'large.mottle': the recipe is larger than the limit of 1 MB")]
    [InlineData("recipe(\"sub/half.mottle\")", "has no result")]
    [InlineData("recipe(rock)", "quotation marks")]
    [InlineData("recipe(\"rock.mottle\", 9)", "go by name")]
    [InlineData("recipe(\"rock.mottle\", szie: 9)", "did you mean 'size'?")]
    [InlineData("recipe(\"rock.mottle\", size: 9, size: 10)", "given twice")]
    [InlineData("recipe(\"rock.mottle\", size: 100)", "must lie in 8..99")]
    [InlineData("recipe(\"rock.mottle\", size: #123)", "has one channel, but this has 3")]
    [InlineData("recipe(\"rock.mottle\", output: normal)", "choose from height, albedo")]
    [InlineData("use \"rock.mottle\"\nheight", "unknown name 'height'")]
    public void WhatCannotBeBroughtInIsExplained(string recipe, string reason)
    {
        WriteLibrary();
        Write("sub/back.mottle", "recipe(\"../main.mottle\")");
        Write("large.mottle", "1".PadRight(Recipe.MaxBytes + 1));
        File.CreateSymbolicLink(folder.PathOf("in/loop.mottle"), "loop.mottle");
        Assert.Contains(reason, Refusal(recipe).Reason);
    }

    [Fact]
    public void FilesThatEachCallTheNextTwiceAreRefused()
    {
        var texts = Enumerable.Range(0, 60).ToDictionary(i => $"{i}", i => $"recipe(\"{i + 1}\") + recipe(\"{i + 1}\")");
        texts["60"] = "x";
        var error = Assert.Throws<RecipeException>(() => RecipeDocument.Parse("recipe(\"0\")", RecipeFiles.FromTexts(texts)));
        Assert.Contains("limit of 250,000 parts", error.Reason);
        Assert.InRange(error.Message.Split('\n').Length, 10, 30);
    }

    [Fact]
    public void AnEndlessRunOfFilesIsRefused() => Assert.Contains("limit of 256 files",
        Assert.Throws<RecipeException>(() => RecipeDocument.Parse("use \"a/b\"\n1", new Endless())).Reason);

    [Fact]
    public void AnErrorNamesTheFileTheLineAndTheCall()
    {
        Write("sub/shapes.mottle", "// Shapes\nfn cells(s) = vlaue(s)");
        RecipeException error = Refusal("use \"sub/shapes.mottle\"\n1 + cells(2)");
        Assert.Equal("""
            sub/shapes.mottle, line 2, column 15: unknown function 'vlaue'; did you mean 'value'?
              fn cells(s) = vlaue(s)
                            ^^^^^
            called from main.mottle, line 2, column 5:
              1 + cells(2)
                  ^^^^^
            """, error.Message);
        Assert.Equal(("sub/shapes.mottle", 2, null, 2), (error.File, error.Line, error.Calls[0].File, error.Calls[0].Line));

        Write("sub/shapes.mottle", "fn cells(s) = (s");
        Assert.Contains("used from main.mottle, line 1, column 5", Refusal("use \"sub/shapes.mottle\"\n1").Message);
    }

    private void WriteLibrary()
    {
        Write("rock.mottle", Rock);
        Write("sub/half.mottle", "fn half(a) = a * 0.5");
        Write("sub/bob's shapes.mottle", "use \"half.mottle\"\nparam gain = 3\nfn stone(a) = recipe(\"../rock.mottle\") * a * gain");
    }

    private string Write(string name, string text)
    {
        string path = Path.GetFullPath(folder.PathOf("in/" + name));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    private RecipeDocument Load(string recipe, params string[] allowed) => RecipeDocument.Load(Write("main.mottle", recipe), allowed);

    private RecipeException Refusal(string recipe) => Assert.Throws<RecipeException>(() => Load(recipe));

    /// <summary>Every file uses one in a folder below its own.</summary>
    private sealed class Endless : RecipeFiles
    {
        public override Stream Open(string path) => new MemoryStream("use \"a/b\""u8.ToArray());
    }
}
