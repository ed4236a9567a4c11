using System.Text;
using System.Text.RegularExpressions;

namespace Mottle.Export;

/// <summary>Indentation, line breaks and comments.</summary>
internal static class Layout
{
    public const int Width = 120;

    /// <summary>What a compiler, a preprocessor or Unity's ShaderLab might act on even inside a line comment.</summary>
    private static readonly Regex Live = new(
        @"\*(?=/)|/(?=\*)|\?(?=\?)|#(?=\s*(pragma|include))|END(?=CG|HLSL|GLSL)|(CG|HLSL|GLSL)(?=PROGRAM|INCLUDE)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>Any text as line comments in printable ASCII, from which nothing can break out.</summary>
    public static string Comment(string text) => Lines(Regex.Split(text.Trim(), "\r\n|[\n\r\v\f\u0085\u2028\u2029]").Select(line =>
    {
        var safe = new StringBuilder();
        foreach (char c in Live.Replace(line, "$0_").Replace("\t", "    "))
        {
            // A backslash would join the next line to this one.
            safe.Append(c is >= ' ' and <= '~' and not '\\' ? c.ToString() : $"<U+{(int)c:X4}>");
        }

        return ("// " + safe).TrimEnd();
    }));

    public static string Lines(IEnumerable<string?> lines) => string.Join("\n", lines.Where(line => !string.IsNullOrEmpty(line)));

    public static string Paragraphs(IEnumerable<string?> parts) => string.Join("\n\n", parts.Where(part => !string.IsNullOrEmpty(part)));

    public static string Indent(string text, int levels = 1) =>
        string.Join("\n", text.Split('\n').Select(line => line.Length == 0 ? line : new string(' ', 4 * levels) + line));

    public static string Parenthesised(this string text, bool needed = true) => needed ? $"({text})" : text;

    /// <summary>
    /// Breaks a line of code that is too long, after a comma or before an operator, as far out in its brackets as it can.
    /// </summary>
    public static string Wrap(string line, int width)
    {
        var lines = new List<string>();
        while (line.Length > width && BestBreak(line, width) is var at and > 0)
        {
            lines.Add(line[..at]);
            line = "    " + line[(at + 1)..];
        }

        return Lines([.. lines, line]);
    }

    /// <summary>Wraps statements, and indents those between the lines that open and close a block.</summary>
    public static string Nested(IEnumerable<string> statements, int width)
    {
        int depth = 0;
        return Lines(statements.Select(statement =>
        {
            depth -= statement.StartsWith('}') ? 1 : 0;
            string lines = Indent(Wrap(statement, Math.Max(width - 4 * depth, width / 2)), depth);
            depth += statement.EndsWith('{') ? 1 : 0;
            return lines;
        }));
    }

    /// <summary>Breaks each line of indented code that is too long, but for comments and directives.</summary>
    public static string WrapAll(string code) => string.Join("\n", code.Split('\n').Select(line =>
    {
        string text = line.TrimStart(), margin = line[..^text.Length];
        return text.StartsWith('#') || text.StartsWith('/') ? line : margin + Wrap(text, Width - margin.Length).Replace("\n", "\n" + margin);
    }));

    private static int BestBreak(string line, int width)
    {
        int best = 0, bestDepth = int.MaxValue, depth = 0;
        for (int i = 1; i < line.Length - 1 && (i <= width || best == 0); i++)
        {
            depth += line[i - 1] == '(' ? 1 : line[i - 1] == ')' ? -1 : 0;
            bool beforeOperator =
                "+-*/^|&?:".Contains(line[i + 1]) && i + 2 < line.Length && (line[i + 2] == ' ' || line[i + 2] == line[i + 1]);
            if (line[i] == ' ' && i > width / 3 && (line[i - 1] is ',' or ';' || beforeOperator) && depth <= bestDepth)
            {
                (best, bestDepth) = (i, depth);
            }
        }

        return best;
    }
}
