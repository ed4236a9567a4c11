using Mottle.Imaging;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Records;

namespace Mottle.Cli.Render;

/// <summary>The line that says what a bake wrote, and its warnings.</summary>
internal static class Summary
{
    public static string Of(BakePlan plan, BakeResult result, TimeSpan elapsed)
    {
        var (grid, timeline) = (plan.Grid, plan.Timeline);
        int[] sides = [plan.Window.Width, plan.Window.Height, grid.Size.Z, grid.Size.W];
        string channels = plan.Look.Channels switch { 1 => "grey", 2 => "RG", 3 => "RGB", _ => "RGBA" };
        string?[] parts =
        [
            Words.List(sides[..grid.Dimensions], 'x'),
            plan.Format == FileFormat.Glb ? "mesh" : $"{(plan.Depth is { } depth ? $"{depth}-bit" : "float32")} {channels}",
            timeline.Frames > 1
                ? $"{timeline.Frames} frames at {Short(timeline.Fps)} fps{(timeline.Loop is null ? "" : " (one loop)")}" : null,
            plan.Format.IsPicture && plan.CellsPerPage > 1
                ? $"{plan.Columns}x{Math.Ceiling(plan.CellsPerPage / plan.Columns)} sheet" : null,
            plan.Numbered is null ? null : $"{result.Files.Count} files",
            Tiles(plan, result),
            result.ChannelRanges is { } ranges ? $"range {Words.Of(ranges)}{(plan.MeasuresRange ? " (measured)" : "")}" : null,
            result.Height is { } height ? $"height {Words.Of(height)}" : null,
            ShaderSettings(plan),
            Cost(result, elapsed),
        ];
        return $"{result.Manifest ?? plan.Path}: {string.Join(", ", parts.OfType<string>())}";
    }

    public static string OfSurface(Grid grid, SurfaceMesh mesh, BakeResult result, TimeSpan elapsed) =>
        $"{result.Files[0]}: {Words.List(grid.Size.Take(3), 'x')}, surface of {Words.Count(mesh.IndexCount / 3)} triangles, {Cost(result, elapsed)}";

    /// <summary>Each warning once, after the names of the outputs that it is about unless that is all of them.</summary>
    public static IEnumerable<string> Warnings(BakePlan[] plans, IReadOnlyList<string>[] warnings) => Array.TrueForAll(warnings, own => own.Count == 0) ? [] : plans
        .Zip(warnings, (plan, own) => own.Distinct().Select(warning => (plan.Output, Text: warning))).SelectMany(each => each)
        .GroupBy(warning => warning.Text, warning => warning.Output)
        .Select(same => same.Count() == plans.Length ? same.Key : $"{string.Join(", ", same)}: {same.Key}");

    private static string? Tiles(BakePlan plan, BakeResult result) => plan.Tiling is not { } tiling ? null
        : $"{result.Files.Count} of {tiling.All.Count} tiles written"
            + (result.KeptTiles > 0 ? $", {result.KeptTiles} skipped as finished" : "")
            + (tiling.SharedEdges ? ", shared edges" : "");

    /// <summary>A texel's centre is half a step into it, so the shader starts half a step before the first sample.</summary>
    private static string? ShaderSettings(BakePlan plan)
    {
        if (plan.Options is not { For: not null, Sphere: null, Tiles: null } || !plan.Format.IsPicture
            || plan.Grid.Dimensions != 2 || plan.CellsPerPage > 1)
        {
            return null;
        }

        var (grid, window) = (plan.Grid, plan.Window);
        var (x, y) = (grid.Position(0, window.X - 0.5), grid.Position(1, window.Y - 0.5));
        return $"matches a UV shader with origin ({Words.Of(x)}, {Words.Of(y)})"
            + $" and size ({Words.Of(window.Width * grid.Step.X)}, {Words.Of(window.Height * grid.Step.Y)})";
    }

    private static string Cost(BakeResult result, TimeSpan elapsed) =>
        $"{Words.Bytes(result.Bytes)}, {Words.Of(Math.Round(elapsed.TotalSeconds, 2))} s";

    private static string Short(double value) => Words.Of(Words.Rounded(value, 4));
}
