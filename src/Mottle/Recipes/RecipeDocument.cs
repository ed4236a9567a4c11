using System.Collections.ObjectModel;
using Mottle.Fields;
using Mottle.Recipes;

namespace Mottle;

/// <summary>
/// All that a recipe holds: its result, its named outputs, its warnings and the files that it used. It is immutable and
/// safe to share between threads.
/// </summary>
public sealed class RecipeDocument
{
    private RecipeDocument(FileBuilder file, SortedDictionary<string, string> files)
    {
        Func<Field, Field> declaring = file.Declarer();
        Field result = file.Result();
        Outputs = new OutputSet([.. file.Outputs.Select(output => (output.Name, declaring(output.Field)))]);
        Result = file.Outputs is [var first, ..] && first.Field == result ? Outputs[0].Field : declaring(result);
        (Script, Lines) = (file.Script, file.Lines);
        Warnings = file.Whole.Warnings.AsReadOnly();
        Images = [.. file.Script.Images.Loaded];
        Files = new ReadOnlyDictionary<string, string>(files);
    }

    /// <summary>The recipe's own text.</summary>
    public string Text => Script.Source.Text;

    /// <summary>The last expression if there is one, else the first output.</summary>
    public Field Result { get; }

    /// <summary>The <c>output</c> lines, in order; perhaps none. Like the result, each has all of the recipe's parameters.</summary>
    public OutputSet Outputs { get; }

    /// <summary>What is probably a slip, in the order in which it was met; at most 100.</summary>
    public IReadOnlyList<RecipeWarning> Warnings { get; }

    /// <summary>
    /// The text of each file that <c>use</c> or <c>recipe</c> brought in, by its path from the recipe's folder. With
    /// <see cref="RecipeFiles.FromTexts"/>, these and <see cref="Text"/> give the same recipe anywhere.
    /// </summary>
    public IReadOnlyDictionary<string, string> Files { get; }

    /// <summary>Every image that was read, whether or not an output depends on it.</summary>
    internal FieldImage[] Images { get; }

    /// <summary>The syntax tree, in which every name and number has its place in the text.</summary>
    internal Script Script { get; }

    internal IReadOnlyList<NamedLine> Lines { get; }

    /// <summary>Reads a recipe from its text.</summary>
    /// <param name="text">The recipe.</param>
    /// <param name="files">The files that it may read. Without them it reads none.</param>
    /// <param name="name">Its own path among those files, for messages and for the paths in it to start from.</param>
    /// <exception cref="RecipeException">It has a mistake, passes a limit, or names a file that cannot be read.</exception>
    public static RecipeDocument Parse(string text, RecipeFiles? files = null, string? name = null)
    {
        Arguments.Given(text);
        var trail = new Trail(new Source(Recipe.WithinLimit(text), name is null ? null : RecipePath.Join(null, name), IsMain: true));
        var texts = new SortedDictionary<string, string>(StringComparer.Ordinal);
        try
        {
            return Deep.Run(() =>
            {
                Script script = new Loader(files, texts).Load(trail);
                return new RecipeDocument(RecipeBuilder.Build(script, parameter => parameter.AsParameter(parameter.Name)), texts);
            });
        }
        catch (InsufficientExecutionStackException)
        {
            throw trail.Error(default, "brackets inside calls inside calls go too deep; give the inner parts names");
        }
    }

    /// <summary>Reads a recipe file in any encoding that <see cref="Recipe.Decode"/> knows. It may read the files in its own folder.</summary>
    /// <param name="path">The file.</param>
    /// <param name="alsoAllowed">More folders that it may read from.</param>
    /// <exception cref="RecipeException">It has a mistake, passes a limit, or names a file that cannot be read.</exception>
    /// <exception cref="IOException">The file itself cannot be read.</exception>
    public static RecipeDocument Load(string path, params string[] alsoAllowed)
    {
        using FileStream file = File.OpenRead(path);
        return Parse(Recipe.Read(file), RecipeFiles.InFolder(Path.GetDirectoryName(path) ?? "", alsoAllowed), Path.GetFileName(path));
    }
}
