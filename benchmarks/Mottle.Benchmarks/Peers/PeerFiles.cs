namespace Mottle.Benchmarks.Peers;

/// <summary>The peers are built elsewhere, and named by environment variables.</summary>
internal static class PeerFiles
{
    /// <summary>The file's path, or null after saying why there is none.</summary>
    public static string? Find(string variable, string peer)
    {
        string? path = Environment.GetEnvironmentVariable(variable);
        if (File.Exists(path))
        {
            return path;
        }

        Console.Error.WriteLine($"{peer} is absent: {(path is null ? $"set {variable} to its path" : $"{variable} names no file")}. Its rows are left out.");
        return null;
    }
}
