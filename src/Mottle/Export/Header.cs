using Mottle.Fields;

namespace Mottle.Export;

/// <summary>The comment at the top of an export.</summary>
internal static class Header
{
    /// <summary>The options must hold the recipe's text.</summary>
    public static string For(Field field, JointOutputs? outputs, string name, ExportOptions options, TargetInfo target, Sampler? frozen)
    {
        bool listsParameters = target.Wrap is null && frozen is null;
        bool lacksFills = target.Target == ExportTarget.CSharp && options.Fills == ExportFills.None;
        string shared = options.Freeze ? "arguments" : "position, seed, time and parameters";
        string summary = Layout.Lines(
        [
            $"{name}({Arguments(field, options, target)}) gives {Describe(field)} at a {options.Dimensions}D position; t is in seconds.",
            .. field.Parameters.Where(_ => listsParameters).Select(parameter => $"    {parameter.Name}: {Describe(parameter, parameter.Default)}"),
            .. field.Images.Select(image => $"    \"{image.Name}\": {Describe(image.Pixels, target.Storage)}"),
            options.Precision == Precision.Double ? Far.FarSignature.Describe(name, target) : null,
            .. frozen is null ? [] : Settings(frozen),
            outputs is null ? null : $"{outputs.Name} takes the same {shared}, and gives all of these in one call:",
            .. outputs?.Set.Select((output, i) => $"    {outputs.Members[i]}: {Describe(output.Field)}") ?? [],
            lacksFills ? "For grids and batches, which are many times faster, export with --fills scalar, vector or burst." : null,
        ]);
        string recipe = Layout.Comment(options.RecipeText!).Replace("\n// ", "\n//     ");
        return $"// Exported by Mottle from this recipe:\n//\n{("//    " + recipe[2..]).TrimEnd()}\n//\n{Layout.Comment(summary)}";
    }

    /// <summary>A parameter's starting value and whatever limits it has.</summary>
    public static string Describe(Parameter parameter, double start) => $"default {Number(start)}" +
        (float.IsFinite((float)parameter.Min), float.IsFinite((float)parameter.Max)) switch
        {
            (true, true) => $", from {Number(parameter.Min)} to {Number(parameter.Max)}",
            (true, false) => $", at least {Number(parameter.Min)}",
            (false, true) => $", at most {Number(parameter.Max)}",
            _ => "",
        };

    private static string Arguments(Field field, ExportOptions options, TargetInfo target)
    {
        bool isC = target.Target == ExportTarget.C, hasMore = field.Images.Count > 0 || (!options.Freeze && field.Parameters.Count > 0);
        string Position(string whole, string prefix) => isC ? string.Join(", ", "xyzw".Take(options.Dimensions).Select(axis => prefix + axis)) : whole;
        string?[] arguments =
        [
            isC && field.Channels > 1 ? "out" : null, options.Precision == Precision.Double ? Position("origin", "origin_") : null, Position("p", ""),
            options.Freeze ? null : "seed", "t", hasMore ? "..." : null,
        ];
        return string.Join(", ", arguments.OfType<string>());
    }

    private static string[] Settings(Sampler frozen) =>
    [
        FormattableString.Invariant($"It is frozen at seed {frozen.Seed}{(frozen.Field.Parameters.Count > 0 ? " and these parameters:" : ".")}"),
        .. frozen.Field.Parameters.Select(parameter => $"    {parameter.Name}: {Number(frozen[parameter.Name])}"),
    ];

    private static string Describe(Field field) => (field.Channels == 1 ? "a value" : $"{field.Channels} channels")
        + (field.Bounds.IsFinite ? $" from {Number(field.Bounds.Min)} to {Number(field.Bounds.Max)}" : "");

    private static string Describe(Pixels pixels, Storage storage)
    {
        string rows = pixels.Dimensions > 2 ? "a volume" : storage == Storage.UpwardTexture ? "bottom row first" : "top row first";
        return storage == Storage.Table
            ? $"{pixels.Channels} float(s) a pixel, {rows}, and then its {(pixels.Dimensions > 2 ? "width, height and depth" : "width and height")}"
            : $"a texture's {"rgba"[..pixels.Channels]}, {rows}; load it without sRGB, compression or resizing";
    }

    private static string Number(double number) => Literals.Plain(Control.Finite(number));
}
