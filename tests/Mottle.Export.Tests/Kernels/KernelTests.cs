using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>The compute kernels, against <c>Fill</c>.</summary>
[Collection(nameof(Web))]
public class KernelTests(Web web)
{
    private const string Material = "param tint = #a53; param size = 7.3 in 1..9; n = value(size).animate(); output height = n; output albedo = tint * n; output flow = vec(n, x)";

    private static readonly Grid Picture = new(19, 11) { Origin = (0.37, -5.1), Step = (0.3, -1.7), Offset = (-1000, 77) };
    private static readonly Grid Volume = new(5, 9, 6) { Origin = (1, 2, 3.3), Step = (0.7, 1.1, -0.1), Offset = (3, -4, 500) };

    private static readonly KernelTrial[] Trials =
    [
        new("vec(x, y)", ExportKernel.Buffer, AwkwardGrids()) { IsExact = true },
        new("perlin(7.3)", ExportKernel.Buffer, new Grid(150) { Step = 0.1, Offset = -70 }, new Grid(1)),
        new("vec(x, y, z, w)", ExportKernel.Buffer, new Grid(5, 3, 6, 3) { Origin = (1, 2, 3, 4), Step = (0.1, 0.2, 0.3, 0.4), Offset = (5, 6, 7, 8) }) { IsExact = true },
        new(Material, ExportKernel.Buffer, Volume),
        new(Material, ExportKernel.Texture, Picture),
        new("param size = 29.2; value(size).fbm(5) + t", ExportKernel.Texture, Volume) { IsFrozen = true },
        new("value(7.3).animate()", ExportKernel.Buffer, Picture with { Origin = (6_400_000.37, 0), Offset = (0, 300_000_001) }) { Precision = Precision.Double, Time = 1e7 + 0.3 },
        new("an image", KernelTrial.Alone(Field.Image("a.png", TestImages.Speckled(13, 7, channels: 4), wrap: ImageWrap.Repeat)), ExportKernel.Texture, Picture),
    ];

    [ToolTheory(Mesa.Tool), InlineData("450"), InlineData("320 es")]
    public void GlslGivesTheSameBits(string version) =>
        Assert.All(Trials, trial => Check(trial, Mesa.Dispatch(trial.Source(ExportTarget.Glsl).Replace("#version 450", "#version " + version), trial), exact: true));

    /// <summary>OpenGL has no registers, so an image is told its texture unit.</summary>
    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross")]
    public void HlslGivesTheSameBits() => Assert.All(Trials, trial =>
    {
        using var folder = new TempFolder();
        string glsl = Tools.Run("spirv-cross", ["--version", "450", "--no-es", Hlsl.Compile(folder, trial.Source(ExportTarget.Hlsl), "comp", "main")]).Succeeded();
        Check(trial, Mesa.Dispatch(Regex.Replace(glsl, @"(layout\(binding = \d+\) )?(?=uniform sampler)", "layout(binding = 2) "), trial, targetsFrom: 0), exact: true);
    });

    [ToolFact("wine", "clang", Direct3D.Tool)]
    public void FxcAndDxcTakeThemWithoutAWarning() =>
        Direct3D.Check([.. Trials.Select(trial => new HlslShader(trial.Label, trial.Source(ExportTarget.Hlsl), "cs_5_0"))]);

    [ToolFact("chromium")]
    public async Task WgslStaysWithinTheBoundInChromium() => CheckWgsl(await web.Evaluate("fillWebGpu", Trials.Select(Request)));

    [ToolFact(Naga.Tool, Naga.Driver)]
    public void WgslStaysWithinTheBoundUnderNaga() => CheckWgsl(Naga.Evaluate("fillWebGpu", Trials.Select(Request)));

    [ToolFact("chromium")]
    public async Task TheManualsHostFillsItsChunk()
    {
        Field ground = Recipe.Parse("perlin().fbm()");
        string host = Regex.Match(File.ReadAllText(Repository.PathOf("docs/kernels.md")), "(?s)```js\n(.*?)```").Groups[1].Value;
        float[][] results = await web.Evaluate($"(async code => {{ {host} await compile(code); return (await readBuffer(await fill(sharedDevice, code))).toBase64(); }})",
            [ground.Export(ExportTarget.Wgsl, new() { Kernel = ExportKernel.Buffer, Name = "ground" })]);
        float[] expected = new float[256 * 256];
        ground.Compile().WithSeed(7).Fill(expected, new Grid(256, 256) { Step = 0.5, Offset = (3 * 256, -256) });
        Assert.Equal(expected, results[0], (a, b) => Math.Abs(a - b) <= Agreement.Tolerance);
    }

    [Fact]
    public void ASamplerGivesTheBytesThatTheHeaderDescribes()
    {
        Field field = Recipe.Parse("param k = 3; x * k");
        byte[] bytes = field.Compile().WithSeed(7).WithTime(1.5).KernelArguments(Picture);
        Assert.Matches(@"takes 80 bytes[\s\S]*64: t\s+//\s+68: seed\s+//\s+72: k", field.Export(ExportTarget.Wgsl, new() { Kernel = ExportKernel.Buffer }));
        Assert.Equal((80, -5.1, -1.7, 77L, 11), (bytes.Length, BitConverter.ToDouble(bytes, 32), BitConverter.ToDouble(bytes, 40), BitConverter.ToInt64(bytes, 48), BitConverter.ToInt32(bytes, 56)));
        Assert.Equal((1.5f, 7, 3f), (BitConverter.ToSingle(bytes, 64), BitConverter.ToInt32(bytes, 68), BitConverter.ToSingle(bytes, 72)));
        Assert.Throws<ArgumentException>(() => field.Compile().KernelArguments(default));
    }

    [Theory]
    [InlineData(ExportTarget.GlslEs, ExportKernel.Buffer, 2, "only glsl, hlsl and wgsl")]
    [InlineData(ExportTarget.UnityUrp, ExportKernel.Texture, 2, "unity-urp does not")]
    [InlineData(ExportTarget.Hlsl, ExportKernel.Texture, 4, "2 or 3 dimensions")]
    [InlineData(ExportTarget.Hlsl, (ExportKernel)9, 2, "none, buffer or texture")]
    public void AKernelThatCannotBeIsRefused(ExportTarget target, ExportKernel kernel, int dimensions, string message) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => Field.X.Export(target, new() { Kernel = kernel, Dimensions = dimensions })).Message);

    [ToolTheory(Mesa.Tool), InlineData("value"), InlineData("at"), InlineData("digits")]
    public void NoNameOfTheKernelsOwnGetsInTheWay(string name)
    {
        var trial = new KernelTrial("param axes = 2; param epoch = 3; param first = 4; x * axes + epoch - first", ExportKernel.Buffer, Picture);
        Check(trial, Mesa.Dispatch(trial.Outputs[0].Field.Export(ExportTarget.Glsl, new() { Kernel = trial.Kind, Name = name }), trial), exact: true);
    }

    /// <summary>Where sums cancel, roundings tie or happen twice, an index outgrows a double, or a float overflows.</summary>
    private static Grid[] AwkwardGrids()
    {
        var random = new Random(1);
        double Any() => (random.NextDouble() - 0.5) * Math.ScaleB(1, random.Next(-40, 40));
        (double Origin, double Step, long Offset)[] axes =
        [
            (-1, 0.1, 5), (-0.0, -1, -3), (-0.0, 0, -3), (0, 1, 16777210), (1, Math.ScaleB(1, -24), -4), (1 + Math.ScaleB(1, -24), Math.ScaleB(1, -55), -4),
            (0, 1.0 / 3, (1L << 53) - 4), (-Math.ScaleB(1, 60), 1, (1L << 60) + 124), (3e38, 1e37, 0), (5, 1e-300, 9), (0, double.Epsilon, 1), (0.5, 1, uint.MaxValue - 3L),
            .. Enumerable.Range(0, 60).Select(_ => (Any(), Any(), random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(2, 64))),
            .. Enumerable.Range(0, 60).Select(_ => (Step: Any(), Offset: random.NextInt64() >> random.Next(8, 60))).Select(far => (-far.Step * (far.Offset + 4), far.Step, far.Offset)),
        ];
        return [.. axes.Chunk(2).Select(two =>
            new Grid(9, 9) { Origin = (two[0].Origin, two[1].Origin), Step = (two[0].Step, two[1].Step), Offset = (two[0].Offset, two[1].Offset) })];
    }

    private static object Request(KernelTrial trial) => new
    {
        source = trial.Source(ExportTarget.Wgsl),
        widths = trial.Widths,
        margin = trial.Kind == ExportKernel.Buffer ? KernelTrial.Margin : 0,
        images = Web.Encoded(trial.Images),
        grids = trial.Grids.Zip(trial.Arguments(), (grid, bytes) => new
        {
            size = Enumerable.Range(0, grid.Dimensions).Select(axis => grid.Size[axis]).ToArray(),
            groups = Array.ConvertAll(KernelTrial.Groups(grid), count => (int)count),
            words = Convert.ToBase64String(bytes),
        }).ToArray(),
    };

    private static void CheckWgsl(float[][] results) => Assert.All(Trials, (trial, i) => Check(trial, results[i], exact: false));

    private static void Check(KernelTrial trial, float[] actual, bool exact)
    {
        float[] expected = trial.Expected();
        Assert.Equal(expected.Length, actual.Length);
        int wrong = Enumerable.Range(0, expected.Length).FirstOrDefault(i =>
            !Agreement.Same(expected[i], actual[i]) && ((exact && trial.Precision == Precision.Single) || trial.IsExact || !(Math.Abs(expected[i] - actual[i]) <= Agreement.Tolerance)), -1);
        Assert.True(wrong < 0, wrong < 0 ? "" : $"{trial.Label}: number {wrong} is {actual[wrong]:R}, not {expected[wrong]:R}");
    }
}
