namespace Mottle.Export;

/// <summary>
/// The part of <see cref="Levels"/> for a field of several channels. It tells a colour, which runs from 0 to 1 whatever its
/// bounds, from data that is packed into channels, each with a scale of its own.
/// </summary>
internal sealed class ChannelLevels
{
    /// <summary>A channel that is usually above this holds a measurement, and not a colour that is too bright.</summary>
    private const double BrightestColour = 4;

    /// <summary>The same without bounds. It is higher because x / 64 is how a small picture writes its UV.</summary>
    private const double BrightestUnboundedColour = 32;

    /// <summary>A channel that is below zero this often is meant to be.</summary>
    private const double SignedShare = 1 / 3.0;

    /// <summary>How nearly the lower bound must mirror the upper for the two to look like a noise's.</summary>
    private const double Symmetry = 0.9;

    private const double ExactSymmetry = 1 - Levels.Slack;

    private static readonly string[] ColourMakers = ["colour", "rgb", "hsv", "ramp", "palette"];
    private static readonly string[] DirectionMakers = ["normal", "normalize"];

    private readonly Field field;
    private readonly Bounds[] bounds;
    private readonly Lazy<(float[] Near, float[] Far)> samples;

    public ChannelLevels(Field field, int dimensions)
    {
        this.field = field;
        bounds = [.. Enumerable.Range(0, field.Channels).Select(channel => field.BoundsIn(dimensions, channel))];
        samples = new(() =>
        {
            // At the parameters' defaults, so that moving a slider does not move the range.
            Sampler sampler = field.Compile(engine: Engine.Interpreter);
            return (FixedSamples.Near(sampler, dimensions), FixedSamples.Far(sampler, dimensions));
        });
    }

    /// <summary>Whether a normal or another direction flows into the field's channels.</summary>
    public static bool HoldsDirection(Field field) => Sources(field).Any(source => DirectionMakers.Contains(source.Spelling.Name));

    public (double Low, double High)?[] Choose()
    {
        if (Array.TrueForAll(bounds, channel => Levels.FromBounds(channel) == Levels.Unit))
        {
            return Array.ConvertAll(bounds, Levels.FromBounds);
        }

        Field[] sources = [.. Sources(field)];
        int[] channels = [.. Enumerable.Range(0, bounds.Length)];

        // Plain numbers may only be scaling signed noise or a direction. Added to it, they move its bounds off centre.
        bool IsCentred() => channels.Take(3).All(channel => IsSymmetric(bounds[channel], ExactSymmetry) && IsSigned(channel));
        if (sources.Any(source => ColourMakers.Contains(source.Spelling.Name)) || (sources.Any(IsPlainColour) && !IsCentred()))
        {
            return [.. channels.Select(_ => ((double, double)?)Levels.Unit)];
        }

        // A normal's z is never negative, but it is a direction only on the scale of its x and y.
        bool direction = HoldsDirection(field)
            && bounds.Take(3).Count(channel => Levels.FromBounds(channel) == Levels.Signed) >= 2
            && bounds.Take(3).All(channel => channel.Max <= 1 + Levels.Slack);
        return [.. channels.Select(channel => direction && channel < 3 ? Levels.Signed : OfData(channel))];
    }

    private static bool IsSymmetric(Bounds channel, double symmetry) =>
        channel is { IsFinite: true, Max: > 0 } && -channel.Min >= symmetry * channel.Max && channel.Max >= symmetry * -channel.Min;

    /// <summary>Three numbers from 0 to 1 are how a shader writes a colour.</summary>
    private static bool IsPlainColour(Field part) => part.IsConstant && Levels.FromBounds(part.Bounds) == Levels.Unit;

    /// <summary>The field whose channels a part only puts in another order, if it does.</summary>
    private static Field? Swizzled(Field part) => part.Spelling.Fields
        .Select(pick => pick.Spelling is { Name: ['.', _], Arguments: [Field whole] } ? whole : null)
        .Distinct().ToArray() is [var only] ? only : null;

    /// <summary>The field, and all that flows into it three or four channels at a time.</summary>
    private static IEnumerable<Field> Sources(Field field)
    {
        var (pending, seen) = (new Stack<Field>([field]), new HashSet<Field>());
        while (pending.TryPop(out Field? part))
        {
            if (part.Channels >= 3 && seen.Add(part))
            {
                yield return part;
                foreach (Field argument in Swizzled(part) is { } whole ? [whole] : part.Spelling.Fields)
                {
                    pending.Push(argument);
                }
            }
        }
    }

    private (double Low, double High)? OfData(int channel)
    {
        Bounds own = bounds[channel];
        if (own.Min == own.Max || Levels.FromBounds(own) == Levels.Unit)
        {
            return Levels.Unit;
        }

        // Arithmetic on a position, as in a shader's fire, loses its bounds without ceasing to be a colour.
        if (!own.IsFinite && bounds.Length >= 3 && !Measurements.Holds(field))
        {
            return Levels.Unit;
        }

        if (IsSigned(channel))
        {
            return Levels.FromBounds(own);
        }

        float[] seen = Seen(channel);
        double brightest = own.IsFinite ? BrightestColour : BrightestUnboundedColour;
        if (bounds.Length >= 3 && 2 * seen.Count(sample => Math.Abs(sample) > brightest) <= seen.Length)
        {
            return Levels.Unit;
        }

        bool startsAtZero = own is { IsFinite: true, Min: < 0, Max: > 0 } && !seen.Any(sample => sample < -Levels.Slack);
        return Levels.FromBounds(startsAtZero ? own with { Min = 0 } : own);
    }

    /// <summary>Bounds alone cannot say: those of 1 - a - b are a noise's, even where a and b never overlap.</summary>
    private bool IsSigned(int channel)
    {
        float[] seen = Seen(channel);
        int below = seen.Count(sample => sample < -Levels.Slack), above = seen.Count(sample => sample > Levels.Slack);
        if (IsSymmetric(bounds[channel], Symmetry))
        {
            return below > 0 || above == 0;
        }

        double often = SignedShare * (below + above);
        return below > often && (bounds[channel].IsFinite || above > often);
    }

    /// <summary>Far out, a channel without bounds would show only that it has none.</summary>
    private float[] Seen(int channel) => FixedSamples.Channel(
        bounds[channel].IsFinite ? [.. samples.Value.Near, .. samples.Value.Far] : samples.Value.Near, channel, bounds.Length);
}
