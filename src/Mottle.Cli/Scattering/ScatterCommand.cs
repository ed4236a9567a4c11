using System.Globalization;

namespace Mottle.Cli.Scattering;

/// <summary><c>mottle scatter</c>: the command line of <see cref="Scatter"/>.</summary>
internal sealed class ScatterCommand : Verb
{
    private const double UsualExtent = 512;

    private readonly Option<double> spacing = Flag.Of("--spacing", "S", "The least distance between two points", Numbers.Positive);

    private readonly Option<double[]> origin = Flag.Of<double[]>("--origin", "X,Y[,Z]",
        "The box's lowest corner (default: 0)", text => Numbers.PerAxis(text, Numbers.Real));

    private readonly Option<double[]> extent = Flag.Of<double[]>("--extent", "W,H[,D]",
        "The box's sides; its far edges belong to the next box (default: 512)", text => Numbers.PerAxis(text, Numbers.Positive));

    private readonly Option<int> layer = Flag.Of("--layer", "N", "Another number gives unrelated points with the same seed (default: 0)",
        text => (int)Numbers.Whole(text, int.MinValue, int.MaxValue));

    private readonly RecipeOptions recipe;

    public ScatterCommand()
        : base("scatter", "Print x,y,id for well-spaced points, of which RECIPE is the share to keep, from 0 to 1")
    {
        spacing.Required = true;
        this.AddAll(spacing, origin, extent, layer);
        recipe = new RecipeOptions(this);
    }

    public override string[] Examples =>
    [
        "mottle scatter \"smoothstep(0, 0.3, perlin(scale: 200))\" --spacing 6 --origin 0,0 --extent 512,512",
        "mottle scatter 1 --spacing 10 --extent 64,64,64 --seed 7",
    ];

    public override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        using var exit = Interruption.EndAtOnce(cancellation);
        int dims = Math.Clamp(Math.Max(parsed.GetValue(origin)?.Length ?? 0, parsed.GetValue(extent)?.Length ?? 0), 2, 3);
        double[] min = PerAxis(parsed, origin, dims, usual: 0);
        double[] max = [.. min.Zip(PerAxis(parsed, extent, dims, UsualExtent), (a, b) => a + b)];
        var scatter = new Scatter(recipe.Read(parsed).SamplerFor("a density"), parsed.GetValue(spacing), parsed.GetValue(layer));
        Terminal.Warn(scatter.Density.Warnings(dims));
        if (!scatter.Density.Field.IsConstant)
        {
            Resolution.WarnIfCoarse(scatter.Density, min, max, scatter.Spacing);
        }

        List<ScatterPoint> points = [];
        scatter.Fill(points, dims, (min[0], min[1], dims == 3 ? min[2] : 0), (max[0], max[1], dims == 3 ? max[2] : 1), () => Print(points, dims));
        Print(points, dims);
    }

    /// <summary>With every digit that it takes to read the same doubles back. Empties the list.</summary>
    private static void Print(List<ScatterPoint> points, int dims)
    {
        foreach (var (x, y, z, id) in points)
        {
            Terminal.Out.WriteLine(dims == 2
                ? string.Create(CultureInfo.InvariantCulture, $"{x},{y},{id}")
                : string.Create(CultureInfo.InvariantCulture, $"{x},{y},{z},{id}"));
        }

        points.Clear();
    }

    private static double[] PerAxis(ParseResult parsed, Option<double[]> option, int dims, double usual) => parsed.GetValue(option) switch
    {
        null or [] => [.. Enumerable.Repeat(usual, dims)],
        [var all] => [.. Enumerable.Repeat(all, dims)],
        var values when values.Length == dims => values,
        var values => throw new BadInputException(
            $"{option.Name} has {values.Length} values; give --origin and --extent both 2 for a plane, or both 3 for space"),
    };
}
