using Mottle.Export;
using Mottle.Fields;

namespace Mottle.Playground.Preview;

/// <summary>
/// What the page needs to draw a recipe by itself: the <c>Program</c> of web/api.js. JSON has no infinity, so a missing limit is null.
/// </summary>
internal static class Compiled
{
    /// <summary>A driver can take minutes over a longer shader, with no way to stop it. The CPU draws those, and recipes with images.</summary>
    private const int LongestShader = 200_000;

    public static object Of(Samplers samplers, Scene scene)
    {
        samplers.Reread(scene);
        var (document, field) = (samplers.DocumentOf(scene), samplers.FieldOf(scene));

        // Without the recipe in its header, the shader stays the same when only a comment changes.
        string? shader = field.Images.Count > 0 ? null
            : field.Export(ExportTarget.GlslEs, new ExportOptions { Dimensions = scene.Dimensions, Name = "field", RecipeText = "" });
        var (bounds, ranges) = (field.BoundsIn(scene.Dimensions), Levels.OfView(field, scene.Dimensions));
        return new
        {
            Shader = shader?.Length <= LongestShader ? shader : null,
            Cost = shader is null ? 0 : Lowering.Lower(field, scene.Dimensions, Precision.Single).Size,
            field.Channels,
            Parameters = field.Parameters.Select(each =>
                new { each.Name, each.Default, Min = Finite(each.Min), Max = Finite(each.Max), Colour = ColourOf(each, field) }),
            Bounds = new[] { Finite(bounds.Min), Finite(bounds.Max) },
            Ranges = Array.ConvertAll(ranges, Ends),
            Range = ranges.Contains(null) ? null : Ends(Levels.Hull([.. ranges.Select(range => range!.Value)])),
            field.UsesTime,
            Loop = Inspection.Loop(field, scene.ValueOf) is > 0 and var loop ? Finite(loop) : null,
            Tile = Period(field, scene),
            Outputs = document.Outputs.Select(output => output.Name),
            Masks = document.Outputs.Where(output => output.Field.Channels == 1).Select(output => output.Name),
            HasOwnResult = document.Outputs is not [var first, ..] || first.Field != document.Result,
            Warnings = document.Warnings.Select(warning => warning.ToString().Split('\n')[0]),
        };
    }

    /// <summary>A range as JSON can hold it.</summary>
    public static double[]? Ends((double Low, double High)? range) => range is var (low, high) ? [low, high] : null;

    private static string? ColourOf(Parameter parameter, Field field) =>
        parameter.Colour is { } colour && colour.Channels.All(field.Parameters.Contains) ? colour.Name : null;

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
}
