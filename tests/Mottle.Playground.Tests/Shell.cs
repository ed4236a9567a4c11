namespace Mottle.Playground.Tests;

internal static class Shell
{
    /// <summary>Pastes a command into a shell in an empty folder, and returns the one file that it makes.</summary>
    public static byte[] FileMadeBy(string command) => Assert.Single(FilesMadeBy(command)).Value;

    /// <summary>The same for any number of files, by their names.</summary>
    public static Dictionary<string, byte[]> FilesMadeBy(string command)
    {
        using var folder = new TempFolder();
        Tools.Run("sh", ["-c", $"mottle() {{ dotnet '{MottleTool.Assembly}' \"$@\"; }}\n{command}"], folder.Root).Succeeded();
        return Directory.GetFiles(folder.Root).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);
    }
}
