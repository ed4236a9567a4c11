using Mottle.Ir;

namespace Mottle.Export;

/// <summary>
/// The Code of a Custom node in an Unreal material. Unreal makes it the body of a function whose arguments are the node's pins,
/// and HLSL has no local functions, so the field's become the methods of a local struct.
/// </summary>
internal sealed class Unreal
{
    private readonly Material material;
    private readonly bool inWorld;

    /// <summary>Each pin is added by hand, so a node has only those that its code reads.</summary>
    private readonly List<Pin> inputs = [];
    private readonly List<Control> constants = [];

    private Unreal(Material material)
    {
        (this.material, inWorld) = (material, material.UseWorld.Start[0] != 0);
        inputs.Add(inWorld
            ? new("Position", "float3", material.Floating is null ? "Absolute World Position, times any scale" : "Absolute World Position less Origin")
            : new("UV", "float2", "a TextureCoordinate node"));
    }

    private string Name => material.Name;

    public static string CustomNode(Material material) => new Unreal(material).Print();

    /// <summary>Unreal's names ignore case, so a parameter may not take these either.</summary>
    public static string[] PinsInLowerCase(JointOutputs? outputs) =>
        ["position", "origin", "timeOrigin", "timeorigin", .. outputs?.Members.Select(member => "out_" + member) ?? []];

    private static string OutputType(int channels) => $"CMOT Float {channels}";

    private string Print()
    {
        Pin[] outputs = material.Outputs is not { } named ? []
            : named.Ports.Map((port, i) => new Pin(port, material.Language.Floats(named.Widths[i]), OutputType(named.Widths[i])));
        string node = NodeFunction(outputs), pins = string.Join(", ", inputs.Concat(outputs).Select(pin => pin.Name));

        // Types and directives stay outside the struct.
        var parts = material.Code.Split("\n\n").ToLookup(part => part.StartsWith("struct ", StringComparison.Ordinal) || part.Contains("#pragma"));
        return Layout.Paragraphs(
        [
            Instructions(outputs),
            .. parts[true],
            $"struct {Name}_Functions {{\n{Layout.Indent(Layout.Paragraphs([.. parts[false], Picked(), node]))}\n}};",
            $"{Name}_Functions {Name}_functions;\n" + Layout.Wrap($"return {Name}_functions.{Name}_node({pins});", Layout.Width),
        ]);
    }

    /// <summary>Defines NAME_node. Only once that is written are the inputs known.</summary>
    private string NodeFunction(Pin[] outputs)
    {
        string position = Position(), result = material.Call(Name, Read, "Time");

        // It goes before the field's own pins, none of whose names starts with a capital.
        inputs.Insert(inputs.Count(pin => char.IsUpper(pin.Name[0])), new("Time", "float", $"a Time node, or {material.TimeOffset.Listed} to hold still"));
        string[] statements =
        [
            .. constants.Select(control => "const " + control.DefinitionIn(material.Language, Read(control))),
            $"{material.Language.Floats(material.Dimensions)} p = {position};",
            .. material.Picked(Read),
            .. material.Outputs is not { } named ? [] : outputs.Select((pin, i) => $"{pin.Name} = All.{named.Members[i]};")
                .Prepend($"{named.Type} All = {material.Call(named.Name, Read, "Time")};"),
            $"return {result};",
        ];
        string[] parameters = [.. inputs.Select(pin => $"{pin.Type} {pin.Name}"), .. outputs.Select(pin => $"out {pin.Type} {pin.Name}")];
        string head = Layout.Wrap($"{material.ValueType} {Name}_node({string.Join(", ", parameters)})", Layout.Width - 8);
        return $"{head} {{\n{Layout.Indent(Layout.Nested(statements, Layout.Width - 8))}\n}}";
    }

    /// <summary>Unreal's z is up, so a 2D field lies along x and y.</summary>
    private string Position()
    {
        if (inWorld)
        {
            return Lifted("Position");
        }

        string onUv = $"{Read(material.UvOrigin)} + UV * {Read(material.UvSize)}";
        return material.Dimensions switch
        {
            1 => $"({onUv}).x",
            2 => onUv,
            _ => $"{Read(material.Offset)} + {material.Language.Vector(material.Dimensions)}({onUv}, 0.0{(material.Dimensions == 4 ? ", 0.0" : "")})",
        };
    }

    /// <summary>A place in the world as one in the field.</summary>
    private string Lifted(string place) => material.Dimensions switch { 3 => place, 4 => $"float4({place}, 0.0)", var n => $"{place}.{"xy"[..n]}" };

    /// <summary>The code for a control's value. The first use makes it a pin or a constant.</summary>
    private string Read(Control control)
    {
        if (control == material.Seed)
        {
            return $"int({Input("Seed", "float", $"a whole number, exact up to 16777216; default {control.StartIn(material.Language)}")})";
        }

        // Unreal narrows a large world coordinate on its way into a node, so the graph must split it first.
        if (control == material.Floating?.Position && inWorld)
        {
            return Lifted(Input("Origin", "float3", "Floor(Absolute World Position / 1024) * 1024, which a float holds exactly"));
        }

        if (control == material.Floating?.Position)
        {
            string note = $"the floating origin, added to the position without rounding; default ({control.Listed})";
            return Input("Origin", control.TypeIn(material.Language), note);
        }

        if (control == material.Floating?.Time)
        {
            return Input("TimeOrigin", "float", $"a Scalar Parameter; default {control.Listed}, added to Time without rounding");
        }

        if (control.IsOwn)
        {
            return Input(control.Name, control.TypeIn(material.Language), Describe(control));
        }

        if (!constants.Contains(control))
        {
            constants.Add(control);
        }

        return $"{Name}_{control.Name}";
    }

    private string Input(string name, string type, string source)
    {
        if (!inputs.Exists(pin => pin.Name == name))
        {
            inputs.Add(new Pin(name, type, source));
        }

        return name;
    }

    private static string Describe(Control control) => control.Kind switch
    {
        ControlKind.Texture or ControlKind.Volume => "a Texture Object" + (control.Kind == ControlKind.Volume ? " of a volume" : ""),
        ControlKind.Colour => $"a Vector Parameter's {"RGBA"[..control.Start.Length]}; default Hex sRGB "
            + string.Concat(control.Start.Append(1).Take(4).Select(channel => $"{(int)Math.Round(channel * 255):X2}")),
        _ => "a Scalar Parameter; " + Header.Describe(control.Parameter!, control.Start[0]),
    };

    private string? Picked() => !material.HasPickers ? null : $$"""
        // Unreal hands over a colour as linear light, and the recipe's numbers are sRGB.
        float3 {{Name}}_picked(float3 c) {
        {{Material.Body($"return {material.Encoded()};")}}
        }
        """;

    private string Instructions(Pin[] outputs) => Layout.Comment(Layout.Lines(
    [
        $"Paste all of this into a Custom node's Code, and set its Output Type to {OutputType(material.Channels)}. Add these Inputs:",
        .. inputs.Select(pin => $"    {pin.Name}: {pin.Note}"),
        outputs.Length == 0 ? null : "Add these Additional Outputs:",
        .. outputs.Select(pin => $"    {pin.Name}: {pin.Note}"),
        "The node gives the recipe's own numbers, so make a colour linear before it goes to Base Color.",
    ]));

    /// <param name="Name">In the node and in the code.</param>
    /// <param name="Type">In HLSL.</param>
    /// <param name="Note">What to connect to an input, or the type to choose for an output.</param>
    private sealed record Pin(string Name, string Type, string Note);
}
