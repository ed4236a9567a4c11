using System.Text;

namespace Mottle.Recipes;

/// <summary>Files that are held as texts.</summary>
internal sealed class TextFiles : RecipeFiles
{
    private readonly Dictionary<string, string> texts = new(StringComparer.Ordinal);

    public TextFiles(IEnumerable<KeyValuePair<string, string>> texts)
    {
        foreach (var (path, text) in texts)
        {
            this.texts[RecipePath.Join(null, path)] = text ?? throw new ArgumentException($"'{path}' has no text", nameof(texts));
        }
    }

    public override Stream Open(string path) => new MemoryStream(Encoding.UTF8.GetBytes(ReadText(path)));

    internal override string ReadText(string path) => texts.GetValueOrDefault(path) ?? throw new FileNotFoundException();
}
