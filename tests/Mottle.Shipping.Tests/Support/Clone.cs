using Mottle.Shipping.Tests.Unity;

namespace Mottle.Shipping.Tests.Support;

/// <summary>A clone by a local git URL, with any uncommitted work laid over it. Tests that build in it take turns.</summary>
public sealed class Clone : IDisposable
{
    public const string Collection = "in the clone";

    internal static readonly string[] Needs = ["bash", "git", "./.git"];

    private readonly TempFolder folder = new();
    private readonly Lazy<string> root;
    private readonly Lazy<Installation> installation;
    private readonly Lazy<UnityInstallation> unity;

    public Clone()
    {
        root = new Lazy<string>(Make);
        installation = new Lazy<Installation>(() => new Installation(this, folder.PathOf("home")));
        unity = new Lazy<UnityInstallation>(() => new UnityInstallation(this, folder.PathOf("unity")));
    }

    public string Root => root.Value;

    internal Installation Installation => installation.Value;

    internal UnityInstallation Unity => unity.Value;

    public void Dispose() => folder.Dispose();

    /// <summary>Runs shell commands in the clone, as a user whose global tools are <paramref name="home"/>'s.</summary>
    internal Outcome Run(string commands, string? home = null, string? workingFolder = null)
    {
        var environment = new Dictionary<string, string>
        {
            // A build's helper processes would outlive it and hold its output open.
            ["MSBUILDDISABLENODEREUSE"] = "1",

            // The solution's own build has run the analysers.
            ["RunAnalyzers"] = "false",
            ["DOTNET_NOLOGO"] = "1",
        };
        if (home is not null)
        {
            // That user reads our package sources and cache, but nothing that they install lands there.
            var nuget = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget");
            var settings = Path.Combine(Directory.CreateDirectory(Path.Combine(home, ".nuget")).FullName, "NuGet");
            if (!Path.Exists(settings) && Directory.Exists(Path.Combine(nuget, "NuGet")))
            {
                Directory.CreateSymbolicLink(settings, Path.Combine(nuget, "NuGet"));
            }

            environment["NUGET_FALLBACK_PACKAGES"] = Environment.GetEnvironmentVariable("NUGET_PACKAGES") ?? Path.Combine(nuget, "packages");
            environment["NUGET_PACKAGES"] = Path.Combine(home, "packages");
            environment["DOTNET_CLI_HOME"] = home;
            environment["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = environment["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false";
            environment["PATH"] = $"{Path.Combine(home, ".dotnet", "tools")}:{Environment.GetEnvironmentVariable("PATH")}";
        }

        return Tools.Run("bash", ["-euo", "pipefail", "-c", commands], workingFolder ?? Root, environment: environment, seconds: 900);
    }

    private string Make()
    {
        static string Git(params string[] arguments) => Tools.Run("git", arguments, Repository.Root).Succeeded();
        var clone = folder.PathOf("mottle");
        Git("clone", "--quiet", new Uri(Repository.Root).AbsoluteUri, clone);
        var changed = Git("diff", "-z", "--name-only", "--no-renames", "HEAD") + Git("ls-files", "-z", "--others", "--exclude-standard");
        foreach (var name in changed.Split('\0', StringSplitOptions.RemoveEmptyEntries))
        {
            var copy = new FileInfo(Path.Combine(clone, name));
            copy.Directory!.Create();
            copy.Delete();
            if (File.Exists(Repository.PathOf(name)))
            {
                File.Copy(Repository.PathOf(name), copy.FullName);
            }
        }

        return clone;
    }
}

[CollectionDefinition(Clone.Collection)]
public sealed class SharedClone : ICollectionFixture<Clone>;

/// <summary>A fact that needs a clone, and any programs named.</summary>
internal sealed class CloneFactAttribute : FactAttribute
{
    public CloneFactAttribute(params string[] tools) => Skip = Tools.SkipReason([.. Clone.Needs, .. tools]);
}

/// <summary>A theory that needs a clone, and any programs named.</summary>
internal sealed class CloneTheoryAttribute : TheoryAttribute
{
    public CloneTheoryAttribute(params string[] tools) => Skip = Tools.SkipReason([.. Clone.Needs, .. tools]);
}
