namespace Mottle.Export;

/// <summary>Godot 4 shaders. Godot lets no variable share a uniform's name, so the uniforms come after the field's functions.</summary>
internal static class Godot
{
    private const string Version = "// For Godot 4.2 or later. Earlier versions cut numbers to six digits, which moves the pattern.";

    public static string Spatial(Material material) => Layout.Paragraphs(
    [
        $"{Version}\nshader_type spatial;{(material.Lit is null ? "\nrender_mode unshaded;" : "")}",
        Functions(material, Plain, "xz", GodotColours.InSpace(material)),
        Stages(material, Plain),
    ]);

    public static string Canvas(Material material)
    {
        string name = material.Name, at = $"{name}_at(UV, vec3(world_position, 0.0), TIME)";
        return Layout.Paragraphs(
        [
            $"{Version}\nshader_type canvas_item;",
            Functions(material, Plain, "xy", GodotColours.OnCanvas(material)),
            $$"""
            varying vec2 world_position;
            varying vec4 {{name}}_modulate;

            void vertex() {
                world_position = (MODEL_MATRIX * vec4(VERTEX, 0.0, 1.0)).xy;
                {{name}}_modulate = COLOR;
            }

            void fragment() {
            {{Material.Body($"vec4 shown = {material.Colour(at, Plain, "1.0 - UV.y")};")}}
                COLOR = vec4({{name}}_canvas(shown.rgb), shown.a) * {{name}}_modulate;
            }
            """,
        ]);
    }

    public static string Include(Material material)
    {
        // A parameter called colour would otherwise take a function's name.
        string Prefixed(Control control) => $"{material.Name}_{(control.IsOwn ? "param_" : "")}{control.Name}";

        return Layout.Paragraphs(
        [
            Layout.Lines(
            [
                Version,
                "// Include this above your own uniforms. A spatial shader can then go on:",
                .. Stages(material, Prefixed).Split('\n').Select(line => ("//     " + line).TrimEnd()),
                material.Lit is not null ? null
                    : $"// In a canvas shader, define MOTTLE_CANVAS above the include and give COLOR.rgb {material.Name}_canvas(shown.rgb).",
            ]),
            material.IncludeGuard,
            Functions(material, Prefixed, "xz", GodotColours.InEither(material)),
            "#endif",
        ]);
    }

    private static string Plain(Control control) => control.Name;

    private static string Stages(Material material, Func<Control, string> read) =>
        material.Lit is { } lit ? Lit(material.Name, lit, read) : Unlit(material, read);

    private static string Unlit(Material material, Func<Control, string> read)
    {
        string at = $"{material.Name}_at(UV, (INV_VIEW_MATRIX * vec4(VERTEX, 1.0)).xyz, TIME)";
        string fragment = Material.Body(
            $"vec4 shown = {material.Colour(at, read, "1.0 - UV.y")};",
            $"ALBEDO = {Albedo(material.Name, "shown.rgb")};",
            material.HasAlpha ? "ALPHA = shown.a;" : null);
        return $"void fragment() {{\n{fragment}\n}}";
    }

    /// <summary>Godot runs vertex() in its shadow and depth passes too. Mobile rounds its own NORMAL to halves, too coarse to take steps of.</summary>
    private static string Lit(string name, Lighting lit, Func<Control, string> read)
    {
        string vertex = Material.Body(
            "vec3 world = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz;",
            $"{name}_base = {name}_anchor(world, MODEL_MATRIX[3].xyz);",
            $"{name}_outwards = normalize(MODEL_NORMAL_MATRIX * NORMAL);",
            lit.Displacement is null ? null : $"VERTEX += inverse(mat3(MODEL_MATRIX)) * {name}_outwards * {name}_lift_at(UV, world, TIME);");
        string fragment = Material.Body(
            $"{lit.SurfaceType} shown = {name}_surface_at(UV, {name}_base, {name}_outwards, TIME);",
            $"ALBEDO = {read(lit.BaseColour)} * ({Albedo(name, "shown.albedo")});",
            "ROUGHNESS = shown.roughness;",
            "METALLIC = shown.metallic;",
            "NORMAL = normalize(mat3(VIEW_MATRIX) * shown.normal);",
            lit.HasAlpha ? "ALPHA = shown.alpha;" : null,
            lit.Cutoff is { } cutoff ? $"ALPHA_SCISSOR_THRESHOLD = {read(cutoff)};" : null);
        return $"varying vec3 {name}_base;\nvarying vec3 {name}_outwards;\n\nvoid vertex() {{\n{vertex}\n}}\n\nvoid fragment() {{\n{fragment}\n}}";
    }

    /// <summary>The Compatibility renderer takes ALBEDO as sRGB, and the others as linear light.</summary>
    private static string Albedo(string name, string colour) => $"OUTPUT_IS_SRGB ? {colour} : {name}_linear({colour})";

    private static string Functions(Material material, Func<Control, string> name, string ground, string? colours) => Layout.Paragraphs(
    [
        material.Lit?.Geometry(),
        material.Code,
        material.Lit?.SurfaceStruct ?? material.ColourFunction(),
        material.LinearFunction(),
        colours,
        Layout.Lines(material.Controls.Select(control => "uniform " + control.DefinitionIn(material.Language, name(control) + Hint(control)))),
        Layout.Lines(material.Images.Select(image => $"uniform {image.TypeIn(material.Language)} {name(image)} : hint_default_black, filter_nearest;")),
        material.At(name, ground),
        material.Lit?.Functions(name),
    ]);

    /// <summary>The inspector rounds a slider to steps of 0.001 unless it is given another, so a short one gets at least a hundred of its own.</summary>
    private static string Hint(Control control)
    {
        if (control.Slider is not var (min, max))
        {
            return control.Kind == ControlKind.Colour ? " : source_color" : "";
        }

        string step = max - min >= 0.1f ? "" : ", " + Literals.Float((float)Math.Pow(10, Math.Floor(Math.Log10(max - min)) - 2));
        return $" : hint_range({Literals.Float(min)}, {Literals.Float(max)}{step})";
    }
}
