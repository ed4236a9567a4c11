using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Mottle.Benchmarks.Exports;

/// <summary>Compiles exported source in a folder beside the benchmark.</summary>
internal static class Build
{
    public const string Aot = """
        <TargetFramework>net10.0</TargetFramework><PublishAot>true</PublishAot><InvariantGlobalization>true</InvariantGlobalization>
        """;

    public static string Source(Case c, ExportTarget target, ExportFills fills = ExportFills.None) =>
        c.Field.Export(target, new ExportOptions { Name = c.Identifier, Dimensions = c.Dimensions, Fills = fills });

    /// <summary>Runs a command on some files, unless the last one in that folder had the same, and gives the folder's path.</summary>
    public static string Run(string folderName, Dictionary<string, string> files, string[] command)
    {
        string folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "exports", folderName)).FullName;
        string stamp = Path.Combine(folder, "built"), recipe = string.Join('\n', command.Concat(files.Values));
        if (!File.Exists(stamp) || File.ReadAllText(stamp) != recipe)
        {
            foreach (var (name, text) in files)
            {
                File.WriteAllText(Path.Combine(folder, name), text);
            }

            using Process build = Process.Start(new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = folder })!;
            build.WaitForExit();
            File.WriteAllText(stamp, build.ExitCode == 0 ? recipe : throw new InvalidOperationException($"{command[0]} failed in {folder}"));
        }

        return folder;
    }

    /// <summary>Publishes some C# files as a project called Fields, and gives the folder of the result.</summary>
    public static string Project(string folderName, Dictionary<string, string> files, string properties, string items = "")
    {
        // Empty files here keep the repository's own settings out of the build.
        files["Directory.Build.props"] = files["Directory.Packages.props"] = "<Project />";
        files["Fields.csproj"] = $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><RunAnalyzers>false</RunAnalyzers>{properties}</PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """;
        string[] command = ["dotnet", "publish", "-r", RuntimeInformation.RuntimeIdentifier, "-o", "published", "-v", "q", "--nologo"];
        return Path.Combine(Run(folderName, files, command), "published");
    }
}
