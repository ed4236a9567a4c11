using Mottle.Ir;

namespace Mottle.Noises;

/// <summary>The cells of cellular noise around a sample, with weights that fade across their borders.</summary>
internal sealed class RegionCells
{
    /// <summary>How many bits of a set a float holds.</summary>
    private const int SetSize = 24;

    /// <summary>Rounds the tip of each point's cone, which a border as wide as a cell would show as a pimple.</summary>
    private const double Bluntness = 0.1;

    private readonly Site site;
    private readonly Value softness;
    private readonly Cellular cellular;
    private readonly Cellular.Point[] points;
    private readonly Value[] squares;

    /// <param name="site">As for cellular noise.</param>
    /// <param name="softness">In cells, from 0 to 1.</param>
    public RegionCells(Site site, Value softness)
    {
        (this.site, this.softness, cellular) = (site, softness, new Cellular(site, Metric.Squared));
        points = [.. cellular.Points()];
        LatticeAxis[] axes = site.Split();
        squares = points.Map(point => Enumerable.Range(0, axes.Length).Where(i => point.Cell[i] != 0)
            .Aggregate(point.Distance + softness * softness * Bluntness, (square, i) => square + Retreat(axes[i].Fraction, point.Cell[i])));
    }

    /// <summary>For each cell, the number from 0 to 1 that cellular noise gives as its value.</summary>
    public Value[] Chances => points.Map(point => Cellular.ValueOf(point.Hash) * 0.5 + 0.5);

    /// <summary>Where each cell's point is.</summary>
    public Value[][] Positions => points.Map(cellular.PositionOf);

    /// <summary>For each whole number below a count, the weight of the cells that have it as their label.</summary>
    public Value[] Weights(Value[] labels, int count)
    {
        Value[] nearest = site.With("softness", softness)
            .Call("regions", null, at => Nearness.Nearest(new RegionCells(at, at.Settings[0].Value).squares), "jitter");
        Value[] weights = squares.Map(square => Function.Call(
            "cellweight",
            [("square", square), .. Named("nearest", nearest), ("softness", Nearness.Width(softness))],
            x => [Nearness.Weight(x[0].Sqrt(), [x[1], x[2], x[3]], x[4])])[0]);
        return Values.Times(count, label => Function.Call(
            $"labelweight{site.Dimensions}",
            [.. Named("weight", weights), .. Named("label", labels.Map(Derivatives.Frozen)), ("wanted", softness.Like(label))],
            x => [labels.Map((_, i) => x[labels.Length + i].EqualTo(x[^1]).Select(x[i], x[i].Like(0))).Total()])[0]);
    }

    /// <summary>The label of the cell that holds the sample.</summary>
    public Value Winner(Value[] labels) =>
        Function.Call($"owner{site.Dimensions}", Arguments(labels), x => [Nearness.LabelOfLeast([.. x.Take(labels.Length)], [.. x.Skip(labels.Length)])])[0];

    /// <summary>
    /// For each whole number below a count: 0 only if no cell with that label has any weight. It is far cheaper than the
    /// weights, and all the answers follow from one value, which is the same throughout a block that is inside a region.
    /// </summary>
    public Value[] Presence(Value[] labels, int count)
    {
        Value[] bits = count <= SetSize ? labels : labels.Map(label => LatticeAxis.Wrap(label, label.Like(SetSize)));
        Value set = Function.Call($"present{site.Dimensions}", [.. Arguments(bits), ("softness", softness)], x =>
        {
            Value least = Nearness.Least(x.Take(labels.Length), 1)[0], reach = (least.Sqrt() + x[^1]).Square().Max(least).Named("reach");
            Value[] members = labels.Map((_, i) => (x[i] <= reach).Select(Bit(x[labels.Length + i]), x[0].Graph.Constant(0, Kind.Int)));
            return [members.Aggregate((a, b) => a | b).ToFloat()];
        })[0];
        return Values.Times(count, label => Elementary.Parity((set / (1 << label % SetSize)).Floor()));
    }

    private static IEnumerable<(string, Value)> Named(string name, Value[] values) => values.Select((value, i) => (name + i, value));

    /// <summary>2 to a whole power, made as a float's exponent since there is no shift by a varying count.</summary>
    private static Value Bit(Value power) => power.Graph.Apply(Op.FromBits, (power.ToInt() + 127) << 23).ToInt();

    /// <summary>
    /// A cell beside the sample's leaves the search when the sample reaches the far side of its own. Before that, this carries
    /// its point off so that it has no weight left, and nothing jumps: gently as a rule, and at the last moment for certain.
    /// </summary>
    private Value Retreat(Value fraction, int side)
    {
        Value gone = side < 0 ? fraction : 1 - fraction, late = (gone * 2 - 1).Max(0);
        return ((gone * gone * gone * softness * 2 + late * late * late * 0.25 / (1.0001 - late)) * softness).Named("retreat");
    }

    /// <summary>Neither a winner nor a set has a slope.</summary>
    private (string, Value)[] Arguments(Value[] labels) =>
        [.. Named("square", squares.Map(Derivatives.Frozen)), .. Named("label", labels.Map(Derivatives.Frozen))];
}
