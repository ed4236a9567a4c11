namespace Mottle.Export;

/// <summary>The comment at the top of an export.</summary>
internal static class Header
{
    public static string For(Field field, string name, ExportOptions options, TargetInfo target)
    {
        bool listParameters = target.Wrap is null, lacksFills = target.Target == ExportTarget.CSharp && options.Fills == ExportFills.None;
        string position = target.Target != ExportTarget.C ? "p"
            : (field.Channels > 1 ? "out, " : "") + string.Join(", ", "xyzw".Take(options.Dimensions));
        string channels = field.Channels == 1 ? "a value" : $"{field.Channels} channels";
        string bounds = field.Bounds.IsFinite ? $" from {Number(field.Bounds.Min)} to {Number(field.Bounds.Max)}" : "";
        string summary = Layout.Lines(
        [
            $"{name}({position}, seed, t{(field.Parameters.Count > 0 ? ", ..." : "")}) gives {channels}{bounds} at a {options.Dimensions}D position; t is in seconds.",
            .. field.Parameters.Where(_ => listParameters)
                .Select(parameter => $"    {parameter.Name}: {Describe(parameter, parameter.Default)}"),
            lacksFills ? "For grids and batches, which are many times faster, export with --fills scalar, vector or burst." : null,
        ]);
        string recipe = Layout.Comment(options.RecipeText ?? Recipe.Format(field)).Replace("\n// ", "\n//     ");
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

    private static string Number(double number) => Literals.Plain(Control.Finite(number));
}
