using System.Drawing;
using System.Text.Json;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Records;

namespace Mottle.Imaging.Tiles;

/// <summary>How a grid is cut into tiles, and which of them this shard bakes.</summary>
internal sealed class Tiling
{
    private const int MostTiles = 1 << 16;

    private readonly string path;
    private readonly (int Start, int Length)[] across;
    private readonly (int Start, int Length)[] down;

    public Tiling(BakePlan plan)
    {
        var (columns, rows) = plan.Options.Tiles!.Value;
        var (width, height) = (plan.Window.Width, plan.Window.Height);
        Refuse.If(columns < 1 || rows < 1, "--tiles is CxR, with at least 1 of each");
        Refuse.If((long)columns * rows > MostTiles, $"{columns}x{rows} tiles are over the limit of 65,536");
        bool mesh = plan.Format == FileFormat.Glb;
        bool fitsShared = columns * rows > 1 && (columns == 1 || width % columns == 1) && (rows == 1 || height % rows == 1);
        SharedEdges = plan.Options.SharedEdges
            ?? (mesh || EngineRules.IsTerrain(plan) || (plan.IsHeightmap && plan.Depth != 8 && fitsShared));
        Refuse.If(mesh && !SharedEdges, "meshes would have gaps between them with --edges split");

        int shared = SharedEdges ? 1 : 0;
        Refuse.If(columns > Math.Max(1, width - shared) || rows > Math.Max(1, height - shared),
            $"{width}x{height} samples are too few for {columns}x{rows} tiles");
        (path, across, down) = (plan.Path, Cut(width, columns, shared), Cut(height, rows, shared));
        All = [.. down.SelectMany((row, y) => across.Select((column, x) =>
            new PlannedFile(PathOf($"{x}", $"{y}"), new(column.Start, row.Start, column.Length, row.Length))))];
        Largest = new(across.Max(column => column.Length), down.Max(row => row.Length));

        var (index, count) = plan.Options.Shard ?? (0, 1);
        Share = [.. All.Where((_, tile) => tile % count == index % count)];
    }

    public bool SharedEdges { get; }

    public Size Largest { get; }

    public IReadOnlyList<PlannedFile> All { get; }

    public IReadOnlyList<PlannedFile> Share { get; }

    public string ManifestPath => $"{path}.json";

    /// <summary>The bake's record and the layout of its tiles. Every shard makes the same bytes.</summary>
    public byte[] Manifest(BakeRecord record) => [.. RecordJson.Write(record, indented: true, WriteLayout), (byte)'\n'];

    /// <summary>Whether a file's name is that of a tile of this output, in this layout or any other.</summary>
    public bool Matches(string name)
    {
        string stem = Path.GetFileNameWithoutExtension(path);
        return name.StartsWith(stem, StringComparison.Ordinal)
            && Path.GetFileNameWithoutExtension(name[stem.Length..]).Split('_') is ["", ['x', _, ..] column, ['y', _, ..] row]
            && (column[1..] + row[1..]).All(char.IsAsciiDigit) && name == Path.GetFileName(PathOf(column[1..], row[1..]));
    }

    /// <summary>Pieces whose lengths differ by one at most.</summary>
    private static (int Start, int Length)[] Cut(int samples, int pieces, int shared)
    {
        int Start(int piece) => (int)((long)(samples - shared) * piece / pieces);
        return [.. Enumerable.Range(0, pieces).Select(piece => (Start(piece), Start(piece + 1) - Start(piece) + shared))];
    }

    /// <summary>The ending that Unreal's importer looks for in a set of tiles.</summary>
    private string PathOf(string column, string row) =>
        $"{Path.ChangeExtension(path, null)}_x{column}_y{row}{Path.GetExtension(path)}";

    private void WriteLayout(Utf8JsonWriter json)
    {
        json.WriteStartObject("tiles");
        json.WriteString("files", Path.GetFileName(PathOf("{column}", "{row}")));
        json.WriteNumber("columns", across.Length);
        json.WriteNumber("rows", down.Length);
        json.WriteString("edges", SharedEdges ? "shared" : "split");
        RecordJson.WriteList(json, "x", across.Select(column => column.Start));
        RecordJson.WriteList(json, "y", down.Select(row => row.Start));
        RecordJson.WriteList(json, "widths", across.Select(column => column.Length));
        RecordJson.WriteList(json, "heights", down.Select(row => row.Length));
        json.WriteEndObject();
    }
}
