using System.Text.Json.Nodes;

namespace Mottle.Shipping.Tests.Packages;

public class NoticeTests
{
    private const string Bundle = "src/Mottle.Playground/web/vendor/libraries.js";

    private static IEnumerable<string> Notices => File.ReadLines(Repository.PathOf("src/Mottle.Cli/THIRD-PARTY-NOTICES.txt"));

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
        var covered = Notices
            .Where(line => line.StartsWith("Files: ", StringComparison.Ordinal))
            .SelectMany(line => line.Split(' ', ',').Where(word => word.Contains('.')));
        Assert.Equal(bundled.Distinct().Order(), covered.Distinct().Order());
    }

    [Fact]
    public void EveryPackageInThePlaygroundsPageHasItsNoticeAndNoOtherDoes()
    {
        var bundled = File.ReadLines(Repository.PathOf(Bundle)).Skip(1)
            .TakeWhile(line => line.StartsWith("// ", StringComparison.Ordinal))
            .Select(line => line.Split(' ')[1]);
        var covered = Notices
            .Where(line => line.StartsWith("In the playground: ", StringComparison.Ordinal))
            .SelectMany(line => line.Split(": ")[1].Split(", "));
        Assert.NotEmpty(bundled);
        Assert.Equal(bundled.Order(), covered.Order());
    }

    [ToolFact("node", "./node_modules/esbuild")]
    public void ThePagesBundleIsWhatThePinnedPackagesMake()
    {
        using var folder = new TempFolder();
        Tools.Run("node", [Repository.PathOf("scripts/bundle.mjs"), folder.PathOf("fresh.js")]).Succeeded();
        Assert.True(File.ReadAllText(folder.PathOf("fresh.js")) == File.ReadAllText(Repository.PathOf(Bundle)), $"{Bundle} is stale; run npm run bundle");
    }
}
