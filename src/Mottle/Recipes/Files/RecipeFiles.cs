using Mottle.Fields;
using Mottle.Recipes;

namespace Mottle;

/// <summary>
/// The files that a recipe may read. Without one, a recipe reads none. Derive from it to serve them from an archive or an
/// engine's assets.
/// </summary>
public abstract class RecipeFiles
{
    /// <summary>
    /// The files in a folder and below it. A path or a symbolic link that leads out of it is refused, unless it leads into
    /// one of the other folders given. On .NET Standard, which cannot tell where a link leads, every link is refused.
    /// </summary>
    /// <param name="folder">The recipe's folder, from which its paths start.</param>
    /// <param name="alsoAllowed">More folders that it may read from.</param>
    public static RecipeFiles InFolder(string folder, params string[] alsoAllowed) => new FolderFiles(Arguments.Given(folder), Arguments.Given(alsoAllowed));

    /// <summary>Texts by their paths, such as <see cref="RecipeDocument.Files"/>. Nothing is read from a disk.</summary>
    public static RecipeFiles FromTexts(IEnumerable<KeyValuePair<string, string>> texts) => new TextFiles(Arguments.Given(texts));

    /// <summary>Images by their names, such as <see cref="Field.Images"/>, with which the text of <see cref="Recipe.Format(Field)"/> parses back.</summary>
    public static RecipeFiles FromImages(IEnumerable<FieldImage> images) => new HeldImages(Arguments.Given(images));

    /// <summary>The same files, with a way to read the images among them. Without one, <c>image</c> is an error.</summary>
    /// <param name="decoder">Such as Mottle.Imaging's <c>ImageFile.Decode</c>.</param>
    /// <param name="source">Where the images are, if not among these files.</param>
    public RecipeFiles WithDecoder(ImageDecoder decoder, RecipeFiles? source = null) =>
        new DecodedFiles(this, source ?? this, Arguments.Given(decoder));

    /// <summary>Opens a file for reading.</summary>
    /// <param name="path">
    /// From the recipe's folder, with <c>/</c> between its parts. It comes from the recipe, so it may be absolute or start
    /// with <c>../</c>; it has <c>..</c> nowhere else.
    /// </param>
    /// <exception cref="IOException">It cannot be read. The message becomes part of the recipe's error.</exception>
    /// <exception cref="UnauthorizedAccessException">The recipe may not read it. So does this message.</exception>
    public abstract Stream Open(string path);

    internal virtual FieldImage ReadImage(string path, int channels) => throw new NotSupportedException(
        "this recipe was given no image decoder; parse it with RecipeFiles.InFolder(folder).WithDecoder(Mottle.Imaging.ImageFile.Decode)");

    internal virtual string ReadText(string path)
    {
        using Stream stream = Open(path);
        return Recipe.Read(stream);
    }
}
