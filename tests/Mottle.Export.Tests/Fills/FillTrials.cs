using Mottle.Fields;
using Mottle.Ir;

namespace Mottle.Export.Tests;

/// <summary>The fields that fills are tried on: the golden recipes, the presets and random graphs, with the dimensions taken in turn.</summary>
internal static class FillTrials
{
    /// <summary>In instructions, once every call is expanded.</summary>
    private const int VeryLarge = 6000;

    /// <summary>MOTTLE_EXPORT_FILLS=all has every compiler take every trial, where each would take a share.</summary>
    private static readonly bool Exhaustive = Environment.GetEnvironmentVariable("MOTTLE_EXPORT_FILLS") == "all";

    private static readonly Lazy<FillTrial[]> Trials = new(() =>
    [
        .. Directory.GetFiles(Repository.PathOf("tests/Golden/recipes"), "*.mottle").Order(StringComparer.Ordinal)
            .Where(path => Path.GetFileName(path) != "images.mottle")
            .Select((path, i) => Fitted(Path.GetFileName(path), Recipe.Parse(File.ReadAllText(path)), i % 4 + 1)),
        .. Presets.Names.Select((name, i) => Fitted(name, Presets.Get(name), i % 2 + 2)),
        .. Enumerable.Range(0, 8).Select(seed => new FillTrial($"random graph {seed}", RandomFields.Make(seed, seed % 4 + 1, budget: 1000), seed % 4 + 1)),
    ]);

    /// <summary>Small fields whose plans are unusual: with no work, with work at one rate only, or with a result that is NaN.</summary>
    public static FillTrial[] Odd { get; } =
    [
        .. new[] { ("0.25", 1), ("x", 1), ("vec(y, t, x, y)", 2), ("z", 3), ("floor(y / 3) * x", 2), ("vec(log(value(9)), 1 / x, w)", 4), ("select(y > t, x, 2)", 2) }
            .Select(odd => new FillTrial(odd.Item1, Recipe.Parse(odd.Item1), odd.Item2)),
    ];

    public static FillTrial[] All => [.. Odd, .. Trials.Value];

    /// <summary>One of some shares of the trials, for a route that is slow to compile. Five shares mix the dimensions.</summary>
    public static FillTrial[] Share(int which) => Exhaustive ? All : [.. Odd, .. Trials.Value.Where((_, i) => i % 5 == which)];

    /// <summary>In the dimension wanted, or the nearest below it in which the field is defined and not very large, or else where it is smallest.</summary>
    private static FillTrial Fitted(string label, Field field, int wanted)
    {
        var best = (Dimensions: wanted, Size: int.MaxValue);
        foreach (int dimensions in Enumerable.Range(1, 4).OrderBy(n => n > wanted ? n : -n).TakeWhile(_ => best.Size > VeryLarge))
        {
            best = SizeOf(field, dimensions) is var size && size < best.Size ? (dimensions, size) : best;
        }

        return new(label, field, best.Dimensions);
    }

    private static int SizeOf(Field field, int dimensions)
    {
        try
        {
            return Rewriting.Inline(Lowering.Lower(field, dimensions, Precision.Single)).Size;
        }
        catch (FieldException)
        {
            return int.MaxValue;
        }
    }
}
