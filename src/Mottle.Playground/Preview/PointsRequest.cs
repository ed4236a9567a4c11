using Mottle.Playground.Hosting;

namespace Mottle.Playground.Preview;

/// <summary>Asks for what <c>mottle scatter</c> finds between a grid's first and last samples. The scene is the density.</summary>
internal sealed record PointsRequest(Scene Scene, ViewGrid Grid, double Spacing)
{
    private const int LargestSide = 2048;

    /// <summary>At full density, that is about 70,000 points.</summary>
    private const int MostSpacings = 400;

    public (double X, double Y) Extent => (Math.Round((Grid.Width - 1) * Grid.Step[0], 9), Math.Round((Grid.Height - 1) * Grid.Step[1], 9));

    public List<ScatterPoint> Find(Sampler density)
    {
        Grid.Check(LargestSide, "a scatter");
        var (scatter, points, (x, y)) = (new Scatter(density, Spacing), new List<ScatterPoint>(), (Grid.Origin[0], Grid.Origin[1]));
        if (Math.Max(Extent.X, Extent.Y) > MostSpacings * Spacing)
        {
            throw new Refusal(413, $"the view is over {MostSpacings} spacings wide; zoom in or widen the spacing to see the points");
        }

        scatter.Fill(points, (x, y), (x + Extent.X, y + Extent.Y));
        return points;
    }

    /// <summary>For each point, x and y as shares of the extent, and a number from 0 to 1 that comes from its id.</summary>
    public ReadOnlyMemory<byte> Evaluate(Samplers samplers) => new Packet(new { }).Add<float>(
    [
        .. Find(samplers.Of(Scene)).SelectMany(point => new[]
        {
            (float)((point.X - Grid.Origin[0]) / Extent.X), (float)((point.Y - Grid.Origin[1]) / Extent.Y), point.Id % 4096 / 4096f,
        }),
    ]).Bytes;
}
