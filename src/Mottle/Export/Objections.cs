using Mottle.Export.Kernels;

namespace Mottle.Export;

/// <summary>Says why some options cannot make an export. Each check gives null if it finds no fault.</summary>
internal static class Objections
{
    public static string? To(ExportOptions options, string name, TargetInfo target) => ToChoices(options) ?? ToName(name, target)
        ?? ToFills(options.Fills, target) ?? LitMaps.Objection(options.Lit, target) ?? ToControls(options) ?? Kernel.Objection(options, target);

    private static string? ToChoices(ExportOptions options) => options switch
    {
        { Dimensions: < 1 or > 4 } => "an export has 1 to 4 dimensions",
        { Precision: not (Precision.Single or Precision.Double) } => "the precision must be single or double",
        { Fills: < ExportFills.None or > ExportFills.Burst } => "the fills must be none, scalar, vector or burst",
        { Space: not (ExportSpace.Uv or ExportSpace.World) } => "the space must be UV or world",
        { Kernel: < ExportKernel.None or > ExportKernel.Texture } => "the kernel must be none, buffer or texture",
        _ => null,
    };

    private static string? ToName(string name, TargetInfo target) => target switch
    {
        _ when Names.Objection(name) is { } reason => $"'{name}' cannot name an export: {reason}",
        { Wrap: not null } when !name.Any(char.IsLower) =>
            $"'{name}' cannot name an engine's shader, since engines keep names in capitals for themselves; try '{Names.Suggest(name)}'",
        { Target: ExportTarget.C } when ReservedInC.IsGlobal(name) =>
            $"'{name}' cannot name a C export, since C or its library uses that word; try '{Names.Suggest(name, target.Target)}'",
        _ => null,
    };

    private static string? ToFills(ExportFills fills, TargetInfo target) =>
        fills == ExportFills.None || target.Target == ExportTarget.CSharp ? null : $"only the csharp target has a choice of fills, and {target.Name} does not";

    private static string? ToControls(ExportOptions options) => options switch
    {
        _ when !AreFinite(options.Time) => "the time must be a finite number",
        _ when !AreFinite(options.Origin.X, options.Origin.Y, options.Size.X, options.Size.Y) => "the origin and size must be finite numbers",
        { Range: var (low, high) } when !AreFinite(low, high) || (float)low == (float)high => "the range needs two different finite ends",
        _ => null,
    };

    private static bool AreFinite(params double[] numbers) => Array.TrueForAll(numbers, number => float.IsFinite((float)number));
}
