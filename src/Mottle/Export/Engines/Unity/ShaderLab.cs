namespace Mottle.Export;

/// <summary>What goes around a Unity shader's programs: its name, its properties and its place in the frame.</summary>
internal static class ShaderLab
{
    /// <param name="material">What it shows.</param>
    /// <param name="pipeline">The RenderPipeline tag, or null for the built-in one.</param>
    /// <param name="body">The SubShader's programs or passes.</param>
    /// <param name="hidden">Properties that only Unity sets.</param>
    public static string Shader(Material material, string? pipeline, string body, params string[] hidden) => $$"""
        Shader "Mottle/{{material.Name}}" {
            Properties {
        {{Layout.Indent(Layout.Lines(material.Images.Select(TextureProperty).Concat(material.Controls.Select(Property)).Concat(hidden)), 2)}}
            }

            SubShader {
                Tags { {{(pipeline is null ? "" : Tag("RenderPipeline", pipeline) + " ")}}{{Place(material)}} }

        {{Layout.Indent(body, 2)}}
            }
        }
        """;

    public static string Tag(string name, string value) => $"\"{name}\" = \"{value}\"";

    /// <summary>A projector would draw on the whole of a mesh, where it is clear too.</summary>
    private static string Place(Material material)
    {
        string SeeThrough(string type, string queue) => $"{Tag("RenderType", type)} {Tag("Queue", queue)} {Tag("IgnoreProjector", "True")}";

        return material.Blends ? SeeThrough("Transparent", "Transparent")
            : material.Lit?.Cutoff is not null ? SeeThrough("TransparentCutout", "AlphaTest")
            : Tag("RenderType", "Opaque");
    }

    private static string TextureProperty(Control image) =>
        $"[NoScaleOffset] {Unity.Variable(image)} (\"{image.Label}\", {image.TextureDimensions}D) = \"black\" {{}}";

    private static string Property(Control control)
    {
        string Four(string padding) => $"({string.Join(", ", Enumerable.Repeat(padding, 4 - control.Start.Length).Prepend(control.Listed))})";
        var (type, start) = control switch
        {
            { Kind: ControlKind.Whole } => ("Integer", control.StartIn(Languages.Hlsl)),
            { Kind: ControlKind.Colour } => ("Color", Four(padding: "1")),
            { Start.Length: > 1 } => ("Vector", Four(padding: "0")),
            { Slider: var (min, max) } => ($"Range({Literals.Plain(min)}, {Literals.Plain(max)})", control.Listed),
            _ => ("Float", control.Listed),
        };
        return $"{(control.Kind == ControlKind.Toggle ? "[ToggleUI] " : "")}{Unity.Variable(control)} (\"{control.Label}\", {type}) = {start}";
    }
}
