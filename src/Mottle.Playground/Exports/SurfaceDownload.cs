using Mottle.Imaging;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Records;
using Mottle.Playground.Files;

namespace Mottle.Playground.Exports;

/// <summary>What <c>mottle render --level</c> makes.</summary>
internal sealed class SurfaceDownload(BakeRequest request, Sampler sampler, Provenance source) : IDownload
{
    private readonly Grid cube = request.Grid.ToCube(request.Kind.Sides.Max());

    public SourceText Command()
    {
        string name = source.Name + request.Kind.Ending;
        string[] words = ["-o", name, "--size", Words.List(cube.Size.Take(3), 'x'), "--origin", Words.List(cube.Origin.Take(3)),
            "--step", Words.Of(cube.Step.X), "--level", Words.Of(request.Level)];
        return new(name, source.Command("render", sampler, name, words));
    }

    public ReadOnlyMemory<byte> Bake(CancellationToken cancellation) =>
        InMemory.File(file => SurfaceBaker.Write(sampler, file, cube, request.Level, progress: null, cancellation));
}
