namespace Mottle.Tests.Fields;

public class LimitTests
{
    [Fact]
    public void TooManyOctavesNameTheLimit() => Assert.Contains("32", Assert.Throws<ArgumentException>(() => Noise.Value().Fbm(40)).Message);

    [Fact]
    public void FieldsThatExpandTooFarNameTheLimit()
    {
        Field Nested(Field seed, int depth, Func<Field, Field> wrap) => Enumerable.Range(0, depth).Aggregate(seed, (field, _) => wrap(field));
        Field[] fields =
        [
            Nested(Noise.Value(), 4, field => field.Fbm(32)),
            Nested(1, 8, field => field.Fbm(32)),
            Nested(Noise.Value(), 40, field => field.Warp(field)),
            Nested(Noise.Simplex(), 30, field => field.Slope()),
        ];
        Assert.All(fields, field => Assert.Contains("500,000", Assert.Throws<FieldException>(() => field.Compile().Validate(2)).Message));
    }

    [Theory]
    [InlineData(Engine.Jit)]
    [InlineData(Engine.Interpreter)]
    public void ChainsOfFiveThousandTermsWorkOnASmallStack(Engine engine)
    {
        IEnumerable<int> terms = Enumerable.Range(1, 5000);
        float[] Results(Field field) => field.Compile(engine: engine) is var sampler ? [sampler.Sample(3), .. sampler.Bake(new Grid(2) { Origin = 3 })] : [];
        var task = new Task(() =>
        {
            Assert.Equal([15_003, 15_003, 20_004], Results(terms.Aggregate(Field.X, (sum, _) => sum + Field.X)));
            Assert.Equal([-4997, -4997, -4996], Results(terms.Aggregate(Field.X, (chain, _) => chain.Translate(1))));
            Assert.Equal([5001, 5001, 5001], Results(terms.Aggregate(Field.X, (sum, _) => sum + Field.X).Dx()));
            Assert.Equal(new Bounds(-1, 1), terms.Aggregate(Noise.Value(), (chain, _) => chain.Translate(1)).BoundsIn(1));
        });
        new Thread(task.RunSynchronously, maxStackSize: 256 * 1024).Start();
        Assert.Null(Record.Exception(task.Wait));
    }

    [Fact]
    public void SettingAParameterAllocatesInProportionToAChainOfArguments() => AssertLinear(links =>
    {
        (Field size, Field sum) = (Field.Param("p", 1), Field.X);
        for (int i = 0; i < links; i++)
        {
            size += 1;
            sum += Field.X.Zoom(size).Animate(loop: size);
        }

        Sampler sampler = sum.Compile();
        return () => _ = sampler.With("p", 2).Loop;
    });

    [Fact]
    public void LoweringAllocatesInProportionToAChainOfSlopes() => AssertLinear(links =>
    {
        Field chain = Enumerable.Range(0, links).Aggregate(Field.X, (field, _) => field.Translate((Field.X * Field.X * Field.Y).Dx() * 0.001));
        return () => chain.Compile().Validate(2);
    });

    [Fact]
    public void ASharedPartIsExpandedOnce()
    {
        Field doubled = Enumerable.Range(0, 100).Aggregate(Field.X * Field.Param("p", 1), (field, _) => field + field);
        Assert.Equal(MathF.Pow(2, 100), doubled.Compile().Sample(1));
    }

    /// <summary>Work that grew with the square would allocate a hundred times as much. The chains are short enough for one thread's stack.</summary>
    private static void AssertLinear(Func<int, Action> prepare)
    {
        long Allocated(int size)
        {
            Action work = prepare(size);
            long before = GC.GetAllocatedBytesForCurrentThread();
            work();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(2);
        Assert.InRange(Allocated(200) / (double)Allocated(20), 5, 20);
    }
}
