using Mottle.Imaging;
using Mottle.Imaging.Records;
using Mottle.Playground.Preview;

namespace Mottle.Playground.Exports;

/// <summary>The shortest RECIPE argument that stands for a text, and a name for the files made from it.</summary>
internal sealed record Provenance(string Argument, string Name, RecipeReader Reader)
{
    public RecipeContext Context { get; init; } = RecipeContext.None;

    /// <summary>Whether the argument names the recipe's file, beside which a command finds the others.</summary>
    public bool IsFile { get; init; }

    /// <summary>Whether the argument was printed from a part of the recipe that has no name on a command line.</summary>
    public bool IsReprint { get; init; }

    public static Provenance Of(string text, Session session)
    {
        var (file, reader) = (session.File, session.Reader);
        string? stem = Path.GetFileNameWithoutExtension(file?.Path);
        if (file is not null && file.Read().Text == text)
        {
            return new Provenance(file.Path, stem!, reader) { IsFile = true };
        }

        // On a command line, a file hides a preset of the same name.
        return Presets.Names.FirstOrDefault(name => Presets.Text(name) == text && !File.Exists(name)) is { } preset
            ? new Provenance(preset, preset, reader)
            : new Provenance(text, stem ?? "mottle", reader);
    }

    public Provenance Whole(RecipeDocument document) => this with { Context = RecipeContext.Of(document) };

    /// <summary>For a sampler of the result, of an output, or of a field that was made from either.</summary>
    public Provenance Part(RecipeDocument document, FieldOutput? output, Sampler sampler) =>
        sampler.Field == (output?.Field ?? document.Result)
            ? this with { Context = RecipeContext.Of(document, output?.Name) }
            : this with { Argument = Recipe.Format(sampler.Field), Context = RecipeContext.Of(sampler), IsFile = false, IsReprint = true };

    /// <summary>A bake's record, as a command line should show it: with only the parameters that have been changed.</summary>
    public BakeRecord Record(Sampler sampler, Grid grid, BakeOptions options) =>
        new(Argument, sampler.Seed, sampler.Time, Scene.ValuesIn(sampler), sampler.Precision, grid, options)
        {
            Context = new() { Output = Context.Output, Seamless = Context.Seamless, Files = IsFile ? RecipeContext.None.Files : Context.Files },
        };

    /// <summary>A command that takes the recipe and its settings, but no other part of a record.</summary>
    public string Command(string verb, Sampler sampler, string file, string[] words)
    {
        string rest = Quoting.Native.Line([.. words, .. CommandText.Settings(Record(sampler, new Grid(1), new BakeOptions()))]);
        return Complete(CommandText.WithRecipe(verb, Argument.Trim(), $"{file}.mottle", rest, Quoting.Native), readsBeside: Context.Files.Count > 0);
    }

    /// <summary>Lets a command read what the playground could. A recipe that is given as text finds its images in the working folder.</summary>
    public string Complete(string command, bool readsBeside = false)
    {
        string folder = Path.GetFullPath(Reader.Folder is [_, ..] named ? named : ".");
        bool moves = !IsFile && (readsBeside || Context.Images.Count > 0);
        string[] allowed = [.. Reader.Allowed.SelectMany(each => new[] { "--allow", moves ? Path.GetFullPath(each) : each })];
        return (moves ? $"cd {Quoting.Native.Quoted(folder)}\n" : "") + $"{command} {Quoting.Native.Line(allowed)}".TrimEnd();
    }
}
