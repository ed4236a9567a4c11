using Mottle.Export;
using Mottle.Imaging;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Records;
using Mottle.Playground.Files;
using Mottle.Playground.Hosting;
using Mottle.Playground.Preview;

namespace Mottle.Playground.Exports;

/// <summary>What <c>mottle render</c> makes: one file, or one for each output in a ZIP file.</summary>
/// <param name="request">The choices.</param>
/// <param name="sampler">The field on show.</param>
/// <param name="source">Where it came from.</param>
/// <param name="outputs">Empty, unless they are all wanted.</param>
/// <param name="isNormals">Whether the field is a normal map already.</param>
internal sealed class RenderDownload(BakeRequest request, Sampler sampler, Provenance source, OutputSet outputs, bool isNormals) : IDownload
{
    /// <summary>In a set of pictures, this output gets 16 bits.</summary>
    private const string Deep = "height";

    private readonly FileKind kind = request.Kind;

    private string Path => outputs.Count > 0 ? $"{source.Name}_{OutputPlans.Mark}{kind.Ending}" : source.Name + kind.Ending;

    private Grid Grid => request.Grid.Globe is null
        ? request.Grid.ToGrid(request.Scene.Dimensions)
        : new Grid(request.Grid.Width, request.Grid.Height);

    private BakeOptions Options => kind.Options.WithRanges(isNormals ? NormalRanges() : ChosenRanges()) with
    {
        RecipeText = source.IsReprint ? source.Argument : request.Scene.Recipe,
        Context = source.Context,
        Sphere = request.Grid.Globe?.Radius,
        Normals = isNormals ? null : kind.Options.Normals,
        Height = kind.HasSlopes && !isNormals ? request.Height : null,
        Frames = kind.Sort == Sort.Animation ? request.Frames : null,
    };

    public SourceText Command()
    {
        string[] depth = [.. outputs.Where(output => IsDeep(output.Name)).SelectMany(output => new[] { "--depth", $"{output.Name}=16" })];
        string command = source.Complete(CommandText.Of(source.Record(sampler, Grid, Options), Path, Quoting.Native, depth));
        string[] warnings = [.. Plans().SelectMany(plan => plan.Warnings).Distinct()];
        return new(outputs.Count > 0 ? $"{source.Name}.zip" : Path, command) { Warnings = warnings };
    }

    public ReadOnlyMemory<byte> Bake(CancellationToken cancellation)
    {
        var files = Plans().Select(plan =>
            (plan.Path, Contents: InMemory.File(file => new BakeRun([plan], progress: null, cancellation).ToStream(file))));
        return outputs.Count > 0 ? Archive.Of(files) : files.Single().Contents;
    }

    private BakePlan[] Plans()
    {
        if (kind.IsMesh)
        {
            request.Grid.Check(kind.Sides.Max(), "a mesh");
        }

        if (Grid.Count * (Options.Frames ?? 1) * Math.Max(outputs.Count, 1) > kind.MostSamples)
        {
            throw new Refusal(413, $"the playground limits this to {Words.Count(kind.MostSamples)} samples in all; mottle render bakes more");
        }

        // A recipe's name may hold the marks that number frames, and a download is never a set of those.
        string path = Path.Replace('#', '_').Replace('%', '_');
        return outputs.Count == 0
            ? [new BakePlan(request.Seamless ? sampler.Field.Seamless(Grid).CompileLike(sampler) : sampler, path, Grid, Options)]
            : OutputPlans.For(request.Seamless ? outputs.Transform(field => field.Seamless(Grid)) : outputs, sampler, path, Grid,
                name => Options with { Depth = IsDeep(name) ? 16 : null, Context = source.Context with { Output = name } });
    }

    private bool IsDeep(string output) => kind.Sort == Sort.Picture && output.Equals(Deep, StringComparison.OrdinalIgnoreCase);

    /// <summary>Where the map's green points the other way from the file's, its range is turned round.</summary>
    private (double Low, double High)[]? NormalRanges()
    {
        var own = Levels.Of(sampler.Field, request.Scene.Dimensions);
        if (MaterialMaps.IsGreenDown(own) == (kind.Options.Normals == NormalConvention.DirectX))
        {
            return null;
        }

        (double Low, double High)[] ranges = Array.ConvertAll(own, range => range ?? Levels.Unit);
        ranges[1] = (ranges[1].High, ranges[1].Low);
        return ranges;
    }

    /// <summary>Null where the page shows what a bake would choose by itself, which keeps the command short.</summary>
    private (double Low, double High)[]? ChosenRanges()
    {
        if (!kind.UsesRange || request.Range is null || outputs.Count > 0)
        {
            return null;
        }

        var shown = request.ShownIn(sampler.Channels);
        return Levels.Of(sampler.Field, request.Scene.Dimensions).SequenceEqual(shown.Cast<(double, double)?>()) ? null : shown;
    }
}
