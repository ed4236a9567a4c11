using Mottle.Fields;

namespace Mottle.Export;

/// <summary>The comment at the top of an export.</summary>
internal static class Header
{
    public static string For(Field field, JointOutputs? outputs, string name, ExportOptions options, TargetInfo target, Sampler? frozen)
    {
        bool listParameters = target.Wrap is null && frozen is null, lacksFills = target.Target == ExportTarget.CSharp && options.Fills == ExportFills.None;
        bool isFar = options.Precision == Precision.Double;
        string Axes(string prefix) => string.Join(", ", "xyzw".Take(options.Dimensions).Select(axis => prefix + axis));
        string position = target.Target != ExportTarget.C ? (isFar ? "origin, p" : "p")
            : (field.Channels > 1 ? "out, " : "") + (isFar ? Axes("origin_") + ", " : "") + Axes("");
        string summary = Layout.Lines(
        [
            $"{name}({position}, {(frozen is null ? "seed, " : "")}t{((frozen is null ? field.Parameters.Count : 0) + field.Images.Count > 0 ? ", ..." : "")}) gives {Describe(field)} at a {options.Dimensions}D position; t is in seconds.",
            .. field.Parameters.Where(_ => listParameters)
                .Select(parameter => $"    {parameter.Name}: {Describe(parameter, parameter.Default)}"),
            .. field.Images.Select(image => $"    \"{image.Name}\": {Describe(image.Pixels, target.Storage)}"),
            isFar ? Far.FarSignature.Describe(name, target) : null,
            frozen is null ? null : FormattableString.Invariant($"It is frozen at seed {frozen.Seed}{(field.Parameters.Count > 0 ? " and these parameters:" : ".")}"),
            .. frozen is null ? [] : field.Parameters.Select(parameter => $"    {parameter.Name}: {Number(frozen[parameter.Name])}"),
            outputs is null ? null : $"{outputs.Name} takes the same {(frozen is null ? "position, seed, time and parameters" : "arguments")}, and gives all of these in one call:",
            .. outputs?.Set.Select((output, i) => $"    {outputs.Members[i]}: {Describe(output.Field)}") ?? [],
            lacksFills ? "For grids and batches, which are many times faster, export with --fills scalar, vector or burst." : null,
        ]);
        string recipe = Layout.Comment(RecipeOf(field, outputs?.Set ?? OutputSet.Empty, options)).Replace("\n// ", "\n//     ");
        return $"// Exported by Mottle from this recipe:\n//\n{("//    " + recipe[2..]).TrimEnd()}\n//\n{Layout.Comment(summary)}";
    }

    public static string RecipeOf(Field field, OutputSet named, ExportOptions options) =>
        options.RecipeText ?? (named.Count == 0 ? Recipe.Format(field) : Recipe.Format(named));

    /// <summary>A parameter's starting value and whatever limits it has.</summary>
    public static string Describe(Parameter parameter, double start) => $"default {Number(start)}" +
        (float.IsFinite((float)parameter.Min), float.IsFinite((float)parameter.Max)) switch
        {
            (true, true) => $", from {Number(parameter.Min)} to {Number(parameter.Max)}",
            (true, false) => $", at least {Number(parameter.Min)}",
            (false, true) => $", at most {Number(parameter.Max)}",
            _ => "",
        };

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
