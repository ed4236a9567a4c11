using System.Text;
using System.Text.RegularExpressions;
using Mottle.Cli.Shell;
using Mottle.Imaging.Inputs;

namespace Mottle.Cli.Tests.Shell;

public class UsageTests
{
    public static TheoryData<string> Verbs => [.. Program.Commands().Select(verb => verb.Name)];

    [Theory]
    [MemberData(nameof(Verbs))]
    public void HelpShowsExamplesThatParse(string name)
    {
        var help = MottleTool.Run(name, "--help").Succeeded();
        Assert.Contains($"mottle {name}", help);
        var examples = help.Split("Examples:\n")[1].Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.NotEmpty(examples);
        foreach (var example in examples)
        {
            var command = example[example.IndexOf("mottle ", StringComparison.Ordinal)..].Split(" > ")[0];
            string[] words = [.. Regex.Matches(command, "\"[^\"]*\"|'[^']*'|\\S+").Skip(1).Select(word => word.Value.Trim('"', '\''))];
            Assert.Null(UsageErrors.Describe(Dispatcher.Parse(Program.Commands(), words)));
        }
    }

    [Theory]
    [MemberData(nameof(Verbs))]
    public void TheManualNamesEveryOption(string name)
    {
        string[] pages = ["command-line", .. name switch { "render" => ["baking"], "play" => ["playground"], _ => Array.Empty<string>() }];
        string manual = string.Concat(pages.Select(page => File.ReadAllText(Repository.PathOf($"docs/{page}.md"))));
        Assert.All(Program.Commands().Single(verb => verb.Name == name).Options, option => Assert.Contains(option.Name, manual));
    }

    [Theory]
    [InlineData("did you mean 'sample'", "smaple", "x")]
    [InlineData("did you mean '--seed'", "sample", "--sede", "5", "x")]
    [InlineData("did you mean '--seed'", "sample", "x", "--sede=5")]
    [InlineData("put quotes", "sample", "x", "+", "y")]
    [InlineData("unknown option '-o'", "scatter", "1", "--spacing", "3", "-o", "t.csv")]
    [InlineData("unknown option '-o'", "sample", "-o", "t.csv", "x")]
    [InlineData("unknown option '-t'", "export", "x", "-t", "glsl")]
    [InlineData("put quotes", "sample", "x", "-y")]
    [InlineData("the seed is missing before --time", "sample", "x", "--seed", "--time")]
    [InlineData("--only: height", "scatter", "world", "--spacing", "3")]
    [InlineData("--only: height", "render", "world", "--size", "9x9x9", "--level", "0", "-o", "t.glb")]
    [InlineData("--cube or --sphere", "render", "x", "--cube", "9", "--sphere", "9", "-o", "t.png")]
    [InlineData("RECIPE is missing", "sample")]
    [InlineData("--seed: the seed is empty", "sample", "x", "--seed", " ")]
    [InlineData("write 0.5", "sample", "x", "--time", "0,5")]
    [InlineData("single, double", "sample", "x", "--precision", "half")]
    [InlineData("NAME=VALUE", "sample", "x", "--set", "a")]
    [InlineData("--set b=1", "sample", "param a = 1; a", "--set", "b=1")]
    [InlineData("--set a=3", "sample", "param a = 1 in 0..2; a", "--set", "a=3")]
    [InlineData("no such file: absent.csv", "sample", "x", "--points", "absent.csv")]
    [InlineData("is a folder", "sample", "x", "--points", ".")]
    public void AMistakeExitsWithTwoAndNamesItsCause(string cause, params string[] arguments)
    {
        var outcome = MottleTool.Run(arguments);
        Assert.Contains(cause, outcome.Refused());
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void ASeedMayBeWrittenSignedOrNot() => Assert.Equal(
        MottleTool.Run(["sample", "-white()", "--seed", "-1"], input: "1").Succeeded(),
        MottleTool.Run(["sample", "-white()", "--seed=4294967295"], input: "1").Succeeded());

    [Theory]
    [InlineData("hills.mottle", "no such file: hills.mottle")]
    [InlineData("my worlds/hills (2).MOTTLE", "no such file")]
    [InlineData("worlds/hills", "no such file")]
    [InlineData(@"C:\worlds\hills", "no such file")]
    [InlineData("./hills", "no such file")]
    [InlineData("cluods", "did you mean 'clouds'")]
    [InlineData("value", "is a function")]
    [InlineData("vlaue(scale: 3) / 2", "did you mean 'value'")]
    [InlineData("x / q", "unknown name")]
    public void ARecipeThatFailsIsReportedAsWhatItLooksLike(string argument, string message) =>
        Assert.Contains(message, Assert.ThrowsAny<Exception>(() => RecipeSource.Find(argument).Parse(new RecipeReader(null, []))).Message);

    [Fact]
    public void TextThatParsesIsARecipeThoughItLooksLikeAPath() =>
        Assert.Equal(2, RecipeSource.Find("x/y").Parse(new RecipeReader(null, [])).Result.Compile().Sample(6, 3));

    [Fact]
    public void AMistakeInAFileShowsItsNameLineAndACaret()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("prés verts.mottle"), "a = \u22121\r\nvlaue()\r\n", Encoding.Unicode);
        var message = MottleTool.Run(["plot", "prés verts.mottle", "-o", "out.png"], folder.Root).Refused();
        Assert.Matches(@"prés verts.mottle: line 2, column 1: .*\n  vlaue\(\)\n  \^", message);
        Assert.Single(Directory.GetFiles(folder.Root));
    }
}
