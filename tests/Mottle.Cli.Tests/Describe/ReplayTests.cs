using System.Buffers.Binary;
using Mottle.Cli.Describe;
using Mottle.Imaging;

namespace Mottle.Cli.Tests.Describe;

/// <summary>The command that <c>info</c> prints for a bake, and what it says beside it.</summary>
public sealed class ReplayTests : ToolTest
{
    private const string Faded = "perlin(256).ridged(8, finest: 64)";

    [Fact]
    public void OnlyAPictureFromBeforeACorrectionIsWarnedOf()
    {
        Recipe.Parse(Faded).Compile().Bake(PathOf("a.png"), new Grid(2, 2));
        Assert.Empty(new Replay(PathOf("a.png")).Warnings());

        // 0.1.0 wrote the same chunks but for this one.
        byte[] png = File.ReadAllBytes(PathOf("a.png"));
        int start = png.AsSpan().IndexOf("tEXt"u8) - 4, end = start + 12 + BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(start));
        File.WriteAllBytes(PathOf("a.png"), [.. png[..start], .. png[end..]]);
        var outcome = MottleTool.Run(["info", "a.png"], Root);
        Assert.StartsWith("mottle render", outcome.Succeeded());
        Assert.Matches("'finest'.*compatibility.md", outcome.Error);
    }

    [ToolFact("sh")]
    public void AManifestsCommandMakesItsTilesAgain()
    {
        Messages(Faded, "-o t/a.png --size 9x5 --tiles 2x1 --edges shared");
        Assert.Empty(new Replay(PathOf("t/a.png.json")).Warnings());
        Shell("mottle info t/a.png.json > again && mv t first && sh again").Succeeded();
        Assert.All(["a.png.json", "a_x0_y0.png", "a_x1_y0.png"],
            name => Assert.Equal(File.ReadAllBytes(PathOf($"first/{name}")), File.ReadAllBytes(PathOf($"t/{name}"))));
    }

    [Fact]
    public void ANoteNamesTheFolderAndTheFlagThatImagesNeed()
    {
        Directory.CreateDirectory(PathOf("lib"));
        Directory.CreateDirectory(PathOf("art"));
        File.WriteAllBytes(PathOf("art/g.png"), Png.Encode([0], 1, 1, 1));
        File.WriteAllText(PathOf("lib/i.mottle"), "image(\"../art/g.png\")");
        Messages("lib/i.mottle", "-o a.png --size 2 --allow art");
        var outcome = MottleTool.Run(["info", "a.png", "--shell", "posix"], Root);
        Assert.DoesNotContain("--allow", outcome.Succeeded());
        Assert.Matches(@"(?s)'\.\./art/g\.png': run the command in the folder.*add --allow '?\.\./art", outcome.Error);
    }
}
