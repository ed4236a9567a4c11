using Mottle.Imaging.Inputs;
using Mottle.Imaging.Records;

namespace Mottle.Imaging;

/// <summary>All that it takes to make a bake again. Every PNG carries one, and so does the manifest of a set of tiles.</summary>
public sealed class BakeRecord
{
    internal BakeRecord(string recipe, int seed, double time, IReadOnlyDictionary<string, double> parameters, Precision precision,
        Grid grid, BakeOptions options) =>
        (Recipe, Seed, Time, Parameters, Precision, Grid, Options) = (recipe, seed, time, parameters, precision, grid, options);

    /// <summary>The recipe's text.</summary>
    public string Recipe { get; }

    /// <summary>The text of each file that the recipe brings in with <c>use</c> or <c>recipe</c>, by its path from the recipe's folder.</summary>
    public IReadOnlyDictionary<string, string> Files => Context.Files;

    /// <summary>The SHA-256 of each image that the recipe reads, in hex, by its path from the recipe's folder.</summary>
    public IReadOnlyDictionary<string, string> Images => Context.Images;

    /// <summary>The name of the output that was baked, or null for the recipe's result.</summary>
    public string? Output => Context.Output;

    /// <summary>Whether the recipe was tiled over the grid, as by <c>--seamless</c>.</summary>
    public bool Seamless => Context.Seamless;

    /// <summary>The seed.</summary>
    public int Seed { get; }

    /// <summary>The time of the picture, or of its first frame, in seconds.</summary>
    public double Time { get; }

    /// <summary>The value of each of the recipe's parameters.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The precision of positions.</summary>
    public Precision Precision { get; }

    /// <summary>The grid.</summary>
    public Grid Grid { get; }

    /// <summary>The options, with the depth, range and height that were used filled in.</summary>
    public BakeOptions Options { get; }

    internal RecipeContext Context { get; init; } = RecipeContext.None;

    /// <summary>How a manifest's grid was cut.</summary>
    internal (int Columns, int Rows, bool SharedEdges)? Tiles { get; init; }

    /// <summary>Where the file that holds this record lies.</summary>
    private string Folder { get; set; } = "";

    /// <summary>Reads the record in a PNG, or in a manifest whose name ends in <c>.json</c>; null if the picture has none.</summary>
    /// <exception cref="InvalidDataException">The file is neither, or its record is damaged or from a later version.</exception>
    public static BakeRecord? Read(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        using var file = AtomicFile.OpenRead(path);
        try
        {
            if ((NamesManifest(path) ? PngText.ReadWithinLimit(file) : PngText.Find(file, RecordJson.Keyword)) is not { } json)
            {
                return null;
            }

            var record = RecordJson.Read(json);
            record.Folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            return record;
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"cannot read '{path}': {error.Message}", error);
        }
    }

    /// <summary>
    /// The field as it was sampled. <c>ToSampler().Bake(path, Grid, Options)</c> makes the picture again. Any <see cref="Images"/>
    /// are looked for in the folder that the record was read from.
    /// </summary>
    /// <exception cref="RecipeException">An image is missing.</exception>
    /// <exception cref="InvalidDataException">An image has changed.</exception>
    public Sampler ToSampler() => ToSampler(RecipeFiles.InFolder(Folder));

    /// <summary>The field as it was sampled, with its <see cref="Images"/> read from elsewhere, such as <c>RecipeFiles.InFolder("art")</c>.</summary>
    /// <inheritdoc cref="ToSampler()"/>
    public Sampler ToSampler(RecipeFiles images)
    {
        ArgumentNullException.ThrowIfNull(images);
        var document = RecipeDocument.Parse(Recipe, RecipeReader.FilesOf(images, Files));
        if (RecipeContext.Of(document).ChangedImage(Images) is { } change)
        {
            throw new InvalidDataException(change);
        }

        var field = Output is null ? document.Result : document.Outputs[Output];
        return Parameters.Aggregate(
            (Seamless ? field.Seamless(Grid) : field).Compile(Precision).WithSeed(Seed).WithTime(Time),
            (sampler, parameter) => sampler.With(parameter.Key, parameter.Value));
    }

    /// <summary>The command that makes the picture again, quoted for a POSIX shell.</summary>
    public string ToCommand(string outputPath) => ToCommand(outputPath, CommandShell.Posix);

    /// <summary>The command that makes the picture again. The record's text stays text only in the shell that it is quoted for.</summary>
    public string ToCommand(string outputPath, CommandShell shell)
    {
        ArgumentNullException.ThrowIfNull(outputPath);
        return Enum.IsDefined(shell) ? CommandText.Of(this, outputPath, shell) : throw new ArgumentOutOfRangeException(nameof(shell));
    }

    internal static bool NamesManifest(string path) => Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase);
}

/// <summary>A shell that a command can be quoted for.</summary>
public enum CommandShell
{
    /// <summary>sh, bash or zsh.</summary>
    Posix,

    /// <summary>Windows PowerShell, or PowerShell 7 on any system.</summary>
    PowerShell,
}
