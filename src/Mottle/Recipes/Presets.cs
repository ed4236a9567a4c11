using Mottle.Fields;
using Mottle.Recipes;

namespace Mottle;

/// <summary>The recipes that come with the library, such as <c>clouds</c> and <c>marble</c>. Names ignore letter case.</summary>
public static class Presets
{
    /// <summary>The name of every preset, in alphabetical order.</summary>
    public static IReadOnlyList<string> Names { get; } =
        Array.AsReadOnly(PresetFiles.Texts.Keys.OrderBy(name => name, StringComparer.Ordinal).ToArray());

    /// <summary>A preset's field.</summary>
    /// <exception cref="ArgumentException">No preset has that name.</exception>
    public static Field Get(string name) => Recipe.Parse(Text(name));

    /// <summary>A preset's recipe, with its comments, as a starting point for your own.</summary>
    /// <exception cref="ArgumentException">No preset has that name.</exception>
    public static string Text(string name)
    {
        Arguments.Given(name);
        string known = Names.FirstOrDefault(preset => preset.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException($"unknown preset '{Suggestions.Brief(name)}'; {Suggestions.NearestOrAll(name, Names)}", nameof(name));
        return PresetFiles.Texts[known].Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    /// <summary>What a preset shows, in one line: its opening comment.</summary>
    internal static string Description(string name) => Text(name).Split('\n')[0].TrimStart('/', ' ');
}
