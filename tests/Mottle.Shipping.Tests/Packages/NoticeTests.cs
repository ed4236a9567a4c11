using System.Text.Json.Nodes;

namespace Mottle.Shipping.Tests.Packages;

public class NoticeTests
{
    [Fact]
    public void EveryLibraryThatTheToolBundlesHasItsNoticeAndNoOtherDoes()
    {
        var dependencies = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(MottleTool.Assembly, "deps.json")))!;
        var bundled =
            from library in dependencies["targets"]!.AsObject().Single().Value!.AsObject()
            where (string?)dependencies["libraries"]![library.Key]!["type"] == "package"
            from assets in library.Value!.AsObject()
            where assets.Key is "runtime" or "native" or "runtimeTargets"
            from file in assets.Value!.AsObject()
            select Path.GetFileName(file.Key);
        var covered = File.ReadLines(Repository.PathOf("src/Mottle.Cli/THIRD-PARTY-NOTICES.txt"))
            .Where(line => line.StartsWith("Files: ", StringComparison.Ordinal))
            .SelectMany(line => line.Split(' ', ',').Where(word => word.Contains('.')));
        Assert.Equal(bundled.Distinct().Order(), covered.Distinct().Order());
    }
}
