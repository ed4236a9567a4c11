using Mottle.Export.Far;
using Mottle.Ir;

namespace Mottle.Export.Kernels;

/// <summary>A compute shader around a field's function, which fills a grid as <see cref="Sampler.Fill"/> does.</summary>
internal sealed class Kernel
{
    private const int Threads = 64;

    private readonly Language language;
    private readonly KernelDialect dialect;
    private readonly JointOutputs? outputs;
    private readonly string name;
    private readonly int dimensions;
    private readonly bool isFar;
    private readonly (string Type, string Name)[] scalars;
    private readonly Resource[] targets, images;

    public Kernel(Field field, JointOutputs? outputs, ExportOptions options, TargetInfo target, string name)
    {
        (language, dialect, this.outputs, this.name) = (target.Language!, KernelDialect.Of(target.Target)!, outputs, name);
        (dimensions, isFar) = (options.Dimensions, options.Precision == Precision.Double);
        var names = new Names(name, "axes", "t", "epoch", "seed");
        scalars =
        [
            (language.Float, "t"), .. isFar ? [(language.Float, "epoch")] : Array.Empty<(string, string)>(),
            .. options.Freeze ? [] : field.Parameters.Select(parameter => (language.Float, names.Take(parameter.Name))).Prepend((language.Int, "seed")),
        ];
        int texture = options.Kernel == ExportKernel.Texture ? dimensions : 0;
        targets = outputs?.Members.Map((member, i) => new Resource($"{name}_out_{member}", texture, outputs.Widths[i]))
            ?? [new Resource(name + "_out", texture, field.Channels)];
        images = field.Images.Map(image =>
            new Resource($"{name}_image_{names.Take(Fields.ImageInputs.Stem(image.Name))}", image.Pixels.Dimensions, image.Pixels.Channels));
    }

    /// <summary>The samples along each axis that a group fills. Along w it is one.</summary>
    private int Side => dimensions switch { 1 => Threads, 2 => 8, _ => 4 };

    private int[] Sides => Values.Times(3, axis => axis < dimensions ? Side : 1);

    /// <summary>Why these options cannot make a kernel, or null if they can or ask for none.</summary>
    public static string? Objection(ExportOptions options, TargetInfo target) =>
        options.Kernel == ExportKernel.None ? null
        : KernelDialect.Of(target.Target) is null ? $"only glsl, hlsl and wgsl have a compute kernel, and {target.Name} does not"
        : options.Kernel == ExportKernel.Texture && options.Dimensions is not (2 or 3)
            ? $"a kernel fills a texture of 2 or 3 dimensions, not {options.Dimensions}; it can fill a buffer instead"
        : null;

    /// <summary>The whole file, from the export's header and its functions.</summary>
    public string Print(string header, string code) => Layout.Paragraphs(
    [
        dialect.Version, $"{header}\n//\n{Instructions()}", language.Preamble, code,
        Layout.WrapAll(new GridRule(language, dialect).Print(remainder: isFar).Replace("$", name + "_grid_")),
        dialect.Arguments(name, 2 * dimensions, scalars),
        Layout.Lines([.. targets.Select(dialect.Target), .. images.Select((image, i) => dialect.Image(image, i, targets.Length))]),
        "// A few threads work out the group's coordinates for all.\n" + dialect.Shared(name + "_places", (isFar ? 2 : 1) * dimensions * Side),
        Main(),
    ]);

    private string Instructions()
    {
        string[] groups = Sides.Map((side, axis) =>
            side == 1 ? "1" : $"ceil({Fills.GridWalker.SizeNames[axis]} / {side}){(axis == 2 && dimensions == 4 ? " * length" : "")}");
        return Layout.Comment(Layout.Lines(
        [
            $"The kernel, main, fills a grid. Dispatch ({string.Join(", ", groups)}) groups. It writes:",
            .. targets.Select(target => $"    {target.Name}: " + (target.Dimensions == 0
                ? $"a buffer with {target.Channels} float(s) a sample, x varying fastest"
                : $"a {target.Dimensions}D texture of {"RGBA"[..target.Stored]} floats")),
            $"{name}_Arguments takes {KernelBlock.Size(dimensions, scalars.Length)} bytes, which KernelArguments gives in C#. Axis n starts at byte 32 n, with",
            "a double origin, a double step, a 64-bit offset, a 32-bit size and 4 spare bytes. The rest follow at these bytes:",
            .. scalars.Select((scalar, i) => $"    {KernelBlock.BytesPerAxis * dimensions + 4 * i}: {scalar.Name}"),
        ]));
    }

    private string Main()
    {
        var names = new Names(name);
        string group = names.Take("group"), local = names.Take("thread"), lane = names.Take("lane"), first = names.Take("first"),
            axis = names.Take("axis"), place = names.Take("place"), at = names.Take("at"), value = names.Take("value"), index = names.Take("index");
        string whole = language.Int, four = dialect.Whole(4), axes = dialect.Argument(name, "axes"), places = name + "_places";
        string Size(int n) => $"{axes}[{2 * n + 1}].z";
        string Position(int shift) => Vector(Values.Times(dimensions, n => $"{places}[{(n < 3 ? $"{local}.{"xyz"[n]} + " : "")}{shift + n * Side}u]"));

        // A dispatch has only three axes, so in 4D its third goes through z once for each w.
        string layers = $"(({Size(2)} + {Side - 1}u) / {Side}u)";
        string start = dimensions < 4 ? $"{group} * {Side}u, 0u" : $"{group}.xy * {Side}u, {group}.z % {layers} * {Side}u, {group}.z / {layers}";
        string[] arguments =
        [
            Position(0), .. isFar ? [Position(dimensions * Side)] : Array.Empty<string>(),
            .. scalars.OrderBy(scalar => scalar.Name switch { "seed" => 0, "epoch" => 1, _ => 2 }).Select(scalar => dialect.Argument(name, scalar.Name)),
            .. images.Select(image => image.Name),
        ];
        string function = isFar ? FarSignature.Late(outputs?.Name ?? name) : outputs?.Name ?? name;
        string flat = Enumerable.Range(0, dimensions).Reverse().Skip(1).Aggregate($"{at}.{"xyzw"[dimensions - 1]}", (outer, n) =>
            $"{outer.Parenthesised(outer.Contains(' '))} * {Size(n)} + {at}.{"xyzw"[n]}");
        var (head, opening) = dialect.Entry(Sides, group, local, lane);
        string?[] statements =
        [
            .. opening,
            language.Define(four, first, $"{four}({start})"),
            language.Define(whole, axis, $"{lane} / {Side}u"),
            $"if ({axis} < {dimensions}u) {{",
            language.Define(four, place, $"{name}_grid_place({first}[{axis}] + {lane} % {Side}u, {axes}[2u * {axis}], {axes}[2u * {axis} + 1u].xy)"),
            $"{places}[{lane}] = {name}_grid_float({place});",
            isFar ? $"{places}[{lane} + {dimensions * Side}u] = {name}_grid_remainder({place});" : null,
            "}",
            dialect.Barrier,
            language.Define(four, at, $"{first} + {four}({local}, 0u)"),
            $"if ({string.Join(" && ", Values.Times(dimensions, n => $"{at}.{"xyzw"[n]} < {Size(n)}"))}) {{",
            language.Define(outputs?.Type ?? language.Floats(targets[0].Channels), value, $"{function}({string.Join(", ", arguments)})"),
            targets[0].Dimensions == 0 ? language.Define(whole, index, flat) : null,
            .. targets.SelectMany((target, i) => Store(target, outputs is null ? value : $"{value}.{outputs.Members[i]}", at, index)),
            "}",
        ];
        return $"{head} {{\n{Layout.Indent(Layout.Nested(statements.OfType<string>(), Layout.Width - 4))}\n}}";
    }

    /// <summary>A texture's spare channels get what a read would give for missing ones.</summary>
    private string[] Store(Resource target, string value, string at, string index)
    {
        if (target.Dimensions == 0)
        {
            return target.Channels == 1 ? [$"{target.Name}[{index}] = {value};"]
                : Values.Times(target.Channels, c => $"{target.Name}[{target.Channels}u * {index} + {c}u] = {value}.{"xyzw"[c]};");
        }

        string four = target.Channels == 4 ? value : Vector([value, .. Enumerable.Repeat("0.0", 3 - target.Channels), "1.0"], 4);
        return [dialect.Store(target, $"{at}.{"xyz"[..target.Dimensions]}", target.Channels == 1 ? value : four, four)];
    }

    private string Vector(string[] parts, int? count = null) =>
        parts.Length == 1 ? parts[0] : $"{language.Vector(count ?? parts.Length)}({string.Join(", ", parts)})";
}
