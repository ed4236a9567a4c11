namespace Mottle.Export.Tests;

/// <summary>The fields that double-precision exports are tried on, out to 1e8 of their finest cells.</summary>
internal static class FarTrials
{
    private const double Cells = 1e8;

    /// <summary>MOTTLE_EXPORT_FAR=N has every route take every trial, every preset and N random graphs, where each would take a share.</summary>
    private static readonly int? Graphs = int.TryParse(Environment.GetEnvironmentVariable("MOTTLE_EXPORT_FAR"), out int count) ? count : null;

    /// <summary>Each recipe's finest cell is about 7.3, and it is read as late as 1e7 seconds.</summary>
    private static readonly (string Recipe, bool Continuous)[] Recipes =
    [
        ("param size = 47.3 in 47..90\nparam turn = 0.3 in 0..1\nparam step = 1.3 in 1..1.4\nsimplex(size).fbm(6, lacunarity: step, gain: 1, rotate: turn)", true),
        ("param size = 233.6 in 233..400\nvec(value(size).fbm(6, gain: 1), perlin(56).fbm(6, lacunarity: 1.5, gain: 1))", true),
        ("vec(simplex(7.3).animate(73), value(7.3).translate(t * 31.7), sin(t * 9.1))", true),
        ("vec(perlin(7.3).tile(365000000), simplex(7.3).animate(73, loop: 8.1))", true),
        ("r = length(vec(x, y))\nvec(sin(r / 7.3), sin(r / 7.3).dx(), value(7.3).at(r, sin(atan2(y, x)) * 1e8), value(7.3).at(pow(r, 0.9), log(r + 1) * 1e6))", true),
        ("vec(1 / (1 + exp(x / 1e6)), abs(fract(x / 7.3) - 0.5), value(7.3).at(min(x, y), abs(y)), smoothstep(3e8, 4e8, x))", true),
        ("vec(white(3), checker(49), floor(x * 0.1) % 2, x % 7)", false),
        ("vec(cellular(7.3, output: cell), cellular(7.3, lookup: perlin(30)), value(7.3, curve: step), x > y)", false),
    ];

    private static readonly Lazy<FarTrial[]> Made = new(() =>
    [
        .. Recipes.Select(c => new FarTrial(c.Recipe, Recipe.Parse(c.Recipe), 2, Cells * 7.3, c.Continuous, latest: 1e7)),
        .. Trials.Continuous.Select(c => new FarTrial(c.Recipe, Recipe.Parse(c.Recipe), c.Dimensions, Cells * c.Cell)),
        .. Presets.Names.Where(_ => Graphs is not null).Select(name => new FarTrial(name, Presets.Get(name), 2, Cells, continuous: false, latest: 1e6)),
        .. Enumerable.Range(0, Graphs ?? 8).Select(seed =>
            new FarTrial($"random graph {seed}", RandomFields.Make(seed, seed % 4 + 1, continuous: true, budget: 600), seed % 4 + 1, Cells)),
    ]);

    /// <summary>Each wrap and filter, and a volume. A pixel is 2.3 units wide or more.</summary>
    public static FarTrial[] WithImages => [.. Trials.PlainImages.SkipLast(1).Select(c => new FarTrial(c.Label, c.Field, c.Dimensions, Cells * 2.3, c.Continuous))];

    private static FarTrial[] All => Made.Value;

    /// <summary>A turned fractal whose settings are parameters, which needs all of the arithmetic.</summary>
    public static FarTrial Hardest => All[0];

    /// <summary>The hardest trial and a seventh of the others. Seven shares mix the dimensions.</summary>
    public static FarTrial[] Share(int which) => Graphs is not null ? All : [.. All.Where((_, i) => i == 0 || i % 7 == which)];
}
