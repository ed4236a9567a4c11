using System.Drawing;

namespace Mottle.Imaging.Planning;

/// <summary>The sizes of terrain that Unity and Unreal import.</summary>
internal static class TerrainSizes
{
    private const int LongestUnrealSide = 8192;
    private const int MostComponentsInUnreal4 = 32;
    private const int MostComponentsInUnreal5 = 256;

    /// <summary>The section that Epic's recommended sizes use. Smaller ones cost more components for the same land.</summary>
    private const int UsualSectionQuads = 63;

    private static readonly int[] UnitySides = [33, 65, 129, 257, 513, 1025, 2049, 4097];
    private static readonly int[] UnrealRecommendedSides = [127, 253, 505, 1009, 2017, 4033, 8129];
    private static readonly int[] UnrealSectionQuads = [7, 15, 31, 63, 127, 255];

    /// <summary>The rule that a terrain breaks, and the nearest sizes that keep it; null if it keeps it.</summary>
    public static string? Problem(BakePlan plan)
    {
        Size[] sizes = FileSizes(plan);
        string found = $"{(plan.Tiling is null ? "this" : "a tile")} is {Show(sizes[0])}";
        if (plan.Options.For == GameEngine.Unity)
        {
            return sizes is [var only] && only.Width == only.Height && UnitySides.Contains(only.Width) ? null
                : $"a Unity terrain is square, with a side of 2^n + 1 from 33 to 4097, and {found}; {Nearest(plan, UnitySides)}";
        }

        if (sizes.Length == 1 && SidesOfLandscape(plan).All(side => Fills(side, MostComponentsInUnreal5)))
        {
            return null;
        }

        const string Rule = "an Unreal landscape's side is a whole number of components, plus 1";
        return IsSplit(plan)
            ? $"{Rule}, and its split tiles are all one size; this is {Show(plan.Window.Size)}; {NearestSplit(plan)}"
            : $"{Rule}, and {found}; {Nearest(plan, UnrealRecommendedSides)}";
    }

    /// <summary>Warnings on a landscape that has no <see cref="Problem"/>, but that only one version of Unreal takes well.</summary>
    public static IEnumerable<string> UnrealDoubts(BakePlan plan)
    {
        if (!SidesOfLandscape(plan).All(IsEconomical))
        {
            yield return $"this size needs over {MostComponentsInUnreal4} small components a side, which is slow in Unreal 5 "
                + $"and too many for Unreal 4; {(IsSplit(plan) ? NearestSplit(plan) : Nearest(plan, UnrealRecommendedSides))}";
        }

        if (plan is { Tiling.All.Count: > 1, Options.SharedEdges: null })
        {
            yield return "these tiles share their edges, as Unreal 4 wants (--edges shared); Unreal 5 lays tiles side by side, "
                + $"so for it give --edges split; {NearestSplit(plan)}";
        }
    }

    /// <summary>Unreal 5 joins split tiles into one landscape. Unreal 4 makes a landscape of each tile.</summary>
    private static bool IsSplit(BakePlan plan) => plan.Tiling is { SharedEdges: false };

    private static Size[] FileSizes(BakePlan plan) =>
        plan.Tiling?.All.Select(tile => tile.Window.Size).Distinct().ToArray() ?? [plan.Window.Size];

    private static int[] SidesOfLandscape(BakePlan plan)
    {
        var size = IsSplit(plan) ? plan.Window.Size : FileSizes(plan)[0];
        return [size.Width, size.Height];
    }

    /// <summary>A component is one or two sections across.</summary>
    private static bool Fills(int side, int mostComponents, int fewestQuads = 0) =>
        side <= LongestUnrealSide && UnrealSectionQuads.Any(quads => quads >= fewestQuads
            && Math.DivRem(side - 1, quads) is (Quotient: > 0 and var sections, Remainder: 0)
            && (sections % 2 == 0 ? sections / 2 : sections) <= mostComponents);

    private static bool IsEconomical(int side) =>
        Fills(side, MostComponentsInUnreal4) || Fills(side, MostComponentsInUnreal5, UsualSectionQuads);

    /// <summary>The grids whose every file has one of these sides.</summary>
    private static string Nearest(BakePlan plan, int[] sides)
    {
        var (columns, rows) = plan.Options.Tiles ?? (1, 1);
        var size = FileSizes(plan)[0];
        int shared = plan.Tiling is { SharedEdges: true } ? 1 : 0;
        return Offer(Around(Math.Max(size.Width, size.Height), sides)
            .Select(side => new Size((columns * (side - shared)) + shared, (rows * (side - shared)) + shared)));
    }

    /// <summary>The landscapes that divide evenly into the tiles.</summary>
    private static string NearestSplit(BakePlan plan)
    {
        static int[] Near(int side, int tiles) =>
            Around(side, [.. Enumerable.Range(1, LongestUnrealSide / tiles).Select(tile => tile * tiles).Where(IsEconomical)]);

        var (columns, rows) = plan.Options.Tiles!.Value;
        var (widths, heights) = (Near(plan.Window.Width, columns), Near(plan.Window.Height, rows));
        return widths is [] || heights is []
            ? $"no landscape divides into {columns}x{rows} tiles"
            : Offer([new(widths[0], heights[0]), new(widths[^1], heights[^1])]);
    }

    private static int[] Around(int side, int[] sides) =>
        [.. sides.Where(valid => valid <= side).TakeLast(1), .. sides.Where(valid => valid > side).Take(1)];

    private static string Offer(IEnumerable<Size> sizes) =>
        $"the nearest that fit: --size {string.Join(" or ", sizes.Distinct().Select(Show))}";

    private static string Show(Size size) => $"{size.Width}x{size.Height}";
}
