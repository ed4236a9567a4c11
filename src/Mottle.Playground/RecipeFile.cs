using System.Security.Cryptography;
using System.Text;
using Mottle.Imaging;
using Mottle.Playground.Hosting;

namespace Mottle.Playground;

/// <summary>A file's contents at one moment.</summary>
/// <param name="Name">Without its folder.</param>
/// <param name="Text">With <c>\n</c> line endings; empty if there is a problem.</param>
/// <param name="Version">A hash of the text. Time stamps are too coarse, and change when the contents do not.</param>
/// <param name="Problem">Why there is no text.</param>
internal sealed record FileState(string Name, string Text, string Version, string? Problem = null);

/// <summary>
/// The file that the playground was started on. It is opened afresh each time, as many editors save by replacing it.
/// </summary>
internal sealed class RecipeFile(string path)
{
    private readonly Lock saving = new();
    private readonly string name = System.IO.Path.GetFileName(path);

    public string Path => path;

    /// <summary>The file that RECIPE names, unless it names none, or a pipe, which can be read only once.</summary>
    public static RecipeFile? Follow(string? argument) =>
        argument is not null && InputFile.Exists(argument) && !IsStream(argument) ? new RecipeFile(Paths.AsTheSystemReads(argument)) : null;

    public FileState Read()
    {
        try
        {
            using var stream = InputFile.Open(path);
            return StateOf(Recipe.Read(stream));
        }
        catch (Exception failure) when (failure is BadInputException or IOException or RecipeException)
        {
            return File.Exists(path)
                ? new FileState(name, "", "unreadable",
                    $"{name} cannot be read: {(failure as RecipeException)?.Reason ?? failure.Message}.")
                : new FileState(name, "", "missing", $"{name} has been moved or deleted.");
        }
    }

    /// <summary>Replaces the file, whole or not at all, if it is still at the version that the text was based on.</summary>
    public FileState Save(string text, string version)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal);
        if (Encoding.UTF8.GetByteCount(text) > Recipe.MaxBytes)
        {
            throw new Refusal(413, "the recipe is larger than the limit of 1 MB");
        }

        lock (saving)
        {
            using var replacement = new AtomicFile(path);
            string written = UsesCrLf() ? text.Replace("\n", "\r\n", StringComparison.Ordinal) : text;
            replacement.Stream.Write(Encoding.UTF8.GetBytes(written));

            // Checked last, to leave another editor the least time in which to slip in a change.
            if (Read().Version != version)
            {
                throw new Refusal(409, $"{name} was changed outside the playground");
            }

            replacement.Commit();
            return StateOf(text);
        }
    }

    private static bool IsStream(string path) => Paths.IsSpecial(path) || Paths.NamesDevice(Paths.Real(path));

    private FileState StateOf(string text) =>
        new(name, text, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8));

    private bool UsesCrLf()
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using var stream = InputFile.Open(path);
        byte[] start = new byte[4096];
        return start.AsSpan(0, stream.Read(start)).Contains((byte)'\r');
    }
}
