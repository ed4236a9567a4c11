namespace Mottle.Cli.Tests.Scattering;

public class ScatterCommandTests
{
    private const string Density = "perlin(30).unit()";

    [Theory]
    [InlineData("-300,1e12", "500,200")]
    [InlineData("-9,0,5", "40")]
    public void ItPrintsTheLibrarysPoints(string origin, string extent)
    {
        var scatter = new Scatter(Recipe.Parse(Density).Compile(Precision.Double).WithSeed("two words"), 2.5);
        List<ScatterPoint> points = [];
        bool space = extent == "40";
        if (space)
        {
            scatter.Fill(points, (-9, 0, 5), (31, 40, 45));
        }
        else
        {
            scatter.Fill(points, (-300, 1e12), (200, 1e12 + 200));
        }

        string printed = MottleTool.Run("scatter", Density, "--spacing", "2.5", "--origin", origin, "--extent", extent,
            "--seed", "two words", "--precision", "double").Succeeded();
        Assert.NotEmpty(points);
        Assert.Equal(string.Concat(points.Select(p =>
            space ? FormattableString.Invariant($"{p.X},{p.Y},{p.Z},{p.Id}\n") : FormattableString.Invariant($"{p.X},{p.Y},{p.Id}\n"))), printed);
    }

    [Theory]
    [InlineData("--spacing", "1")]
    [InlineData("not above 0", "1 --spacing 0")]
    [InlineData("not above 0", "1 --spacing 1 --extent 5,-5")]
    [InlineData("--origin has 2 values", "1 --spacing 1 --origin 1,2 --extent 3,4,5")]
    [InlineData("one channel", "vec(1,1) --spacing 1")]
    [InlineData("1e13 spacings", "1 --spacing 1 --origin 1e14")]
    public void BadInputIsRefusedByItsCause(string cause, string words) =>
        Assert.Contains(cause, MottleTool.Run(["scatter", .. words.Split(' ')]).Refused());
}
