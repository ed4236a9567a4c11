using System.Globalization;
using Mottle.Imaging.Records;

namespace Mottle.Imaging.Planning;

/// <summary>Reads a colour ramp: a palette's name, or a list of colours with or without stops.</summary>
internal static class Ramps
{
    /// <summary>Colours a field that runs from 0 to 1.</summary>
    public static Field Apply(string ramp, Field unit)
    {
        string[] entries = ramp.Split(',', StringSplitOptions.TrimEntries);
        if (entries is [var name])
        {
            return unit.Palette(Named(name));
        }

        var pairs = new List<Field>();
        double previous = 0;
        foreach (var entry in entries.Select(entry => entry.Split(':', 2, StringSplitOptions.TrimEntries)))
        {
            Refuse.If(entry.Length == 2 != ramp.Contains(':'), "--ramp: give every colour a stop, or none");
            double stop = pairs.Count / 2 / (entries.Length - 1.0);
            bool read = entry.Length == 1 || double.TryParse(entry[0], NumberStyles.Float, CultureInfo.InvariantCulture, out stop);
            Refuse.If(!(read && stop >= previous && stop <= 1), $"--ramp: '{entry[0]}' is not a stop; stops rise from 0 to 1");
            string hex = entry[^1].TrimStart('#');
            Refuse.If(hex.Length is not (3 or 4 or 6 or 8) || !hex.All(char.IsAsciiHexDigit),
                $"--ramp: '{entry[^1]}' is not a colour; write #rgb, #rgba, #rrggbb or #rrggbbaa");
            pairs.AddRange([previous = stop, Field.Colour($"#{hex}")]);
        }

        return unit.Ramp([.. pairs]);
    }

    private static Palette Named(string name)
    {
        var palettes = Enum.GetValues<Palette>();
        string[] names = Array.ConvertAll(palettes, palette => Words.Of(palette));
        int found = Array.IndexOf(names, name.ToLowerInvariant().Replace("gray", "grey"));
        Refuse.If(found < 0, $"--ramp: '{name}' is not one of {string.Join(", ", names)}, nor a list such as '#024,#fff'");
        return palettes[found];
    }
}
