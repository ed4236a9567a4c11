namespace Mottle.Imaging.Tests;

public sealed class AtomicFileTests : BakeTest
{
    [Fact]
    public void AnOldFileStaysUntilTheCommit()
    {
        File.WriteAllText(PathOf("a"), "old");
        using (var abandoned = new AtomicFile(PathOf("a")))
        {
            abandoned.Stream.Write("new"u8);
        }

        Assert.Equal("old", File.ReadAllText(PathOf("a")));
        Assert.Equal(["a"], Listing());
        AtomicFile.Write(PathOf("a"), "new"u8);
        Assert.Equal("new", File.ReadAllText(PathOf("a")));
        Assert.Equal(["a"], Listing());
    }

    [ToolFact("/bin/sh")]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void ALinkAndItsTargetsPermissionsSurvive()
    {
        File.WriteAllText(PathOf("target"), "old");
        File.SetUnixFileMode(PathOf("target"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(PathOf("link"), "target");
        AtomicFile.Write(PathOf("link"), "new"u8);
        Assert.Equal("target", new FileInfo(PathOf("link")).LinkTarget);
        Assert.Equal("new", File.ReadAllText(PathOf("target")));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(PathOf("target")));
    }

    [Fact]
    public void WorkThatCannotTakeItsNameIsKeptAndTheRestIsCommitted()
    {
        File.WriteAllText(PathOf("a.new1.png"), "earlier");
        using (AtomicFile blocked = new(PathOf("a.png")) { Retries = 1 }, free = new(PathOf("b.png")))
        {
            blocked.Stream.Write("work"u8);
            Directory.CreateDirectory(PathOf("a.png"));
            Assert.Contains("a.new2.png", Assert.Throws<IOException>(() => AtomicFile.CommitAll([blocked, free])).Message);
        }

        Assert.Equal(["a.new1.png", "a.new2.png", "b.png"], Listing());
        Assert.Equal("work", File.ReadAllText(PathOf("a.new2.png")));
    }

    [Fact]
    public void ARenameIsTriedAgainUntilTheTargetIsFree()
    {
        // A folder stands in for a file that a viewer holds open on Windows.
        using var file = new AtomicFile(PathOf("a")) { Retries = 12 };
        file.Stream.Write("new"u8);
        Directory.CreateDirectory(PathOf("a"));
        var viewer = new Thread(() =>
        {
            Thread.Sleep(100);
            Directory.Delete(PathOf("a"));
        });
        viewer.Start();
        file.Commit();
        viewer.Join();
        Assert.Equal("new", File.ReadAllText(PathOf("a")));
    }

    [Fact]
    public void AMissingFolderIsNamedByThePathGiven() => Assert.Contains(
        PathOf("no/a"), Assert.Throws<DirectoryNotFoundException>(() => AtomicFile.Write(PathOf("no/a"), "new"u8)).Message);
}
