using System.Globalization;

namespace Mottle.Export;

/// <summary>Numbers as source text that reads back to the same bits.</summary>
internal static class Literals
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>A finite float, with a point. Compilers read it as a double first, so the digits must survive both roundings.</summary>
    public static string Float(float number)
    {
        // The shortest form of the largest float lies above it, which WGSL refuses.
        string digits = Math.Abs(number) == float.MaxValue ? "3.4028234E38" : Math.Abs(number).ToString("R", Invariant);
        if ((float)double.Parse(digits, Invariant) != Math.Abs(number))
        {
            digits = Math.Abs(number).ToString("G9", Invariant);
        }

        return WithPoint(digits, float.IsNegative(number));
    }

    /// <summary>A finite double, with a point.</summary>
    public static string Double(double number)
    {
        // Mono's shortest form does not always read back.
        string digits = Math.Abs(number).ToString("R", Invariant);
        bool readsBack = double.Parse(digits, Invariant) == Math.Abs(number);
        return WithPoint(readsBack ? digits : Math.Abs(number).ToString("G17", Invariant), double.IsNegative(number));
    }

    /// <summary>The same digits without an exponent or a needless point, for ShaderLab and for comments.</summary>
    public static string Plain(float number)
    {
        string[] parts = Float(Math.Abs(number)).Split('e');
        int point = parts[0].IndexOf('.') + (parts.Length > 1 ? int.Parse(parts[1], Invariant) : 0);
        string digits = new string('0', Math.Max(0, 1 - point)) + parts[0].Replace(".", "").PadRight(Math.Max(0, point), '0');
        return (number < 0 ? "-" : "") + digits.Insert(Math.Max(1, point), ".").TrimEnd('0').TrimEnd('.');
    }

    /// <summary>Counts are in decimal, and hash constants and masks in hexadecimal.</summary>
    public static string Int(uint number) => number < 1024 ? number.ToString(Invariant) + "u" : $"0x{number:X8}u";

    private static string WithPoint(string digits, bool negative)
    {
        string[] parts = digits.Split('E');
        return (negative ? "-" : "") + parts[0] + (parts[0].Contains('.') ? "" : ".0")
            + (parts.Length > 1 ? "e" + int.Parse(parts[1], Invariant).ToString(Invariant) : "");
    }
}
