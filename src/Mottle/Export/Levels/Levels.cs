using System.Globalization;

namespace Mottle.Export;

/// <summary>
/// The rule that says which values become black and white, in bakes, the playground and engines' shaders. It looks at the field
/// and the dimension alone, so that separate bakes join; a channel for which it gives null has to be measured.
/// </summary>
internal static class Levels
{
    /// <summary>Bounds are widened for rounding, so they may pass a round end by a little. A float, as they are.</summary>
    public const float Slack = 1e-4f;

    /// <summary>Bounds up to this may be taken for [0, 1], if no sample that is tried passes <see cref="WellBelowOne"/>.</summary>
    private const double LoosestUnit = 1.5;

    private const double WellBelowOne = 0.9;

    public static (double Low, double High) Unit => (0, 1);

    public static (double Low, double High) Signed => (-1, 1);

    /// <summary>A range for each channel of a picture.</summary>
    public static (double Low, double High)?[] Of(Field field, int dimensions) =>
        field.Channels == 1 ? [Shared(field, dimensions)] : new ChannelLevels(field, dimensions).Choose();

    /// <summary>The same, except that a view in 1D draws curves, which share an axis.</summary>
    public static (double Low, double High)?[] OfView(Field field, int dimensions) =>
        dimensions == 1 ? [.. Enumerable.Repeat(Shared(field, dimensions), field.Channels)] : Of(field, dimensions);

    /// <summary>
    /// Fills in the ranges that are not known. Those channels are measured together, since they are often a vector's.
    /// </summary>
    public static (double Low, double High)[] Completed((double Low, double High)?[] known, Func<bool[], (double, double)> measure)
    {
        bool[] unknown = Array.ConvertAll(known, range => range is null);
        var measured = unknown.Contains(true) ? measure(unknown) : default;
        return Array.ConvertAll(known, range => range ?? measured);
    }

    /// <summary>Whether the channels all have one range.</summary>
    public static bool AreAlike(IReadOnlyList<(double Low, double High)> ranges) => ranges.All(range => range == ranges[0]);

    /// <summary>The range that the channels share, or else one that spans them all.</summary>
    public static (double Low, double High) Hull(IReadOnlyList<(double Low, double High)> ranges) => AreAlike(ranges)
        ? ranges[0]
        : (ranges.Min(range => Math.Min(range.Low, range.High)), ranges.Max(range => Math.Max(range.Low, range.High)));

    /// <summary>[0, 1] or [-1, 1] if the bounds fit in it, else the bounds; null if they are infinite.</summary>
    public static (double Low, double High)? FromBounds(Bounds bounds) => bounds switch
    {
        { IsFinite: false } => null,
        _ when bounds.Min >= -Slack && bounds.Max <= 1 + Slack => Unit,
        _ when bounds.Min >= -1 - Slack && bounds.Max <= 1 + Slack => Signed,
        _ => Between(bounds.Min, bounds.Max),
    };

    /// <summary>A range with some width: a constant comes out mid-grey. No finite value at all (min above max) gives [0, 1].</summary>
    public static (double Low, double High) Between(float min, float max)
    {
        // The shortest decimal that names each float reads better in a summary, and samples are compared with the float.
        static double Short(float value) => double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        double margin = min == max ? Math.Max(1, Math.Abs(min) / 2) : 0;
        return min > max ? (0, 1) : (Math.Max(Short(min) - margin, float.MinValue), Math.Min(Short(max) + margin, float.MaxValue));
    }

    /// <summary>One range for all of a field's channels.</summary>
    private static (double Low, double High)? Shared(Field field, int dimensions)
    {
        // A heightmap that fits a usual range in every dimension has that range in each.
        var anywhere = FromBounds(field.Bounds);
        if (anywhere == Unit || anywhere == Signed)
        {
            return anywhere;
        }

        var here = FromBounds(field.BoundsIn(dimensions));
        return here != anywhere && here is ( >= 0, > 1 and <= LoosestUnit) && StaysWellBelowOne(field, dimensions) ? Unit : here;
    }

    /// <summary>
    /// Bounds that depend on the dimension are those of cells. A sum of their octaves would reach its bound only if every
    /// octave were at its rare extreme at once.
    /// </summary>
    private static bool StaysWellBelowOne(Field field, int dimensions)
    {
        Sampler sampler = field.Compile(engine: Engine.Interpreter);
        return FixedSamples.Near(sampler, dimensions).Concat(FixedSamples.Far(sampler, dimensions)).All(sample => sample < WellBelowOne);
    }
}
