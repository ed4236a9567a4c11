using Mottle.Ir;

namespace Mottle.Noises;

/// <summary>
/// Ridges and gullies that run downhill. Each octave is a wave across the slope, and its flanks tilt that slope for the
/// next, whose gullies so run into its own. The constants were chosen by looking at relief pictures.
/// </summary>
internal sealed class Gullies(Value slopeX, Value slopeY)
{
    /// <summary>Each octave's depth beside the last. Under a half, so that finer flanks are a little less steep.</summary>
    private const double Gain = 0.45;

    /// <summary>How steep a flank counts as, beside the hillside. Side gullies join at about 50 degrees.</summary>
    private const double Tilt = 1.15;

    /// <summary>The share of finer octaves that is left on a crest or a bed, which so stay clean lines.</summary>
    private const double KeptOnCreases = 0.4;

    /// <summary>Each octave's strength in the mask beside the last.</summary>
    private const double MaskGain = 0.8;

    private (Value X, Value Y) slope = (slopeX, slopeY);
    private Value kept = slopeX.Like(1), amplitude = slopeX.Like(1), brightness = slopeX.Like(1);

    /// <summary>The sum of the octaves: about -1 in the deepest gullies and 1 on the ridges.</summary>
    public Value Height { get; private set; } = slopeX.Like(0);

    /// <summary>From 0 to 1: how near the bed of a gully of any octave is.</summary>
    public Value Beds { get; private set; } = slopeX.Like(0);

    /// <summary>Adds the next finer octave, on a lattice of two axes whose cells are as wide as its gullies are apart.</summary>
    public void Add(Site site)
    {
        Value[] wave = site.With("slopeX", slope.X).With("slopeY", slope.Y).Call("gullies", null, Octave);
        Height = (Height + wave[0] * amplitude).Named("relief");
        Beds = (wave[0].Min(0).Square() * brightness).Max(Beds).Named("beds");
        slope = ((slope.X + wave[1] * kept).Hinted("tiltX"), (slope.Y + wave[2] * kept).Hinted("tiltY"));
        (kept, amplitude, brightness) = ((kept * wave[3]).Hinted("kept"), (amplitude * wave[3] * Gain).Hinted("amplitude"), brightness * MaskGain);
    }

    /// <summary>The wave's height, the tilt of its flank along x and y, and the share of finer octaves that it leaves.</summary>
    private static Value[] Octave(Site site)
    {
        (Value x, Value y) = (site.Settings[0].Value, site.Settings[1].Value);

        // Where the slope has no direction, the wave has no length either, and does not spin.
        Value unit = 1 / (x * x + y * y + 0.02).Sqrt(), acrossX = (-y * unit).Named("acrossX"), acrossY = (x * unit).Named("acrossY");
        (Value cos, Value sin) = Wave(site.Shifted().Split(), acrossX, acrossY);

        // Dividing by |cos| + |sin| gives straight flanks and an even depth. The small terms round the creases, and the forks.
        Value height = cos / ((cos * cos + 0.1).Sqrt() + (sin * sin + 0.0004).Sqrt());
        Value flank = (sin / (sin * sin + 0.06).Sqrt()).Named("flank");
        return [height, acrossX * flank * -Tilt, acrossY * flank * -Tilt, flank * flank * (1 - KeptOnCreases) + KeptOnCreases];
    }

    /// <summary>A blend of waves that start at the corners of the cell, each at a random phase. Where they cancel, a gully forks.</summary>
    private static (Value Cos, Value Sin) Wave(LatticeAxis[] axes, Value acrossX, Value acrossY)
    {
        Value[] Corner(int i, int j)
        {
            Value phase = Hash.Number(Hash.Corner([axes[0].Term(i), axes[1].Term(j)])) * (Site.HashToUnit / 2);
            return Circle(phase + (axes[0].Fraction - i) * acrossX + (axes[1].Fraction - j) * acrossY);
        }

        Value[] Blend(Value[] from, Value[] to, int axis) => from.Map((part, i) => part.Lerp(to[i], Easing.Smooth(axes[axis].Fraction)));
        Value[] blend = Blend(Blend(Corner(0, 0), Corner(1, 0), 0), Blend(Corner(0, 1), Corner(1, 1), 0), 1);
        return (blend[0].Named("cosine"), blend[1].Named("sine"));
    }

    /// <summary>The cosine and sine of some turns, to within 0.04, by polynomials that join smoothly from one turn to the next.</summary>
    private static Value[] Circle(Value turns)
    {
        Value u = (turns - turns.Round()).Named("turn"), square = u * u, arch = 1 - square * 4;
        return [(arch * (1 - square * 0.9)).Square() * 2 - 1, u * arch * (2 * Math.PI - square * (4 * Math.PI))];
    }
}
