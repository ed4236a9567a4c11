using Mottle.Ir;

namespace Mottle.Tests.Ranges;

/// <summary>Attacks what the rules find inside each noise, whose cells are one unit across.</summary>
public class NoiseRuleTests
{
    private static readonly Dictionary<string, Field> Variants = ListVariants().ToDictionary();

    public static TheoryData<string, int> Cases => Probe.InEachDimension([.. Variants.Keys]);

    [Theory, MemberData(nameof(Cases))]
    public void ClimbingFindsNoSampleOutsideTheBounds(string name, int dims)
    {
        var random = new Random(dims + name.Sum(letter => letter));
        foreach (Sampler sampler in Forms(name, dims, random))
        {
            var climber = new Climber(sampler.WithSeed(random.Next()), dims, random);
            double far = sampler.Precision == Precision.Double ? 1e15 : 4e6;
            for (int trial = 0; trial < 4 * Probe.Soak; trial++)
            {
                climber.Attack(reach: trial % 4 == 3 ? Math.Pow(far, 0.5 + random.NextDouble() / 2) : 20);
            }
        }
    }

    /// <summary>A noise that was not recognised, or whose hashes were mistaken, would fail this.</summary>
    [Theory, MemberData(nameof(Cases))]
    public void ATinyBoxGetsATinyRangeAroundItsSample(string name, int dims)
    {
        var random = new Random(dims);
        foreach (Sampler sampler in Forms(name, dims, random))
        {
            Cloud places = Cloud.Scattered(dims, 21, 30);
            float[] samples = sampler.Over(places);
            Bounds[] found = places.Points.Map(p => sampler.BoundsOver(Climber.BoxAt(p, p.Map(_ => 1e-4))));
            Assert.All(found, (bounds, i) => Assert.InRange(samples[i], bounds.Min, bounds.Max));
            Assert.InRange(found.Select(bounds => bounds.Max - bounds.Min).Order().ElementAt(15), 0, 0.02);
        }
    }

    [Theory, MemberData(nameof(Probe.Dimensions), MemberType = typeof(Probe))]
    public void ABoxInsideOneFlatCellGetsItsVeryValue(int dims) => Assert.All(["white", "step", "cell Euclidean", "lookup Manhattan"], name =>
    {
        Sampler sampler = Variants[name].Interpreted();
        double[] p = Values.Times(dims, axis => 7.4 - axis);
        float value = sampler.Over(new Cloud(p.Map(x => new[] { x })))[0];
        Assert.Equal(new Bounds(value, value), sampler.BoundsOver(Climber.BoxAt(p, p.Map(_ => 1e-3))));
    });

    /// <summary>Tiled and not, one in each precision. Cellular noise is dear to compile in many dimensions, and gets one of them there.</summary>
    private static Sampler[] Forms(string name, int dims, Random random)
    {
        Field field = Variants[name];
        Precision[] precisions = [Precision.Single, Precision.Double];
        new Random(dims + name.Sum(letter => letter) + Probe.Soak).Shuffle(precisions);
        bool turned = name.EndsWith("turned", StringComparison.Ordinal), both = dims < 3 || !Enum.GetNames<Metric>().Any(name.EndsWith);
        Field tiled = turned ? field : field.Tile(7, name.Length % 2 * 12);
        Sampler[] forms = [field.Interpreted(precisions[0]), tiled.Interpreted(precisions[1])];
        return both ? forms : [forms[random.Next(2)]];
    }

    private static IEnumerable<(string, Field)> ListVariants()
    {
        Field changing = Noise.Value(3).Unit();
        Curve[] curves = [Curve.Linear, Curve.Smooth, Curve.Quintic, Curve.Cosine, Curve.EaseIn, Curve.EaseOut, Curve.Step, Curve.Cubic];
        return
        [
            .. curves.Select(curve => (curve.Name!, Noise.Value(1, curve: curve))),
            ("custom curve", Noise.Value(1, curve: Field.X * Field.X)),
            ("white", Noise.White(1)),
            ("perlin", Noise.Perlin(1)),
            ("perlin turned", Noise.Perlin(1, orientation: Orientation.XZ)),
            ("simplex", Noise.Simplex(1)),
            ("simplex xz", Noise.Simplex(1, orientation: Orientation.XZ)),
            ("supersimplex", Noise.SuperSimplex(1)),
            ("supersimplex xy", Noise.SuperSimplex(1, orientation: Orientation.XY)),
            ("shared lattices", Noise.Value(4).Warp(Noise.Perlin(1) + Noise.Simplex(1), 0.5)),
            ("negative octave", Noise.Perlin(2).Fbm(2, gain: -3)),
            ("varying jitter", Noise.Cellular(1, jitter: changing, output: CellOutput.F2)),
            ("low jitter", Noise.Cellular(1, jitter: 0.3, output: CellOutput.Border)),
            .. from metric in Enum.GetValues<Metric>().Where(metric => metric <= Metric.Chebyshev)
               from output in Enum.GetValues<CellOutput>().Where(output => output <= CellOutput.Cell)
               select ($"{output.ToString().ToLowerInvariant()} {metric}", Noise.Cellular(1, metric: metric, output: output)),
            .. new[] { Metric.Euclidean, Metric.Manhattan }.Select(metric => ($"lookup {metric}", Noise.Cellular(1, metric: metric, lookup: Noise.White(0.01)))),
        ];
    }
}
