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

    public (double Low, double High)?[] Choose()
    {
        if (Array.TrueForAll(bounds, channel => Levels.FromBounds(channel) == Levels.Unit))
        {
            return Array.ConvertAll(bounds, Levels.FromBounds);
        }

        // Signed noise is signed even if it is tinted.
        if (bounds.Take(3).All(IsSymmetric))
        {
            return [.. bounds.Select((channel, index) => IsSymmetric(channel) ? Levels.FromBounds(channel) : OfData(index))];
        }

        Field[] sources = [.. Sources()];
        if (sources.Any(IsColour))
        {
            return [.. bounds.Select(_ => ((double, double)?)Levels.Unit)];
        }

        // A normal's z is never negative, but it is a direction only on the scale of its x and y.
        bool direction = bounds.Take(2).All(channel => Levels.FromBounds(channel) == Levels.Signed)
            && sources.Any(source => DirectionMakers.Contains(source.Spelling.Name));
        return [.. bounds.Select((_, index) => direction && index < 3 ? Levels.Signed : OfData(index))];
    }

    private static bool IsSymmetric(Bounds channel) => channel is { IsFinite: true, Max: > 0 } && -channel.Min >= Symmetry * channel.Max
        && channel.Max >= Symmetry * -channel.Min;

    /// <summary>Three numbers from 0 to 1 are how a shader writes a colour.</summary>
    private static bool IsColour(Field part) =>
        ColourMakers.Contains(part.Spelling.Name) || (part.IsConstant && Levels.FromBounds(part.Bounds) == Levels.Unit);

    /// <summary>The field, and all that flows into it three or four channels at a time.</summary>
    private IEnumerable<Field> Sources()
    {
        var (pending, seen) = (new Stack<Field>([field]), new HashSet<Field>());
        while (pending.TryPop(out Field? part))
        {
            if (part.Channels >= 3 && seen.Add(part))
            {
                yield return part;
                foreach (Field argument in part.Spelling.Fields)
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

        // Far out, a field without bounds shows only that it has none.
        float[] seen = FixedSamples.Channel(own.IsFinite ? [.. samples.Value.Near, .. samples.Value.Far] : samples.Value.Near, channel,
            bounds.Length);
        int below = seen.Count(sample => sample < -Levels.Slack), above = seen.Count(sample => sample > Levels.Slack);
        if (IsSigned(own, below, above))
        {
            return Levels.FromBounds(own);
        }

        double brightest = own.IsFinite ? BrightestColour : BrightestUnboundedColour;
        if (bounds.Length >= 3 && 2 * seen.Count(sample => Math.Abs(sample) > brightest) <= seen.Length)
        {
            return Levels.Unit;
        }

        return Levels.FromBounds(below == 0 && own is { IsFinite: true, Min: < 0, Max: > 0 } ? own with { Min = 0 } : own);
    }

    /// <summary>Bounds alone cannot say: those of 1 - a - b are a noise's, even where a and b never overlap.</summary>
    private static bool IsSigned(Bounds own, int below, int above)
    {
        double often = SignedShare * (below + above);
        if (IsSymmetric(own))
        {
            return below > 0 || above == 0;
        }

        return below > often && (own.IsFinite || above > often);
    }
}
