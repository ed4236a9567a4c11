namespace Mottle.Cli.Tests.Render;

/// <summary>A write reaches the file that the system would take it to, and replaces nothing but a writable file.</summary>
public sealed class OutputPathTests : ToolTest
{
    private const string LinkedFolder = "mkdir -p real/deep; ln -s real/deep sd; echo mine > t.png;";

    [ToolTheory("sh")]
    [InlineData("ln -s ../t.png real/deep/l.png; mottle render x --size 2 -o sd/l.png")]
    [InlineData("ln -s sd/../t.png l.png; mottle plot x -o l.png")]
    [InlineData("mottle export x --target glsl -o sd/../t.png")]
    [InlineData("echo x > real/r.mottle; mottle render sd/../r.mottle --size 2 -o sd/../t.png && mottle info sd/../t.png")]
    public void ALinkedFolderIsFollowedBeforeItsParentIsTaken(string script)
    {
        Shell($"{LinkedFolder} {script}").Succeeded();
        Assert.Equal("mine\n", File.ReadAllText(PathOf("t.png")));
        Assert.NotEmpty(File.ReadAllBytes(PathOf("real/t.png")));
    }

    [ToolFact("sh")]
    public void TilesAndTheirReceiptsFollowALinkedFolderToo()
    {
        Shell($"{LinkedFolder} mottle render x --size 2 --tiles 2x1 -o sd/../set/t.png").Succeeded();
        Assert.Equal(["real", "sd", "t.png"], Listing());
        Assert.Equal(4, Directory.GetFileSystemEntries(PathOf("real/set")).Length);
    }

    [ToolTheory("sh", "mkfifo")]
    [InlineData("mkfifo a.png", "render x", "-p a.png", "a pipe or a device")]
    [InlineData("mkfifo p; ln -s p a.png", "plot x", "-p p", "a pipe or a device")]
    [InlineData("ln -s /dev/stdout a.png", "render x", "-L a.png", "a pipe or a device")]
    [InlineData("touch a.png; chmod a-w a.png", "render x", "! -s a.png", "read-only")]
    [InlineData("touch b; chmod a-w b; ln -s b a.png", "export x --target glsl", "! -s b", "read-only")]
    [InlineData("touch a.png.json; chmod a-w a.png.json", "render x --tiles 2x2", "! -e a_x0_y0.png", "read-only")]
    public void WhatMustNotBeReplacedIsRefused(string before, string command, string after, string reason)
    {
        Assert.Contains(reason, Shell($"{before}; mottle {command} -o a.png").Refused());
        Shell($"test {after}").Succeeded();
        Assert.DoesNotContain(Listing(), name => name.EndsWith(".tmp", StringComparison.Ordinal));
    }

    [ToolFact("sh")]
    public void LinksInACircleAreNamed() =>
        Assert.Contains("circle", Shell("ln -s b.png a.png; ln -s a.png b.png; mottle render x -o a.png").Error);

    [ToolFact("sh")]
    public void StandardOutputIsWrittenThroughEvenWhenItIsAFile()
    {
        Shell("echo earlier > log; mottle export x --target glsl -o /dev/stdout >> log").Succeeded();
        Assert.Matches("(?s)^earlier\n.*float mottle", File.ReadAllText(PathOf("log")));
    }
}
