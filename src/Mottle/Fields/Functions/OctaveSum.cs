using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>The settings by which a fractal's earlier octaves damp its later ones. Each is null if it is off.</summary>
internal readonly record struct Damping(Value? Weight, Value? Erosion)
{
    /// <summary>How low an octave is: 1 at -1 and 0 at 1.</summary>
    public static Value Lowness(Value octave) => (0.5 - octave * 0.5).Max(0).Min(1);
}

/// <summary>One channel of a fractal, summed from the coarsest octave on. Each is eroded, then weighted, then faded.</summary>
/// <param name="damping">The weight and erosion.</param>
/// <param name="finest">The smallest cell that is left whole, or null.</param>
/// <param name="average">Works out what an octave fades to. That is dear, so it waits until one does.</param>
internal sealed class OctaveSum(Damping damping, Value? finest, Func<Average> average)
{
    /// <summary>What the octaves so far do to the next.</summary>
    private Past past;

    /// <summary>The same with each faded octave's average in its place. It damps later averages, which so hold no faded detail.</summary>
    private Past faded;

    private Average? known;

    public Value? Total { get; private set; }

    /// <summary>All that the octaves so far hand to the next, in places that are the same after each.</summary>
    public IEnumerable<Value?> Carried(int axes) =>
        new[] { past, faded }.SelectMany(each => (each.Slopes ?? new Value?[axes]).Append(each.Kept).Append(each.Roughness)).Prepend(Total);

    /// <param name="term">The octave times its amplitude.</param>
    /// <param name="slopes">The term's slopes, if there is erosion.</param>
    /// <param name="amplitude">The amplitude.</param>
    /// <param name="cellSize">The size of the octave's cells, if there is erosion or fading.</param>
    public void Add(Value term, Value[]? slopes, Value amplitude, Value? cellSize)
    {
        // Damping needs the octave without its amplitude. Dividing that out, rather than leaving it out, gives
        // a weight or erosion of zero the same bits whether it is a literal or a parameter.
        Value Unscale() => (amplitude.Abs() > 1e-30).Select(1 / amplitude, amplitude.Like(0)).As(term.Kind);
        Value? lowness = damping.Weight is null ? null : Damping.Lowness(term * Unscale());
        Value[]? perCell = slopes?.Map(slope => slope * (Unscale() * cellSize!.As(term.Kind)));

        // Only earlier octaves count. One damped by its own slope would flatten into a plain with pits.
        Value damped = Damped(term, past);
        past = After(past, lowness, perCell);
        if (finest is null)
        {
            Total = Plus(Total, damped).Named("sum");
            return;
        }

        // An octave is whole down to the finest size and gone at half of it. A literal size drops it from the code.
        Value share = (cellSize!.As(term.Kind) * 2 / finest.As(term.Kind) - 1).Min(1);
        Total = (share > 0).Select(Plus(Total, damped * share), Total ?? term.Like(0)).Named("sum");
        AddAverage(share, amplitude.As(term.Kind), lowness, perCell);
    }

    private static Value Plus(Value? sum, Value term) => sum is null ? term : sum + term;

    /// <summary>Makes up for the share of an octave that has faded, so that the sum keeps its mean.</summary>
    private void AddAverage(Value share, Value amplitude, Value? lowness, Value[]? perCell)
    {
        Value fades = share < 1;
        if (fades is { IsConstant: true, Data: 0 })
        {
            faded = After(faded, lowness, perCell);
            return;
        }

        known ??= average();
        Value shown = share.Max(0), gone = 1 - shown, mean = known.Mean.As(share.Kind);

        // Where nothing fades, or to zero, not even a zero is added: that could change the sign of one.
        Value rest = Damped(mean * amplitude, faded) * gone;
        Total = (fades & !mean.EqualTo(0)).Select(Total! + rest, Total!).Named("sum");

        Value Shown(Value part) => (share > 0).Select(part * shown, part.Like(0));
        faded = After(faded, lowness is null ? null : Shown(lowness) + known.Lowness!.As(share.Kind) * gone, perCell?.Map(Shown));
        faded = perCell is null ? faded : faded with { Roughness = Plus(faded.Roughness, known.Steepness!.As(share.Kind) * (1 - shown.Square())) };
    }

    private Value Damped(Value term, Past before)
    {
        if (before.Slopes is { } slopes)
        {
            term /= (1 + damping.Erosion!.As(term.Kind) * Plus(before.Roughness, slopes.Dot(slopes)).Min(1e20)).Hinted("wear");
        }

        return before.Kept is { } kept ? term * kept : term;
    }

    private Past After(Past before, Value? lowness, Value[]? perCell)
    {
        Value? keep = lowness is null ? null : 1 - damping.Weight!.As(lowness.Kind) * lowness;
        return before with
        {
            Kept = (before.Kept is { } kept ? kept * keep! : keep)?.Named("damping"),
            Slopes = perCell?.Map((slope, axis) => Plus(before.Slopes?[axis], slope).Hinted("tilt" + "XYZW"[axis])),
        };
    }

    /// <param name="Kept">The share of an octave that the weight leaves.</param>
    /// <param name="Slopes">The sum of the slopes so far, each across its own cell.</param>
    /// <param name="Roughness">What faded octaves add to the square of that, on average.</param>
    private readonly record struct Past(Value? Kept, Value[]? Slopes, Value? Roughness);
}
