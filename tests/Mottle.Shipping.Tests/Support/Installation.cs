using Mottle.Shipping.Tests.Manual;

namespace Mottle.Shipping.Tests.Support;

/// <summary>A newcomer who has followed the README's Install section in the clone.</summary>
internal sealed class Installation
{
    private readonly Clone clone;

    public Installation(Clone clone, string home)
    {
        (this.clone, Home) = (clone, home);
        Snippet.Install.MustHaveWorked(clone.Run(Snippet.Install.Text, Home));
    }

    public string Home { get; }

    /// <summary>The project that the README made.</summary>
    public string Game => Path.GetFullPath(Path.Combine(clone.Root, "../game"));

    public string Feed => Path.Combine(clone.Root, "artifacts/packages");

    /// <summary>Of the library that the game uses.</summary>
    public string Version => System.Xml.Linq.XDocument.Load(Path.Combine(Game, "game.csproj")).Descendants("PackageReference")
        .Single(package => (string?)package.Attribute("Include") == "Mottle").Attribute("Version")!.Value;

    public Outcome Run(string commands, string folder) => clone.Run(commands, Home, folder);
}
