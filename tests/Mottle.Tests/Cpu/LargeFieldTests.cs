using Mottle.Cpu;

namespace Mottle.Tests.Cpu;

/// <summary>Long splines and huge functions take other paths, which must give the same bits.</summary>
public class LargeFieldTests
{
    [Theory, MemberData(nameof(Backends.All), MemberType = typeof(Backends))]
    public void ALongSplineIsSearchedAndPicksTheSamePiece(int lanes) => Assert.All([10, 17, 33, 34, 100, 300], points =>
    {
        // Every knot, both sides of it, both ends and NaN. Equal widths leave some ladders short, and one spline feeds another.
        double[] pairs = [.. Enumerable.Range(0, points).SelectMany(i => new[] { i + i / 5 * 0.25 - 3, i % 3 == 0 ? 1 : Math.Sin(i) * points })];
        Field once = Field.X.Spline(pairs);
        var watched = new Watched(lanes);
        Sampler sampler = watched.Compile(Field.Vec(once, once.Spline(pairs)));
        var cloud = new Cloud([.. Enumerable.Range(-40, points * 9 + 40).Select(i => i / 8.0), double.NaN, double.PositiveInfinity, double.NegativeInfinity, -0.0]);
        float[] expected = Unskipped.Over(sampler, cloud);
        sampler.Prepare(1);
        GC.Collect();
        Assert.InRange(watched.Work(() => Expect.SameBits(expected, sampler.Over(cloud))), 1, (cloud.Count + 64) * 250);
        Expect.SameBits(expected, [.. cloud.Points.SelectMany(p => sampler.At(p))]);
    });

    [Fact]
    public async Task AHugeFunctionIsInterpretedUntilTheJitHasIt()
    {
        Field field = Enumerable.Range(1, 26_000).Aggregate(Noise.Perlin(9), (sum, i) => sum + Field.X * i);
        var cloud = Cloud.Scattered(2, 70, 100);
        Sampler sampler = field.Compile();
        Binding draft = sampler.Bind(new Request(Way.Batch, 2));
        float[] first = Unskipped.Run((BatchRunner)draft.Pipeline.Runners[0], sampler.Inputs(), cloud);
        await Assert.IsAssignableFrom<Task>(draft.Better);
        Assert.NotSame(draft.Pipeline, sampler.Bind(draft.Request).Pipeline);
        Expect.SameBits(sampler.Over(cloud), first);
    }
}
