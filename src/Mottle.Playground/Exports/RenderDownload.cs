using Mottle.Export;
using Mottle.Imaging;
using Mottle.Imaging.Records;
using Mottle.Playground.Hosting;

namespace Mottle.Playground.Exports;

/// <summary>What <c>mottle render</c> makes.</summary>
internal sealed class RenderDownload(BakeRequest request, Sampler sampler, Provenance source) : IDownload
{
    /// <summary>A mesh takes some fifty bytes a sample.</summary>
    private const int LargestMesh = 1025;

    private readonly FileKind kind = FileKind.All.FirstOrDefault(known => known.Name == request.Format)
        ?? throw new Refusal(400, "there is no such format");

    private Grid Grid => request.Grid.Globe is null
        ? request.Grid.ToGrid(request.Scene.Dimensions)
        : new Grid(request.Grid.Width, request.Grid.Height);

    private BakeOptions Options => kind.Options.WithRanges(kind.UsesRange ? ChosenRanges() : null) with
    {
        RecipeText = request.Scene.Relief ? null : request.Scene.Recipe,
        Context = source.Context,
        Sphere = request.Grid.Globe?.Radius,
        Height = kind.HasSlopes ? request.Height : null,
    };

    public SourceText Command() =>
        new(source.Name + kind.Ending, source.Record(sampler, Grid, Options).ToCommand(source.Name + kind.Ending, Quoting.Native) + source.Permissions);

    public ReadOnlyMemory<byte> Bake(CancellationToken cancellation)
    {
        if (kind.IsMesh)
        {
            request.Grid.Check(LargestMesh, "a mesh");
        }

        using var file = new MemoryStream();
        sampler.Bake(file, kind.Extension, Grid, Options, cancellation);
        return file.GetBuffer().AsMemory(0, (int)file.Length);
    }

    /// <summary>Null where the page shows what a bake would choose by itself, which keeps the command short.</summary>
    private (double Low, double High)[]? ChosenRanges()
    {
        var shown = request.ShownIn(sampler.Channels);
        return Levels.Of(sampler.Field, request.Scene.Dimensions).SequenceEqual(shown.Cast<(double, double)?>()) ? null : shown;
    }
}
