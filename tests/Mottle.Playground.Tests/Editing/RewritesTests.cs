using Mottle.Playground.Editing;

namespace Mottle.Playground.Tests.Editing;

public sealed class RewritesTests : IDisposable
{
    private const string Line = "mask = image(\"m.r16\", extent: 64)\n";

    private readonly TempFolder folder = new();
    private readonly RecipeReader reader;

    public RewritesTests()
    {
        File.WriteAllBytes(folder.PathOf("m.r16"), new byte[8]);
        File.WriteAllBytes(folder.PathOf("old.r16"), new byte[8]);
        reader = new RecipeReader(folder.PathOf("main.mottle"), []);
    }

    [Theory]
    [InlineData("-value() // why", "(-value()).tile(96, 64) // why")]
    [InlineData("output h = value() * 2\noutput n = h.normal()\nh", "output h = (value() * 2).tile(96, 64)\noutput n = h.normal().tile(96, 64)\nh")]
    [InlineData("output h = value(); h = perlin(); h", "output h = value().tile(96, 64); h = perlin(); h.tile(96, 64)")]
    public void TilingFollowsTheResultAndEachOutput(string before, string after) =>
        Assert.Equal(after, new TileRequest(before, 96, 64).Rewrite(reader).Text);

    [Theory]
    [InlineData("bricks")]
    [InlineData("islands")]
    [InlineData("clouds")]
    public void ATiledPresetIsWhatSeamlessWouldBake(string preset)
    {
        var (before, grid) = (reader.Parse(Presets.Text(preset)), new Grid(8, 8) { Step = 64 });
        var after = reader.Parse(new TileRequest(before.Text, 512, 512).Rewrite(reader).Text);

        float[] Samples(Field field, Grid at)
        {
            float[] samples = new float[at.Count * field.Channels];
            field.Compile(engine: Engine.Interpreter).Fill(samples, at);
            return samples;
        }

        foreach (var (plain, tiled) in before.Outputs.With("all", before.Result).Zip(after.Outputs.With("all", after.Result)))
        {
            Assert.Equal(Samples(plain.Field.Seamless(grid), grid), Samples(tiled.Field, grid with { Offset = (8, -8) }), (a, b) => Math.Abs(a - b) < 1e-3);
        }
    }

    [Theory]
    [InlineData("// Title\nparam k = 1 // share\n// Why\nvalue() + k", "// Title\nparam k = 1 // share\n" + Line + "// Why\n(value() + k) * mask")]
    [InlineData("output h = value(); output g = h", Line + "output h = value() * mask; output g = h")]
    [InlineData("param k = 1\noutput height = value()\nheight.palette(terrain)", "param k = 1\n" + Line + "output height = value() * mask\nheight.palette(terrain)")]
    [InlineData("output albedo = rgb(1, 0, 0); output alpha = x > 0", Line + "output albedo = rgb(1, 0, 0) * mask; output alpha = (x > 0) * mask")]
    [InlineData("mask = x > 0\nmask", "mask2 = image(\"m.r16\", extent: 64)\nmask = x > 0\nmask * mask2")]
    [InlineData("mask = image('old.r16').warp(value())\n1 - mask", "mask = image(\"m.r16\").warp(value())\n1 - mask")]
    [InlineData("mask = x\nmask2 = image('old.r16')\nmask * mask2", "mask = x\nmask2 = image(\"m.r16\")\nmask * mask2")]
    public void AMaskMultipliesTheResultOrTakesTheLastOnesPlace(string before, string after) =>
        Assert.Equal(after, new MaskRequest(before, "m.r16", 64).Rewrite(reader).Text);

    public void Dispose() => folder.Dispose();
}
