using System.Globalization;

namespace Mottle.Cli.Shell;

/// <summary>Reads the numbers in options, alike in every locale. A <see cref="FormatException"/> says what to write.</summary>
internal static class Numbers
{
    /// <summary>What may stand between the sides of a size.</summary>
    public static readonly char[] Crosses = ['x', 'X', '×'];

    /// <summary>A finite number.</summary>
    public static double Real(string text)
    {
        if (TryReal(text, out var value))
        {
            return value;
        }

        var pointed = Plain(text).Replace(',', '.');
        throw new FormatException($"'{text}' is not a finite number" + (TryReal(pointed, out _) ? $"; write {pointed}" : ""));
    }

    public static bool TryReal(string text, out double value) =>
        double.TryParse(Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    public static double Positive(string text) =>
        Real(text) is > 0 and var value ? value : throw new FormatException($"'{text}' is not above 0");

    /// <summary>A whole number from <paramref name="min"/> to <paramref name="max"/>; <c>1e9</c> is one.</summary>
    public static long Whole(string text, long min = long.MinValue, long max = long.MaxValue)
    {
        if (!decimal.TryParse(Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || value % 1 != 0)
        {
            throw new FormatException($"'{text}' is not a whole number");
        }

        return value >= min && value <= max ? (long)value : throw new FormatException($"{text} is not between {min} and {max}");
    }

    /// <summary>One to four comma-separated values, one for each axis.</summary>
    public static T[] PerAxis<T>(string text, Func<string, T> parse) => text.Split(',') is { Length: <= 4 } parts
        ? Array.ConvertAll(parts, part => parse(part))
        : throw new FormatException($"'{text}' has more than 4 values");

    /// <summary><c>512</c>, <c>512x256</c> or <c>64X64X64</c>: the sides as they were typed, each within the limit.</summary>
    public static int[] Size(string text, int mostSides = 4)
    {
        var parts = text.Split(Crosses);
        if (parts.Length > mostSides || !parts.All(part => part.Trim() is [_, ..] digits && digits.All(char.IsAsciiDigit)))
        {
            throw new FormatException($"'{text}' is not a size; write up to {mostSides} whole numbers, as in 512x256");
        }

        return Array.ConvertAll(parts, part => int.TryParse(part, CultureInfo.InvariantCulture, out var side) && side <= Grid.SideLimit
            ? side > 0 ? side : throw new FormatException("a side needs at least 1 sample")
            : throw new FormatException($"a side of {part} is over the limit of 1,048,576 samples"));
    }

    /// <summary><c>A..B</c>, with two different ends in either order.</summary>
    public static (double From, double To) Range(string text)
    {
        // 0...5 could be 0 to .5 or 0. to 5.
        if (text.Contains("...") || text.Split("..") is not [var first, var second])
        {
            throw new FormatException($"'{text}' is not a range; write A..B, as in -1..1");
        }

        var (from, to) = (Real(first), Real(second));
        return from != to ? (from, to) : throw new FormatException($"the range '{text}' is empty");
    }

    /// <summary>Whether a range is to be measured.</summary>
    public static bool IsAuto(string text) => text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase);

    /// <summary>Without the spaces and typographic minus signs that come with text pasted from a page.</summary>
    private static string Plain(string text) => text.Trim().Replace('\u2212', '-').Replace('\u2013', '-');
}
