namespace Mottle.Export;

/// <summary>
/// Godot works in sRGB or in linear light, by the renderer and the viewport. These define NAME_picked, which gives a colour control's
/// sRGB, and for a canvas NAME_canvas, which gives what it wants for an sRGB colour.
/// </summary>
internal static class GodotColours
{
    /// <summary>Before 4.4, Godot leaves a uniform's default in sRGB where it makes a colour that was set linear.</summary>
    private const string IsUnconverted = "distance(c, initial) < 0.0001";

    public static string? InSpace(Material material) => !material.HasPickers ? null : $$"""
        // Forward+ and Mobile hand a 3D shader its colours as linear light, and the recipe's numbers are sRGB.
        // Define MOTTLE_SRGB_COLOURS for the Compatibility renderer before Godot 4.4.
        #ifndef MOTTLE_SRGB_COLOURS
        #ifdef CURRENT_RENDERER
        #if CURRENT_RENDERER == RENDERER_COMPATIBILITY
        #define MOTTLE_SRGB_COLOURS
        #endif
        #endif
        #endif
        vec3 {{material.Name}}_picked(vec3 c, vec3 initial) {
        #ifdef MOTTLE_SRGB_COLOURS
            return c;
        #else
        {{Material.Body($"return {IsUnconverted} ? c : {material.Encoded()};")}}
        #endif
        }
        """;

    public static string OnCanvas(Material material)
    {
        string name = material.Name, grey = name + "_leave_grey";
        return Layout.Paragraphs(
        [
            $$"""
            // With HDR 2D, Forward+ and Mobile draw a canvas in linear light. They tell a shader only by darkening its colours,
            // such as this one. Before Godot 4.4 that may not happen, so there define MOTTLE_LINEAR_CANVAS for HDR 2D.
            uniform vec3 {{grey}} : source_color = vec3(0.5, 0.5, 0.5);

            vec3 {{name}}_canvas(vec3 c) {
            #ifdef MOTTLE_LINEAR_CANVAS
                return {{name}}_linear(c);
            #else
                return {{grey}}.r > 0.35 ? c : {{name}}_linear(c);
            #endif
            }
            """,
            !material.HasPickers ? null
                : $"vec3 {name}_picked(vec3 c, vec3 initial) {{\n{Material.Body($"return {grey}.r > 0.35 || {IsUnconverted} ? c : {material.Encoded()};")}\n}}",
        ]);
    }

    public static string? InEither(Material material) => material.Lit is not null ? InSpace(material)
        : Layout.Lines(["#ifdef MOTTLE_CANVAS", OnCanvas(material), material.HasPickers ? "#else" : null, InSpace(material), "#endif"]);
}
