using System.Numerics;
using Mottle.Noises;
using Mottle.Scattering;

namespace Mottle.Tests.Scattering;

public class ScatterTests
{
    private static readonly Sampler Full = Recipe.Parse("1").Compile();

    [Theory]
    [InlineData(2, 0, 3.7)]
    [InlineData(2, -9.9e12, 1)]
    [InlineData(2, 1e12, 0.11)]
    [InlineData(3, -20, 2)]
    [InlineData(3, 2.9e13, 3)]
    public void PointsFillTheirBoxAndKeepTheirDistance(int dims, double low, double spacing)
    {
        int side = dims == 2 ? 150 : 30;
        double high = low + side * spacing;
        var points = Cube(new Scatter(Full, spacing), dims, low, high);
        Assert.InRange(points.Count / Math.Pow(side, dims), 0.4, 0.5);
        Assert.Equal(points.Count, points.DistinctBy(point => point.Id).Count());
        Assert.DoesNotContain(points, p => p.Id < 0 || p.X < low || p.X >= high || p.Y < low || p.Y >= high || (dims == 2 ? p.Z != 0 : p.Z < low || p.Z >= high));

        points.Sort((a, b) => a.X.CompareTo(b.X));
        double nearest = double.MaxValue;
        for (int i = 0; i < points.Count; i++)
        {
            for (int j = i + 1; j < points.Count && points[j].X - points[i].X < 2 * spacing; j++)
            {
                var (x, y, z) = (points[i].X - points[j].X, points[i].Y - points[j].Y, points[i].Z - points[j].Z);
                nearest = Math.Min(nearest, Math.Sqrt(x * x + y * y + z * z));
            }
        }

        Assert.InRange(nearest / spacing, 1, 1.02);
    }

    [Theory]
    [InlineData(2, -100)]
    [InlineData(2, 9e12)]
    [InlineData(3, -11)]
    [InlineData(3, -9e12)]
    public void AnyChunksGiveTheSamePoints(int dims, double low)
    {
        var scatter = new Scatter((Noise.Perlin(20) + 0.7).Compile(Precision.Double).WithSeed(5), 1.3);
        double high = low + (dims == 2 ? 200 : 30);
        var whole = Cube(scatter, dims, low, high);

        // Some cuts pass exactly through points.
        double[] Cuts(Func<ScatterPoint, double> axis) => [.. whole.Where((_, i) => i % 700 == 0).Select(axis).Append(low).Append(high).Order()];
        double[] xs = Cuts(p => p.X), ys = Cuts(p => p.Y), zs = dims == 2 ? [0, 1] : Cuts(p => p.Z);
        List<ScatterPoint> chunk = [], joined = [];
        foreach (var (x, y, z) in from x in xs.Zip(xs[1..]) from y in ys.Zip(ys[1..]) from z in zs.Zip(zs[1..]) select (x, y, z))
        {
            scatter.Fill(chunk, dims, (x.First, y.First, z.First), (x.Second, y.Second, z.Second), afterBlock: null);
            joined.AddRange(chunk);
        }

        Assert.True(whole.Count > 2000);
        Assert.Equal(whole.OrderBy(point => point.Id), joined.OrderBy(point => point.Id));
    }

    /// <summary>The plane's box is large enough to hold rivals that fall at the same time.</summary>
    [Theory]
    [InlineData(2, 400)]
    [InlineData(3, 24)]
    public void BlocksGiveWhatTheDefinitionDoes(int dims, int cells)
    {
        var darts = new Darts(0, 0, dims);
        var defined =
            from z in Enumerable.Range(0, dims == 2 ? 1 : cells)
            from y in Enumerable.Range(0, cells)
            from x in Enumerable.Range(0, cells)
            let cell = WideHash.At(darts.Row(y, z), x)
            from dart in Enumerable.Range(0, darts.CountIn(cell)).Select(number => Darts.DartOf(cell, number))
            where darts.Stays(new Cell(x, y, z), dart)
            select Darts.IdOf(dart);
        Assert.Equal(defined.Order(), Cube(new Scatter(Full, 128), dims, 0, 129 * cells).Select(point => point.Id).Order());
    }

    [Fact]
    public void DensityKeepsItsShareAndMoreOnlyAddsPoints()
    {
        List<ScatterPoint> With(string density) => Cube(new Scatter(Recipe.Parse(density).Compile(), 1), 2, 0, 300);
        var (all, third, more) = (With("1"), With("0.3"), With("0.6"));
        Assert.InRange((double)third.Count / all.Count, 0.29, 0.31);
        Assert.Empty(third.Except(more).Concat(more.Except(all)));
        Assert.InRange(third.Average(point => (double)point.Id / long.MaxValue), 0.49, 0.51);
        Assert.Equal(all.Where(point => point.X < 128), With("select(x < 128, 7, 0)"));
        Assert.Empty(With("(x - x) / (y - y)"));
    }

    [Fact]
    public void SeedsAndLayersAreUnrelated()
    {
        Scatter[] scatters = [new(Full, 1), new(Full, 1, layer: 1), .. Enumerable.Range(0, 32).Select(bit => new Scatter(Full.WithSeed(1 << bit), 1))];
        var points = scatters.SelectMany(scatter => Cube(scatter, 2, 0, 10)).ToList();
        Assert.Equal(points.Count, points.DistinctBy(point => (point.X, point.Y)).Count());
        Assert.Equal(points.Count, points.DistinctBy(point => point.Id).Count());
    }

    /// <summary>Powers are per point, so white noise has a mean of 1 and an exponential distribution.</summary>
    [Fact]
    public void TheSpectrumIsBlueWithNoPeakAndNoDirection()
    {
        const int Side = 1024, Cells = 256;
        var points = Cube(new Scatter(Full, 128), 2, 0, 129 * Cells);
        float[] picture = new float[Side * Side];
        points.ForEach(point => picture[(int)(point.Y / 129 * Side / Cells) * Side + (int)(point.X / 129 * Side / Cells)]++);
        static double Frequency(int index) => (index < Side / 2 ? index : index - Side) / (double)Cells;
        var waves = Fourier.Transform(picture)
            .Select((value, i) => (At: new Complex(Frequency(i % Side), Frequency(i / Side)), Power: value.Power() / points.Count)).Skip(1).ToArray();

        Assert.InRange(waves.Where(wave => wave.At.Magnitude < 0.2).Average(wave => wave.Power), 0, 0.3);
        foreach (var ring in waves.Where(wave => wave.At.Magnitude is > 0.4 and < 2).GroupBy(wave => (int)(wave.At.Magnitude * 10)))
        {
            double mean = ring.Average(wave => wave.Power);
            Assert.InRange(ring.Max(wave => wave.Power) / mean, 1, 17);
            Assert.All(ring.GroupBy(wave => (int)((wave.At.Phase / Math.PI + 1) * 8 + 0.5) % 8),
                sector => Assert.InRange(sector.Average(wave => wave.Power) / mean, 0.85, 1.15));
        }
    }

    /// <summary>A peak grows with the number of points. One dart to a cell would give about 60 here.</summary>
    [Fact]
    public void TheCellsLeaveNoTraceInHalfAMillionPoints()
    {
        var points = Cube(new Scatter(Full, 128), 2, 0, 129 * 1050);
        Assert.All<(int Across, int Down)>([(1, 0), (0, 1), (1, 1), (2, 0)], cycles =>
        {
            double Phase(ScatterPoint p) => Math.Tau * (cycles.Across * p.X + cycles.Down * p.Y) / 129;
            var wave = points.Aggregate(Complex.Zero, (sum, p) => sum + Complex.FromPolarCoordinates(1, Phase(p)));
            Assert.InRange(wave.Power() / points.Count, 0, 10);
        });
    }

    /// <summary>Saved worlds hold these points.</summary>
    [Theory]
    [InlineData(2, -50, "301 41b81a48dfc978f7")]
    [InlineData(2, 1e12, "287 47147e3eac3bd3ca")]
    [InlineData(3, -50, "8686 ca4d643b7afa6243")]
    public void ThePointsNeverChange(int dims, double low, string digest)
    {
        var points = Cube(new Scatter(Recipe.Parse("0.75").Compile().WithSeed(-7), 3.3, layer: 2), dims, low, low + 100);
        ulong sum = points.OrderBy(point => point.Id)
            .SelectMany(p => new[] { p.Id, BitConverter.DoubleToInt64Bits(p.X), BitConverter.DoubleToInt64Bits(p.Y), BitConverter.DoubleToInt64Bits(p.Z) })
            .Aggregate(0UL, WideHash.At);
        Assert.Equal(digest, $"{points.Count} {sum:x16}");
    }

    [Fact]
    public void AWarmFillAllocatesNothing()
    {
        var (scatter, points) = (new Scatter(Noise.Perlin(9).Unit().Compile(), 1), new List<ScatterPoint>(10_000));
        long Allocated(double at)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            scatter.Fill(points, (at, 0), (at + 100, 100));
            scatter.Fill(points, (at, 0, 0), (at + 20, 20, 20));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(0);
        Assert.Equal(0, Allocated(500));
    }

    [Fact]
    public void BadArgumentsAreRefusedByTheirCause()
    {
        List<ScatterPoint> points = [default];
        static void Refused(string cause, Action action) => Assert.Contains(cause, Assert.Throws<ArgumentException>(action).Message);
        Refused("spacing must be", () => _ = new Scatter(Full, 0));
        Refused("spacing must be", () => _ = new Scatter(Full, double.NaN));
        Refused("one channel", () => _ = new Scatter(Field.Vec(1, 1).Compile(), 1));
        Refused("inside out", () => new Scatter(Full, 1).Fill(points, (0, 5), (9, 4)));
        Refused("1e13 spacings", () => new Scatter(Full, 1).Fill(points, (0, 0, 2e13), (1, 1, 3e13)));
        Refused("1e13 spacings", () => new Scatter(Full, 1).Fill(points, (double.NaN, 0), (1, 1)));
        Assert.Single(points);
    }

    private static List<ScatterPoint> Cube(Scatter scatter, int dims, double low, double high)
    {
        List<ScatterPoint> points = [default];
        if (dims == 2)
        {
            scatter.Fill(points, (low, low), (high, high));
        }
        else
        {
            scatter.Fill(points, (low, low, low), (high, high, high));
        }

        return points;
    }
}
