namespace Mottle.Tests.Cpu;

public class SpanTests
{
    private const float Guard = 12345;
    private const int Margin = 67;

    [Theory, MemberData(nameof(Backends.All), MemberType = typeof(Backends))]
    public void ShortBatchesAndGridsWriteTheirSpanAndNothingElse(int lanes)
    {
        foreach (var (dims, channels, precision) in new[] { (1, 1, Precision.Double), (2, 1, Precision.Single), (3, 3, Precision.Single), (4, 2, Precision.Double) })
        {
            Sampler sampler = Noise.Value(3, channels: channels).CompileFor(lanes, precision);
            for (int length = 0; length <= 33; length++)
            {
                var cloud = Cloud.Scattered(dims, length, 50);
                AssertWrites(sampler, cloud, span => sampler.Into(span, cloud.Axes));
                AssertWrites(sampler, cloud, span => sampler.Into(span, Array.ConvertAll(cloud.Axes, axis => Array.ConvertAll(axis, p => (float)p))));
                Grid grid = Probe.GridOf(new[] { length + 1, 3, 2, 2 }[..dims]);
                AssertWrites(sampler, Cloud.Of(grid), span => sampler.Fill(span, grid));
            }
        }
    }

    /// <summary>Simplex noise takes several vectors in each turn and then single ones, and value noise has cell stages.</summary>
    [Theory, MemberData(nameof(Backends.All), MemberType = typeof(Backends))]
    public void RowsOfEveryWidthAreWrittenToTheirEndAndNoFurther(int lanes) => Assert.All([Noise.Simplex(5), Noise.Value(5).Fbm(2)], field =>
    {
        Sampler sampler = field.CompileFor(lanes);
        for (int width = 2; width <= 150; width++)
        {
            var grid = new Grid(width, 3) { Step = 2 };
            AssertWrites(sampler, Cloud.Of(grid), span => sampler.Fill(span, grid));
        }
    });

    /// <summary>A read past the end would land on a page that may not be touched, and end the test run.</summary>
    [Theory, MemberData(nameof(Backends.All), MemberType = typeof(Backends))]
    public void ShortBatchesReadNothingPastTheirSpan(int lanes)
    {
        using var page = new FencedPage();
        Sampler sampler = (Field.X + Field.Y + 1).CompileFor(lanes);
        for (int length = 0; length <= 33; length++)
        {
            float[] results = new float[length], ones = [.. Enumerable.Repeat(1f, length)];
            sampler.Sample(page.Of<float>()[^length..], page.Of<float>()[..length], results);
            Assert.Equal(ones, results);
            sampler.Sample(page.Of<double>()[..length], page.Of<double>()[^length..], results);
            Assert.Equal(ones, results);
        }
    }

    [Theory]
    [InlineData(Engine.Jit)]
    [InlineData(Engine.Interpreter)]
    public void ResultsMayReplaceTheCoordinatesButNotStraddleThem(Engine engine)
    {
        Sampler sampler = (Noise.Simplex(9).Fbm(20) + Field.X).Compile(engine: engine);
        var cloud = Cloud.Scattered(1, 1003, 50);
        float[] xs = Array.ConvertAll(cloud.Axes[0], x => (float)x);
        Assert.Equal("results", Assert.Throws<ArgumentException>(() => sampler.Sample(xs.AsSpan(1), xs.AsSpan(0, 1002))).ParamName);
        sampler.Sample(xs, xs);
        Expect.SameBits(sampler.Over(cloud), xs);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    [InlineData(23)]
    [InlineData(25)]
    public void AWrongLengthIsRefusedBeforeAnythingIsWritten(int length)
    {
        Sampler sampler = Noise.Value(channels: 2).Compile();
        float[] buffer = [.. Enumerable.Repeat(Guard, length)], right = [.. Enumerable.Repeat(Guard, 24)], twelve = new float[12];
        void Refused(string name, Action call) => Assert.Equal(name, Assert.Throws<ArgumentException>(call).ParamName);

        Refused("buffer", () => sampler.Fill(buffer, new Grid(4, 3)));
        Refused("buffer", () => sampler.FillParallel(buffer, new Grid(4, 3)));
        Refused("buffer", () => sampler.Fill(buffer, new Grid(1 << 20, 1 << 20)));
        Refused("grid", () => sampler.Fill(buffer, default));
        Refused("results", () => sampler.Sample(twelve, twelve, buffer));
        Refused("zs", () => sampler.Sample(twelve, twelve, new float[length + 1], right));
        Refused("ys", () => sampler.Sample(new double[12], new double[length + 1], right));
        Assert.All([.. buffer, .. right], value => Assert.Equal(Guard, value));
    }

    private static void AssertWrites(Sampler sampler, Cloud cloud, Action<Span<float>> write)
    {
        float[] margin = [.. Enumerable.Repeat(Guard, Margin)], buffer = [.. margin, .. new float[cloud.Count * sampler.Channels], .. margin];
        write(buffer.AsSpan(Margin..^Margin));
        Expect.SameBits([.. margin, .. cloud.Points.SelectMany(p => sampler.At(p)), .. margin], buffer, $"{cloud.Count} samples");
    }
}
