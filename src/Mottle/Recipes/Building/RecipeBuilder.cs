namespace Mottle.Recipes;

/// <summary>What all the files of one recipe share while it is built.</summary>
internal sealed class RecipeBuilder
{
    /// <summary>Nobody reads more, and each costs a pass over the text.</summary>
    private const int MaxWarnings = 100;

    private const int MaxPicks = 100_000;

    private readonly Dictionary<Script, FileBuilder> libraries = [];
    private readonly HashSet<(string? File, int Start)> warned = [];
    private Func<RecipeException>? postponed;
    private int picks;

    public List<RecipeWarning> Warnings { get; } = [];

    public Matrices Matrices { get; } = new();

    /// <summary>Builds a recipe's own file, in which <paramref name="supply"/> gives each parameter its field.</summary>
    public static FileBuilder Build(Script script, Func<Declared, Field> supply)
    {
        var trail = new Trail(script.Source);
        Expansion.Check(script, trail);
        var file = new FileBuilder(new RecipeBuilder(), script, trail, supply);
        file.Build();
        return file.Whole.postponed is { } mistake ? throw mistake() : file;
    }

    /// <summary>A file that is used for its functions. Its parameters keep their defaults.</summary>
    public FileBuilder Library(Script script, Trail trail)
    {
        if (!libraries.TryGetValue(script, out FileBuilder? library))
        {
            library = libraries[script] = new FileBuilder(this, script, trail, parameter => parameter.AsConstant());
            library.Build();
        }

        return library;
    }

    /// <summary>Counts a name that a branch sets. Each branch around it picks it again, so the text's length is no limit.</summary>
    public void CountPick(Trail trail, Extent place)
    {
        if (++picks > MaxPicks)
        {
            throw trail.Error(place, "branches set names more often than the limit of 100,000 times; nest them less deeply");
        }
    }

    /// <summary>Keeps a mistake in a function until the end. If the function is called, the error can then name the call.</summary>
    public void Postpone(Func<RecipeException> mistake) => postponed ??= mistake;

    /// <summary>Each place is warned of once, however often its function is called.</summary>
    public void Warn(Trail trail, Extent place, string reason)
    {
        if (Warnings.Count < MaxWarnings && warned.Add((trail.Source.Name, place.Start)))
        {
            Warnings.Add(new RecipeWarning(trail.Report(place, reason)));
        }
    }
}
