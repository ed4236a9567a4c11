using Mottle.Export;
using Mottle.Fields;

namespace Mottle.Playground.Preview;

/// <summary>What the page needs to draw a recipe by itself. JSON has no infinity, so a missing limit is null.</summary>
internal sealed record Compiled(
    string? Shader, int Channels, Compiled.Slider[] Parameters, double?[] Bounds, double[]? Range, double[]?[] Ranges,
    bool UsesTime, double? Loop, double[]? Tile, string[] Outputs, bool HasOwnResult, string[] Warnings)
{
    /// <summary>A driver can take minutes over a longer shader, with no way to stop it. The CPU draws those, and recipes with images.</summary>
    private const int LongestShader = 200_000;

    /// <summary>The shader's instructions, with every call and loop written out, which is what a driver's time on it grows with.</summary>
    public int Cost { get; init; }

    /// <summary>The outputs of one channel.</summary>
    public string[] Masks { get; init; } = [];

    public static Compiled Of(Samplers samplers, Scene scene)
    {
        samplers.Reread(scene);
        var (document, field) = (samplers.DocumentOf(scene), samplers.FieldOf(scene));

        // Without the recipe in its header, the shader stays the same when only a comment changes.
        string? shader = field.Images.Count > 0 ? null
            : field.Export(ExportTarget.GlslEs, new ExportOptions { Dimensions = scene.Dimensions, Name = "field", RecipeText = "" });
        var (bounds, ranges) = (field.BoundsIn(scene.Dimensions), Levels.OfView(field, scene.Dimensions));
        return new Compiled(
            shader?.Length <= LongestShader ? shader : null,
            field.Channels,
            [.. field.Parameters.Select(parameter =>
                new Slider(parameter.Name, parameter.Default, Finite(parameter.Min), Finite(parameter.Max), ColourOf(parameter, field)))],
            [Finite(bounds.Min), Finite(bounds.Max)],
            ranges.Contains(null) ? null : Ends(Levels.Hull([.. ranges.Select(range => range!.Value)])),
            Array.ConvertAll(ranges, Ends),
            field.UsesTime,
            Inspection.Loop(field, scene.ValueOf) is > 0 and var loop ? Finite(loop) : null,
            Period(field, scene),
            [.. document.Outputs.Select(output => output.Name)],
            document.Outputs is not [var first, ..] || first.Field != document.Result,
            [.. document.Warnings.Select(warning => warning.ToString().Split('\n')[0])])
        {
            Cost = shader is null ? 0 : Lowering.Lower(field, scene.Dimensions, Precision.Single).Size,
            Masks = [.. document.Outputs.Where(output => output.Field.Channels == 1).Select(output => output.Name)],
        };
    }

    private static string? ColourOf(Parameter parameter, Field field) =>
        parameter.Colour is { } colour && colour.Channels.All(field.Parameters.Contains) ? colour.Name : null;

    private static double[]? Ends((double Low, double High)? range) => range is var (low, high) ? [low, high] : null;

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    /// <summary>
    /// The width and height of the first <c>tile</c> in the field. An axis that it leaves open takes the other's.
    /// </summary>
    private static double[]? Period(Field field, Scene scene)
    {
        double[] sides =
        [
            .. (Inspection.Parts(field).FirstOrDefault(part => part.Spelling.Name == "tile")?.Spelling.Arguments[1..3] ?? [])
                .OfType<Field>().Where(side => !side.UsesTime)
                .Select(side => Lowering.Evaluate(side, scene.ValueOf)[0]).Where(side => side is > 0 and < float.MaxValue),
        ];
        return sides is [] ? null : [sides[0], sides[^1]];
    }

    internal sealed record Slider(string Name, double Default, double? Min, double? Max, string? Colour);
}
