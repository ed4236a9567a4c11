using System.Numerics;
using System.Runtime;
using Mottle.Cpu;
using Mottle.Ir;
using Mottle.Plans;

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
        var sampler = new Sampler(new CompiledField(Hills, Precision.Single, new Barred(kernelsAllowed), mayFallBack: true));
        Assert.Equal(Engine.Jit, sampler.Engine);
        Expect.SameBits(Work(Hills.Compile()), Work(sampler));
        Assert.Equal(Engine.Interpreter, sampler.Engine);
    }

    [Fact]
    public void AnEngineThatWasAskedForByNameIsNotExchanged() => Assert.Throws<PlatformNotSupportedException>(() =>
        new Sampler(new CompiledField(Hills, Precision.Single, new Barred(0), mayFallBack: false)).Sample(1, 2));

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

    /// <summary>The JIT, until it has made some kernels.</summary>
    private sealed class Barred(int allowed) : Backend
    {
        private readonly Backend jit = Backends.Of(Lanes.Best);

        public override Engine Engine => Engine.Jit;

        public override int Granule => jit.Granule;

        private Backend Allowed => allowed-- > 0 ? jit : throw new PlatformNotSupportedException();

        public override Function Expand(Function function, int dimensions, bool staged) => jit.Expand(function, dimensions, staged);

        public override int BlockSize(int keptValues, int instructions) => jit.BlockSize(keptValues, instructions);

        public override Kernel Compile(Pass pass, Runner runner, int capacity, int granule) => Allowed.Compile(pass, runner, capacity, granule);

        public override PointKernel CompilePoint(Routine routine, Runner runner) => Allowed.CompilePoint(routine, runner);
    }
}
