using Mottle.Fields;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle;

/// <summary>The look of running water on a height field, worked out point by point, so chunks join in any order.</summary>
public static class Erosion
{
    /// <summary>The finest octave then has 2,048 gullies to each of the first.</summary>
    private const int MostOctaves = 12;

    /// <summary>
    /// Branching gullies that run down the source's own slope along x and y. They are as deep as it is steep, whatever its
    /// units, and fade on peaks and valley floors. Level ground stays level, and no height leaves the range of those around it.
    /// </summary>
    /// <param name="source">One channel. It is read nine times for each sample.</param>
    /// <param name="scale">The distance between the largest gullies. Default 64; a quarter of a mountain's width or less suits.</param>
    /// <param name="strength">From 0, which leaves the source as it is, to 100. Default 1.</param>
    /// <param name="octaves">How many ever finer sets of gullies there are, from 1 to 12.</param>
    /// <param name="seed">Picks another pattern.</param>
    public static Field Erode(this Field source, Field? scale = null, Field? strength = null, int octaves = 5, int seed = 0)
    {
        (scale, strength) = (Arguments.Size(scale), Arguments.Within(strength, 0, 100));
        Spelling spelling = new("erode", Arguments.Single(source), scale, strength, Arguments.Count(octaves, MostOctaves), seed);
        return new Field(spelling, region => region.Moved(region.SizeOf(scale ?? 64)).Of(source), scope => [Trace(scope, spelling).Height]);
    }

    /// <summary>A mask for texturing: towards 1 along the beds of the gullies, and 0 on ridges and level ground.</summary>
    /// <param name="source">What <see cref="Erode"/> gave.</param>
    public static Field Gullies(this Field source) => Arguments.Given(source).Spelling.Written is { Name: "erode" } call
        ? new Field(new("gullies", source), _ => [Interval.Unit], scope => [Trace(scope, call).Mask])
        : throw new ArgumentException("gullies takes what erode gives, before anything else is done to it", nameof(source));

    private static (Value Height, Value Mask) Trace(Scope outer, Spelling call)
    {
        (Field source, Field scale, Field given) = ((Field)call.Arguments[0]!, (Field?)call.Arguments[1] ?? 64, (Field?)call.Arguments[2] ?? 1);
        Scope scope = outer.Settled();
        Value size = outer.Real(scale), strength = outer.Float(given);
        Value[] heights = [outer.Read(source)[0], .. Hillside.Around.Select(to => scope.Shifted([size * -to.X, size * -to.Y]).Read(source)[0])];
        var hillside = new Hillside(heights);
        var gullies = new Gullies(hillside.SlopeX, hillside.SlopeY);
        Axis[] plane = [scope.Space[0], scope.AxisOrZero(1)];
        Value seed = Hash.Derive(scope.Seed, Purpose.Seed, (int)call.Arguments[4]!);
        var series = new SeriesRecorder(seed.Graph);
        for (int octave = 0; octave < (int)call.Arguments[3]!; octave++)
        {
            var placement = new Placement(scope with { Space = plane, Clocks = [], Frequency = scope.Number(1 << octave) }, scale, call);
            gullies.Add(placement.Cells(Hash.Derive(seed, Purpose.Gullies, octave), strength.Like(1), Orientation.Lattice));
            series.EndOctave([gullies.Height, gullies.Beds]);
        }

        series.End();
        return (hillside.Carved(gullies.Height, strength), (gullies.Beds * hillside.Openness * strength.Min(1)).Max(0).Min(1));
    }
}
