using Mottle.Playground.Hosting;
using Mottle.Playground.Preview;

namespace Mottle.Playground.Exports;

/// <summary>Asks for the view as a file, or for the command that makes that file.</summary>
/// <param name="Scene">What is on show.</param>
/// <param name="Grid">The file's samples. With a globe only its size counts, and the file is a map of the whole sphere.</param>
/// <param name="Format">The name of a <see cref="FileKind"/>.</param>
/// <param name="Range">The values shown as black and white; null leaves them to the bake.</param>
/// <param name="Height">World units for a value of 1, in a normal map or mesh.</param>
/// <param name="Ranges">In place of <paramref name="Range"/>, one for each channel.</param>
internal sealed record BakeRequest(Scene Scene, ViewGrid Grid, string Format, double[]? Range = null, double Height = 1, double[][]? Ranges = null)
{
    /// <summary>Unity's largest terrain.</summary>
    public const int LargestSide = 4097;

    /// <summary>Of an animation.</summary>
    public int Frames { get; init; } = 16;

    /// <summary>Whether each output gets a picture or an animation of its own.</summary>
    public bool EveryOutput { get; init; }

    /// <summary>Whether the recipe is tiled over the grid.</summary>
    public bool Seamless { get; init; }

    /// <summary>Whether a normal map is the recipe's <c>normal</c> output, if it has one, and not the slopes of the field on show.</summary>
    public bool OwnNormals { get; init; }

    /// <summary>Of a surface.</summary>
    public double Level { get; init; }

    /// <summary>Of scattered points.</summary>
    public double Spacing { get; init; } = 1;

    internal FileKind Kind => FileKind.All.FirstOrDefault(known => known.Name == Format) ?? throw new Refusal(400, "there is no such format");

    public (double Low, double High) Shown => Ends(Range);

    public (double Low, double High)[] ShownIn(int channels) =>
        Ranges is [_, ..] ? Array.ConvertAll(Ranges, Ends) : [.. Enumerable.Repeat(Shown, channels)];

    public IDownload Plan(Session session)
    {
        Grid.Check(LargestSide, "a download");
        bool isOwnNormals = OwnNormals && Kind.Options.Normals is not null && MaterialMaps.HasNormals(session.Samplers.DocumentOf(Scene));
        var scene = isOwnNormals ? Scene.OfOutput("normal") : Scene;
        var (sampler, document) = (session.Samplers.Of(scene), session.Samplers.DocumentOf(scene));
        var outputs = EveryOutput && Kind.Sort is Sort.Picture or Sort.Animation ? document.Outputs : OutputSet.Empty;
        var source = Provenance.Of(Scene.Recipe, session);
        source = outputs.Count > 0 ? source.Whole(document) : source.Part(document, scene.OutputIn(document), sampler);
        source = source with { Context = source.Context with { Seamless = Seamless } };
        return Kind.Sort switch
        {
            Sort.Surface => new SurfaceDownload(this, sampler, source),
            Sort.Points => new PointsDownload(this, sampler, source),
            _ when Scene.Dimensions == 1 => new PlotDownload(this, sampler, source),
            _ => new RenderDownload(this, sampler, source, outputs, isOwnNormals),
        };
    }

    private static (double Low, double High) Ends(double[]? range) =>
        range is [var low, var high] && low < high ? (low, high) : throw new Refusal(400, "the range is malformed");
}
