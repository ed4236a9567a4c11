using Mottle.Imaging;
using Mottle.Imaging.Plotting;
using Mottle.Imaging.Records;
using Mottle.Playground.Hosting;

namespace Mottle.Playground.Exports;

/// <summary>What <c>mottle plot</c> makes.</summary>
internal sealed class PlotDownload(BakeRequest request, Sampler sampler, Provenance source) : IDownload
{
    private const double LineWidth = 2;

    private readonly int width = Math.Clamp(request.Grid.Width, 256, BakeRequest.LargestSide);
    private readonly double from = request.Grid.Origin[0];
    private readonly double extent = Math.Round(request.Grid.Width * request.Grid.Step[0], 15);

    private int Height => width / 2;

    public SourceText Command()
    {
        string name = source.Name + ".png";
        string[] words =
        [
            "-o", name, "--size", $"{width}x{Height}",
            "--origin", Words.Of(from), "--extent", Words.Of(extent), "--range", Words.Of(request.Shown),
        ];
        return new SourceText(name, source.Command("plot", sampler, name, words));
    }

    public ReadOnlyMemory<byte> Bake(CancellationToken cancellation)
    {
        var (low, high) = request.Shown;
        if (!Scale.CanSpan(from, from + extent) || !Scale.CanSpan(low, high))
        {
            throw new Refusal(400, "the view is too narrow or too wide to mark an axis");
        }

        var figure = Chart.Draw(new Trace(sampler, from, from + extent, width), low, high, width, Height, LineWidth);
        return Png.Encode(Raster.Paint(figure, cancellation), width, Height, channels: 3);
    }
}
