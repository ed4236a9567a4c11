using System.Diagnostics;

namespace Mottle.Testing;

/// <summary>Runs the command line as a process, for test projects that reference Mottle.Cli.</summary>
internal static class MottleTool
{
    /// <summary>In the tool's own output folder, where the libraries are precompiled as they are in its package.</summary>
    public static string Assembly { get; } =
        Repository.PathOf($"artifacts/bin/Mottle.Cli/{new DirectoryInfo(AppContext.BaseDirectory).Name}/Mottle.Cli.dll");

    public static Outcome Run(params string[] arguments) => Run(arguments, folder: null);

    public static Outcome Run(string[] arguments, string? folder = null, string? input = null,
        IReadOnlyDictionary<string, string>? environment = null, int seconds = 120) =>
        Tools.Run("dotnet", [Assembly, .. arguments], folder, input, environment, seconds);

    /// <summary>Starts the tool with all three streams redirected, for tests that talk to it or signal it.</summary>
    public static Process Start(string[] arguments, string? folder = null) =>
        Process.Start(new ProcessStartInfo("dotnet", [Assembly, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? "",
        })!;

    /// <summary>The message of a run that must have been refused as bad input, without a stack trace.</summary>
    public static string Refused(this Outcome outcome)
    {
        Assert.True(outcome.ExitCode == 2, $"exit {outcome.ExitCode}\n{outcome.Output}\n{outcome.Error}");
        Assert.DoesNotContain("   at Mottle.", outcome.Error);
        return outcome.Error;
    }
}
