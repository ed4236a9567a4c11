using System.Globalization;
using Mottle.Fields;

namespace Mottle;

/// <summary>A ready-made colour ramp for values from 0 to 1.</summary>
public enum Palette
{
    /// <summary>Black to white.</summary>
    Grey,

    /// <summary>Sea up to 0.5, then sand, grass, forest, rock and snow.</summary>
    Terrain,

    /// <summary>Black through red, orange and yellow to white heat.</summary>
    Fire,

    /// <summary>Deep blue through turquoise to foam.</summary>
    Water,

    /// <summary>Slate blue through pale blue to white.</summary>
    Ice,

    /// <summary>Indigo through magenta and orange to pale yellow, getting steadily lighter: for reading values.</summary>
    Heat,

    /// <summary>Blue, white at 0.5, then red: for seeing which side of the middle a value is on.</summary>
    Balance,
}

/// <summary>Colours fields with the ready-made ramps.</summary>
public static class Palettes
{
    /// <summary>Colours one channel with a named ramp. Values below 0 or above 1 get the colour of that end.</summary>
    /// <param name="source">From 0 to 1; <see cref="Shaping.Unit"/> brings a noise into that range.</param>
    /// <param name="name">The ramp.</param>
    public static Field Palette(this Field source, Palette name) =>
        source.Ramp([.. Stops(Arguments.Choice(name)).Split(' ').Select(StopOrColour)]).Spelled(new("palette", source, name));

    private static Field StopOrColour(string word) =>
        word[0] == '#' ? Field.Colour(word) : double.Parse(word, CultureInfo.InvariantCulture);

    private static string Stops(Palette name) => name switch
    {
        Mottle.Palette.Terrain =>
            "0 #0a2348 0.38 #17568c 0.495 #58b4c4 0.505 #e2d3a0 0.54 #84ad55 0.66 #38703c 0.78 #7d705c 0.87 #a59d94 0.93 #ffffff",
        Mottle.Palette.Fire => "0 #000000 0.2 #4d0a04 0.42 #c42d08 0.62 #f88314 0.82 #ffd655 1 #fffbe8",
        Mottle.Palette.Water => "0 #041633 0.35 #0a4a7d 0.65 #1897b2 0.88 #86dcd8 1 #f2fdfb",
        Mottle.Palette.Ice => "0 #1b2947 0.35 #4a74a8 0.7 #a8d2ea 1 #ffffff",
        Mottle.Palette.Heat => "0 #100a33 0.25 #54207e 0.5 #b63c72 0.75 #f58b4a 1 #fdf3b4",
        Mottle.Palette.Balance => "0 #1d4189 0.25 #6fa3d2 0.5 #f6f5f1 0.75 #e58d69 1 #961c25",
        _ => "0 #000000 1 #ffffff",
    };
}
