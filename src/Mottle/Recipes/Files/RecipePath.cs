namespace Mottle.Recipes;

/// <summary>Paths as recipes write them. They mean the same on every platform, and with no disk at all.</summary>
internal static class RecipePath
{
    /// <summary>The path from the recipe's folder to what one of its files calls <paramref name="written"/>.</summary>
    public static string Join(string? file, string written)
    {
        string path = written.Replace('\\', '/');
        bool absolute = path is ['/', ..] or [_, ':', ..];
        path = absolute || file is null ? path : file[..(file.LastIndexOf('/') + 1)] + path;

        var parts = new List<string>();
        foreach (string part in path.Split('/').Where(part => part is not ("" or ".")))
        {
            if (part == ".." && parts is [.., not ".."])
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else
            {
                parts.Add(part);
            }
        }

        return path[..(path.Length - path.TrimStart('/').Length)] + string.Join("/", parts);
    }
}
