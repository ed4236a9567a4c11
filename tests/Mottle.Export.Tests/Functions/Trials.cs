namespace Mottle.Export.Tests;

/// <summary>The fields that every function target runs. The CPU's side is worked out once for them all.</summary>
internal static class Trials
{
    /// <summary>A random graph is passed over for the next if its shader is longer, since a software GPU can take many minutes to compile it.</summary>
    private const int MostLines = 2000;

    /// <summary>MOTTLE_EXPORT_GRAPHS asks for a longer run.</summary>
    private static readonly int Graphs =
        int.TryParse(Environment.GetEnvironmentVariable("MOTTLE_EXPORT_GRAPHS"), out int count) ? count : 24;

    /// <summary>A recipe, its dimension and its finest cell. No scale is a power of two, which would multiply exactly.</summary>
    public static readonly (string Recipe, int Dimensions, double Cell)[] Continuous =
    [
        .. from noise in new[] { "value", "perlin", "simplex", "supersimplex", "cellular" }
           from dimensions in new[] { 1, 2, 3, 4 }
           select ($"{noise}(scale: 7.3)", dimensions, 7.3),
        ("vec(value(7.3, curve: cubic), value(7.3, curve: cosine), value(7.3, curve: easeout), value(7.3, curve: smoothstep(0, 1, x)))", 2, 7.3),
        ("vec(cellular(7.3, output: f2), cellular(7.3, output: ratio), cellular(7.3, metric: chebyshev))", 2, 7.3),
        ("vec(perlin(7.3, orientation: xz), simplex(7.3, orientation: xy))", 3, 7.3),
        ("vec(perlin(7.3), simplex(7.3), value(7.3)).tile(100, 60)", 2, 7.3),
        ("simplex(7.3).animate(3, loop: 4)", 2, 7.3),
        ("param s = 7.3 in 5..9\nsimplex(s).rotate(0.4 + t).translate(0.3, t).zoom(1.1)", 2, 7.3),
        ("simplex(7.3).at(x / 3, y * 0.3 + 0.1)", 2, 21.9),
        ("simplex(7.3).warp(perlin(19), amount: 9)", 3, 7.3),
        ("simplex(29.2).fbm(octaves: 3, rotate: 0.5, shift: vec(90, 0))", 2, 7.3),
        ("perlin(29.2).fbm(octaves: 3, erosion: 0.5) + value(29.2).ridged(octaves: 3, weight: 0.5)", 2, 7.3),
        ("vec(value(7.3).dx(), perlin(7.3).dy(), simplex(7.3).slope(), simplex(7.3).dx().dy())", 2, 7.3),
        ("vec(blend(value(19, channels: 2), 0.5, vec(0, 0), value(7.3), vec(0.4, 0.1), 1), regions(7.3, 0.6, 0, 1, -1), perlin(19).equalize(), value(19).coarse(7.3))", 2, 7.3),
        ("vec(value(73).erode(29.2, octaves: 2), cellular(7.3, output: f4), cellular(7.3, softness: 0.3), cellular(7.3, exponent: 1.5, wide: true))", 2, 7.3),
        ("perlin(7.3).curl(3)", 3, 7.3),
        ("simplex(7.3).warp(value(19), amount: 5).normal(4)", 2, 7.3),
        ("n = value(7.3)\nvec(sin(x / 7.3) * cos(y / 7.3), exp(n) + log(n + 2), pow(n.unit(), 1.7), atan2(n, 1.5))", 2, 7.3),
    ];

    private static readonly string[] Stepped =
    [
        "vec(white(3), value(7.3, curve: step), checker(49), x % 7.3)",
        "vec(cellular(7.3, output: cell), cellular(7.3, output: border), cellular(7.3, lookup: perlin(30)), cellular(7.3, metric: manhattan))",
        "value(scale: 9, corner: fract(sin(x * 12.9898 + y * 78.233) * 43758.5453))",
        "n = value(7.3)\nvec(log(n), 1 / floor(n), sqrt(n) / max(n, 0), select(n > 0, -n, n < -0.5))",
        "0.25",
    ];

    private static readonly Dictionary<string, Lazy<Trial[]>> Groups = new()
    {
        ["noises"] = new(() =>
        [
            .. Continuous.Select(c =>
                new Trial($"{c.Recipe} in {c.Dimensions}D", Recipe.Parse(c.Recipe), c.Dimensions, 256 * c.Cell, true, 4096)),
            .. Stepped.Select(recipe => new Trial(recipe, Recipe.Parse(recipe), 2, 2000, continuous: false)),
        ]),
        ["presets"] = new(() => [.. Presets.Names.Select(name => new Trial(name, Presets.Get(name), 2, 512, continuous: false))]),
        ["images"] = new(() => [.. WithImages.Select(c => new Trial(c.Label, c.Field, c.Dimensions, 100, c.Continuous))]),
        ["noises to 3D"] = new(() => [.. In("noises").Where(trial => !trial.Label.EndsWith("4D", StringComparison.Ordinal))]),
        ["plain images"] = new(() => [.. In("images").Where(trial => !trial.Label.StartsWith("random", StringComparison.Ordinal))]),
        ["random"] = new(() => [.. RandomGraphs(images: false).Take(Graphs).Select(graph =>
            new Trial($"random graph {graph.Seed}", graph.Field, graph.Dimensions, 128, graph.Continuous))]),
    };

    private static readonly Lazy<(string, Field, int, bool)[]> RandomImages = new(() =>
        [.. RandomGraphs(images: true).Take(6).Select(graph => ($"random graph {graph.Seed} of images", graph.Field, graph.Dimensions, true))]);

    /// <summary>Each wrap and filter, a volume, and last, positions that are NaN or infinite.</summary>
    public static (string Label, Field Field, int Dimensions, bool Continuous)[] PlainImages
    {
        get
        {
            Pixels picture = TestImages.Speckled(13, 7, channels: 3), volume = TestImages.Speckled(5, 4, channels: 2, depth: 3);
            Field extent = Field.Param("size", 30, 20, 50), grey = Field.Image("art/count.png", picture.WithChannels(1), filter: ImageFilter.Nearest);
            return
            [
                .. TestImages.Ways.Select(way =>
                    ($"{way}", Field.Image("size.png", picture, extent, way.Wrap, way.Filter), 2, way.Filter != ImageFilter.Nearest)),
                ("a volume and a picture", Field.Vec(Field.Image("float", volume, 21, ImageWrap.Mirror), grey, grey.At(3, 4)), 3, false),
                ("wild positions", grey.At(Field.X.Sqrt(), 1 / (Field.Y / 50).Floor()) + grey.At(Field.X * 1e30, Field.Y), 2, false),
            ];
        }
    }

    public static (string Label, Field Field, int Dimensions, bool Continuous)[] WithImages => [.. PlainImages, .. RandomImages.Value];

    public static Trial[] In(string group) => Groups[group].Value;

    private static IEnumerable<(int Seed, Field Field, int Dimensions, bool Continuous)> RandomGraphs(bool images) =>
        from seed in Enumerable.Range(0, int.MaxValue)
        let dimensions = seed % 4 + 1
        let continuous = images || seed / 4 % 2 == 0
        let field = RandomFields.Make(seed, dimensions, continuous, budget: images ? 800 : 1000, images: images)
        where field.Export(ExportTarget.Glsl, new() { Dimensions = dimensions }).Count('\n') <= MostLines
        select (seed, field, dimensions, continuous);
}
