namespace Mottle.Imaging;

/// <summary>Finds the file that a write would replace, and refuses one that must not be replaced.</summary>
internal static class Destination
{
    /// <summary>E_INVALIDARG: marks a failure that comes from the path chosen, and not from the system.</summary>
    private const int BadChoice = unchecked((int)0x80070057);

    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    /// <summary>The full path, with links followed.</summary>
    /// <exception cref="IOException">It is a folder, a pipe, a device or a read-only file.</exception>
    public static string Of(string path)
    {
        string target = Paths.Real(path);
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException($"cannot write '{path}': it is a folder");
        }

        if (Paths.NamesDevice(target) || Paths.IsSpecial(target))
        {
            throw new IOException($"cannot write '{path}': it is a pipe or a device, not a file", BadChoice);
        }

        return IsReadOnly(new FileInfo(target)) ? throw new IOException($"cannot write '{path}': it is read-only", BadChoice) : target;
    }

    public static bool IsRefusal(Exception failure) => failure is IOException { HResult: BadChoice };

    /// <summary>A rename asks only the folder's permission. Root may write anything, but not what its owner has locked.</summary>
    private static bool IsReadOnly(FileInfo file) =>
        file.Exists && (OperatingSystem.IsWindows() || !Environment.IsPrivilegedProcess
            ? file.IsReadOnly
            : (file.UnixFileMode & AnyWrite) == 0);
}
