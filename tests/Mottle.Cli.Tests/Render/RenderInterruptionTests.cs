namespace Mottle.Cli.Tests.Render;

public sealed class RenderInterruptionTests : ToolTest
{
    /// <summary>Minutes of work, in a small file.</summary>
    private const string Slow =
        "render 'cellular().fbm(octaves: 12).warp(simplex().fbm(), amount: 9)' -o a.png --size 4096x65536 --threads 2";

    /// <summary>Signals the shell's own process, which becomes the tool, once the temporary file has some bytes.</summary>
    private const string OnceWriting = "(until [ -s .mottle-*.tmp ]; do kill -0 $$ || exit; sleep 0.1; done;";

    [ToolTheory("sh", "env")]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void ASignalLeavesTheOldFileAndNoLitter(string signal)
    {
        File.WriteAllText(PathOf("a.png"), "old");
        var outcome = Shell($"{OnceWriting} kill -{signal} $$) & exec env --default-signal mottle {Slow}");
        Assert.Equal((1, "mottle: interrupted\n"), (outcome.ExitCode, outcome.Error));
        Assert.Equal(["a.png"], Listing());
        Assert.Equal("old", File.ReadAllText(PathOf("a.png")));
    }

    [ToolFact("sh", "mkfifo")]
    public void ASignalEndsACommandThatWaitsOnAPipe()
    {
        // Opening the pipe for writing returns once the tool has opened it for reading.
        var outcome = Shell("mkfifo recipe; mottle info recipe & exec 3> recipe; kill -TERM $!; wait $!");
        Assert.Equal((1, "mottle: interrupted\n"), (outcome.ExitCode, outcome.Error));
    }

    [ToolFact("sh")]
    public void AWriteThatTheSystemRefusesLeavesTheOldFileAndNoLitter()
    {
        // A cap on file size stands in for a disk that fills up, which takes privileges to arrange. It would also cap the JIT's double mapping.
        File.WriteAllText(PathOf("a.png"), "old");
        var outcome =
            Shell("trap '' XFSZ; ulimit -f 200; DOTNET_EnableWriteXorExecute=0 mottle render 'white()' -o a.png --size 2048");
        Assert.Equal(1, outcome.ExitCode);
        Assert.StartsWith("mottle: cannot write 'a.png': ", outcome.Error);
        Assert.Equal(["a.png"], Listing());
        Assert.Equal("old", File.ReadAllText(PathOf("a.png")));
    }

    [ToolFact("script", "env")]
    public void ATerminalShowsABarOnLongWorkUntilCtrlC()
    {
        const string TypeCtrlC =
            "(for i in $(seq 600); do grep -qs -e '[0-9]%' -e 'mottle:' screen && break; sleep 0.1; done; printf '\\003')";
        Shell($"{TypeCtrlC} | TERM=xterm SHELL=/bin/sh script -qfc \"stty cols 80 rows 24; exec env --default-signal mottle {Slow}\" screen");
        Assert.Matches(@"(?s)a\.png.*\d%.*mottle: interrupted", string.Join('\n', File.ReadLines(PathOf("screen")).Skip(1)));
        Assert.Equal(["screen"], Listing());
    }
}
