using System.Globalization;
using System.Text;
using Mottle.Imaging.Records;
using Mottle.Playground.Preview;

namespace Mottle.Playground.Exports;

/// <summary>What <c>mottle scatter</c> prints.</summary>
internal sealed class PointsDownload(BakeRequest request, Sampler density, Provenance source) : IDownload
{
    private readonly PointsRequest points = new(request.Scene, request.Grid, request.Spacing);

    public SourceText Command()
    {
        string name = source.Name + request.Kind.Ending;
        string[] words = ["--spacing", Words.Of(points.Spacing), "--origin", Words.List(request.Grid.Origin[..2]),
            "--extent", Words.List([points.Extent.X, points.Extent.Y])];
        return new(name, $"{source.Command("scatter", density, name, words)} > {Quoting.Native.Quoted(name)}");
    }

    public ReadOnlyMemory<byte> Bake(CancellationToken cancellation) => Encoding.UTF8.GetBytes(string.Concat(
        points.Find(density).Select(point => string.Create(CultureInfo.InvariantCulture, $"{point.X},{point.Y},{point.Id}\n"))));
}
