namespace Mottle.Tests.Cpu;

/// <summary>A field, precision, seed, time and position give the same bits by every route.</summary>
public class OneAnswerTests
{
    [Fact]
    public void EveryBackEndAgreesOnGridsBatchesAndSinglePoints() => RandomCase.Check(100, sample =>
    {
        Grid grid = sample.Grid();
        var cloud = Cloud.Of(grid);
        float[] expected = sample.Sampler(Engine.Interpreter).Over(cloud);
        foreach (int lanes in Backends.Widths)
        {
            Sampler sampler = sample.Configured(sample.Field.CompileFor(lanes, sample.Precision));
            Expect.SameBits(expected, sampler.Bake(grid), $"grid, {lanes} lanes");
            Expect.SameBits(expected, sampler.Over(cloud), $"batch, {lanes} lanes");
            float[] singles = [.. cloud.Points.Take(100).SelectMany(p => sampler.At(p))];
            Expect.SameBits(expected.AsSpan(0, singles.Length), singles, $"points, {lanes} lanes");
        }
    });

    [Fact]
    public void StagingAGridChangesNoBit() => RandomCase.Check(500, sample =>
    {
        Sampler sampler = sample.Sampler(Engine.Interpreter);
        Expect.SameBits(sampler.Over(Cloud.Of(sample.Grid())), sampler.Bake(sample.Grid()));
    });

    [Fact]
    public void AParameterGivesTheBitsOfTheEqualLiteral() => RandomCase.Check(700, sample =>
    {
        Cloud cloud = Cloud.Scattered(sample.Dims, 64, 100).Changed((p, _) => Math.Abs(p) < 20 ? Math.Round(p / 8) * 8 : p);
        Field literal = RandomFields.Make(sample.Graph, sample.Dims, literals: sample.Settings);
        Expect.SameBits(sample.Configured(literal.Interpreted(sample.Precision)).Over(cloud), sample.Sampler(Engine.Interpreter).Over(cloud));
    });

    [Fact]
    public void AFormattedFieldParsesBackToTheSameBits() => RandomCase.Check(300, sample =>
    {
        var cloud = Cloud.Scattered(sample.Dims, 64, 100);
        string text = Recipe.Format(sample.Field);
        Expect.SameBits(sample.Sampler(Engine.Interpreter).Over(cloud), sample.Configured(Recipe.Parse(text).Interpreted(sample.Precision)).Over(cloud), text);
    });

    [Fact]
    public void APointsValueDoesNotDependOnItsPlaceInTheBatchOrItsType() => RandomCase.Check(30, sample =>
    {
        Sampler sampler = sample.Sampler(Engine.Jit);
        var cloud = Cloud.Scattered(sample.Dims, 1111, 500);
        int[] order = [.. Enumerable.Range(0, cloud.Count)];
        new Random(sample.Graph).Shuffle(order);
        float[][] inOrder = [.. sampler.Over(cloud).Chunk(sampler.Channels)];
        float[] shuffled = new float[cloud.Count * sampler.Channels];
        sampler.Into(shuffled, Array.ConvertAll(cloud.Axes, axis => Array.ConvertAll(order, i => (float)axis[i])));
        Expect.SameBits([.. order.SelectMany(i => inOrder[i])], shuffled);
    });

    [Theory]
    [InlineData(40_000)]
    [InlineData(3001, 7)]
    [InlineData(5, 3001)]
    [InlineData(300, 270)]
    [InlineData(1, 70, 300)]
    [InlineData(70, 1, 300)]
    [InlineData(33, 31, 35)]
    [InlineData(1, 1, 1)]
    [InlineData(17, 13, 11, 9)]
    [InlineData(1, 50, 1, 300)]
    public void GridsOfAnyShapeMatchTheirPointsOnAnyNumberOfThreads(params int[] size)
    {
        Grid grid = Probe.GridOf(size) with { Origin = -20.5, Step = (0.7, 1, -3, 5), Offset = (-100, 3, 0, 1) };
        Field[] fields = [Noise.Value(20).Fbm(2), Field.Vec(Noise.Perlin(9), Field.Y, 3)];
        foreach (var (field, engine) in from field in fields from engine in new[] { Engine.Jit, Engine.Interpreter } select (field, engine))
        {
            Sampler sampler = field.Compile(engine: engine);
            float[] expected = sampler.Over(Cloud.Of(grid));
            Expect.SameBits(expected, sampler.Bake(grid), $"{engine}");
            Assert.All([0, 1, 2, 3, 7, 64], threads =>
            {
                float[] buffer = new float[expected.Length];
                sampler.FillParallel(buffer, grid, threads);
                Expect.SameBits(expected, buffer, $"{engine} on {threads} threads");
            });
        }
    }

    [Theory]
    [InlineData(Precision.Single, 16, 0)]
    [InlineData(Precision.Single, 4, -1000)]
    [InlineData(Precision.Double, 16, 5_000_000_000_000)]
    [InlineData(Precision.Double, 64, (1L << 52) - 100)]
    public void ChunksJoinExactly(Precision precision, int side, long offset)
    {
        Sampler sampler = (Noise.Value(9).Fbm(3) + Noise.Simplex(7)).Compile(precision);
        var whole = new Grid(256, 256) { Origin = (0.1, -7.3), Step = 0.37, Offset = offset };
        float[] expected = sampler.Bake(whole), joined = new float[expected.Length];
        foreach (var (left, top) in from x in Enumerable.Range(0, 256 / side) from y in Enumerable.Range(0, 256 / side) select (x * side, y * side))
        {
            float[] chunk = sampler.Bake(new Grid(side, side) { Origin = whole.Origin, Step = whole.Step, Offset = (offset + left, offset + top) });
            for (int row = 0; row < side; row++)
            {
                Array.Copy(chunk, row * side, joined, (top + row) * 256 + left, side);
            }
        }

        Expect.SameBits(expected, joined);
    }

    /// <summary>Each stage has a bit in a word of 32.</summary>
    [Theory]
    [InlineData(32, Precision.Single)]
    [InlineData(33, Precision.Single)]
    [InlineData(70, Precision.Double)]
    public void AnyNumberOfCellStagesRunWhereTheyMust(int stages, Precision precision)
    {
        Field field = Enumerable.Range(0, stages).Select(i => (Field.Y / (2.1 + i)).Floor() * (Field.X + i)).Aggregate((sum, term) => term - sum * Field.Y.Fract());
        var grid = new Grid(20, 300) { Step = 0.37 };
        Assert.All([Engine.Jit, Engine.Interpreter], engine =>
            Expect.SameBits(field.Interpreted(precision).Over(Cloud.Of(grid)), field.Compile(precision, engine).Bake(grid), $"{engine}"));
    }

    [Fact]
    public void AKernelTooLargeForOneMethodStillAgrees()
    {
        Field field = Noise.Simplex(50).Fbm(12, rotate: 0.4).Warp(Noise.Cellular(30).Fbm(3), 9).WithGradient(3);
        var grid = new Grid(37, 9, 3) { Step = 4 };
        float[] expected = field.Interpreted().Bake(grid);
        Sampler sampler = field.Compile(engine: Engine.Jit);
        Expect.SameBits(expected, sampler.Bake(grid));
        Expect.SameBits(expected, sampler.Over(Cloud.Of(grid)));
        Expect.SameBits(expected.AsSpan(0, 4), sampler.At(0, 0, 0));
    }

    [Theory, MemberData(nameof(Backends.All), MemberType = typeof(Backends))]
    public void EveryNaNHasTheSameBits(int lanes)
    {
        Sampler sampler = Field.Vec(Field.X / Field.X, -(Field.X / Field.X), Noise.Value().At(1 / Field.X), Field.X.Log().Sin()).CompileFor(lanes);
        Assert.All([.. sampler.At(0), .. sampler.Bake(new Grid(1))], nan => Assert.Equal(0x7FC0_0000, BitConverter.SingleToInt32Bits(nan)));
    }
}
