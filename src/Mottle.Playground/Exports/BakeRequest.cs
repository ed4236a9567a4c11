using Mottle.Imaging.Records;
using Mottle.Playground.Hosting;
using Mottle.Playground.Preview;

namespace Mottle.Playground.Exports;

/// <summary>A file, described once so that the download and the command line cannot differ.</summary>
internal interface IDownload
{
    SourceText Command();

    /// <summary>The file's bytes. Nothing is written to disk.</summary>
    ReadOnlyMemory<byte> Bake(CancellationToken cancellation);
}

/// <summary>Asks for the view as a file, or for the command that makes that file.</summary>
/// <param name="Scene">What is on show.</param>
/// <param name="Grid">The file's samples. With a globe only its size counts, and the file is a map of the whole sphere.</param>
/// <param name="Format">The name of a <see cref="FileKind"/>.</param>
/// <param name="Range">The values shown as black and white.</param>
/// <param name="Height">World units for a value of 1, in a normal map or mesh.</param>
/// <param name="Ranges">In place of <paramref name="Range"/>, one for each channel.</param>
internal sealed record BakeRequest(Scene Scene, ViewGrid Grid, string Format, double[] Range, double Height = 1, double[][]? Ranges = null)
{
    /// <summary>Unity's largest terrain.</summary>
    public const int LargestSide = 4097;

    public (double Low, double High) Shown => Ends(Range);

    public (double Low, double High)[] ShownIn(int channels) =>
        Ranges is [_, ..] ? Array.ConvertAll(Ranges, Ends) : [.. Enumerable.Repeat(Shown, channels)];

    public IDownload Plan(Session session)
    {
        Grid.Check(LargestSide, "a download");
        var sampler = session.Samplers.Of(Scene);
        var source = Provenance.Of(Scene.Recipe, session.File);
        var document = session.Samplers.DocumentOf(Scene);
        source = Scene.Relief
            ? source with { Argument = Recipe.Format(sampler.Field) }
            : source with { Context = RecipeContext.Of(document, Scene.OutputIn(document)?.Name), Allowed = session.AllowedFolders };
        return Scene.Dimensions == 1 ? new PlotDownload(this, sampler, source) : new RenderDownload(this, sampler, source);
    }

    private static (double Low, double High) Ends(double[]? range) =>
        range is [var low, var high] && low < high ? (low, high) : throw new Refusal(400, "the range is malformed");
}
