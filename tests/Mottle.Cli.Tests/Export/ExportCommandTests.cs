namespace Mottle.Cli.Tests.Export;

public class ExportCommandTests
{
    private const string Text = "param size = 9 in 1..99\nvalue(scale: size)";

    [Fact]
    public void AFunctionGoesToStandardOutputAndIsNamedForItsFile()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("rock.mottle"), Text);
        var source = MottleTool.Run(["export", "rock.mottle", "--target", "GLSL", "--dims", "3"], folder.Root).Succeeded();
        Assert.Contains("float rock(vec3 p, uint seed, float t, float ", source);
    }

    [Fact]
    public void EveryOptionReachesTheLibrary()
    {
        using var folder = new TempFolder();
        var outcome = MottleTool.Run("export", Text, "--target", "godot", "--name", "moss", "--seed", "-7", "--time", "2.5", "--set", "size=33",
            "--space", "world", "--origin", "-3,4", "--size", "10X20", "--range", "-2..6", "-o", folder.PathOf("a.gdshader"));
        Assert.Empty(outcome.Succeeded());
        var expected = Recipe.Parse(Text).Export(ExportTarget.Godot, new ExportOptions
        {
            Name = "moss",
            RecipeText = Text,
            Seed = -7,
            Time = 2.5,
            Parameters = new Dictionary<string, double> { ["size"] = 33 },
            Space = ExportSpace.World,
            Origin = (-3, 4),
            Size = (10, 20),
            Range = (-2, 6),
        });
        Assert.Equal(expected, File.ReadAllText(folder.PathOf("a.gdshader")));
    }

    [Theory]
    [InlineData("pass 7, or add --freeze", "x", "--target glsl --seed 7")]
    [InlineData("glsl has none", "x", "--target glsl --freeze --time 5")]
    [InlineData("cannot hold every seed", "value()", "--target unreal --seed forest")]
    [InlineData("cannot hold every seed", "value()", "--target unity-graph --seed 16777217")]
    [InlineData("move its Position", "x", "--target unreal --space world --origin 9,0")]
    [InlineData("did you mean 'height'", "output Albedo = #f00; output heigth = value()", "--target godot --lit")]
    [InlineData(null, "value()", "--target unreal --seed forest --freeze")]
    [InlineData(null, "output Albedo = #f00; output trees = value()", "--target godot --lit --seed forest --origin 9,0")]
    public void AFlagThatCannotDoAsItSuggestsGetsAWarning(string? warning, string recipe, string flags)
    {
        var outcome = MottleTool.Run(["export", recipe, .. flags.Split(' ')]);
        Assert.NotEmpty(outcome.Succeeded());
        Assert.True(warning is null ? outcome.Error == "" : outcome.Error.Contains(warning), outcome.Error);
    }

    [Fact]
    public void NoTwoPinsOfAnUnrealNodeDifferOnlyInCase()
    {
        const string Recipe = "param origin = 1; param timeOrigin = 2; param out_h = 3; output h = value() * origin * timeOrigin * out_h";
        string source = MottleTool.Run("export", Recipe, "--target", "unreal", "--precision", "double").Succeeded();
        string[] pins = source[source.LastIndexOf('(')..].Split([',', '(', ')', ';', ' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(9, pins.Distinct(StringComparer.OrdinalIgnoreCase).Count());
    }

    [Theory]
    [InlineData("did you mean 'hlsl'", "--target", "hlls")]
    [InlineData("--target")]
    [InlineData("2 rocks", "--target", "glsl", "--name", "2 rocks")]
    [InlineData("between 1 and 4", "--target", "glsl", "--dims", "5")]
    public void ARefusalLeavesAnEarlierFileAlone(string cause, params string[] options)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("out"), "earlier");
        Assert.Contains(cause, MottleTool.Run(["export", "x", "-o", "out", .. options], folder.Root).Refused());
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }
}
