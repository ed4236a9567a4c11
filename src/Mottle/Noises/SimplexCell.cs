using Mottle.Ir;

namespace Mottle.Noises;

/// <summary>
/// The simplex that holds a sample. Sorting the skewed fractions tells which of a skewed cube's simplices it is, so
/// a nearby lattice point is named by its steps along the axes in that order: (1, 0, 0) is one along the largest.
/// </summary>
internal sealed class SimplexCell
{
    private readonly Site site;
    private readonly SimplexFrame frame;
    private readonly LatticeAxis[]? repeats;
    private readonly Value[] origin;

    /// <summary>[axis][k]: whether the axis's fraction is among the k + 1 largest.</summary>
    private readonly Value[][] leads;

    public SimplexCell(Site site, SimplexFrame frame)
    {
        (this.site, this.frame) = (site, frame);

        // Whole repeats skew to whole numbers. Setting them aside first keeps float64 out of all that mixes axes.
        repeats = site.IsTiled || site.Position[0].Kind == Kind.Double ? site.Split() : null;
        Value[] skewed = frame.Skew(repeats?.Map(axis => axis.Fraction) ?? site.Position).Map(u => u.Named("skewed"));
        origin = skewed.Map(u => u.Floor().Named("cell"));
        Value[] f = Fractions = skewed.Map((u, i) => (u - origin[i]).Named("f" + Site.AxisNames[i]));
        leads = f.Map((_, i) =>
        {
            Value[] wins = [.. Enumerable.Range(0, f.Length).Where(j => j != i).Select(j => j > i ? f[j] <= f[i] : f[j] < f[i])];
            return Values.Times(wins.Length, k => AtLeast(wins.Length - k, wins).Named("leads"));
        });
    }

    public Value[] Fractions { get; }

    /// <summary>The lattice points whose bump of the given r² reaches some part of the simplex.</summary>
    public static IEnumerable<int[]> PointsWithin(int n, double squaredRadius)
    {
        // The simplex is probed in twelfths. A bump that reaches no probe adds less than rounding does.
        const int Steps = 12;
        int[][] probes = [.. Tuples(n, 0, Steps, descending: true)];
        return Tuples(n, -1, 2, descending: false).Where(point => probes.Any(probe =>
        {
            int sum = 0, squares = 0;
            for (int i = 0; i < n; i++)
            {
                int d = probe[i] - point[i] * Steps;
                (sum, squares) = (sum + d, squares + d * d);
            }

            return squares * (n + 1) - sum * sum < squaredRadius * (n + 1) * Steps * Steps - 0.5;
        }));
    }

    /// <summary>What <paramref name="of"/> gives for the point's step along an axis.</summary>
    public Value Choose(int axis, int[] point, Func<int, Value> of)
    {
        Value chosen = of(point[^1]);
        for (int rank = point.Length - 2; rank >= 0; rank--)
        {
            chosen = point[rank] == point[rank + 1] ? chosen : leads[axis][rank].Select(of(point[rank]), chosen);
        }

        return chosen;
    }

    public Value HashOf(int[] point) => Hash.Corner(site.IsTiled ? TiledTerms(point) : Terms(point));

    private static Value AtLeast(int count, Value[] conditions) =>
        count == conditions.Length ? conditions.Aggregate((a, b) => a & b)
        : count == 1 ? conditions.Aggregate((a, b) => a | b)
        : conditions[0] & AtLeast(count - 1, [.. conditions.Skip(1)]) | AtLeast(count, [.. conditions.Skip(1)]);

    private static IEnumerable<int[]> Tuples(int n, int low, int high, bool descending) => n == 0 ? [[]] :
        Enumerable.Range(low, high - low + 1).SelectMany(first =>
            Tuples(n - 1, low, descending ? first : high, descending).Select(rest => (int[])[first, .. rest]));

    private Value[] Terms(int[] point)
    {
        Value[]? whole = repeats is null ? null : frame.Skew(repeats.Map(axis => LatticeAxis.ToInt(axis.Cell)));
        return origin.Map((cell, i) =>
        {
            Value index = whole is null ? cell.ToInt() : cell.ToInt() + whole[i];
            return Choose(i, point, step => Hash.Term(index, i, site.Seed, step).Named("key"));
        });
    }

    /// <summary>Projected on the frame's axes, a lattice point has whole coordinates that can be wrapped one by one.</summary>
    private Value[] TiledTerms(int[] point)
    {
        Value[] skewed = origin.Map((cell, i) => cell + Choose(i, point, step => cell.Like(step)));
        return repeats!.Map((repeat, axis) =>
        {
            Value along = SimplexFrame.Combine(frame.Axes[axis], skewed).As(repeat.Cell.Kind) + repeat.Cell * frame.SquaredLength(axis);
            Value? period = site.Periods[axis] is { } count ? count * frame.SquaredLength(axis) : null;
            return Hash.Term(LatticeAxis.ToInt(LatticeAxis.Wrap(along, period)), axis, site.Seed);
        });
    }
}
