using Mottle.Noises;

namespace Mottle.Tests.Noises;

public class GradientNoiseTests
{
    [Theory, MemberData(nameof(Family.WithSlopes), MemberType = typeof(Family))]
    public void MatchesTheTextbookFormula(string name, int dims)
    {
        var cloud = Cloud.Scattered(dims, 500, 20);
        SimplexFrame frame = SimplexFrame.For(dims, tiled: false, Orientation.Lattice);
        IEnumerable<double> expected = cloud.Points
            .Select(p => Formula(name, name == "perlin" ? Textbook.Shifted(p) : Textbook.Skewed(p, frame), Textbook.HashedRise))
            .Select(sum => Math.Clamp(sum / Peak(name, dims) / Reach(name, dims), -1, 1) * Site.Headroom);
        Expect.Close(expected, Family.Make(name, 1).Over(cloud, Precision.Double), 1e-5);
    }

    /// <summary>Gives every lattice point its best gradient, and climbs to the highest place in a cell from many starts.</summary>
    [Theory, MemberData(nameof(Family.WithSlopes), MemberType = typeof(Family))]
    public void NormalisingConstantIsTheHighestPossibleSum(string name, int dims)
    {
        double[][] gradients = dims == 1 ? [[-1], [1]] : [.. Enumerable.Range(0, 64).Select(top => Textbook.Gradient((uint)top << 26, dims))];
        double Height(double[] p) => Formula(name, p, (_, d) => gradients.Max(g => Textbook.Dot(g, d)));
        var random = new Random(dims);

        double Climb(double[] p)
        {
            double best = Height(p);
            for (double step = 0.1; step > 1e-4; step *= 0.97)
            {
                double[] next = Array.ConvertAll(p, part => part + (random.NextDouble() * 2 - 1) * step);
                (p, best) = Height(next) is var height && height > best ? (next, height) : (p, best);
            }

            return best;
        }

        double found = Cloud.Scattered(dims, 1000, 1).Points.OrderByDescending(Height).Take(12).Max(Climb);
        Assert.True(Math.Abs(found / Peak(name, dims) - 1) < 5e-6, $"the peak is {found:G8}, not {Peak(name, dims)}");
    }

    [Theory, MemberData(nameof(Family.WithSlopes), MemberType = typeof(Family))]
    public void AtMostTenSamplesInAMillionAreClamped(string name, int dims)
    {
        float[] samples = Family.Make(name, 1).Compile().Over(Cloud.Scattered(dims, 1_000_000, 5000));
        Assert.InRange(samples.Count(sample => Math.Abs(sample) >= (float)Site.Headroom), 0, 10);
    }

    [Theory, MemberData(nameof(Family.WithSlopes), MemberType = typeof(Family))]
    public void WholePositionsAreNotZero(string name, int dims)
    {
        Sampler sampler = Family.Make(name, 1).Interpreted();
        float[] atOrigin = [.. Enumerable.Range(0, 300).Select(seed => sampler.WithSeed(seed).At(new double[dims])[0])];
        Assert.InRange(atOrigin.Deviation(), 0.15, 0.6);
        Assert.All(Enumerable.Range(0, 300), seed =>
        {
            float[] onLattice = sampler.WithSeed(seed).Over(Cloud.Scattered(dims, 64, 100).Snapped(1));
            Assert.InRange(onLattice.Deviation(), 0.05, 1);
        });
    }

    /// <summary>Otherwise an animated picture would pulse.</summary>
    [Theory]
    [InlineData(3, Orientation.Lattice)]
    [InlineData(3, Orientation.XY)]
    [InlineData(4, Orientation.Lattice)]
    public void EverySliceOfSimplexHasMuchTheSameContrast(int dims, Orientation orientation)
    {
        Cloud plane = Cloud.Scattered(dims, 4000, 1000);
        Assert.All([Noise.Simplex(1, orientation: orientation), Noise.Simplex(1, orientation: orientation).Tile(2000, 2000)], field =>
        {
            Sampler sampler = field.Interpreted();
            double[] contrasts = [.. Cloud.Scattered(dims, 60, 5).Points.Select(at => sampler.Over(plane.Changed((p, axis) => axis < 2 ? p : at[axis])).Deviation())];
            Assert.InRange(contrasts.Min() / contrasts.Max(), 0.8, 1);
        });
    }

    [Theory]
    [InlineData(2, false, Orientation.Lattice)]
    [InlineData(3, false, Orientation.Lattice)]
    [InlineData(3, true, Orientation.Lattice)]
    [InlineData(3, false, Orientation.XZ)]
    [InlineData(4, false, Orientation.Lattice)]
    [InlineData(4, true, Orientation.Lattice)]
    public void SimplexFramesAreAtRightAnglesAndToScale(int dims, bool tiled, Orientation orientation)
    {
        SimplexFrame frame = SimplexFrame.For(dims, tiled, orientation);
        double unskew = (1 - 1 / Math.Sqrt(dims + 1)) / dims;
        double[][] axes = [.. frame.Axes.Select((axis, i) => Array.ConvertAll(axis, part => (part - axis.Sum() * unskew) / frame.Repeat(i)))];
        Assert.All(axes, a => Assert.All(axes, b => Assert.Equal(a == b ? 1 : 0, Textbook.Dot(a, b), 1e-12)));
    }

    private static double Formula(string name, double[] p, Func<int[], double[], double> rise) =>
        name == "perlin" ? Textbook.Perlin(p, rise) : Textbook.Simplex(p, Simplex.SquaredRadius(p.Length, name != "simplex"), rise);

    private static double Peak(string name, int dims) => (name switch { "perlin" => Perlin.Peaks, "simplex" => Simplex.Peaks, _ => Simplex.WidePeaks })[dims - 1];

    private static double Reach(string name, int dims) => name == "perlin" ? Perlin.Reaches[dims - 1] : 1;
}
