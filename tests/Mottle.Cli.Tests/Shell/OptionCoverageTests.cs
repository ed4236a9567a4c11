using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using Mottle.Cli.Shell;
using Mottle.Export;
using Mottle.Imaging;

namespace Mottle.Cli.Tests.Shell;

/// <summary>Every option and choice of every command is passed to the real tool, by a line of <see cref="CommandCases"/>.</summary>
public sealed class OptionCoverageTests
{
    public static TheoryData<string> Lines => [.. CommandCases.All.Keys];

    [Fact]
    public void EveryOptionAndChoiceHasACase()
    {
        string[] missing = Unpassed(CommandCases.All.Keys);
        Assert.True(missing is [], $"""
            No command-line test passes:
              {string.Join("\n  ", missing)}
            For each, add a line to tests/Mottle.Cli.Tests/Shell/CommandCases.cs, with text that shows that it took effect:
              ["COMMAND RECIPE --option value"] = ["text in the output"],
            """);
    }

    [Theory]
    [InlineData("--edges split", "render --edges split")]
    [InlineData("--target wgsl", "export --target wgsl")]
    [InlineData("--line-width", "plot --line-width")]
    public void ALostCaseIsMissed(string passed, string missing) =>
        Assert.Contains(missing, Unpassed(CommandCases.All.Keys.Where(line => !line.Contains(passed))));

    [Theory]
    [MemberData(nameof(Lines))]
    public async Task ACaseShowsItsEffect(string line)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("points.csv"), CommandCases.Points);
        File.WriteAllBytes(folder.PathOf("grey.raw"), CommandCases.Grey);
        Field.X.Compile().Bake(folder.PathOf("baked.png"), new Grid(2, 2), new() { RecipeText = "x // it's" });
        string[] given = Directory.GetFiles(folder.Root), words = Words(line);

        var shown = new StringBuilder(words[0] == "play" ? await Served(words, folder.Root) : Printed(words, folder.Root));
        foreach (string file in Directory.GetFiles(folder.Root).Except(given))
        {
            shown.Append('\n').Append(Path.GetFileName(file)).Append('\n').Append(File.ReadAllText(file));
        }

        Assert.NotEmpty(CommandCases.All[line]);
        Assert.All(CommandCases.All[line], text =>
            Assert.True(shown.ToString().Contains(text.TrimStart('!')) != text.StartsWith('!'), $"expected {text} in:\n{shown}"));
    }

    /// <summary>Splits at spaces outside single quotes.</summary>
    private static string[] Words(string line) => [.. Regex.Matches(line, @"('[^']*'|\S)+").Select(word => word.Value.Replace("'", ""))];

    private static string[] Unpassed(IEnumerable<string> lines)
    {
        var passed =
            from line in lines
            let parsed = Dispatcher.Parse(Program.Commands(), Words(line))
            let command = parsed.CommandResult.Command
            from option in command.Options
            let result = parsed.GetResult(option)
            where result is { Implicit: false }
            from value in result.Tokens.Select(token => $" {token.Value}").Append("")
            select $"{command.Name} {option.Name}{value}";
        var offered =
            from command in Program.Commands()
            from option in command.Options
            from value in ChoicesOf(option).Select(choice => $" {choice}").Prepend("")
            select $"{command.Name} {option.Name}{value}";
        return [.. offered.Except(passed)];
    }

    /// <summary>The help spells a choice in small letters, as in <c>A..B|auto</c>, and a free value in capitals.</summary>
    private static IEnumerable<string> ChoicesOf(Option option) => option is Option<ExportTarget>
        ? Targets.All.Select(target => target.Name)
        : (option.HelpName ?? "").Split('|').Where(word => Regex.IsMatch(word, "^[a-z0-9-]+$"));

    private static string Printed(string[] words, string folder)
    {
        bool reads = words[0] == "sample" && !words.Contains("--points");
        var outcome = MottleTool.Run(words, folder, input: reads ? CommandCases.Points : null);
        return outcome.Succeeded() + outcome.Error;
    }

    private static async Task<string> Served(string[] words, string folder)
    {
        using var process = MottleTool.Start(words, folder);
        try
        {
            string? address = await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2));
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
            return address is null
                ? throw new InvalidOperationException(await process.StandardError.ReadToEndAsync())
                : address + await client.GetStringAsync(new Uri(new Uri(address), "api/start"));
        }
        finally
        {
            process.Kill();
        }
    }
}
