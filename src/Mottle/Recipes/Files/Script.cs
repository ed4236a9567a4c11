namespace Mottle.Recipes;

/// <summary>One file's syntax tree, and the files that it names.</summary>
internal sealed class Script(Source source, IReadOnlyList<Statement> statements, ImageLoader images)
{
    public Source Source => source;

    public IReadOnlyList<Statement> Statements => statements;

    public ImageLoader Images => images;

    /// <summary>By the path after <c>use</c> or in <c>recipe</c>, as it is written.</summary>
    public Dictionary<string, Script> Files { get; } = new(StringComparer.Ordinal);
}
