using System.Runtime.InteropServices;

namespace Mottle.Cli.Tests;

/// <summary>A folder to render into, and a shell in it with <c>mottle</c> on its path.</summary>
public abstract class ToolTest : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly TempFolder programs = new();

    protected string Root => folder.Root;

    public void Dispose()
    {
        folder.Dispose();
        programs.Dispose();
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => folder.PathOf(name);

    protected string[] Listing() =>
        [.. new DirectoryInfo(Root).GetFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal)];

    protected float[] Floats(string name) => MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(PathOf(name))).ToArray();

    private protected Outcome Render(string recipe, string flags, Dictionary<string, string>? environment = null,
        int seconds = 120) =>
        MottleTool.Run(["render", recipe, .. flags.Split(' ')], Root, environment: environment, seconds: seconds);

    /// <summary>What a run that must have succeeded said on standard error, having printed nothing on standard output.</summary>
    protected string Messages(string recipe, string flags)
    {
        var outcome = Render(recipe, flags);
        Assert.Empty(outcome.Succeeded());
        return outcome.Error;
    }

    private protected Outcome Shell(string script)
    {
        File.WriteAllText(programs.PathOf("mottle"), $"#!/bin/sh\nexec dotnet '{MottleTool.Assembly}' \"$@\"\n");
        File.WriteAllText(programs.PathOf("script"),
            $"chmod +x '{programs.Root}/mottle'; export PATH='{programs.Root}':\"$PATH\"\n{script}");
        return Tools.Run("sh", [programs.PathOf("script")], Root);
    }
}
