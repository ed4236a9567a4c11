using System.Globalization;
using Mottle.Export;

namespace Mottle.Imaging.Records;

/// <summary>Values as they are spelt in records, commands and messages: the same in every locale.</summary>
internal static class Words
{
    public static string Of(Enum value) => value.ToString().ToLowerInvariant();

    /// <summary>The shortest form that reads back to the same number.</summary>
    public static string Of(double value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Of((double Low, double High) range) => $"{Of(range.Low)}..{Of(range.High)}";

    /// <summary>As <c>--range</c> takes them: one range if all the channels share it.</summary>
    public static string Of(IReadOnlyList<(double Low, double High)> ranges) =>
        Levels.AreAlike(ranges) ? Of(ranges[0]) : string.Join(',', ranges.Select(Of));

    public static string List<T>(IEnumerable<T> values, char separator = ',')
        where T : IFormattable => string.Join(separator, values.Select(value => value.ToString(null, CultureInfo.InvariantCulture)));

    /// <summary>A whole number with its thousands marked.</summary>
    public static string Count(double value) => value.ToString("N0", CultureInfo.InvariantCulture);

    public static string Bytes(double bytes)
    {
        string[] units = ["bytes", "kB", "MB", "GB", "TB", "PB"];
        int unit = (int)Math.Clamp(Math.Log10(bytes) / 3, 0, units.Length - 1);
        return $"{(bytes / Math.Pow(1000, unit)).ToString("0.#", CultureInfo.InvariantCulture)} {units[unit]}";
    }

    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
