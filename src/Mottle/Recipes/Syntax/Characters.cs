using System.Globalization;

namespace Mottle.Recipes;

/// <summary>Character classes, generous towards what web pages and word processors put in place of ASCII.</summary>
internal static class Characters
{
    public static bool EndsLine(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    /// <summary>White space, no-break spaces included, and invisible marks such as the zero-width space.</summary>
    public static bool IsBlank(char c) => char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format;

    public static bool IsDigit(char c) => c is >= '0' and <= '9';

    public static bool IsApostrophe(char c) => c is '\'' or '\u2018' or '\u2019';

    public static bool StartsName(char c) => c == '_' || char.IsLetter(c);

    public static bool ContinuesName(char c) => c == '_' || char.IsLetterOrDigit(c);

    /// <summary>The ASCII character that a typographic one stands for.</summary>
    public static char Plain(char c) => c switch
    {
        '\u2212' or (>= '\u2010' and <= '\u2014') or '\uFE63' or '\uFF0D' => '-',
        '\u00D7' => '*',
        '\u00F7' => '/',
        '\u201C' or '\u201D' or '\u2018' or '\u2019' or '\'' => '"',
        _ => c,
    };
}
