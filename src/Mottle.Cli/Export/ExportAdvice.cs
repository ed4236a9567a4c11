using Mottle.Export;
using Mottle.Recipes;

namespace Mottle.Cli.Export;

/// <summary>Warnings about an export that will work, but not as its flags suggest.</summary>
internal static class ExportAdvice
{
    /// <summary>A node's pins are floats.</summary>
    private const int LargestSeedInAPin = 1 << 24;

    public static IEnumerable<string> For(ExportTarget target, ExportOptions options, OutputSet outputs)
    {
        TargetInfo info = Targets.Of(target);
        var usual = new ExportOptions();
        bool placed = options.Origin != usual.Origin || options.Size != usual.Size;
        if (info.Wrap is null)
        {
            if (options is { Seed: not 0, Freeze: false })
            {
                yield return $"--seed is not in the text, since {info.Name} takes the seed when it is called: "
                    + $"pass {(uint)options.Seed}, or add --freeze";
            }

            if (placed || options.Time != 0 || options.Space != usual.Space || options.Range is not null)
            {
                yield return $"--time, --space, --origin, --size and --range set an engine's controls, and {info.Name} has none";
            }
        }

        if (target is ExportTarget.Unreal or ExportTarget.UnityGraph && !options.Freeze && Math.Abs((long)options.Seed) > LargestSeedInAPin)
        {
            yield return $"a node's Seed is a float, which cannot hold every seed past {LargestSeedInAPin}, such as {options.Seed}; "
                + "add --freeze to get this one's pattern";
        }

        if (target == ExportTarget.Unreal && options.Space == ExportSpace.World && placed)
        {
            yield return "--origin and --size place the UV square, which a node in world space does not read; move its Position instead";
        }

        var unread = outputs.Select(output => output.Name).Except(LitMaps.Names, StringComparer.OrdinalIgnoreCase);
        foreach (string name in options.Lit is null ? [] : unread)
        {
            if (Suggestions.DidYouMean(name, LitMaps.Names.Where(known => outputs.IndexOf(known) < 0)) is { } guess)
            {
                yield return $"a lit material does not read the output '{name}'; {guess}";
            }
        }
    }
}
