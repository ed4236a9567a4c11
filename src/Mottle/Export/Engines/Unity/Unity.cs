namespace Mottle.Export;

/// <summary>The HLSL that Unity's shaders share: the material's variables, and the functions from a pixel to what it shows.</summary>
internal static class Unity
{
    /// <summary>Ends with NAME_shade, which gives a colour or a lit surface in the project's colour space.</summary>
    public static string Functions(Material material) => Layout.Paragraphs(
    [
        Layout.Lines(material.Images.Select(image => $"{image.TypeIn(material.Language)} {Variable(image)};")),
        material.Code,
        Picked(material),
        material.At(Read, "xz"),
        material.LinearFunction(),
        material.Lit is { } lit ? Lit(material.Name, lit) : Unlit(material),
    ]);

    public static string? Picked(Material material) => !material.HasPickers ? null : $$"""
        // In a linear project Unity hands over a colour as linear light, and the recipe's numbers are sRGB.
        float3 {{material.Name}}_picked(float3 c) {
        #ifdef UNITY_COLORSPACE_GAMMA
            return c;
        #else
        {{Material.Body($"return {material.Encoded()};")}}
        #endif
        }
        """;

    public static string Decode(string name, string colour) => $"#ifndef UNITY_COLORSPACE_GAMMA\n    {colour} = {name}_linear({colour});\n#endif";

    /// <summary>Unity's own variables have a capital after the underscore. A parameter's name never starts with one.</summary>
    public static string Variable(Control control) => "_" + (control.IsOwn ? control.Name
        : string.Concat(control.Name.Split('_').Select(word => char.ToUpperInvariant(word[0]) + word[1..])));

    public static string Variables(Material material) =>
        Layout.Lines(material.Controls.OrderBy(control => control.Start.Length == 1).Select(control =>
        $"{(control.Kind == ControlKind.Whole ? "int" : control.Start.Length > 1 ? "float4" : "float")} {Variable(control)};"));

    /// <summary>A Vector property is always a float4 and a toggle a float.</summary>
    private static string Read(Control control) => control.Kind == ControlKind.Toggle ? Variable(control) + " != 0.0"
        : control.Start.Length is 2 or 3 ? $"{Variable(control)}.{"xyz"[..control.Start.Length]}"
        : Variable(control);

    private static string Unlit(Material material) => $$"""
        {{material.ColourFunction()}}

        float4 {{material.Name}}_shade(float2 uv, float3 world) {
        {{Material.Body($"float4 shown = {material.Colour($"{material.Name}_at(uv, world, _Time.y)", Read, "uv.y")};")}}
        {{Decode(material.Name, "shown.rgb")}}
            return shown;
        }
        """;

    private static string Lit(string name, Lighting lit) => Layout.Paragraphs(
    [
        lit.SurfaceStruct,
        lit.Geometry(),
        lit.Functions(Read),
        Layout.Lines(
        [
            $"{lit.SurfaceType} {name}_shade(float2 uv, float3 world, float3 normal) {{",
            Material.Body($"{lit.SurfaceType} shown = {name}_surface_at(uv, world, normal, _Time.y);"),
            lit.Cutoff is { } cutoff ? $"    clip(shown.alpha - {Read(cutoff)});\n    shown.alpha = 1.0;" : null,
            Decode(name, "shown.albedo"),
            $"    shown.albedo *= {Read(lit.BaseColour)};\n    return shown;\n}}",
        ]),
    ]);
}
