namespace Mottle.Export;

/// <summary>An include for the Custom Function node of Unity's Shader Graph.</summary>
internal static class ShaderGraph
{
    public static string Include(Material material)
    {
        string name = material.Name;
        string Read(Control control) => control switch
        {
            _ when control == material.Seed => "int(Seed)",
            _ when control == material.UseWorld => "UseWorld",
            _ when control == material.Floating?.Position => "Origin",
            _ when control == material.Floating?.Time => "TimeOrigin",
            { TextureDimensions: not null } => control.Name + ".tex",
            _ => control.IsOwn ? control.Name : $"{name}_{control.Name}",
        };

        string[] inputs = ["float2 UV", "float3 Position", "bool UseWorld", .. material.Seeds.Select(_ => "float Seed"), "float Time",
            .. material.Floating?.Controls.Select(control => $"{control.TypeIn(material.Language)} {Read(control)}") ?? [],
            .. material.Parameters.Select(p => $"{p.TypeIn(material.Language)} {p.Name}"),
            .. material.Images.Select(image => $"UnityTexture{image.TextureDimensions}D {image.Name}")];
        string signature = $"void {name}_float({string.Join(", ", inputs)}, out {material.ValueType} Value, out float4 Colour)";
        string[] start = [material.Position(Read, "UV", "Position", "xz"), .. material.Picked(Read)];
        string body = Material.Body(
            [.. start, $"Value = {material.Call(name, Read, "Time")};", $"Colour = {material.Colour("Value", Read, "UV.y")};"]);
        Control[] constants = [material.WorldScale, material.UvOrigin, material.UvSize, material.Offset, material.Range];
        return Layout.Paragraphs(
        [
            Instructions(material),
            material.IncludeGuard,
            Layout.Lines(constants.Select(control => "static const " + control.DefinitionIn(material.Language, Read(control)))),
            material.Code,
            material.ColourFunction(),
            material.LinearFunction(),
            Unity.Picked(material),
            $"{Layout.Wrap(signature, Layout.Width)} {{\n{body}\n{Unity.Decode(name, "Colour.rgb")}\n}}",
            material.Outputs is { } outputs ? OutputsNode(outputs, inputs, start, material.Call(outputs.Name, Read, "Time")) : null,
            "#endif",
        ]);
    }

    private static string OutputsNode(JointOutputs outputs, string[] inputs, string[] start, string call)
    {
        string[] ports = outputs.Ports;
        IEnumerable<string> typed = ports.Select((port, i) => $"out {Languages.Hlsl.Floats(outputs.Widths[i])} {port}");
        string body = Material.Body(
            [.. start, $"{outputs.Type} All = {call};", .. ports.Select((port, i) => $"{port} = All.{outputs.Members[i]};")]);
        return $"{Layout.Wrap($"void {outputs.Name}_float({string.Join(", ", inputs.Concat(typed))})", Layout.Width)} {{\n{body}\n}}";
    }

    private static string PortType(int channels) => channels == 1 ? "Float" : "Vector" + channels;

    private static string DescribeInput(Control control) => control.Kind == ControlKind.Colour
        ? $"a Color property, sRGB ({control.Listed})"
        : (control.Slider is null ? "" : "a slider, ") + Header.Describe(control.Parameter!, control.Start[0]);

    private static string Instructions(Material material) => Layout.Lines(
    [
        $"// Add a Custom Function node with Type File, this file as Source, Name {material.Name} and Precision Single. Its inputs:",
        "//     UV (Vector2): a UV node",
        "//     Position (Vector3): a Position node in Absolute World space",
        $"//     UseWorld (Boolean): default {material.UseWorld.StartIn(material.Language)}",
        .. material.Seeds.Select(seed => $"//     Seed (Float): default {seed.StartIn(material.Language)}; a whole number, exact up to 16777216"),
        $"//     Time (Float): a Time node, or {material.TimeOffset.Listed} to hold still",
        .. material.Floating is not { } floating ? Array.Empty<string>() :
        [
            $"//     Origin ({PortType(material.Dimensions)}): default ({floating.Position.Listed}); added to the position without rounding",
            $"//     TimeOrigin (Float): default {floating.Time.Listed}; added to Time without rounding",
        ],
        .. material.Parameters.Select(control => $"//     {control.Name} ({PortType(control.Start.Length)}): {DescribeInput(control)}"),
        .. material.Images.Select(image => $"//     {image.Name} (Texture{image.TextureDimensions}D): a texture property"),
        $"// Its outputs: Value ({PortType(material.Channels)}) and Colour (Vector4).",
        .. material.Outputs is not { } outputs ? [] : outputs.Ports.Select((port, i) => $"//     {port} ({PortType(outputs.Widths[i])})")
            .Prepend($"// With Name {outputs.Name} and the same inputs, its outputs are the recipe's own numbers (a colour is sRGB):"),
    ]);
}
