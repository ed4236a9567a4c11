using System.Text.RegularExpressions;

namespace Mottle.Shipping.Tests.Manual;

/// <summary>Runs the manual's commands that build, pack or install, in a clone and for a user with no tools installed.</summary>
[Collection(Clone.Collection)]
public partial class CheckoutSnippetTests(Clone clone)
{
    public static TheoryData<string> Pages => Snippet.PagesWith(snippet => snippet.NeedsCheckout);

    [CloneTheory]
    [MemberData(nameof(Pages))]
    public void CommandsRunInAClone(string page)
    {
        using var home = new TempFolder();

        // The package tests run the commands that install.
        foreach (var snippet in Snippet.All.Where(snippet => snippet.Page == page && snippet.NeedsCheckout && snippet != Snippet.Install))
        {
            // A command that is not run must at least name a script or project that exists.
            var commands = NotRun().Replace(snippet.Text.Replace("\\\n", " "), command => $"test -e ./{command.Groups["path"].Value}");
            snippet.MustHaveWorked(clone.Run(commands, home.Root));
        }
    }

    /// <summary>The only commands in the manual that no test runs as they are written.</summary>
    [GeneratedRegex("""
        ^\ *(\w+=\S+\ +)*(
            (\./)?(?<path>scripts/test) | dotnet\ test          # would start these tests again
          | dotnet\ run\ .*--project\ (?<path>benchmarks\S*)    # minutes of timing
          | (\./)?(?<path>scripts/runtimes)\ speed              # the same, with a peer
          | (\./)?(?<path>scripts/pictures)                     # minutes of rendering
        ).*$
        """, RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NotRun();
}
