using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>Cubic pieces whose slope at each point is the harmonic mean of the chords beside it, which cannot overshoot.</summary>
internal sealed class MonotoneSpline
{
    private readonly double[] xs;
    private readonly double[] ys;

    public MonotoneSpline(double[] points)
    {
        if (points.Length < 4 || points.Length % 2 != 0 || !points.All(number => float.IsFinite((float)number)))
        {
            throw new ArgumentException("a spline needs two or more pairs of finite numbers: an input and its output", nameof(points));
        }

        xs = Values.Times(points.Length / 2, i => points[2 * i]);
        ys = Values.Times(xs.Length, i => points[2 * i + 1]);
        for (int i = 1; i < xs.Length; i++)
        {
            if (xs[i] <= xs[i - 1])
            {
                throw Arguments.Refuse(nameof(points), $"a spline's inputs must rise, but {xs[i]} follows {xs[i - 1]}");
            }
        }
    }

    public Interval Range => new(ys.Min(), ys.Max());

    public Value Trace(Scope scope, Value x)
    {
        Value[] piece = Piece(0).Map(x.Like);
        for (int i = 1; i < xs.Length - 1; i++)
        {
            Value before = x < xs[i];
            piece = Piece(i).Map((number, k) => before.Select(piece[k], x.Like(number)));
        }

        // The limits are for what lies beyond the ends. At a knot they must not flatten the slope.
        Value across = (x - piece[0]) / piece[1];
        Value u = scope.SlopedAs(across.Max(0).Min(1), across, () => x > xs[0] & x < xs[^1]);
        return (((piece[5] * u + piece[4]) * u + piece[3]) * u + piece[2]).Max(ys.Min()).Min(ys.Max());
    }

    /// <summary>Where a piece starts, its width, and its coefficients from the constant up.</summary>
    private double[] Piece(int i)
    {
        double width = xs[i + 1] - xs[i], rise = ys[i + 1] - ys[i], start = Slope(i) * width, end = Slope(i + 1) * width;
        return [xs[i], width, ys[i], start, 3 * rise - 2 * start - end, start + end - 2 * rise];
    }

    private double Slope(int i)
    {
        double before = Chord(Math.Max(i - 1, 0)), after = Chord(Math.Min(i, xs.Length - 2));
        return before * after > 0 ? 2 * before * after / (before + after) : 0;
    }

    private double Chord(int i) => (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]);
}
