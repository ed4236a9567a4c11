using Mottle.Export.Far;
using Mottle.Ir;

namespace Mottle.Export;

/// <summary>What every engine's shader is made of: the field's function, its controls, and the way from a pixel to a value.</summary>
internal sealed class Material
{
    public Material(Field field, JointOutputs? outputs, ExportOptions options, TargetInfo target, string name, string code, LitMaps? lit)
    {
        (Language, Name, Code, Dimensions, Channels, Outputs) = (target.Language!, name, code, options.Dimensions, field.Channels, outputs);
        Sampler sampler = Translator.Starting(field, options);
        var names = new Names(name, [.. ReservedWords.InWrappers, .. target.Target switch
        {
            ExportTarget.Shadertoy => Shadertoy.Globals,
            ExportTarget.Unreal => Unreal.PinsInLowerCase(outputs),
            _ => [],
        }]);
        Parameters = options.Freeze ? [] : Control.ForParameters(sampler, names, pickers: target.Target != ExportTarget.Shadertoy);
        Images = field.Images.Map(image =>
        {
            string safe = names.Take(Fields.ImageInputs.Stem(image.Name));
            return new Control(safe, safe, image.Pixels.Dimensions == 2 ? ControlKind.Texture : ControlKind.Volume, []);
        });
        var ranges = ColourRange.Of(sampler, options);
        ChannelRanges = ranges.Distinct().Count() > 1 ? ranges : null;
        var (black, white) = ChannelRanges is null ? ranges[0] : Levels.Unit;
        Seed = options.Freeze ? null : new("seed", "Seed", ControlKind.Whole, [options.Seed]);
        Animate = new("animate", "Animate", ControlKind.Toggle, [1]);
        Floating = options.Precision == Precision.Double ? new FloatingOrigin(options, names) : null;
        options = Floating?.Rest ?? options;
        TimeOffset = new("time_offset", "Time offset", ControlKind.Floats, [options.Time]);
        UseWorld = new("use_world", "Use world position", ControlKind.Toggle, [options.Space == ExportSpace.World ? 1 : 0]);
        WorldScale = new("world_scale", "World scale", ControlKind.Floats, [1]);
        UvOrigin = new("uv_origin", "UV origin", ControlKind.Floats, [options.Origin.X, options.Origin.Y]);
        UvSize = new("uv_size", "UV size", ControlKind.Floats, [options.Size.X, options.Size.Y]);
        Offset = new("field_offset", "Field offset", ControlKind.Floats, new double[Dimensions]);
        Range = new("value_range", "Black and white", ControlKind.Floats, [black, white]);
        Lit = lit is null ? null : new Lighting(this, lit, names);
    }

    public Language Language { get; }

    public BuiltIns BuiltIns => BuiltIns.Of(Language);

    public string Name { get; }

    /// <summary>The field's function and its helpers.</summary>
    public string Code { get; }

    public int Dimensions { get; }

    public int Channels { get; }

    public JointOutputs? Outputs { get; }

    public Control[] Parameters { get; }

    /// <summary>A texture for each image. They are not among <see cref="Controls"/>, which have values to start at.</summary>
    public Control[] Images { get; }

    public bool HasPickers => Array.Exists(Parameters, control => control.Kind == ControlKind.Colour);

    /// <summary>Null if it is frozen.</summary>
    public Control? Seed { get; }

    public Control Animate { get; }

    public Control TimeOffset { get; }

    public Control UseWorld { get; }

    public Control WorldScale { get; }

    public Control UvOrigin { get; }

    public Control UvSize { get; }

    public Control Offset { get; }

    public Control Range { get; }

    /// <summary>Null in single precision.</summary>
    public FloatingOrigin? Floating { get; }

    /// <summary>Each channel's own black and white, where they differ. <see cref="Range"/> then applies on top, from 0 to 1.</summary>
    public (double Black, double White)[]? ChannelRanges { get; }

    public Control[] Controls =>
    [
        .. Parameters, .. Seeds, Animate, TimeOffset, UseWorld, WorldScale, UvOrigin, UvSize, Offset,
        .. Floating?.Controls ?? [], .. Lit?.Controls ?? [Range],
    ];

    /// <summary>The seed's control, or none.</summary>
    public Control[] Seeds => Seed is null ? [] : [Seed];

    /// <summary>Null for a shader that shows the field's value as a colour.</summary>
    public Lighting? Lit { get; }

    /// <summary>Whether what lies behind shows through by degrees.</summary>
    public bool Blends => Lit is null ? HasAlpha : Lit is { HasAlpha: true, Cutoff: null };

    /// <summary>Whether the fourth channel is opacity. In 1D it is a fourth line.</summary>
    public bool HasAlpha => Channels == 4 && Dimensions > 1;

    public string ValueType => Language.Floats(Channels);

    /// <summary>Opens a file that may be included twice.</summary>
    public string IncludeGuard => $"#ifndef MOTTLE_{Name}_INCLUDED\n#define MOTTLE_{Name}_INCLUDED";

    /// <summary>Defines NAME_at(uv, world, time), the field's value under the controls, and NAME_outputs_at for any outputs.</summary>
    /// <param name="read">An expression for a control's value.</param>
    /// <param name="ground">The two axes of the world position that a 2D field lies along.</param>
    public string At(Func<Control, string> read, string ground)
    {
        string[] start =
            [Position(read, "uv", "world", ground), $"float t = {read(TimeOffset)} + ({read(Animate)} ? time : 0.0);", .. Picked(read)];
        string Define(string type, string function) => $$"""
            {{type}} {{function}}_at({{Language.Vector(2)}} uv, {{Language.Vector(3)}} world, float time) {
            {{Body([.. start, $"return {Call(function, read, "t")};"])}}
            }
            """;

        return Layout.Paragraphs([Define(ValueType, Name), Outputs is null ? null : Define(Outputs.Type, Outputs.Name)]);
    }

    /// <summary>Defines p.</summary>
    public string Position(Func<Control, string> read, string uv, string world, string ground)
    {
        string onUv = $"{read(UvOrigin)} + {uv} * {read(UvSize)}", inWorld = $"{world} * {read(WorldScale)}";
        (onUv, inWorld) = Dimensions switch
        {
            1 => ($"({onUv}).x", $"{world}.x * {read(WorldScale)}"),
            2 => (onUv, $"{world}.{ground} * {read(WorldScale)}"),
            3 => ($"{Language.Vector(3)}({onUv}, 0.0)", inWorld),
            _ => ($"{Language.Vector(4)}({onUv}, 0.0, 0.0)", $"{Language.Vector(4)}({inWorld}, 0.0)"),
        };
        return $"{Language.Floats(Dimensions)} p = {read(Offset)} + ({read(UseWorld)} ? {inWorld} : {onUv});";
    }

    /// <summary>Defines each colour as it was picked. The engine may have made it linear, which its NAME_picked undoes.</summary>
    public IEnumerable<string> Picked(Func<Control, string> read) => Parameters.Where(control => control.Kind == ControlKind.Colour).Select(colour =>
    {
        string start = Language == Languages.Godot ? ", " + (colour with { Start = colour.Start[..3] }).StartIn(Language) : "";
        return $"{Language.Vector(3)} {PickedName(colour)} = {Name}_picked({read(colour)}{(colour.Start.Length == 4 ? ".rgb" : "")}{start});";
    });

    /// <summary>Calls the field's function or that of its outputs, after <see cref="Position"/> and <see cref="Picked"/>.</summary>
    public string Call(string function, Func<Control, string> read, string time)
    {
        string?[] arguments =
        [
            Floating is null ? null : read(Floating.Position), "p",
            Seed is null ? null : $"uint({read(Seed)})",
            Floating is null ? null : read(Floating.Time), time,
            .. Parameters.Concat(Images).SelectMany(control => Numbers(control, read(control))),
        ];
        return $"{(Floating is null ? function : FarSignature.Late(function))}({string.Join(", ", arguments.OfType<string>())})";
    }

    private IEnumerable<string> Numbers(Control control, string value) => control.Kind != ControlKind.Colour ? [value]
        : control.Start.Select((_, i) => i == 3 ? value + ".a" : $"{PickedName(control)}.{"rgb"[i]}");

    private string PickedName(Control colour) => $"{Name}_picked_{colour.Name}";

    /// <summary>Statements, wrapped and indented to go in a function.</summary>
    public static string Body(params string?[] statements) =>
        Layout.Indent(Layout.Lines(statements.OfType<string>().Select(statement => Layout.Wrap(statement, Layout.Width - 4))));
}
