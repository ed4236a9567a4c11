using System.Globalization;

namespace Mottle.Imaging.Plotting;

/// <summary>An axis: the values at its two ends, and the pixels that they fall on.</summary>
internal sealed record Scale(double From, double To, double Start, double End)
{
    /// <summary>Whether doubles can tell enough ticks apart between two ends.</summary>
    public static bool CanSpan(double from, double to) =>
        Math.Abs(to - from) is > 1e-100 and < 1e100 and var span && span > Math.Abs(from) * 1e-13;

    public double PixelOf(double value) => Start + ((value - From) / (To - From) * (End - Start));

    /// <summary>Round values (1, 2 or 5 times a power of ten apart) at least <paramref name="gap"/> pixels from each other.</summary>
    public List<(double Value, string Text)> Ticks(double gap)
    {
        var least = Math.Abs((To - From) / (End - Start)) * gap;
        var exponent = (int)Math.Floor(Math.Log10(least));
        var multiple = Array.Find([1, 2, 5, 10], candidate => candidate * Math.Pow(10, exponent) >= least);
        var step = multiple * Math.Pow(10, exponent);
        var ticks = new List<(double, string)>();
        for (var i = (long)Math.Ceiling((Math.Min(From, To) / step) - 1e-9); i <= (Math.Max(From, To) / step) + 1e-9; i++)
        {
            // Through text, since 3 * 0.1 is not 0.3.
            var value = double.Parse($"{i * multiple}e{exponent}", CultureInfo.InvariantCulture);
            ticks.Add((value, value.ToString(CultureInfo.InvariantCulture).Replace("E-0", "e-").Replace("E+", "e").Replace('E', 'e')));
        }

        return ticks;
    }
}
