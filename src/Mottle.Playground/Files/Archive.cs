using System.IO.Compression;
using System.Text;

namespace Mottle.Playground.Files;

/// <summary>Several files as one download.</summary>
internal static class Archive
{
    /// <summary>A ZIP file. Most of what it holds is compressed already.</summary>
    public static ReadOnlyMemory<byte> Of(IEnumerable<(string Name, ReadOnlyMemory<byte> Contents)> files) => InMemory.File(bytes =>
    {
        using var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (name, contents) in files)
        {
            using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
            entry.Write(contents.Span);
        }
    });

    /// <summary>A recipe with the files that it reads from its own folder; null if it reads none.</summary>
    public static ReadOnlyMemory<byte>? OfRecipe(RecipeDocument recipe, RecipeReader reader)
    {
        string[] paths =
        [
            .. recipe.Files.Keys.Concat(recipe.Images.Select(image => image.Name)).Distinct()
                .Where(path => !Path.IsPathRooted(path) && !path.StartsWith("../", StringComparison.Ordinal)),
        ];
        if (paths is [])
        {
            return null;
        }

        string name = "recipe.mottle";
        while (paths.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            name = $"main-{name}";
        }

        return Of(paths.Select(path => (path, ContentsOf(reader, path))).Prepend((name, Encoding.UTF8.GetBytes(recipe.Text))));
    }

    private static ReadOnlyMemory<byte> ContentsOf(RecipeReader reader, string path)
    {
        using var file = reader.Open(path);
        return InMemory.File(file.CopyTo);
    }
}
