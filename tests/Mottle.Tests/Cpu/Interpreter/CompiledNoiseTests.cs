namespace Mottle.Tests.Cpu.Interpreter;

public class CompiledNoiseTests
{
    private const string Regenerate = "MOTTLE_UPDATE_KERNELS=1 dotnet test tests/Mottle.Tests --filter CompiledNoiseTests";

    [Fact]
    public void TheGeneratedSourceIsCurrent()
    {
        string folder = Repository.PathOf("src/Mottle/Cpu/Interpreter/Compiled");
        Dictionary<string, string> files = KernelSource.Files();
        if (Environment.GetEnvironmentVariable("MOTTLE_UPDATE_KERNELS") == "1")
        {
            Array.ForEach(Directory.GetFiles(folder), File.Delete);
            Assert.All(files, file => File.WriteAllText(Path.Combine(folder, file.Key), file.Value));
        }

        Assert.Equal(files.Keys.Order(), Directory.GetFiles(folder).Select(Path.GetFileName).Order());
        Assert.All(files, file => Assert.True(File.ReadAllText(Path.Combine(folder, file.Key)) == file.Value, $"{file.Key} is stale. To regenerate it, run: {Regenerate}"));
    }

    [Fact]
    public void EachCommonNoiseRunsItsKernelOnceForEachOctaveAndGivesTheBitsOfTheJit() => Assert.All(KernelSource.Common, noise =>
    {
        Field field = noise.Field.Fbm(9);
        Sampler compiled = field.Interpreted(noise.Precision).WithSeed(5), emitted = field.Compile(noise.Precision, Engine.Jit).WithSeed(5);
        Assert.Equal(9, compiled.CompiledNoiseCalls(noise.Dimensions));

        double[] odd = [0, -0.0, -64, 1e9, -3e15, 1e30, double.NaN, double.PositiveInfinity];
        Cloud cloud = Cloud.Scattered(noise.Dimensions, 333, 5000).Changed((p, _) => Math.Abs(p) < 1000 ? odd[(int)Math.Abs(p) % odd.Length] : p);
        float[] Canonical(IEnumerable<float> samples) => [.. samples.Select(sample => float.IsNaN(sample) ? float.NaN : sample)];
        Expect.SameBits(Canonical(emitted.Over(cloud)), Canonical(compiled.Over(cloud)), noise.Name);
        Expect.SameBits(Canonical(emitted.Over(cloud)), Canonical(cloud.Points.SelectMany(p => compiled.At(p))), noise.Name);
    });

    [Fact]
    public void AWarpsSharedLatticeAndAnAnimatedAxisUseTheSameKernels()
    {
        Assert.Equal(3, Noise.Perlin().Warp(Noise.Simplex()).Interpreted().CompiledNoiseCalls(2));
        Assert.Equal(2, Noise.Perlin().Fbm(2).Animate().Interpreted().CompiledNoiseCalls(2));
    }

    [Fact]
    public void ANoiseWithoutAKernelIsInterpreted() => Assert.Equal(0, Noise.Cellular(metric: Metric.Manhattan).Interpreted().CompiledNoiseCalls(2));
}
