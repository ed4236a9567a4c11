using Mottle.Imaging;
using Mottle.Imaging.Records;

namespace Mottle.Playground.Exports;

/// <summary>The shortest RECIPE argument that stands for a text, and a name for the files made from it.</summary>
internal sealed record Provenance(string Argument, string Name)
{
    public RecipeContext Context { get; init; } = RecipeContext.None;

    /// <summary>The folders that the playground was allowed to read.</summary>
    public string[] Allowed { get; init; } = [];

    /// <summary>Whether the argument names the recipe's file, beside which a command finds the others.</summary>
    public bool IsFile { get; init; }

    /// <summary>What a command needs after its other words, with a space before each.</summary>
    public string Permissions => string.Concat(Allowed.Select(folder => " " + Quoting.Native.Line(["--allow", folder])));

    public static Provenance Of(string text, RecipeFile? file)
    {
        string? stem = Path.GetFileNameWithoutExtension(file?.Path);
        if (file is not null && file.Read().Text == text)
        {
            return new Provenance(file.Path, stem!) { IsFile = true };
        }

        // On a command line, a file hides a preset of the same name.
        return Presets.Names.FirstOrDefault(name => Presets.Text(name) == text && !File.Exists(name)) is { } preset
            ? new Provenance(preset, preset)
            : new Provenance(text, stem ?? "mottle");
    }

    /// <summary>A bake's record, as a command line should show it: with only the parameters that have been changed.</summary>
    public BakeRecord Record(Sampler sampler, Grid grid, BakeOptions options)
    {
        var changed = sampler.Field.Parameters.Where(parameter => sampler[parameter.Name] != parameter.Default);
        var values = changed.ToDictionary(parameter => parameter.Name, parameter => sampler[parameter.Name]);
        return new BakeRecord(Argument, sampler.Seed, sampler.Time, values, sampler.Precision, grid, options)
        {
            Context = new() { Output = Context.Output, Files = IsFile ? RecipeContext.None.Files : Context.Files },
        };
    }
}
