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

    /// <summary>Reads the record in a PNG; null if the picture has none.</summary>
    /// <exception cref="InvalidDataException">The file is not a PNG, or its record is damaged or from a later version.</exception>
    public static BakeRecord? Read(string path)
    {
        using var file = AtomicFile.OpenRead(path);
        try
        {
            return PngText.Find(file, RecordJson.Keyword) is { } json ? RecordJson.Read(json) : null;
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"cannot read '{path}': {error.Message}", error);
        }
    }

    /// <summary>The field as it was sampled. <c>ToSampler().Bake(path, Grid, Options)</c> makes the picture again.</summary>
    public Sampler ToSampler() => Parameters.Aggregate(
        Mottle.Recipe.Parse(Recipe).Compile(Precision).WithSeed(Seed).WithTime(Time),
        (sampler, parameter) => sampler.With(parameter.Key, parameter.Value));

    /// <summary>The command that makes the picture again, quoted for a POSIX shell.</summary>
    public string ToCommand(string outputPath) => ToCommand(outputPath, CommandShell.Posix);

    /// <summary>The command that makes the picture again. The record's text stays text only in the shell that it is quoted for.</summary>
    public string ToCommand(string outputPath, CommandShell shell) =>
        Enum.IsDefined(shell) ? CommandText.Of(this, outputPath, shell) : throw new ArgumentOutOfRangeException(nameof(shell));
}

/// <summary>A shell that a command can be quoted for.</summary>
public enum CommandShell
{
    /// <summary>sh, bash or zsh.</summary>
    Posix,

    /// <summary>Windows PowerShell, or PowerShell 7 on any system.</summary>
    PowerShell,
}
