using Mottle.Export;

namespace Mottle.Cli.Export;

/// <summary>A flag for each of the <see cref="ExportOptions"/> that the recipe's own options do not set.</summary>
internal sealed class ExportFlags
{
    private readonly Option<int?> dimensions = Flag.Dimensions("The components of the position (default: 2)");

    private readonly Option<string?> name = Flag.Of<string?>("--name", "NAME",
        "The function's name, and the prefix of its helpers (default: the file's or preset's)", text => text);

    private readonly Option<ExportFills> fills = Flag.Choice("--fills",
        "csharp: add grid and batch fills, for any runtime, NativeAOT or Burst (default: none)",
        ("none", ExportFills.None), ("scalar", ExportFills.Scalar), ("vector", ExportFills.Vector), ("burst", ExportFills.Burst));

    private readonly Option<bool> freeze =
        new("--freeze") { Description = "Make the seed and the parameters literals, which leaves NAME(p, t) and is faster" };

    private readonly Option<ExportKernel> kernel = Flag.Choice("--kernel", "glsl, hlsl and wgsl: a compute shader that fills a grid (default: none)",
        ("none", ExportKernel.None), ("buffer", ExportKernel.Buffer), ("texture", ExportKernel.Texture));

    private readonly Option<ExportSpace> space = Flag.Choice("--space", "Engine targets: where the position comes from (default: uv)",
        ("uv", ExportSpace.Uv), ("world", ExportSpace.World));

    private readonly Option<(double, double)?> origin = Flag.Of("--origin", "X,Y",
        "Engine targets: the position at UV (0, 0) (default: -0.5,-0.5)", text => Pair(text, Numbers.Real, ','));

    private readonly Option<(double, double)?> size = Flag.Of("--size", "WxH",
        "Engine targets: world units across the UV square (default: 512)", text => Pair(text, Numbers.Positive, Numbers.Crosses));

    private readonly Option<(double, double)?> range = Flag.Of<(double, double)?>("--range", "A..B",
        "Engine targets: the values shown as black and white", text => Numbers.Range(text));

    private readonly Option<bool> lit =
        new("--lit") { Description = "Godot and Unity: a lit material from the outputs albedo, height, normal, roughness and alpha" };

    private readonly Option<double?> displace = Flag.Of<double?>("--displace", "H",
        "A lit material whose vertices move H world units for a height of 1", text => Numbers.Real(text));

    private readonly Option<double?> cutout = Flag.Of<double?>("--cutout", "A",
        "A lit material with holes where alpha is below A, in place of blending", text => Numbers.Real(text));

    public ExportFlags(Command command) =>
        command.AddAll(dimensions, name, fills, freeze, kernel, space, origin, size, range, lit, displace, cutout);

    public ExportOptions Read(ParseResult parsed, LoadedRecipe loaded, ExportTarget target)
    {
        var (title, field, sampler) = (loaded.Name, loaded.Field, loaded.Sampler);
        var defaults = new ExportOptions();
        return new ExportOptions
        {
            Dimensions = parsed.GetValue(dimensions) ?? defaults.Dimensions,
            Name = parsed.GetValue(name) ?? (title == RecipeSource.Unnamed ? null : Names.Suggest(title, target)),
            Fills = parsed.GetValue(fills),
            Freeze = parsed.GetValue(freeze),
            Kernel = parsed.GetValue(kernel),
            RecipeText = loaded.Only is null ? loaded.Text : $"{loaded.Text.TrimEnd()}\n// --only {loaded.Only}",
            Precision = sampler.Precision,
            Seed = sampler.Seed,
            Time = sampler.Time,
            Parameters = field.Parameters.ToDictionary(parameter => parameter.Name, parameter => sampler[parameter.Name]),
            Space = parsed.GetValue(space),
            Origin = parsed.GetValue(origin) ?? defaults.Origin,
            Size = parsed.GetValue(size) ?? defaults.Size,
            Range = parsed.GetValue(range),
            Lit = parsed.GetValue(lit) || parsed.GetValue(displace) is not null || parsed.GetValue(cutout) is not null
                ? new LitOptions { Displacement = parsed.GetValue(displace), AlphaCutoff = parsed.GetValue(cutout) }
                : null,
        };
    }

    /// <summary>Two numbers, or one for both axes.</summary>
    private static (double, double)? Pair(string text, Func<string, double> parse, params char[] separators) =>
        text.Split(separators) is { Length: <= 2 } parts
            ? (parse(parts[0]), parse(parts[^1]))
            : throw new FormatException($"'{text}' has more than 2 values");
}
