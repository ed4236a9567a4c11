using System.Runtime.InteropServices;
using System.Text;

namespace Mottle.Imaging;

/// <summary>
/// Paths as the system reads them. .NET cancels <c>a/..</c> as text, where Unix first follows <c>a</c> if it is a link, so the
/// two can name different files.
/// </summary>
internal static class Paths
{
    /// <summary>Linux gives up after as many.</summary>
    private const int MostLinks = 40;

    /// <summary>The path as given, unless .NET would take it to another folder than the system does.</summary>
    public static string AsTheSystemReads(string path)
    {
        if (OperatingSystem.IsWindows() || !path.Split('/').Contains(".."))
        {
            return path;
        }

        string folder = Real(Path.GetDirectoryName(path) ?? "");
        return folder == Real(Path.GetDirectoryName(Path.GetFullPath(path)) ?? "") ? path : Path.Join(folder, Path.GetFileName(path));
    }

    /// <summary>The full path with every link followed. It need not exist. A link into a device's folder is left there.</summary>
    /// <exception cref="IOException">The links go round in a circle.</exception>
    public static string Real(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            var file = new FileInfo(path);
            return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        }

        var (real, links) = (Path.IsPathRooted(path) ? "/" : Environment.CurrentDirectory, 0);
        var pending = new Stack<string>(Enumerable.Reverse(path.Split('/')));
        while (pending.TryPop(out string? name))
        {
            string next = Path.GetFullPath(Path.Join(real, name));
            if (name is "" or "." or ".." || NamesDevice(next) || new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new IOException($"the links in '{path}' go round in a circle");
            }

            real = Path.IsPathRooted(target) ? "/" : real;
            foreach (string part in Enumerable.Reverse(target.Split('/')))
            {
                pending.Push(part);
            }
        }

        return real;
    }

    /// <summary>Whether a full path is one such as /dev/stdout, which stands for a stream even where it leads to a file.</summary>
    public static bool NamesDevice(string full) =>
        Path.GetDirectoryName(full) is "/dev/fd" or "/proc/self/fd"
        || (Path.GetDirectoryName(full) is "/dev" && full is not "/dev/shm")
        || full.StartsWith("/dev/pts/", StringComparison.Ordinal);

    /// <summary>Whether this is a pipe, socket or device, or a link to one. Opening it to find out could wait for ever.</summary>
    public static bool IsSpecial(string path)
    {
        const int TypeBits = 0xF000, Regular = 0x8000, Folder = 0x4000;
        var status = new int[64];
        return !OperatingSystem.IsWindows() && Stat(Encoding.UTF8.GetBytes(path + '\0'), status) == 0
            && (status[1] & TypeBits) is not (Regular or Folder);
    }

    /// <summary>
    /// .NET has no API for a file's type. Its own shim's <c>stat</c> has, unlike libc's, one layout on every Unix: flags, then mode.
    /// </summary>
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, [Out] int[] status);
}
