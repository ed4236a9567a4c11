namespace Mottle.Export;

/// <summary>Godot 4 shaders. Godot lets no variable share a uniform's name, so the uniforms come after the field's functions.</summary>
internal static class Godot
{
    public static string Spatial(Material material)
    {
        string at = $"{material.Name}_at(UV, (INV_VIEW_MATRIX * vec4(VERTEX, 1.0)).xyz, TIME)";
        string fragment = Material.Body(
            $"vec4 shown = {material.Colour(at, Plain, "1.0 - UV.y")};",
            $"ALBEDO = OUTPUT_IS_SRGB ? shown.rgb : {material.Name}_linear(shown.rgb);",
            material.HasAlpha ? "ALPHA = shown.a;" : null);
        return Layout.Paragraphs(
        [
            "shader_type spatial;\nrender_mode unshaded;",
            Functions(material, Plain, "xz", material.LinearFunction()),
            $"void fragment() {{\n{fragment}\n}}",
        ]);
    }

    public static string Canvas(Material material) => Layout.Paragraphs(
    [
        "shader_type canvas_item;",
        Functions(material, Plain, "xy", isCanvas: true),
        $$"""
        varying vec2 world_position;

        void vertex() {
            world_position = (MODEL_MATRIX * vec4(VERTEX, 0.0, 1.0)).xy;
        }

        void fragment() {
        {{Material.Body($"COLOR = {material.Colour($"{material.Name}_at(UV, vec3(world_position, 0.0), TIME)", Plain, "1.0 - UV.y")};")}}
        }
        """,
    ]);

    public static string Include(Material material)
    {
        // A parameter called colour would otherwise take a function's name.
        string Prefixed(Control control) => $"{material.Name}_{(control.IsOwn ? "param_" : "")}{control.Name}";

        string guard = $"MOTTLE_{material.Name}_INCLUDED";
        return Layout.Paragraphs(
        [
            $"""
            // Include this above your own uniforms. Then, in fragment():
            //     vec4 colour = {material.Colour($"{material.Name}_at(UV, world_position, TIME)", Prefixed, "1.0 - UV.y")};
            """,
            $"#ifndef {guard}\n#define {guard}",
            Functions(material, Prefixed, "xz"),
            "#endif",
        ]);
    }

    private static string Plain(Control control) => control.Name;

    /// <summary>Some versions of Godot leave a uniform's default in sRGB where they make a colour that was set linear.</summary>
    private static string Picked(Material material, bool isCanvas) => isCanvas
        ? $"// A canvas gets a colour as it was picked.\nvec3 {material.Name}_picked(vec3 c, vec3 initial) {{ return c; }}"
        : $$"""
            // Forward+ and Mobile hand a 3D shader its colours as linear light, and the recipe's numbers are sRGB.
            // Define MOTTLE_SRGB_COLOURS in a canvas shader, or for the Compatibility renderer before Godot 4.4.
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
            {{Material.Body($"return distance(c, initial) < 0.0001 ? c : {material.Encoded()};")}}
            #endif
            }
            """;

    private static string Functions(Material material, Func<Control, string> name, string ground, string? extra = null, bool isCanvas = false) =>
        Layout.Paragraphs(
    [
        material.Code,
        material.ColourFunction(),
        extra,
        material.HasPickers ? Picked(material, isCanvas) : null,
        Layout.Lines(material.Controls.Select(control =>
        {
            string hint = control.Slider is var (min, max) ? $" : hint_range({Literals.Float(min)}, {Literals.Float(max)})"
                : control.Kind == ControlKind.Colour ? " : source_color"
                : "";
            return $"uniform {control.TypeIn(material.Language)} {name(control)}{hint} = {control.StartIn(material.Language)};";
        })),
        material.Images.Length == 0 ? null
            : Layout.Lines(material.Images.Select(image => $"uniform {image.TypeIn(material.Language)} {name(image)} : hint_default_black, filter_nearest;")),
        material.At(name, ground),
    ]);
}
