using Mottle.Ir;

namespace Mottle.Noises;

/// <summary>
/// The lie of the land at a point, from the heights around it. An exact slope would follow every pebble, and jump at each
/// crease and pixel; differences follow the hill, and are as continuous as it is.
/// </summary>
internal sealed class Hillside
{
    /// <summary>Where the other heights are read, in gullies' widths. The far four see the hill, and the near four its very top.</summary>
    public static readonly (double X, double Y)[] Around =
        [(0.5, 0), (-0.5, 0), (0, 0.5), (0, -0.5), (0.125, 0.125), (-0.125, -0.125), (-0.125, 0.125), (0.125, -0.125)];

    /// <summary>Makes the first octave's flanks about as steep as the hillside at a strength of 1.</summary>
    private const double Depth = 0.75;

    private readonly (string Name, Value Value)[] heights;
    private readonly Value[] lie;

    /// <param name="heights">At the point, and then at each of <see cref="Around"/>.</param>
    public Hillside(Value[] heights)
    {
        this.heights = heights.Map((height, i) => ("h" + i, height));
        lie = Function.Call("hillside", this.heights, Measure);
    }

    /// <summary>With <see cref="SlopeY"/>, a vector uphill that is 1 long on a plane and vanishes on a peak, pit or saddle.</summary>
    public Value SlopeX => lie[0];

    public Value SlopeY => lie[1];

    /// <summary>About 1 on a plane, and 0 where nothing around is higher, or nothing is lower.</summary>
    public Value Openness => lie[2];

    /// <summary>The height with a pattern of ridges and gullies on it.</summary>
    public Value Carved(Value pattern, Value strength) =>
        Function.Call("carved", [.. heights, ("room", lie[3]), ("peak", lie[4]), ("pattern", pattern), ("strength", strength)], x =>
        {
            (Value room, Value peak, Value raw) = (x[^4], x[^3], x[^2] * x[^1] * Depth);
            Value share = raw / (1 + raw * raw).Sqrt();

            // Near a peak there is no room above, so the ridges sink to the old ground, and the summit is left standing.
            Value change = (share - (1 + share) * 0.5 * peak * x[^1].Min(1)) * room;
            Value[] around = [.. x.Take(heights.Length)];
            return [(x[0] + change.As(x[0].Kind)).Max(around.Aggregate((a, b) => a.Min(b))).Min(around.Aggregate((a, b) => a.Max(b)))];
        })[0];

    private static Value[] Measure(Value[] heights)
    {
        // Each rise is scaled as if it had been read as far off as the furthest.
        double[] lengths = Around.Map(to => Math.Sqrt(to.X * to.X + to.Y * to.Y));
        Value[] rises = lengths.Map((length, i) => ((heights[i + 1] - heights[0]).As(Kind.Float) * (0.5 / length)).Named("rise"));

        // On a plane, whichever way it faces, each of these is the rise along the steepest line.
        Value up = (rises.Select(rise => rise.Max(0).Square()).Total() * 0.5).Sqrt().Named("up");
        Value down = (rises.Select(rise => rise.Min(0).Square()).Total() * 0.5).Sqrt().Named("down");
        Value both = (up + down + 1e-30).Named("both");
        Value Along(Func<(double X, double Y), double> part) => Enumerable.Range(0, Around.Length).Where(i => part(Around[i]) != 0)
            .Select(i => rises[i] * (part(Around[i]) / lengths[i] / 2)).Total() / both;
        (Value x, Value y) = (Along(to => to.X), Along(to => to.Y));
        Value steepness = x * x + y * y, openness = (up / both * (down / both) * 4 * (steepness * 1.1 / (steepness + 0.1))).Named("openness");

        // One of the far four is at least √½ of the steepest rise above the point, which is the room that a ridge has.
        return [x, y, openness, openness * both * (Math.Sqrt(0.5) / 2), ((down - up) / both).Max(0).Square()];
    }
}
