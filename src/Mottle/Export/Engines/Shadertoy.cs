namespace Mottle.Export;

/// <summary>
/// An image shader. Shadertoy has no uniforms of the user's, so controls are globals and the shader draws its own sliders.
/// </summary>
internal static class Shadertoy
{
    private const int Channels = 4;

    /// <summary>What the site declares around a shader, beyond the names that every wrapper avoids.</summary>
    public static string[] Globals { get; } =
    [
        "iTimeDelta", "iFrame", "iFrameRate", "iDate", "iSampleRate", "iChannelTime", "iChannelResolution", "outColor", "shadertoy_out_color",
        .. Enumerable.Range(0, Channels).SelectMany(channel => new[] { $"iChannel{channel}", $"iCh{channel}" }),
    ];

    public static string Image(Material material)
    {
        if (material.Images.Length > Channels)
        {
            throw new FieldException($"Shadertoy has {Channels} channels for textures, and the field reads {material.Images.Length} images");
        }

        string Read(Control control) => Array.IndexOf(material.Images, control) is >= 0 and int channel ? $"iChannel{channel}" : control.Name;
        Control[] sliders = Array.FindAll(material.Parameters, control => control.Slider is not null);
        string at = $"{material.Name}_at(uv, vec3(fragCoord - 0.5, 0.0), iTime)";
        string main = Material.Body(
        [
            sliders.Length == 0 ? null : "vec4 overlay = vec4(0.0);",
            .. sliders.Select((control, i) => Drag(material.Name, control, row: sliders.Length - 1 - i)),
            "vec2 uv = fragCoord / iResolution.y;",
            $"fragColor = {material.Colour(at, Read, "uv.y")};",
            material.HasAlpha ? "fragColor = vec4(fragColor.rgb * fragColor.a, 1.0);" : null,
            sliders.Length == 0 ? null : "fragColor.rgb = mix(fragColor.rgb, overlay.rgb, overlay.a);",
        ]);
        return Layout.Paragraphs(
        [
            material.Language.Preamble,
            Layout.Lines(material.Parameters.Select(control =>
                $"{control.DefinitionIn(material.Language, control.Name)} // {Header.Describe(control.Parameter!, control.Start[0])}")),
            Layout.Lines(
            [
                "// UV runs from 0 to 1 up the window. The world position is counted in pixels.",
                .. material.Controls.Except(material.Parameters).Select(control => "const " + control.DefinitionIn(material.Language, control.Name)),
                sliders.Length == 0 ? null : "const bool show_sliders = true;",
            ]),
            material.Images.Length == 0 ? null : Layout.Lines(material.Images.Select(image => $"// Put {image.Name} in {Read(image)}, with VFlip on.")),
            material.Code,
            material.At(Read, "xy"),
            material.ColourFunction(),
            sliders.Length == 0 ? null : SliderFunction(material.Name),
            $"void mainImage(out vec4 fragColor, in vec2 fragCoord) {{\n{main}\n}}",
        ]);
    }

    private static string Drag(string name, Control control, int row)
    {
        var (min, max) = control.Slider!.Value;
        return $"{control.Name} = {name}_slider({Literals.Float(row)}, {control.Name}, {Literals.Float(min)}, {Literals.Float(max)}, fragCoord, overlay);";
    }

    private static string SliderFunction(string name) => $$"""
        // A bar to drag. An image shader keeps no state, so it holds its value until the next click elsewhere.
        float {{name}}_slider(float row, float value, float low, float high, vec2 pixel, inout vec4 overlay) {
            vec2 corner = vec2(10.0, 10.0 + 18.0 * row), extent = vec2(160.0, 12.0);
            vec2 click = (abs(iMouse.zw) - corner) / extent, here = (pixel - corner) / extent;
            if (show_sliders && click == clamp(click, 0.0, 1.0)) {
                value = mix(low, high, clamp((iMouse.x - corner.x) / extent.x, 0.0, 1.0));
            }
            if (show_sliders && here == clamp(here, 0.0, 1.0)) {
                overlay = mix(low, high, here.x) < value ? vec4(1.0, 0.6, 0.1, 1.0) : vec4(0.1, 0.1, 0.1, 0.8);
            }
            return value;
        }
        """;
}
