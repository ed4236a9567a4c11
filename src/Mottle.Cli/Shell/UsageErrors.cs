using Mottle.Recipes;

namespace Mottle.Cli.Shell;

/// <summary>Finds and words what is wrong with a command line.</summary>
internal static class UsageErrors
{
    /// <summary>The message, or null if the command can run.</summary>
    public static string? Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (parsed.Action is { ClearsParseErrors: true })
        {
            return null;
        }

        if (command is not Verb)
        {
            string[] verbs = [.. command.Subcommands.Select(verb => verb.Name)];
            return parsed.Errors.Count == 0 ? null
                : parsed.UnmatchedTokens is [var word, ..] ? $"unknown command '{word}'; {Suggestions.NearestOrAll(word, verbs)}"
                : $"no command given; choose from {string.Join(", ", verbs)}";
        }

        return CauseIn(parsed, command) is { } cause ? $"{cause}\nSee 'mottle {command.Name} --help'." : null;
    }

    private static string? CauseIn(ParseResult parsed, Command command)
    {
        // The parser hands a mistyped option to the first argument that is still free.
        var loose = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []).Select(token => token.Value);
        var unknown = loose.Concat(parsed.UnmatchedTokens).FirstOrDefault(word => LooksLikeOption(word, parsed.UnmatchedTokens.Count > 0));
        if (unknown?.Split('=')[0] is { } option)
        {
            return $"unknown option '{option}'; {Suggestions.NearestOrAll(option, [.. command.Options.Select(known => known.Name)])}";
        }

        if (parsed.UnmatchedTokens is [var extra, ..])
        {
            return $"unexpected argument '{extra}'; put quotes round a recipe or a path that has spaces";
        }

        if (parsed.Errors.Count == 0)
        {
            return null;
        }

        var missing = command.Arguments.FirstOrDefault(argument => argument.Arity.MinimumNumberOfValues > 0 && !loose.Any());
        return missing is null ? parsed.Errors[0].Message : $"{missing.Name} is missing. {missing.Description}.";
    }

    /// <summary>A recipe may be as short as <c>-t</c>, so one letter counts only where words are left over, and never a coordinate.</summary>
    private static bool LooksLikeOption(string word, bool anyLeftOver) => word switch
    {
        ['-', '-', >= 'A', _, ..] => !word.Contains('('),
        ['-', var letter and not ('x' or 'y' or 'z' or 'w')] => anyLeftOver && char.IsAsciiLetter(letter),
        _ => false,
    };
}
