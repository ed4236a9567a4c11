using System.Text.RegularExpressions;

namespace Mottle.Tests.Recipes;

/// <summary>The recipes of docs/from-shaders.md against the tutorials' formulas, written out here in double precision.</summary>
public partial class ShaderTutorialTests
{
    private const double Gain = 43758.5453;

    private static readonly string[] Recipes =
        [.. Fence().Matches(File.ReadAllText(Repository.PathOf("docs/from-shaders.md"))).Select(match => match.Groups[1].Value)];

    /// <summary>The default hash has no formula in doubles. Its lattice values are read from flat cells, and blended here.</summary>
    private static readonly Sampler Lattice = Noise.Value(scale: 1, curve: Curve.Step, channels: 3).Compile();

    [Fact]
    public void ThePastedShaderIsValueNoiseOverItsHash()
    {
        string pasted = File.ReadAllText(Repository.PathOf("docs/from-shaders.md")).Split("```")[1]["glsl".Length..];
        Assert.All([(3.5, 9.25), (100, 70), (-40, 200)], p => Assert.Equal(
            Samples.At(pasted + "\nvalue(64, corner: hash(vec(x, y)))", p.Item1, p.Item2), Samples.At(pasted, p.Item1, p.Item2), 1e-5));
    }

    [Fact]
    public void EachRecipeIsOneOrTwoLines()
    {
        Assert.Equal(8, Recipes.Length);
        Assert.All(Recipes, recipe => Assert.InRange(recipe.Split('\n').Length, 1, 2));
    }

    [Theory]
    [InlineData(Precision.Single)]
    [InlineData(Precision.Double)]
    public void TheCurveIsALineOfConstantWidthThroughFiveBlends(Precision precision)
    {
        Func<double, double>[] curves = [_ => 0, u => u, u => u * u, u => 1 - (1 - u) * (1 - u), Smooth];
        double Height(double x) => Blend([x / 64], curves[(int)(x / 192)], cell => Lattice.SampleVector(cell[0]).X);
        Sampler sampler = Compile(0, precision);
        for (double x = 0.25; x < 960; x++)
        {
            double middle = 80 - 70 * Height(x), slope = 70 * (Height(x + 1e-4) - Height(x - 1e-4)) / 2e-4;
            foreach (double distance in new[] { -3, -1.25, 0, 0.8, 1.7 })
            {
                double y = middle + distance * Math.Sqrt(1 + slope * slope);
                Assert.Equal(Smooth(Math.Clamp((Math.Abs(distance) - 0.5) / 1.5, 0, 1)), sampler.Sample(x, y), 2e-4);
            }
        }
    }

    [Theory]
    [InlineData(1, 1, false)]
    [InlineData(2, 3, false)]
    [InlineData(3, 3, true)]
    public void CellsAreBlendedInGreyAndColourIn2DAnd3D(int recipe, int channels, bool slanted)
    {
        Sampler sampler = Compile(recipe, Precision.Single);
        Assert.Equal(channels, sampler.Channels);
        foreach (var (x, y) in Points())
        {
            for (int c = 0; c < channels; c++)
            {
                double Solid(double z) =>
                    Blend([x / 32, y / 32, z / 32], Smooth, cell => Lattice.SampleVector(cell[0], cell[1], cell[2])[c]);
                double flat = Blend([x / 32, y / 32], Smooth, cell => Lattice.SampleVector(cell[0], cell[1])[c]);
                Assert.Equal((slanted ? Solid((x + y) / 2) : flat) / 2 + 0.5, sampler.SampleVector(x, y)[c], 1e-5);
                Assert.Equal(Solid(slanted ? (x + y) / 2 : 77.5) / 2 + 0.5, sampler.SampleVector(x, y, 77.5)[c], 1e-5);
            }
        }
    }

    [Fact]
    public void FiveOctavesStartAtOneHalf() => Compare(Compile(4, Precision.Double), (x, y) =>
        Enumerable.Range(0, 5).Sum(i => Math.Pow(0.5, i + 1) * Blend([x / 64 * (1 << i), y / 64 * (1 << i)], Smooth, SineHash)));

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void SixOctavesTurnAndShiftWithTime(double drift) => Compare(
        Compile(5, Precision.Double).With("drift", drift).WithTime(2.5),
        (x, y) => Turned(x, y, 0.5 + drift * 2.5, 90 + drift * 2.5, Smooth, SineHash));

    [Fact]
    public void SixOctavesTakeADoubleSmoothstepAndTheInnerHash() => Compare(
        Compile(6, Precision.Double),
        (x, y) => Turned(x, y, 0.5, 90, u => Smooth(Smooth(u)), cell => Fract(Math.Sin(Dot(cell) * Gain))));

    [Theory]
    [InlineData(16, 2.5, 1, 1, 0)]
    [InlineData(50, 0.7, 0.4, 3, 1.3)]
    public void ContrastStrengthAndSpeedAreParameters(double scale, double contrast, double strength, double speed, double time) => Compare(
        Compile(7, Precision.Double).With("scale", scale).With("contrast", contrast).With("strength", strength).With("speed", speed).WithTime(time),
        (x, y) => strength * Math.Pow(Blend([x / scale, y / scale], Smooth,
            cell => SineHash([.. cell.Select(i => i + speed * time)])), contrast));

    /// <summary>In float32 the sine hash is another pattern, so this uses a hash that does not magnify rounding.</summary>
    [Fact]
    public void SinglePrecisionSumsTheSameOctaves()
    {
        string gentle = Recipes[5].Replace("fract(sin(dot(vec(x, y), vec(12.9898, 78.233))) * 43758.5453)", "sin(x * 13 + y * 78)");
        Compare(Recipe.Parse(gentle).Compile(),
            (x, y) => Turned(x, y, 0.5, 90, Smooth, cell => Math.Sin(cell[0] * 13 + cell[1] * 78)), 1e-4);
    }

    private static Sampler Compile(int recipe, Precision precision) => Recipe.Parse(Recipes[recipe]).Compile(precision);

    private static void Compare(Sampler sampler, Func<double, double, double> reference, double tolerance = 1e-5) =>
        Assert.All(Points(), p => Assert.Equal(reference(p.X, p.Y), sampler.Sample(p.X, p.Y), tolerance));

    private static (double X, double Y)[] Points()
    {
        var random = new Random(4);
        return [.. Enumerable.Range(0, 500).Select(_ => (random.NextDouble() * 1024 - 512, random.NextDouble() * 1024 - 512))];
    }

    private static double Turned(double x, double y, double turn, double shift, Func<double, double> curve, Func<double[], double> hash)
    {
        double sum = 0, total = 0;
        (x, y) = (x / 64, y / 64);
        for (int i = 0; i < 6; i++)
        {
            sum += Math.Pow(0.5, i) * Blend([x + i * shift, y], curve, hash);
            total += Math.Pow(0.5, i);
            (x, y) = (2 * (x * Math.Cos(turn) - y * Math.Sin(turn)), 2 * (x * Math.Sin(turn) + y * Math.Cos(turn)));
        }

        return sum / total;
    }

    /// <summary>Value noise as a weighted sum over the corners of a cell.</summary>
    private static double Blend(double[] p, Func<double, double> curve, Func<double[], double> hash) =>
        Enumerable.Range(0, 1 << p.Length).Sum(corner =>
            hash([.. p.Select((v, axis) => Math.Floor(v) + (corner >> axis & 1))])
            * p.Select((v, axis) => (corner >> axis & 1) == 1 ? curve(Fract(v)) : 1 - curve(Fract(v))).Aggregate((a, b) => a * b));

    private static double SineHash(double[] cell) => Fract(Math.Sin(Dot(cell)) * Gain);

    private static double Dot(double[] cell) => cell[0] * 12.9898 + cell[1] * 78.233;

    private static double Fract(double v) => v - Math.Floor(v);

    private static double Smooth(double u) => u * u * (3 - 2 * u);

    [GeneratedRegex("```mottle\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex Fence();
}
