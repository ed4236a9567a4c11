using Mottle.Ir;

namespace Mottle.Noises;

/// <summary>
/// Smooth weights for points by how near they are. The nearest has 1, and one that is a softness further off has exactly 0,
/// so a blend need know nothing of most points. The order of the points does not matter.
/// </summary>
internal static class Nearness
{
    /// <summary>How many of the nearest points each weight is measured against. A crease then needs five points in reach at once.</summary>
    private const int Rivals = 3;

    /// <summary>Stands in for the squared distance to a rival that there is not.</summary>
    private const double Nowhere = 1e36;

    /// <summary>A softness that can be divided by.</summary>
    public static Value Width(Value softness) => softness.As(Kind.Float).Max(1e-20).Named("softness");

    /// <summary>The distances to the nearest few points in rising order, from the squared distances to all.</summary>
    public static Value[] Nearest(IEnumerable<Value> squares) => Least(squares, Rivals, Nowhere).Map(square => square.Sqrt());

    /// <summary>The smallest few values in rising order. A tie keeps both, and so both slopes.</summary>
    public static Value[] Least(IEnumerable<Value> values, int count, double missing = double.PositiveInfinity)
    {
        var least = new List<Value>();
        foreach (Value value in values)
        {
            Value loser = value;
            for (int i = 0; i < least.Count; i++)
            {
                (least[i], loser) = (least[i].Min(loser).Named("least"), loser.Max(least[i]));
            }

            if (least.Count < count)
            {
                least.Add(loser);
            }
        }

        return Values.Times(count, i => i < least.Count ? least[i] : least[0].Like(missing));
    }

    /// <summary>The label of the smallest value, or of the first among equals.</summary>
    public static Value LabelOfLeast(Value[] values, Value[] labels)
    {
        (Value least, Value label) = (values[0], labels[0]);
        for (int i = 1; i < values.Length; i++)
        {
            (least, label) = (values[i].Min(least).Named("least"), (values[i] < least).Select(labels[i], label).Named("winner"));
        }

        return label;
    }

    /// <summary>
    /// A point's weight. An exponential of its lag behind the nearest gives ratios that do not notice which point that is.
    /// Each nearer point then brings it to zero, by a factor that is level where the two change places. Between two
    /// points alone, the shares are within 0.02 of a smoothstep.
    /// </summary>
    public static Value Weight(Value distance, Value[] nearest, Value width)
    {
        Value[] lags = nearest.Map(rival => ((distance - rival) * (1 / width)).Min(1).Named("lag"));
        Value root = lags.Map(lag => lag.Max(0)).Aggregate(Decay(lags[0]), (product, lag) => product * (1 - lag * lag * lag));
        return root.Square().Named("weight");
    }

    /// <summary>exp(-1.5 x) from 0 to 1, as the square of five terms of the series for exp(-0.75 x).</summary>
    private static Value Decay(Value x) =>
        (1 + x * (-0.75 + x * (0.75 * 0.75 / 2 + x * (-0.75 * 0.75 * 0.75 / 6 + x * (0.75 * 0.75 * 0.75 * 0.75 / 24))))).Square();
}
