using System.Numerics;
using System.Runtime;
using Mottle.Cpu;

namespace Mottle.Tests.Cpu;

public class CompilingTests
{
    private static readonly Field Hills = Noise.Perlin(20).Fbm(2);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void TheInterpreterTakesOverWhenEmittingFailsAtAnyPoint(int kernelsAllowed)
    {
        static float[] Work(Sampler sampler) => [sampler.Sample(1.5, 2), .. sampler.Bake(new Grid(40, 9)), sampler.Sample(7, 2), .. sampler.Over(Cloud.Scattered(2, 50, 99))];
        var sampler = new Sampler(new CompiledField(Hills, Precision.Single, Barred(kernelsAllowed), mayFallBack: true));
        Assert.Equal(Engine.Jit, sampler.Engine);
        Expect.SameBits(Work(Hills.Compile()), Work(sampler));
        Assert.Equal(Engine.Interpreter, sampler.Engine);
    }

    [Fact]
    public void AnEngineThatWasAskedForByNameIsNotExchanged() => Assert.Throws<PlatformNotSupportedException>(() =>
        new Sampler(new CompiledField(Hills, Precision.Single, Barred(0), mayFallBack: false)).Sample(1, 2));

    [Fact]
    public void NothingIsCompiledAfterPreparing()
    {
        Grid slice = new(64, 1, 64), cube = new(4, 32, 32);
        float[] buffer = new float[64 * 64];
        long Compiled(Sampler sampler)
        {
            long before = JitInfo.GetCompiledMethodCount(currentThread: true);
            sampler.Fill(buffer, slice);
            sampler.Fill(buffer, cube);
            sampler.Sample(1, 2, 3);
            sampler.SampleGradient(1, 2, 3, out Vector3 _);
            return JitInfo.GetCompiledMethodCount(currentThread: true) - before;
        }

        Compiled(Hills.Compile());
        Assert.NotEqual(0, Compiled(Hills.Compile().Prepare(3)));

        // The least of several tries, since the runtime recompiles its own hot loops now and then.
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ => Compiled(Hills.Compile().Prepare(3).PrepareGrid(slice).PrepareGrid(cube).PrepareGradient(3).WithSeed(2))));
    }

    [Fact]
    public async Task AfterPreparingASwitchIsFlippedWithoutAPauseAndQuickerCodeFollows()
    {
        var watched = new Watched(Lanes.Best);
        Sampler turned = watched.Compile(Noise.Perlin(40).Fbm(3).Rotate(Field.Param("angle", 1))).Prepare(2);
        (Sampler upright, Grid grid) = (turned.With("angle", 0), new Grid(64, 64));
        int thread = Environment.CurrentManagedThreadId, pauses = 0;
        using var hold = new ManualResetEventSlim();
        watched.Compiling = () => _ = Environment.CurrentManagedThreadId == thread ? ++pauses > 0 : hold.Wait(60_000);

        float[] expected = Noise.Perlin(40).Fbm(3).Compile().Bake(grid);
        long general = watched.Work(() => Expect.SameBits(expected, upright.Bake(grid)));
        Assert.Equal(0, pauses);
        Task better = upright.Bind(Request.For(grid)).Better!;
        watched.Compiling = null;
        hold.Set();
        await better;
        Assert.InRange(watched.Work(() => Expect.SameBits(expected, upright.Bake(grid))), 1, general / 3);
    }

    /// <summary>The JIT, until it has made some kernels.</summary>
    private static Watched Barred(int allowed) => new(Lanes.Best) { Compiling = () => _ = allowed-- > 0 ? 0 : throw new PlatformNotSupportedException() };
}
