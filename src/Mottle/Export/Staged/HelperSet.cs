using System.Text.RegularExpressions;

namespace Mottle.Export.Staged;

/// <summary>The helpers that one class or file calls, gathered as its code is printed.</summary>
/// <param name="dialect">Holds their definitions.</param>
/// <param name="nameOf">From a helper's name in the dialect to its name in the code.</param>
internal sealed class HelperSet(Dialect dialect, Func<string, string> nameOf)
{
    private static readonly Regex Mention = new(@"\$(\w+)");

    private readonly HashSet<string> used = [];
    private readonly List<string> definitions = [];

    public Dialect Dialect => dialect;

    /// <summary>Those named so far, each after all that it calls.</summary>
    public IReadOnlyList<string> Definitions => definitions;

    /// <summary>Replaces each $name in some code. A name that the dialect does not define is the caller's to define.</summary>
    public string Resolve(string code) => !code.Contains('$') ? code : Mention.Replace(code, match =>
    {
        string name = match.Groups[1].Value;
        if (used.Add(name) && dialect.Helpers.TryGetValue(name, out string? definition))
        {
            definitions.Add(Resolve(definition));
        }

        return nameOf(name);
    });
}
