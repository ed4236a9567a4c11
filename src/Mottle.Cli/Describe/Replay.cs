using Mottle.Imaging;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Records;
using Mottle.Imaging.Tiles;

namespace Mottle.Cli.Describe;

/// <summary>The command that makes a PNG or a manifest's tiles again, and what to know before running it.</summary>
internal sealed class Replay(string path)
{
    private readonly BakeRecord record = BakeRecord.Read(path)
        ?? throw new BadInputException($"'{path}' carries no recipe: only a PNG from mottle render does");

    /// <summary>It comes from the name that the user gave, never from the record.</summary>
    private string Output => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".json" => Path.ChangeExtension(path, null),
        ".png" or ".apng" => path,
        _ => $"{path}.png",
    };

    /// <summary>A file that only has the name of one counts too, so that the message says what is wrong with it.</summary>
    public static bool IsPng(string path) => InputFile.FormatOf(path) is { } format
        ? format == FileFormat.Png
        : InputFile.Exists(path) && Path.GetExtension(path).ToLowerInvariant() is ".png" or ".apng";

    /// <summary>No recipe starts with a brace, so one that is merely named .json is still a recipe.</summary>
    public static bool IsManifest(string path)
    {
        if (!BakeRecord.NamesManifest(path) || !InputFile.Exists(path) || Paths.IsSpecial(path))
        {
            return false;
        }

        using var file = InputFile.Open(path);
        return file.ReadByte() == '{';
    }

    public string Command(CommandShell shell) => record.Tiles is var (columns, rows, shared)
        ? CommandText.Of(record, Output, shell, "--tiles", $"{columns}x{rows}", "--edges", shared ? "shared" : "split")
        : record.ToCommand(Output, shell);

    public IEnumerable<string> Warnings() => IsFromFirstRelease() && Corrections.In(record.Recipe) is { } what
        ? [$"Mottle 0.1.0 made '{path}', and the values of {what} have been corrected since, so this command may replace it with "
            + "other pixels; keep a copy, and see \"Values that differ from 0.1.0\" in docs/compatibility.md"]
        : [];

    /// <summary>A record may be a stranger's, so the user adds <c>--allow</c>, and the command never does.</summary>
    public IEnumerable<string> Notes(CommandShell shell)
    {
        string[] images = [.. record.Images.Keys.Select(image => string.Concat(image.Select(c => char.IsControl(c) ? '?' : c)))];
        if (images.Length > 0)
        {
            yield return $"the recipe reads {string.Join(", ", images.Select(image => $"'{image}'"))}: run the command in the folder that "
                + "such paths start from, which is that of the recipe's file if it had one, with -o to suit";
        }

        var outside = images.Where(image => image is ['/', ..] or [_, ':', ..] or ['.', '.', '/', ..])
            .Select(image => image[..Math.Max(1, image.LastIndexOf('/'))]).Distinct();
        if (outside.SelectMany(folder => new[] { "--allow", folder }).ToArray() is [_, ..] flags)
        {
            yield return $"it reads outside that folder; if you trust it, add {shell.Line(flags)}";
        }
    }

    /// <summary>A record names no release. But 0.1.0 wrote no tEXt chunk in a PNG, and no note of the range beside its tiles.</summary>
    private bool IsFromFirstRelease()
    {
        if (RecordJson.VersionFor(record) > 1)
        {
            return false;
        }

        if (BakeRecord.NamesManifest(path))
        {
            return new Receipts(Paths.AsTheSystemReads(Output)).DefaultRanges() is null;
        }

        using var file = InputFile.Open(path);
        return !PngText.HasLatinCopy(file, RecordJson.Keyword);
    }
}
