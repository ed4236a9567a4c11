namespace Mottle.Export;

/// <summary>The way from a field's value to the colour that an unlit shader shows.</summary>
internal static class ValueColours
{
    /// <summary>
    /// A call of NAME_colour. <paramref name="height"/> runs from 0 at the bottom to 1 at the top, and only 1D uses it.
    /// </summary>
    public static string Colour(this Material material, string value, Func<Control, string> read, string height) =>
        $"{material.Name}_colour({value}, {read(material.Range)}{(material.Dimensions == 1 ? ", " + height : "")})";

    /// <summary>Defines NAME_colour.</summary>
    public static string ColourFunction(this Material material)
    {
        string vec2 = material.Language.Vector(2), vec4 = material.Language.Vector(4), type = material.ValueType;
        string colour = material.Channels switch
        {
            1 => $"{vec4}(shade, shade, shade, 1.0)",
            2 => $"{vec4}(shade, 0.0, 1.0)",
            3 => $"{vec4}(shade, 1.0)",
            _ => material.HasAlpha ? "shade" : $"{vec4}(max(shade.xyz, shade.www), 1.0)",
        };
        return material.Dimensions > 1
            ? $$"""
                // The colour that a baked image would hold, with range.x as black and range.y as white.
                {{vec4}} {{material.Name}}_colour({{type}} value, {{vec2}} range) {
                {{Material.Body(OwnScales(material), $"{type} shade = clamp((value - range.x) / (range.y - range.x), 0.0, 1.0);")}}
                    return {{colour}};
                }
                """
            : $$"""
                // Draws the curve. The gap to it over the gap's change from pixel to pixel is a distance in pixels, at any zoom.
                {{vec4}} {{material.Name}}_colour({{type}} value, {{vec2}} range, float height) {
                    {{type}} gap = 0.05 + 0.9 * (value - range.x) / (range.y - range.x) - height;
                    {{type}} dx = {{material.BuiltIns.AlongX}}(gap);
                    {{type}} dy = {{material.BuiltIns.AlongY}}(gap);
                    {{type}} shade = clamp(1.0 - abs(gap) / sqrt(dx * dx + dy * dy + 1.0e-20), 0.0, 1.0);
                    return {{colour}};
                }
                """;
    }

    /// <summary>A statement that brings each channel from its own range to [0, 1]; null if they share one.</summary>
    private static string? OwnScales(Material material)
    {
        string Vector(IEnumerable<double> parts) =>
            $"{material.ValueType}({string.Join(", ", parts.Select(part => Literals.Float(Control.Finite(part))))})";

        return material.ChannelRanges is not { } ranges ? null
            : $"value = (value - {Vector(ranges.Select(range => range.Black))}) / {Vector(ranges.Select(range => range.White - range.Black))};";
    }
}
