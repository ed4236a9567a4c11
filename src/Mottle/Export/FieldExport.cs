using Mottle.Export;
using Mottle.Export.Far;
using Mottle.Export.Fills;
using Mottle.Export.Kernels;
using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>Turns a field into source text.</summary>
public static class FieldExport
{
    /// <summary>
    /// The field as a shader, C# or C, giving the numbers of a <see cref="Sampler"/> of the options' precision. A function target
    /// defines <c>NAME(p, seed, t)</c>, with one more float for each of <see cref="Field.Parameters"/>, and then a texture, or
    /// an array and its sizes, for each of <see cref="Field.Images"/>. See also <see cref="ExportOptions.Freeze"/>.
    /// </summary>
    /// <returns>ASCII text whose lines end in a line feed.</returns>
    /// <exception cref="ArgumentException">The target or an option is not valid.</exception>
    /// <exception cref="FieldException">The field cannot be evaluated in that many dimensions, or is too large.</exception>
    public static string Export(this Field field, ExportTarget target, ExportOptions? options = null) =>
        Print(Arguments.Given(field), OutputSet.Empty, target, options ?? new ExportOptions());

    /// <summary>
    /// The first output, exported as a field is, and beside it <c>NAME_outputs</c>, which gives them all and does their common
    /// work once. Both functions take every one of <see cref="OutputSet.Parameters"/>.
    /// </summary>
    /// <inheritdoc cref="Export(Field, ExportTarget, ExportOptions?)"/>
    public static string ExportAll(this OutputSet outputs, ExportTarget target, ExportOptions? options = null) => Arguments.Given(outputs).Count == 0
        ? throw new ArgumentException("there are no outputs to export; a recipe names one with 'output NAME = …'", nameof(outputs))
        : Print(outputs[0].Field.Declaring(outputs.Parameters), outputs, target, options ?? new ExportOptions());

    /// <summary>A recipe's result, exported as a field is, and <c>NAME_outputs</c> if it has outputs. The header shows its own text.</summary>
    /// <inheritdoc cref="Export(Field, ExportTarget, ExportOptions?)"/>
    public static string ExportRecipe(this RecipeDocument recipe, ExportTarget target, ExportOptions? options = null) =>
        Print(Arguments.Given(recipe).Result, recipe.Outputs, target, (options ?? new ExportOptions()) with { RecipeText = options?.RecipeText ?? recipe.Text }, recipe);

    /// <summary>
    /// The uniform or constant buffer that makes an exported <see cref="ExportOptions.Kernel"/> fill a grid as this sampler would:
    /// the grid, and the sampler's time, seed and parameters. The export must have the grid's dimensions and the sampler's precision.
    /// </summary>
    /// <exception cref="ArgumentException">The grid has no size.</exception>
    public static byte[] KernelArguments(this Sampler sampler, Grid grid) => KernelBlock.For(Arguments.Given(sampler), grid);

    /// <inheritdoc cref="KernelArguments(Sampler, Grid)"/>
    public static byte[] KernelArguments(this OutputSampler sampler, Grid grid) => KernelBlock.For(Arguments.Given(sampler).Joined, grid);

    private static string Print(Field field, OutputSet named, ExportTarget target, ExportOptions options, RecipeDocument? recipe = null)
    {
        TargetInfo info = Targets.All.FirstOrDefault(candidate => candidate.Target == target)
            ?? throw new ArgumentOutOfRangeException(nameof(target), target, "there is no such target");
        string name = options.Name ?? Names.Default;
        if (Objection(options, name, info) is { } objection)
        {
            throw new ArgumentException(objection, nameof(options));
        }

        LitMaps? lit = options.Lit is null ? null : new LitMaps(field, named, options);
        if (lit is not null)
        {
            options = options with { RecipeText = Header.RecipeOf(field, named, options) };
            (field, named) = (lit.Result, lit.Outputs);
        }

        field = named.Count == 0 ? field : field.Holding(OutputSampler.Join(named).Images);
        FarFunction? far = options.Precision == Precision.Double && info.Language is not null ? new(field, options, info.Language) : null;
        var translator = new Translator(field, named, recipe, options, info.Storage);
        Function Lower(Field part)
        {
            Function lowered = Twins.Merge(translator.Lower(part));
            return far?.From(lowered) ?? lowered;
        }

        Function function = Lower(field);
        JointOutputs? outputs = named.Count == 0 ? null : new JointOutputs(named, field, name, Lower);
        string header = Header.For(field, outputs, name, options, info, translator.Frozen);
        if (info.Language is not { } language)
        {
            return Layout.Paragraphs([header, CFile.Print(field, function, outputs, options.Dimensions, name, options.Freeze)]) + "\n";
        }

        string code = Layout.Paragraphs([language.Directives, Printer.Print(function, options.Dimensions, language, name, outputs, options.Freeze)]);
        if (language.HasMethods)
        {
            CSharpFills[] fills = options.Fills == ExportFills.None ? [] : CSharpFills.For(field, outputs, name, options, translator);
            return CSharpFile.Print(header, code, fills) + "\n";
        }

        return (info.Wrap is { } wrap
            ? Layout.Paragraphs([header, wrap(new Material(field, outputs, options, info, name, code, lit))])
            : options.Kernel != ExportKernel.None ? new Kernel(field, outputs, options, info, name).Print(header, code)
            : Layout.Paragraphs([header, language.Preamble, code])) + "\n";
    }

    private static string? Objection(ExportOptions options, string name, TargetInfo target)
    {
        static bool Finite(params double[] numbers) => Array.TrueForAll(numbers, number => float.IsFinite((float)number));

        return options.Dimensions is < 1 or > 4 ? "an export has 1 to 4 dimensions"
            : options.Precision is not (Precision.Single or Precision.Double) ? "the precision must be single or double"
            : Names.Objection(name) is { } reason ? $"'{name}' cannot name an export: {reason}"
            : target.Wrap is not null && !name.Any(char.IsLower)
                ? $"'{name}' cannot name an engine's shader, since engines keep names in capitals for themselves; try '{Names.Suggest(name)}'"
            : target.Target == ExportTarget.C && ReservedInC.IsGlobal(name)
                ? $"'{name}' cannot name a C export, since C or its library uses that word; try '{Names.Suggest(name, target.Target)}'"
            : options.Fills is < ExportFills.None or > ExportFills.Burst ? "the fills must be none, scalar, vector or burst"
            : options.Fills != ExportFills.None && target.Target != ExportTarget.CSharp
                ? $"only the csharp target has a choice of fills, and {target.Name} does not"
            : options.Lit is { } lit && LitMaps.Objection(lit, target) is { } unlit ? unlit
            : options.Space is not (ExportSpace.Uv or ExportSpace.World) ? "the space must be UV or world"
            : !Finite(options.Time) ? "the time must be a finite number"
            : !Finite(options.Origin.X, options.Origin.Y, options.Size.X, options.Size.Y) ? "the origin and size must be finite numbers"
            : options.Range is var (min, max) && (!Finite(min, max) || (float)min == (float)max)
                ? "the range needs two different finite ends"
            : Kernel.Objection(options, target);
    }
}
