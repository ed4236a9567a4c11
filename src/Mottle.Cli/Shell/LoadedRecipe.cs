using Mottle.Imaging;
using Mottle.Imaging.Records;

namespace Mottle.Cli.Shell;

/// <summary>A recipe that has been found and parsed.</summary>
/// <param name="Name">The file's name without its extension, the preset's name, or "recipe".</param>
/// <param name="Document">All that it holds.</param>
/// <param name="Only">The output that stands for its result, as the recipe spells it.</param>
/// <param name="Sampler">Of that result, with the command line's seed, time, parameters, precision and engine.</param>
internal sealed record LoadedRecipe(string Name, RecipeDocument Document, string? Only, Sampler Sampler)
{
    public string Text => Document.Text;

    public Field Field => Sampler.Field;

    /// <summary>By its text, so that a copy saved from <c>mottle list</c> counts.</summary>
    public bool IsPreset => Presets.Names.Any(name => Presets.Text(name) == Text);

    /// <summary>The named outputs that the command is to deal with.</summary>
    public OutputSet Outputs => Only is null ? Document.Outputs : new((Only, Field));

    /// <summary>For the record of a bake of the result.</summary>
    public RecipeContext Context => RecipeContext.Of(Document, Only);

    /// <summary>The recipe's own file, and every file that it read.</summary>
    public string[] Inputs { get; init; } = [];

    /// <summary>The sampler, for a use that takes one channel. If an output would serve and the result does not, the error names it.</summary>
    public Sampler SamplerFor(string use)
    {
        string names = string.Join(", ", Document.Outputs.Where(output => output.Field.Channels == 1).Select(output => output.Name));
        return Sampler.Channels == 1 || names is ""
            ? Sampler
            : throw new BadInputException($"{use} needs one channel, not {Sampler.Channels}; choose an output with --only: {names}");
    }

    /// <summary>Refuses to write over one of <see cref="Inputs"/>, by whatever path or link.</summary>
    public void CheckOutputs(params IEnumerable<string> paths)
    {
        var comparer = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        var read = Inputs.Where(input => !Paths.IsSpecial(input)).Select(Paths.Real).ToHashSet(comparer);
        if (read.Count > 0 && paths.FirstOrDefault(path => read.Contains(Paths.Real(path))) is { } clash)
        {
            throw new BadInputException($"cannot write '{clash}': the recipe is read from it, and it would be lost; choose another name");
        }
    }
}
