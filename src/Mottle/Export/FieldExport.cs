using Mottle.Export;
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
    public static string ExportRecipe(this RecipeDocument recipe, ExportTarget target, ExportOptions? options = null) => Print(
        Arguments.Given(recipe).Result, recipe.Outputs, target, (options ?? new ExportOptions()) with { RecipeText = options?.RecipeText ?? recipe.Text }, recipe);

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
        (TargetInfo info, string name) = (Targets.Of(target), options.Name ?? Names.Default);
        if (Objections.To(options, name, info) is { } objection)
        {
            throw new ArgumentException(objection, nameof(options));
        }

        Field whole = named.Count == 0 ? field : field.Holding(OutputSampler.Join(named).Images);
        options = options with { RecipeText = options.RecipeText ?? (named.Count == 0 ? Recipe.Format(field) : Recipe.Format(named)) };
        LitMaps? lit = options.Lit is null ? null : new LitMaps(field, whole.Images, named, options);
        (field, named) = lit is null ? (whole, named) : (lit.Result, lit.Outputs);

        var translator = new Translator(field, named, recipe, options, info);
        Function function = translator.LowerToPrint(field);
        JointOutputs? outputs = named.Count == 0 ? null : new JointOutputs(named, field, name, translator.LowerToPrint);
        string header = Header.For(field, outputs, name, options, info, translator.Frozen);
        if (info.Language is not { } language)
        {
            return Layout.Paragraphs([header, CFile.Print(field, function, outputs, options.Dimensions, name, options.Freeze)]) + "\n";
        }

        string code = Layout.Paragraphs([language.Directives, Printer.Print(function, options.Dimensions, language, name, outputs, options.Freeze)]);
        return info switch
        {
            { Target: ExportTarget.CSharp } => CSharpFile.Print(header, code, CSharpFills.For(field, outputs, name, options, translator)),
            { Wrap: { } wrap } => Layout.Paragraphs([header, wrap(new Material(field, outputs, options, info, name, code, lit))]),
            _ when options.Kernel != ExportKernel.None => new Kernel(field, outputs, options, info, name).Print(header, code),
            _ => Layout.Paragraphs([header, language.Preamble, code]),
        } + "\n";
    }
}
