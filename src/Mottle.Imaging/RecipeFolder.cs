namespace Mottle.Imaging;

/// <summary>The one place where the tool and the records say what a recipe may read.</summary>
internal static class RecipeFolder
{
    /// <param name="folder">Holds the images, and the other recipes unless they are given.</param>
    /// <param name="texts">Other recipes by their paths, in place of the folder's.</param>
    public static RecipeFiles Files(RecipeFiles folder, IReadOnlyDictionary<string, string>? texts = null) =>
        (texts is null ? folder : RecipeFiles.FromTexts(texts)).WithDecoder(ImageFile.Decode, source: folder);
}
