namespace Mottle.Shipping.Tests.Runtimes;

/// <summary>The tool's Windows build, under Wine.</summary>
[Collection(Clone.Collection)]
public class WindowsTests(Clone clone)
{
    [CloneFact("wine", "compare")]
    public void TheToolRendersTheSamePixelsAndReadsItsOwnRecord()
    {
        using TempFolder tool = new(), work = new();
        clone.Run($"dotnet publish src/Mottle.Cli -c Release -r win-x64 --self-contained -p:PublishReadyToRun=false -o '{tool.Root}'").Succeeded();
        File.WriteAllText(work.PathOf("my hills.mottle"), "// As Notepad saves it\r\nperlin(40).fbm()\r\n", System.Text.Encoding.Unicode);
        var info = clone.Run($$"""
            mottle() { '{{clone.Root}}/scripts/wine' '{{tool.PathOf("Mottle.Cli.exe")}}' "$@"; }
            mottle render hills --size 64 -o windows.png
            mottle render clouds --seed 7 --size 300 -o windows.png
            mottle render 'my hills.mottle' --size 64 --tiles 2x1 -o 'windows\tile.f32'
            mottle info windows.png
            mottle render hills --size 8 -o 'höhe 山.png' 2>&1
            """, workingFolder: work.Root).Succeeded();
        MottleTool.Run(["render", "clouds", "--seed", "7", "--size", "300", "-o", "here.png"], work.Root).Succeeded();
        MottleTool.Run(["render", "my hills.mottle", "--size", "64", "--tiles", "2x1", "-o", "here/tile.f32"], work.Root).Succeeded();

        Tools.Run("compare", ["-metric", "AE", "windows.png", "here.png", "null:"], work.Root).Succeeded();
        Assert.Contains("--seed '7'", info);
        Assert.Contains("höhe 山.png", info);
        Assert.True(File.Exists(work.PathOf("höhe 山.png")));
        List<byte[]> Tiles(string folder) => [.. Directory.GetFiles(work.PathOf(folder), "*.f32").Order().Select(File.ReadAllBytes)];
        Assert.Equal(2, Tiles("windows").Count);
        Assert.Equal(Tiles("here"), Tiles("windows"));
    }
}
