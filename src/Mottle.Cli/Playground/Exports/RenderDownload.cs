using Mottle.Cli.Playground.Hosting;
using Mottle.Export;
using Mottle.Imaging;
using Mottle.Imaging.Records;

namespace Mottle.Cli.Playground.Exports;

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

    private BakeOptions Options => kind.Options with
    {
        RecipeText = request.Scene.Relief ? null : request.Scene.Recipe,
        Sphere = request.Grid.Globe?.Radius,
        Range = kind.UsesRange && request.Shown != Levels.FromBounds(sampler.Bounds) ? request.Shown : null,
        Height = kind.HasSlopes ? request.Height : null,
    };

    public SourceText Command() =>
        new(source.Name + kind.Ending, source.Record(sampler, Grid, Options).ToCommand(source.Name + kind.Ending, Quoting.Native));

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
}
