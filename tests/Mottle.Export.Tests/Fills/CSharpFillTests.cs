using System.Reflection;
using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

public class CSharpFillTests
{
    private static readonly Lazy<byte[]> VectorShare = new(() => Drivers.CSharpProgram(FillTrials.Share(1), ExportFills.Vector));

    private delegate void VectorFill(Span<float> output, int width, int height, long offsetX, long offsetY, double step, uint seed, float t);

    private delegate void VectorBatch(Span<float> output, ReadOnlySpan<float> x, ReadOnlySpan<float> y, uint seed, float t);

    [Fact]
    public void VectorFillsGiveTheBits() => Drivers.CheckOnDotNet(FillTrials.All, ExportFills.Vector);

    /// <summary>Without intrinsics, the code takes the paths that ARM64 does.</summary>
    [Theory, InlineData("DOTNET_MaxVectorTBitWidth", "512"), InlineData("DOTNET_EnableAVX2", "0"), InlineData("DOTNET_EnableHWIntrinsic", "0")]
    public void VectorFillsGiveTheBitsAtOtherWidths(string setting, string value) =>
        Drivers.Check(FillTrials.Share(1), (folder, files) => CSharp.RunApart(VectorShare.Value, folder, files, (setting, value)));

    [ToolFact("mono", CSharp.MonoLibrary)]
    public void ScalarFillsGiveTheBitsOnMono() => Drivers.CheckOnMono(FillTrials.All, ExportFills.Scalar);

    [Theory, InlineData(ExportFills.Scalar), InlineData(ExportFills.Vector), InlineData(ExportFills.Burst)]
    public void FillsLeaveTheFunctionAsItIsAndKeepLinesShort(ExportFills fills)
    {
        Field field = Presets.Get("marble");
        string alone = field.Export(ExportTarget.CSharp), whole = field.Export(ExportTarget.CSharp, new() { Fills = fills });
        Assert.Contains(alone[alone.IndexOf("public static partial", StringComparison.Ordinal)..^2], whole);
        Assert.All(Regex.Replace(whole, "//.*", "").Split('\n'), line => Assert.True(line.Length <= 120, line));
    }

    [Fact]
    public void VectorFillsRefuseBadBuffersBeforeWritingAndAllocateOnlyOnce()
    {
        Type fields = Load(ExportFills.Vector);
        var fill = fields.GetMethod("mottle_fill")!.CreateDelegate<VectorFill>();
        var batch = fields.GetMethod("mottle_batch")!.CreateDelegate<VectorBatch>();
        float[] output = new float[64], x = new float[32];
        Assert.Contains("too short", Refusal(() => fill(output, 11, 3, 0, 0, 1, 0, 0)));
        Assert.Contains("too short", Refusal(() => fill(output, int.MaxValue, int.MaxValue, 0, 0, 1, 0, 0)));
        Assert.Contains("negative", Refusal(() => fill(output, -2, -2, 0, 0, 1, 0, 0)));
        Assert.Contains("too short", Refusal(() => batch(output.AsSpan(1), x, x, 0, 0)));
        Assert.Contains("different numbers", Refusal(() => batch(output, x, x.AsSpan(1), 0, 0)));
        Assert.Contains("overlaps", Refusal(() => batch(output, x, output.AsSpan(9, 32), 0, 0)));
        fill(output, 0, 5, 0, 0, 1, 0, 0);
        Assert.All(output, number => Assert.Equal(0, number));

        batch(output, x, x, 0, 0);
        long before = GC.GetAllocatedBytesForCurrentThread();
        fill(output, 8, 4, 0, 0, 1, 0, 0);
        batch(output, x, x, 0, 0);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void ScalarFillsRefuseBadBuffers()
    {
        Type fields = Load(ExportFills.Scalar);
        var fill = fields.GetMethod("mottle_fill")!.CreateDelegate<Action<float[], int, int, long, long, double, uint, float>>();
        var batch = fields.GetMethod("mottle_batch")!.CreateDelegate<Action<float[], float[], float[], uint, float>>();
        Assert.Contains("too short", Refusal(() => fill(new float[65], 11, 3, 0, 0, 1, 0, 0)));
        Assert.Contains("different numbers", Refusal(() => batch(new float[9], new float[2], new float[3], 0, 0)));
    }

    [Fact]
    public void ThreadsDoNotShareAWorkspace()
    {
        var fill = Load(ExportFills.Vector).GetMethod("mottle_fill")!.CreateDelegate<VectorFill>();
        float[] Chunk(int seed)
        {
            float[] output = new float[2 * 256 * 256];
            fill(output, 256, 256, 0, 0, 1, (uint)seed, 0);
            return output;
        }

        float[][] together = new float[32][];
        Thread[] threads = [.. Enumerable.Range(0, together.Length).Select(seed => new Thread(() => together[seed] = Chunk(seed)))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        Assert.All(together, (chunk, seed) => Assert.True(chunk.AsSpan().SequenceEqual(Chunk(seed))));
    }

    private static Type Load(ExportFills fills) => Assembly.Load(CSharp.Compile(
        [Recipe.Parse("vec(value(9), simplex(9) + 2)").Export(ExportTarget.CSharp, new() { Fills = fills })])).GetType("MottleFields")!;

    private static string Refusal(Action call) => Assert.Throws<ArgumentException>(call).Message;
}
