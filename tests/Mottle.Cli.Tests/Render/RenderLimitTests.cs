using Mottle.Cli.Render;
using Mottle.Cli.Shell;
using Mottle.Imaging.Formats;

namespace Mottle.Cli.Tests.Render;

public sealed class RenderLimitTests : ToolTest
{
    /// <summary>A heap of 64 MB.</summary>
    private static readonly Dictionary<string, string> LittleMemory = new() { ["DOTNET_GCHeapHardLimit"] = "0x4000000" };

    /// <summary>The field is unbounded, so a refusal that came after measuring its range would take hours.</summary>
    [Theory]
    [InlineData("-o a.png --size 1048577x1", "1,048,576")]
    [InlineData("-o a.png --size 65536x4x1000", "sheet's side")]
    [InlineData("-o a.gif --size 65536x1", "65,535")]
    [InlineData("-o a.gif --size 4096 --frames 100", "pixels in all frames")]
    [InlineData("-o a.glb --size 8192", "4097x4097")]
    [InlineData("-o a.glb --size 2048", "built in memory")]
    [InlineData("-o a.raw --size 1048576x1048576x1048576", "free disk space")]
    [InlineData("-o a####.png --size 1048576 --frames 100000", "free disk space")]
    [InlineData("-o a.f32 --size 1048576x1048576x4096 --tiles 256x256", "free disk space")]
    public void AnOutputPastALimitIsRefusedInLittleTimeAndMemory(string flags, string limit)
    {
        Assert.Contains(limit, Render("value() + x", flags, LittleMemory, seconds: 20).Refused());
        Assert.Empty(Listing());
    }

    [Fact]
    public void ALoopTooLongToPlayInRealTimeAsksForFrames() =>
        Assert.Contains("its loop lasts 4,200 s; give --frames", Render("value().animate(loop: 4200)", "-o a.gif").Refused());

    [Theory]
    [InlineData("clouds", "-o a.gif", "300 frames at 9.231 fps (one loop)")]
    [InlineData("clouds", "-o a.apng --fps 10", "325 frames at 10 fps")]
    [InlineData("fire", "-o a.apng --set speed=0", "300 frames")]
    [InlineData("fire", "-o a.gif", "88 frames")]
    [InlineData("value().animate(loop: 20)", "-o a.gif", "500 frames")]
    public void OnlyAPresetsLongLoopGetsFewerFramesUnasked(string recipe, string flags, string frames) =>
        Assert.Contains(frames, Messages(recipe, $"{flags} --size 2"));

    [Fact]
    public void APresetsLoopKeepsWithinThePixelsOfAGif()
    {
        var sampler = Presets.Get("clouds").Compile();
        var recipe = new LoadedRecipe("clouds", RecipeDocument.Parse(Presets.Text("clouds")), Only: null, sampler);
        Assert.Equal(64, PresetLoop.Limited(new(), recipe, FileFormat.Gif, new Grid(2048, 2048)).Frames);
    }

    [Theory]
    [InlineData("-o a.png --size 8192 --depth 16")]
    [InlineData("-o a.exr --size 1048576x20")]
    public void ABakeLargerThanTheMemoryStreams(string flags) =>
        Render("value(scale: 999)", $"{flags} --threads 2", LittleMemory).Succeeded();
}
