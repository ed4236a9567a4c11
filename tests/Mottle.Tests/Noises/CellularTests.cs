using Mottle.Noises;
using Xunit.Abstractions;

namespace Mottle.Tests.Noises;

public class CellularTests(ITestOutputHelper log)
{
    /// <summary>Minkowski's has <see cref="WideCellularTests"/>.</summary>
    public static TheoryData<Metric, int> Metrics => Probe.InEachDimension(Metric.Euclidean, Metric.Squared, Metric.Manhattan, Metric.Chebyshev);

    /// <summary>Squared distances rank points as Euclidean ones do.</summary>
    public static TheoryData<Metric, int> DistinctMetrics => Probe.InEachDimension(Metric.Euclidean, Metric.Manhattan, Metric.Chebyshev);

    [Theory, MemberData(nameof(DistinctMetrics))]
    public void SeldomMissesAPointThatAWiderSearchFinds(Metric metric, int dims)
    {
        var cloud = Cloud.Scattered(dims, (metric == Metric.Euclidean ? 400_000 : 40_000) * Probe.Soak, dims == 1 ? 1e5 : 4000);
        float[] found = Field.Vec(Noise.Cellular(1, metric: metric), Noise.Cellular(1, metric: metric, output: CellOutput.F2)).Over(cloud);
        int first = 0, second = 0;
        for (int i = 0; i < cloud.Count; i++)
        {
            var search = new CellSearch(cloud[i], metric, Cellular.Caps[dims - 1]);
            first += Math.Abs(found[2 * i] - search.F1) > 1e-5 ? 1 : 0;
            second += Math.Abs(found[2 * i + 1] - search.F2) > 1e-5 ? 1 : 0;
        }

        log.WriteLine($"{metric} {dims}D misses in a million: f1 {first * 1e6 / cloud.Count}, f2 {second * 1e6 / cloud.Count}");
        var (firstLimit, secondLimit) = metric switch { Metric.Manhattan => (2e-3, 1e-2), Metric.Chebyshev => (0, 0), _ => (1e-4, 1e-4) };
        Assert.InRange(first, 0, firstLimit * cloud.Count);
        Assert.InRange(second, 0, secondLimit * cloud.Count);
    }

    [Fact]
    public void PointsFillTheirCellsUnlessThatWouldMissTooMany()
    {
        var cloud = Cloud.Scattered(2, 2_000_000 * Probe.Soak, 5000);
        int misses = cloud.Points.Count(p => new CellSearch(p, Metric.Euclidean, 0.5, 1).F2 != new CellSearch(p, Metric.Euclidean, 0.5).F2);
        log.WriteLine($"2D f2 misses in a million with no cap: {misses * 1e6 / cloud.Count}");
        Assert.InRange(misses, cloud.Count / 10_000, cloud.Count / 5000);
        Assert.Equal([0.5, 0.5, 0.5], Cellular.Caps.Where((_, i) => i != 1));
    }

    [Theory, MemberData(nameof(Metrics))]
    public void EachOutputMeansWhatItSays(Metric metric, int dims)
    {
        var cloud = Cloud.Scattered(dims, 300, 50);
        CellSearch[] searches = [.. cloud.Points.Select(p => new CellSearch(p, metric, Cellular.Caps[dims - 1] * 0.6, radius: 1))];
        void Check(CellOutput output, Func<CellSearch, double> expected) =>
            Expect.Close(searches.Select(expected), Noise.Cellular(1, 0, 0.6, metric, output).Over(cloud), 1e-5, $"{output}");

        Check(CellOutput.F1, s => s.F1);
        Check(CellOutput.F2, s => s.F2);
        Check(CellOutput.Sum, s => s.F1 + s.F2);
        Check(CellOutput.Difference, s => s.F2 - s.F1);
        Check(CellOutput.Product, s => s.F1 * s.F2);
        Check(CellOutput.Ratio, s => s.F1 / s.F2);
        Check(CellOutput.Cell, s => Textbook.Number(Textbook.Hash(s.NearestCell), 4) * Site.Headroom);
        Field position = Field.Vec(new[] { Field.X, Field.Y, Field.Z, Field.W }[..dims]);
        Expect.Close(searches.SelectMany(s => s.PointIn(s.NearestCell)), Noise.Cellular(1, 0, 0.6, metric, lookup: position).Over(cloud), 1e-5, "lookup");
    }

    [Theory, MemberData(nameof(Probe.Dimensions), MemberType = typeof(Probe))]
    public void BorderIsTheDistanceToTheNearestBisector(int dims)
    {
        var cloud = Cloud.Scattered(dims, 2000, 500);
        float[] found = Noise.Cellular(1, output: CellOutput.Border).Over(cloud);
        double Border(double[] p)
        {
            var search = new CellSearch(p, Metric.Euclidean, Cellular.Caps[dims - 1]);
            double[] nearest = search.PointIn(search.NearestCell);
            return Textbook.Around(p, -2, 2).Where(cell => !cell.SequenceEqual(search.NearestCell)).Select(search.PointIn).Min(other =>
                (Squared(other, p) - Squared(nearest, p)) / 2 / Math.Sqrt(Squared(other, nearest)));
        }

        int misses = cloud.Points.Where((p, i) => Math.Abs(Border(p) - found[i]) > 1e-4).Count();
        log.WriteLine($"{dims}D border misses: {misses} in {cloud.Count}");
        Assert.InRange(misses, 0, cloud.Count / 500);
    }

    [Theory, MemberData(nameof(Metrics))]
    public void EveryOutputStaysInBoundsAtAnyJitter(Metric metric, int dims)
    {
        // Distances are greatest from the corners and centres of cells.
        Cloud[] clouds = [Cloud.Scattered(dims, 4000, 1e5), Cloud.Scattered(dims, 4000, 1e5).Snapped(32)];
        foreach (var (output, jitter) in from output in Enum.GetValues<CellOutput>() where dims < 4 || output <= CellOutput.Cell from jitter in new[] { 0, 0.4, 1 } select (output, jitter))
        {
            Sampler sampler = Noise.Cellular(64, 0, jitter, metric, output).Interpreted();
            Assert.True(sampler.Bounds.IsFinite);
            Assert.All(clouds, cloud => Expect.InBounds(sampler.Field, sampler.Over(cloud), $"{output} at jitter {jitter}"));
        }
    }

    [Theory, MemberData(nameof(Probe.Dimensions), MemberType = typeof(Probe))]
    public void APointsCoordinatesAndItsCellsValueAreJointlyUniform(int dims)
    {
        uint[] hashes = [.. Textbook.Around(new double[dims], 1, (int)Math.Ceiling(Math.Pow(1 << 18, 1.0 / dims))).Select(cell => Textbook.Hash(cell))];
        int Joint(int i) => Enumerable.Range(0, 5).Aggregate(0, (bin, k) => bin * 6 + Statistics.Bin((float)Textbook.Number(hashes[i], k), 6));
        Assert.InRange(Statistics.Unevenness(6 * 6 * 6 * 6 * 6, hashes.Length, Joint), 0, 5);
    }

    [Theory]
    [InlineData(Orientation.Lattice)]
    [InlineData(Orientation.XY)]
    [InlineData(Orientation.XZ)]
    public void LookupIsReadAtTheNearestPointInWorldUnits(Orientation orientation)
    {
        var cloud = Cloud.Scattered(3, 500, 300);
        Field position = Field.Vec(Field.X, Field.Y, Field.Z);
        Field distance = (Noise.Cellular(20, lookup: position, orientation: orientation) - position).Length() / 20;
        Expect.Close(Noise.Cellular(20, orientation: orientation).Over(cloud), distance.Over(cloud), 2e-5);
    }

    private static double Squared(double[] a, double[] b) => a.Zip(b, (p, q) => (p - q) * (p - q)).Sum();
}
