using System.Text.RegularExpressions;

namespace Mottle.Shipping.Tests.Manual;

public class LinkTests
{
    [Fact]
    public void EveryLinkAndPictureLeadsToAFileAndItsHeading()
    {
        var broken =
            from page in Snippet.Pages
            from link in Regex.Matches(File.ReadAllText(page), @"(\]\(|src="")(?<target>(?<path>[^)#:""\s]*)(#(?<anchor>[^)""\s]+))?)[)""]")
            let path = link.Groups["path"].Value
            let file = path == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, path)
            let anchor = link.Groups["anchor"]
            where !Path.Exists(file) || (anchor.Success && !Anchors(file).Contains(anchor.Value))
            select $"{Path.GetFileName(page)} links to {link.Groups["target"]}";
        Assert.True(!broken.Any(), string.Join('\n', broken));
    }

    /// <summary>A page's headings as GitHub names them: in lower case, without punctuation, and with hyphens for spaces.</summary>
    private static IEnumerable<string> Anchors(string page) =>
        from heading in Regex.Matches(File.ReadAllText(page), "^#+ (?<text>.+)$", RegexOptions.Multiline)
        select Regex.Replace(heading.Groups["text"].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');
}
