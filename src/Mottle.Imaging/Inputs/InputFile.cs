using Mottle.Imaging.Formats;

namespace Mottle.Imaging.Inputs;

/// <summary>Files that the user names on a command line.</summary>
internal static class InputFile
{
    public static bool Exists(string path) => File.Exists(Paths.AsTheSystemReads(path));

    /// <summary>The format that a file's first bytes declare, whatever its name. A pipe is left unread.</summary>
    public static FileFormat? FormatOf(string path)
    {
        if (!Exists(path) || Paths.IsSpecial(path))
        {
            return null;
        }

        using var file = Open(path);
        return FileFormats.OfSignature(FileFormats.ReadSignature(file));
    }

    /// <summary>Opens a file that the user named, even while a spreadsheet has it open. One that cannot be read is bad input.</summary>
    public static FileStream Open(string path)
    {
        try
        {
            return AtomicFile.OpenRead(path);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new BadInputException($"no such file: {path}");
        }
        catch (UnauthorizedAccessException)
        {
            throw new BadInputException(Directory.Exists(path) ? $"{path} is a folder, not a file" : $"no permission to read {path}");
        }
    }
}
