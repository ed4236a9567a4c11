using System.Text;

namespace Mottle.Imaging.Records;

/// <summary>Spells words so that a shell passes them on as text.</summary>
internal static class Quoting
{
    /// <summary>Linux passes no single argument longer than 128 kB to a program.</summary>
    private const int LongestPosixArgument = 100_000;

    /// <summary>Windows passes no command line longer than 32,767 characters.</summary>
    private const int LongestWindowsArgument = 20_000;

    /// <summary>PowerShell ends a string at a typographic single quote too.</summary>
    private const string PowerShellQuotes = "'\u2018\u2019\u201a\u201b";

    /// <summary>The shell that a command is likely to be pasted into.</summary>
    public static CommandShell Native => OperatingSystem.IsWindows() ? CommandShell.PowerShell : CommandShell.Posix;

    public static string Line(this CommandShell shell, IEnumerable<string> words) =>
        string.Join(' ', words.Select(word => shell.Quoted(word)));

    /// <summary>One argument. Only a damaged record has a word that <see cref="CanPass"/> refuses, and its quotes are dropped.</summary>
    public static string Quoted(this CommandShell shell, string word)
    {
        if (shell == CommandShell.PowerShell)
        {
            // Unquoted, a comma would make an array, and a word that starts as a number might be read as one.
            bool flag = word.StartsWith('-') && word.All(c => char.IsAsciiLetter(c) || c == '-');
            bool name = word is [var first, ..] && char.IsAsciiLetter(first) && IsMadeOf(word, "-_./");
            return flag || name ? word : shell.Literal(word.Replace("\"", "").TrimEnd('\\'));
        }

        // zsh expands a leading equals sign.
        return word is [not '=', ..] && IsMadeOf(word, "-_.,=+/:") ? word : shell.Literal(word);
    }

    /// <summary>Windows PowerShell leaves a double quote or a last backslash unescaped, which splits the argument.</summary>
    public static bool CanPass(this CommandShell shell, string text) => shell == CommandShell.PowerShell
        ? text.Length <= LongestWindowsArgument && !text.Contains('"') && !text.EndsWith('\\')
        : Encoding.UTF8.GetByteCount(text) <= LongestPosixArgument;

    /// <summary>A command that saves text as UTF-8, and what joins it to the next.</summary>
    public static string SaveThen(this CommandShell shell, string text, string file) => shell == CommandShell.PowerShell
        ? $"Set-Content -LiteralPath {shell.Literal(file)} -Encoding UTF8 -NoNewline -Value {shell.Literal(text)};"
        : $"printf '%s' {shell.Literal(text)} > {shell.Quoted(file)} &&";

    private static bool IsMadeOf(string word, string marks) => word.All(c => char.IsAsciiLetterOrDigit(c) || marks.Contains(c));

    private static string Literal(this CommandShell shell, string text)
    {
        // Control characters would act on the terminal that shows the command. A recipe can hold them only in comments.
        string shown = string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? ' ' : c));
        string escaped = shell == CommandShell.PowerShell
            ? PowerShellQuotes.Aggregate(shown, (done, quote) => done.Replace($"{quote}", $"{quote}{quote}"))
            : shown.Replace("'", @"'\''");
        return $"'{escaped}'";
    }
}
