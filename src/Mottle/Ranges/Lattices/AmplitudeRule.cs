using System.Runtime.CompilerServices;
using Mottle.Noises;

namespace Mottle.Ranges.Lattices;

/// <summary>A noise that is its amplitude times a pattern within a limit. docs/bounds.md derives what each rule finds of that pattern.</summary>
/// <param name="name">Which noise.</param>
/// <param name="shifted">Whether its lattice is shifted by a seed.</param>
/// <param name="widest">The width of a box, in cells, past which a close look would find nothing.</param>
/// <param name="limit">The most that the pattern can be, rounding included.</param>
internal abstract class AmplitudeRule(NoiseName name, bool shifted, double widest, double limit = 1) : Rule
{
    /// <summary>The most that one operation on Floats changes a result of size 1.</summary>
    protected const double Rounding = 1.0 / (1 << 24);

    /// <summary>Below this, no step of a noise overflows.</summary>
    private const double LargestAmplitude = 1e36;

    /// <summary>A subnormal scale is rounded by up to 2⁻¹⁵⁰, and then multiplied by a hash of up to 2³¹.</summary>
    private const double Underflow = 1e-35;

    protected NoiseName Name => name;

    protected int Dimensions { get; } = name.Dimensions;

    public sealed override Enclosure Enclose(Enclosure[] arguments, int output, bool close)
    {
        ref readonly Enclosure amplitude = ref name.Amplitude(arguments);
        if (amplitude.MayBeNaN || amplitude.Magnitude > LargestAmplitude || !name.HasTamePosition(arguments))
        {
            return Enclosure.Anything;
        }

        if (amplitude.IsZero)
        {
            return new Enclosure(-0.0, 0.0);
        }

        return close ? LookIfNear(arguments, amplitude) : Whole(amplitude);
    }

    protected Enclosure Whole(in Enclosure amplitude)
    {
        double most = (float)(amplitude.Magnitude * limit + Underflow);
        return new Enclosure(-most, most);
    }

    /// <summary>From the range of the pattern in exact arithmetic, and the most <paramref name="roundings"/> by which the noise and the rule can stray from it.</summary>
    protected Enclosure Amplified(double low, double high, int roundings, in Enclosure amplitude)
    {
        // Perlin noise is clamped, so even a range that lies wholly past 1 must reach back to the clamp.
        low = Math.Max(Math.Min(low, Site.Headroom) - roundings * Rounding, -limit);
        high = Math.Min(Math.Max(high, -Site.Headroom) + roundings * Rounding, limit);
        double p = low * amplitude.Low, q = low * amplitude.High, r = high * amplitude.Low, s = high * amplitude.High;
        double least = Math.Min(Math.Min(p, q), Math.Min(r, s)), most = Math.Max(Math.Max(p, q), Math.Max(r, s));
        return new Enclosure((float)(least - Underflow), (float)(most + Underflow));
    }

    protected abstract Enclosure Look(ref Patch patch, in Enclosure amplitude);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Enclosure LookIfNear(Enclosure[] arguments, in Enclosure amplitude) =>
        Patch.TryRead(name, arguments, shifted, widest, out Patch patch) ? Look(ref patch, amplitude) : Whole(amplitude);
}
