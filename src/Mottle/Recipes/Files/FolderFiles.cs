using Mottle.Fields;

namespace Mottle.Recipes;

/// <summary>Files on a disk, kept within some folders.</summary>
internal sealed class FolderFiles(string folder, string[] alsoAllowed) : RecipeFiles
{
    private static readonly StringComparison PathComparison =
        Path.DirectorySeparatorChar == '\\' ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    /// <summary>The recipe's own is the first.</summary>
    private readonly string[] folders = [.. alsoAllowed.Prepend(folder).Select(each => Path.GetFullPath(each == "" ? "." : each))];

    public override Stream Open(string path)
    {
        // Nothing outside is even looked at, so no message tells what exists there and no network share is reached.
        string full = Path.GetFullPath(Path.Combine(folders[0], Arguments.Given(path)));
        string within = Array.Find(folders, each => Holds(each, full))
            ?? throw new UnauthorizedAccessException("it lies outside the recipe's folder");
        var file = new FileInfo(FollowLinks(full, within));
        if (Directory.Exists(file.FullName))
        {
            throw new IOException("it is a folder");
        }

        // A pipe or a device has no length, and opening one can wait for ever.
        return file.Length == 0 ? Stream.Null : file.OpenRead();
    }

    private static bool Holds(string folder, string path)
    {
        char separator = Path.DirectorySeparatorChar;
        return (path + separator).StartsWith(folder.TrimEnd(separator) + separator, PathComparison);
    }

#if NET
    private string FollowLinks(string path, string within)
    {
        string real = RealPath(path);
        return Holds(RealPath(within), real) || Array.Exists(folders, each => Holds(RealPath(each), real))
            ? real
            : throw new UnauthorizedAccessException("a symbolic link leads outside the recipe's folder");
    }

    /// <summary>Follows links part by part, as the system does: a <c>..</c> in a link's target starts from the link's real folder.</summary>
    private static string RealPath(string path)
    {
        // Linux gives up after as many.
        const int MostLinks = 40;
        var pending = new Stack<string>();
        string real = "";
        void Enter(string target)
        {
            string root = Path.GetPathRoot(target) ?? "";
            real = root == "" ? real : root;
            foreach (string part in Enumerable.Reverse(target[root.Length..].Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar)))
            {
                pending.Push(part);
            }
        }

        Enter(path);
        for (int links = 0; pending.TryPop(out string? part);)
        {
            string next = Path.GetFullPath(Path.Combine(real, part));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
            }
            else
            {
                Enter(++links <= MostLinks ? target : throw new IOException("its symbolic links form a loop"));
            }
        }

        return real;
    }
#else
    private static string FollowLinks(string path, string within)
    {
        for (string? part = path; part is not null && !Holds(part, within); part = Path.GetDirectoryName(part))
        {
            if ((File.GetAttributes(part) & FileAttributes.ReparsePoint) != 0)
            {
                throw new UnauthorizedAccessException("this runtime cannot tell where a symbolic link leads");
            }
        }

        return path;
    }
#endif
}
