namespace Mottle.Export.Tests;

/// <summary>A recipe for each thing that can make one octave unlike the next. N stands for the number of octaves.</summary>
internal static class FractalRecipes
{
    private const string Settings = "param g = 0.55 in 0.2..0.7; param l = 1.9 in 1.5..2; param w = 0.5 in 0..1; param f = 3 in 0..40; param s = 90 in 9..200\n";

    public static string[] All { get; } =
    [
        "value(16).fbm(octaves: N)",
        "value(16).at(x * 3, y).fbm(octaves: N, normalize: false)",
        "perlin(s, seed: 2).fbm(octaves: N, gain: 0.1, lacunarity: 1.7)",
        "perlin(90).ridged(octaves: N, gain: g, lacunarity: l, weight: w)",
        "value(90).billow(octaves: N, gain: -0.6, normalize: false, weight: 0.4)",
        "value(90).fbm(octaves: N, gain: x.sin() * 0.2 + 0.5)",
        "perlin(90).fbm(octaves: N, erosion: 1)",
        "value(s).fbm(octaves: N, erosion: w, weight: 0.3, finest: f)",
        "perlin(256).ridged(octaves: N, finest: 6, weight: 0.5)",
        "value(256).fbm(octaves: N, finest: 5)",
        "value(90).fbm(octaves: N, rotate: 0.5, shift: vec(90, 7))",
        "value(90).fbm(octaves: N, rotate: w, shift: f, lacunarity: 1.5)",
        "perlin(s).fbm(octaves: N).tile(300, 200)",
        "value(90).fbm(octaves: N).animate(2, loop: 4)",
        "value(90, channels: 2).fbm(octaves: N)",
        "cellular(90).fbm(octaves: N)",
        "white(90).fbm(octaves: N, lacunarity: 1.5)",
        "h = perlin(s).ridged(octaves: N, weight: w); vec(h, h.dx(), h.dy())",
        "value(90).fbm(octaves: N, erosion: 1).slope()",
        "value(90).fbm(octaves: N, finest: f, rotate: w).dx().dy()",
        "h = value(90).fbm(octaves: N).warp(perlin(70).fbm(octaves: N), amount: 9); h + h.normal(4)",
        "value(90).fbm(octaves: N).ridged(octaves: N)",
        "select(x > 0, value(90).fbm(octaves: N), y)",
        "e = (x * 0.01 + y * 0.02).sin().erode(s, octaves: N); vec(e, e.gullies())",
        "(x * 0.01 + y * 0.02).sin().erode(16, octaves: N).dx()",
    ];

    /// <summary>Erosion has at most 12 octaves, and so does a fractal of fractals here.</summary>
    public static Field Make(string recipe, int octaves) => Recipe.Parse(Settings
        + recipe.Replace("N", $"{(recipe.Contains("erode") || recipe.Contains("N).ridged") ? Math.Min(octaves, 12) : octaves)}"));
}
