using Mottle.Imaging.Records;

namespace Mottle.Imaging.Planning;

/// <summary>Finds the tiles or numbered files that a larger bake to the same name left. An importer would take them in too.</summary>
internal static class Leftovers
{
    private const int MostNamed = 64;

    public static string? Warning(BakePlan plan)
    {
        if (!plan.IsSet)
        {
            return null;
        }

        var own = (plan.Tiling?.All ?? plan.Files).Select(file => Path.GetFileName(file.Path)).ToHashSet();
        string[] stale =
        [
            .. new FileInfo(plan.Path).Directory!.EnumerateFiles().Select(file => file.Name)
                .Where(name => !own.Contains(name) && (plan.Tiling?.Matches(name) ?? plan.Numbered!.Matches(name)))
                .Order(StringComparer.Ordinal),
        ];
        string rest = stale.Length > MostNamed ? $" and {Words.Count(stale.Length - MostNamed)} more" : "";
        return stale is [] ? null
            : $"an earlier bake left {Words.Count(stale.Length)} stale {(plan.Tiling is null ? "file" : "tile")}{(stale is [_] ? "" : "s")} "
                + $"among the new ones: {string.Join(", ", stale.Take(MostNamed))}{rest}";
    }
}
