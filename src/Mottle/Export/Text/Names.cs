using System.Text.RegularExpressions;

namespace Mottle.Export;

/// <summary>
/// Hands out identifiers for one scope: valid in every target, each used once, and as near as can be to the one wanted.
/// </summary>
/// <param name="export">The export's name. It, and all that starts with it and an underscore, belong to the functions.</param>
/// <param name="taken">Names that the scope has already.</param>
internal sealed class Names(string export, params string[] taken)
{
    public const string Default = "mottle";

    private const int Longest = 64;

    private readonly HashSet<string> used = [export, .. taken];
    private readonly Dictionary<string, int> counts = [];

    /// <summary>Why an export cannot have this name, or null if it can.</summary>
    public static string? Objection(string name) =>
        !Regex.IsMatch(name, @"\A[A-Za-z](_?[A-Za-z0-9])*\z")
            ? "use an ASCII letter, then letters, digits and single underscores between them"
        : name.Length > Longest ? $"use {Longest} characters or fewer"
        : IsTaken(name) ? $"a shading language, C# or an engine uses that word; try '{Suggest(name)}'"
        : null;

    /// <summary>A name that an export can have, made from any text, such as a file's name.</summary>
    public static string Suggest(string text)
    {
        string name = Clean(text);
        return IsTaken(name) ? "my_" + name : name;
    }

    /// <summary>The same, for a target that may keep more words for itself.</summary>
    public static string Suggest(string text, ExportTarget target) =>
        target == ExportTarget.C && ReservedInC.IsGlobal(Suggest(text)) ? "my_" + Suggest(text) : Suggest(text);

    public string Take(string wanted)
    {
        // No number gets a name such as sampler2D out of its family.
        string stem = Clean(wanted);
        stem = ReservedWords.Contains(stem + "_2") || ReservedWords.Contains(stem.Replace("_", "") + "99") ? "my_" + stem : stem;
        counts.TryGetValue(stem, out int count);
        while (true)
        {
            count++;
            string name = count == 1 ? stem : char.IsDigit(stem[^1]) || ReservedWords.Contains(stem + count)
                ? $"{stem}_{count}" : stem + count;
            if (name.StartsWith(export + "_", StringComparison.Ordinal) || ReservedWords.HasPrefix(name))
            {
                name = name.Replace("_", "");
            }

            if (!ReservedWords.Contains(name) && used.Add(name))
            {
                counts[stem] = count;
                return name;
            }
        }
    }

    private static bool IsTaken(string name) =>
        ReservedWords.Contains(name) || ReservedWords.HasPrefix(name + "_") || ReservedWords.IsWrappers(name);

    /// <summary>
    /// Engines keep names that start with a capital or an underscore for their macros and variables, so none does here.
    /// </summary>
    private static string Clean(string text)
    {
        string name = Regex.Replace(text, "[^A-Za-z0-9]+", "_").TrimStart('_');
        name = name[..Math.Min(name.Length, Longest - 8)].TrimEnd('_');
        return name.Length == 0 || char.IsDigit(name[0]) ? "v" + name
            : name.Any(char.IsLower) ? char.ToLowerInvariant(name[0]) + name[1..]
            : name.ToLowerInvariant();
    }
}
