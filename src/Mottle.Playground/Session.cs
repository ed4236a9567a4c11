using Mottle.Playground.Preview;

namespace Mottle.Playground;

/// <summary>What the playground was started with, and what it keeps between requests.</summary>
/// <param name="first">The page's first picture.</param>
/// <param name="isChosen">Whether the user named a recipe; if not, the page opens on the gallery.</param>
/// <param name="file">The one file that may be replaced.</param>
/// <param name="engine">Evaluates the CPU's values.</param>
/// <param name="reader">Says what a recipe may read.</param>
internal sealed class Session(Scene first, bool isChosen, RecipeFile? file, Engine engine, RecipeReader reader) : IDisposable
{
    public Scene First => first;

    public bool IsChosen => isChosen;

    public RecipeFile? File => file;

    public Samplers Samplers { get; } = new(engine, reader);

    public RecipeReader Reader => reader;

    /// <summary>For compiling and previews.</summary>
    public WorkQueue Previews { get; } = new(2);

    /// <summary>For reading the text, which the pointer waits on.</summary>
    public WorkQueue Edits { get; } = new(2);

    /// <summary>For the steps' thumbnails, which may fall behind.</summary>
    public WorkQueue Sketches { get; } = new(1);

    /// <summary>For downloads, which are slow and held in memory, and must not hold up the preview.</summary>
    public WorkQueue Bakes { get; } = new(1);

    public void Dispose()
    {
        Previews.Dispose();
        Edits.Dispose();
        Sketches.Dispose();
        Bakes.Dispose();
    }
}
