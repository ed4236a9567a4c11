using System.Text.RegularExpressions;

namespace Mottle.Shipping.Tests.Manual;

/// <summary>A fenced block of the README, of CONTRIBUTING.md or of a page under docs/.</summary>
internal sealed partial record Snippet(string Page, int Line, string Language, string Text)
{
    public static string[] Pages { get; } = [.. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
        .Concat([Repository.PathOf("README.md"), Repository.PathOf("CONTRIBUTING.md")]).Order()];

    public static Snippet[] All { get; } = [.. Pages.SelectMany(Of)];

    /// <summary>The README's commands that pack and install.</summary>
    public static Snippet Install => All.Single(snippet => snippet.Page == "README.md" && snippet.Text.Contains("dotnet tool install"));

    /// <summary>Whether these are commands for the checkout, such as builds, rather than for any empty folder.</summary>
    public bool NeedsCheckout => Language == "sh" && CheckoutCommand().IsMatch(Text);

    /// <summary>Whether this is a script for Unity, which the tests of its package compile.</summary>
    public bool IsForUnity => Language == "csharp" && Text.Contains("using Mottle.Unity;");

    /// <summary>A recipe's whole text. One that says it is continued takes the place of the last line of the one before.</summary>
    public string WholeRecipe()
    {
        if (!Text.StartsWith("// continued", StringComparison.Ordinal))
        {
            return Text;
        }

        var before = All.Last(other => other.Page == Page && other.Language == Language && other.Line < Line).WholeRecipe().TrimEnd();
        return before[..(before.LastIndexOf('\n') + 1)] + Text;
    }

    public static TheoryData<string> PagesWith(Func<Snippet, bool> wanted) =>
        [.. All.Where(wanted).Select(snippet => snippet.Page).Distinct()];

    public void MustHaveWorked(Outcome outcome) =>
        Assert.True(outcome.ExitCode == 0, $"{Page}:{Line} gave exit {outcome.ExitCode}\n{Text}\n{outcome.Output}\n{outcome.Error}");

    private static IEnumerable<Snippet> Of(string path)
    {
        var page = File.ReadAllText(path);
        return Fence().Matches(page).Select(fence => new Snippet(
            Path.GetRelativePath(Repository.Root, path),
            page.AsSpan(0, fence.Index).Count('\n') + 1,
            fence.Groups["language"].Value,
            fence.Groups["text"].Value));
    }

    [GeneratedRegex(@"^[ \t]*```(?<language>.*)\n(?<text>[\s\S]*?)^[ \t]*```$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"^\s*(\w+=\S+ +)*(dotnet |git |npm |(\./)?scripts/)", RegexOptions.Multiline)]
    private static partial Regex CheckoutCommand();
}
