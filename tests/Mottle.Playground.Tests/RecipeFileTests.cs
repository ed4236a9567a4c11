using System.Text;
using Mottle.Playground.Hosting;

namespace Mottle.Playground.Tests;

public sealed class RecipeFileTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string path;
    private readonly RecipeFile file;

    public RecipeFileTests()
    {
        File.WriteAllText(path = folder.PathOf("hills.mottle"), "value()\n");
        file = new RecipeFile(path);
    }

    [Fact]
    public void SaveReplacesTheFileInOneStep()
    {
        using var earlierReader =
            new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));

        var saved = file.Save("perlin()\n", file.Read().Version);

        Assert.Equal("value()\n", earlierReader.ReadToEnd());
        Assert.Equal("perlin()\n", File.ReadAllText(path));
        Assert.Equal(saved, file.Read());
        Assert.Equal([path], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void SaveLeavesAnOutsideChangeAloneEvenWithTheSameSizeAndTimeStamp()
    {
        var (version, stamp) = (file.Read().Version, File.GetLastWriteTimeUtc(path));
        File.WriteAllText(path, "white()\n");
        File.SetLastWriteTimeUtc(path, stamp);

        Assert.Equal(409, Assert.Throws<Refusal>(() => file.Save("perlin()\n", version)).Status);

        Assert.Equal("white()\n", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void SaveKeepsWindowsLineEndings()
    {
        File.WriteAllText(path, "// é\r\nvalue()\r\n", Encoding.Unicode);
        Assert.Equal("// é\nvalue()\n", file.Read().Text);

        var saved = file.Save("// é\nperlin()\n", file.Read().Version);

        Assert.Equal("// é\r\nperlin()\r\n", File.ReadAllText(path));
        Assert.Equal(saved, file.Read());
    }

    [Fact]
    public void ADeletedFileComesBackOnlyOnceTheDeletionHasBeenSeen()
    {
        string version = file.Read().Version;
        File.Delete(path);

        Assert.Throws<Refusal>(() => file.Save("perlin()", version));
        Assert.Contains("deleted", file.Read().Problem);
        file.Save("perlin()", file.Read().Version);

        Assert.Equal("perlin()", File.ReadAllText(path));
    }

    public void Dispose() => folder.Dispose();
}
