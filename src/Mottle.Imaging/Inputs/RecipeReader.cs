namespace Mottle.Imaging.Inputs;

/// <summary>Parses recipes, and lets them read their own folder and those that the user has allowed.</summary>
internal sealed class RecipeReader
{
    private readonly string? name;

    /// <summary>Kept, so that the playground decodes an image again only when it has changed.</summary>
    private readonly RecipeFiles files;

    /// <param name="file">The recipe's file. Without one, its folder is the working folder.</param>
    /// <param name="allowed">The folders of <c>--allow</c>.</param>
    /// <param name="texts">The files of <c>--file</c>, which stand in for all other recipes.</param>
    public RecipeReader(string? file, string[] allowed, IReadOnlyDictionary<string, string>? texts = null)
    {
        // A pipe lies in /dev or /proc, which a recipe has no business reading.
        file = file is null || Paths.IsSpecial(file) || Paths.NamesDevice(file) ? null : Paths.AsTheSystemReads(file);
        (Allowed, name) = (allowed, Path.GetFileName(file));
        Folder = Path.GetDirectoryName(file) ?? "";
        files = FilesOf(RecipeFiles.InFolder(Folder, allowed), texts);
    }

    /// <summary>Where the recipe's paths start from.</summary>
    public string Folder { get; }

    public string[] Allowed { get; }

    /// <summary>What a recipe may read: a folder's images, and its other recipes unless <paramref name="texts"/> stand in for those.</summary>
    public static RecipeFiles FilesOf(RecipeFiles folder, IReadOnlyDictionary<string, string>? texts) =>
        (texts is null ? folder : RecipeFiles.FromTexts(texts)).WithDecoder(ImageFile.Decode, source: folder);

    /// <summary>What to add to the message of a recipe that reached too far; otherwise empty.</summary>
    public static string Remedy(RecipeException mistake) =>
        mistake.Reason.Contains("outside the recipe's folder") ? "\nTo let it read another folder, add --allow FOLDER." : "";

    public RecipeDocument Parse(string text) => RecipeDocument.Parse(text, files, name);

    /// <summary>Null if the recipe has a mistake.</summary>
    public RecipeDocument? TryParse(string text)
    {
        try
        {
            return Parse(text);
        }
        catch (RecipeException)
        {
            return null;
        }
    }

    /// <summary>Opens a file that a recipe may read, by the path that a recipe would give.</summary>
    public Stream Open(string path) => files.Open(path);
}
