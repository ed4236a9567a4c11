using Mottle.Ir;

namespace Mottle.Noises;

/// <summary>
/// One way to lay the simplex lattice along the axes. Each axis is a whole-number vector in skewed coordinates, at right
/// angles to the rest, so the skew is rational and the lattice repeats along every axis while its cells stay regular.
/// </summary>
internal sealed record SimplexFrame(string? Name, int[][] Axes)
{
    /// <summary>The usual 3D skew of ⅓, which favours no plane.</summary>
    private static readonly SimplexFrame Even = new(null, [[4, 1, 1], [1, 4, 1], [1, 1, 4]]);

    /// <summary>
    /// Of the 4D frames with entries up to 3, the one whose xy and xz planes cut the lattice most obliquely for the least
    /// arithmetic. A plane parallel to a sparse layer of points has half the contrast between layers that it has on one.
    /// </summary>
    private static readonly SimplexFrame Oblique = new(null, [[3, 1, 1, 0], [1, 0, 2, 2], [1, 2, 0, 2], [0, 1, 1, 0]]);

    /// <summary>Shorter repeats than <see cref="Oblique"/> has, so a period is fitted more closely.</summary>
    private static readonly SimplexFrame Compact = new(null, [[1, -1, 0, 0], [0, 0, 1, -1], [1, 1, -1, -1], [1, 1, 1, 1]]);

    public static SimplexFrame For(int dimensions, bool tiled, Orientation orientation) => (dimensions, orientation) switch
    {
        (3, Orientation.Lattice) when !tiled => Even,
        (3, Orientation.XZ) => new("xz", [Layered(3)[0], Layered(3)[2], Layered(3)[1]]),
        (3, _) => new("xy", Layered(3)),
        (4, _) => tiled ? Compact : Oblique,
        _ => new(null, Layered(dimensions)),
    };

    /// <summary>The last axis runs along the lattice's main diagonal, and the first two span a plane of triangles.</summary>
    public static int[][] Layered(int n) => Values.Times(n, axis => Values.Times(n, i => i <= axis ? 1 : i == axis + 1 ? -i : 0));

    /// <summary>Σ weightᵢ · valueᵢ, from the last to the first, so that x comes in last.</summary>
    public static Value Combine(IEnumerable<int> weights, Value[] values)
    {
        Value? sum = null;
        foreach (var (weight, value) in weights.Zip(values, (w, v) => (w, v)).Reverse().Where(term => term.w != 0))
        {
            sum = sum is null ? value * weight : weight > 0 ? sum + value * weight : sum - value * -weight;
        }

        return sum!;
    }

    /// <summary>The distance, in cells, after which the lattice repeats along an axis.</summary>
    public double Repeat(int axis) => Math.Sqrt(SquaredLength(axis) - Axes[axis].Sum() * Axes[axis].Sum() / (Axes.Length + 1.0));

    public int SquaredLength(int axis) => Axes[axis].Sum(part => part * part);

    /// <summary>From a position counted in repeats to skewed coordinates.</summary>
    public Value[] Skew(Value[] position) => position.Map((_, i) => Combine(Axes.Select(axis => axis[i]), position));
}
