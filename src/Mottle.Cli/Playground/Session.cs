using Mottle.Cli.Playground.Preview;

namespace Mottle.Cli.Playground;

/// <summary>What the playground was started with, and what it keeps between requests.</summary>
/// <param name="first">The page's first picture.</param>
/// <param name="isChosen">Whether the user named a recipe; if not, the page opens on the gallery.</param>
/// <param name="file">The one file that may be written.</param>
/// <param name="engine">Evaluates the CPU's values.</param>
/// <param name="reader">Says what a recipe may read. Without one it reads nothing.</param>
internal sealed class Session(Scene first, bool isChosen, RecipeFile? file, Engine engine = Engine.Auto, RecipeReader? reader = null) : IDisposable
{
    private const string FirstPreset = "clouds";

    public Scene First => first;

    public bool IsChosen => isChosen;

    public RecipeFile? File => file;

    public Samplers Samplers { get; } = new(engine, reader);

    public string[] AllowedFolders => reader?.Allowed ?? [];

    /// <summary>For compiling and previews.</summary>
    public WorkQueue Previews { get; } = new(2);

    /// <summary>For downloads, which are slow and held in memory, and must not hold up the preview.</summary>
    public WorkQueue Bakes { get; } = new(1);

    public static Session Open(RecipeOptions options, ParseResult parsed)
    {
        var engine = parsed.GetValue<Engine>("--engine");
        var file = RecipeFile.Follow(options.ArgumentOf(parsed));
        var contents = file?.Read();
        var reader = options.ReaderFor(parsed, file?.Path);
        var scene = new Scene(contents?.Text ?? "")
        {
            Seed = unchecked((uint)parsed.GetValue<int>("--seed")),
            Time = parsed.GetValue<double>("--time"),
            Precision = parsed.GetValue<Precision>("--precision"),
            Output = parsed.GetValue<string?>("--only") ?? "",
        };

        // A mistake in a file is for the page to mark, since that is where it will be put right.
        if (contents is not { Problem: null } || Parses(reader, contents.Text))
        {
            var loaded = options.Read(parsed, FirstPreset);
            var (text, field, sampler) = (loaded.Text, loaded.Field, loaded.Sampler);
            Terminal.Warn(sampler.UsualWarnings());
            var moved = field.Parameters.Where(parameter => sampler[parameter.Name] != parameter.Default);
            scene = scene with
            {
                Recipe = text.ReplaceLineEndings("\n"),
                Values = moved.ToDictionary(parameter => parameter.Name, parameter => sampler[parameter.Name]),
            };
        }

        return new Session(scene, options.IsGiven(parsed), file, engine, reader);
    }

    public void Dispose()
    {
        Previews.Dispose();
        Bakes.Dispose();
    }

    private static bool Parses(RecipeReader reader, string text)
    {
        try
        {
            return reader.Parse(text) is not null;
        }
        catch (RecipeException)
        {
            return false;
        }
    }
}
