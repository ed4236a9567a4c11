using Mottle.Fields;
using Mottle.Noises;

namespace Mottle;

/// <summary>Sums of a field at ever finer scales, each reseeded: large shapes with small detail on them.</summary>
public static class Fractals
{
    /// <summary>Fractal Brownian motion: Σ gainⁱ · sourceᵢ(lacunarityⁱ · Rⁱ · p + i · shift). Clouds and hills.</summary>
    /// <param name="source">Any field.</param>
    /// <param name="octaves">How many copies are summed, from 1 to 32.</param>
    /// <param name="lacunarity">How much finer each octave is than the last. Default 2.</param>
    /// <param name="gain">How much weaker each is than the last; higher is rougher. Default 0.5.</param>
    /// <param name="rotate">Radians by which each is turned further in the xy plane, which hides the lattice. Default 0.</param>
    /// <param name="shift">A vector by which each is moved further. Default 0.</param>
    /// <param name="weight">From 0, the default, to 1: how much a low octave damps those after it, which smooths valleys.</param>
    /// <param name="normalize">Whether to divide by Σ |gain|ⁱ, which keeps the source's range.</param>
    /// <param name="erosion">From 0, the default, upwards: how much the slope so far damps each octave, which smooths hillsides.</param>
    /// <param name="finest">Fades each octave whose cells are smaller than this to its average, and leaves the rest as they are. Default 0.</param>
    public static Field Fbm(this Field source, int octaves = 5, Field? lacunarity = null, Field? gain = null, Field? rotate = null,
        Field? shift = null, Field? weight = null, bool normalize = true, Field? erosion = null, Field? finest = null)
    {
        var sum = new Octaves(Arguments.Any(source), octaves, lacunarity, gain, rotate, shift, weight, normalize, erosion, finest);
        return sum.Build(new("fbm", [source, .. sum.Settings, sum.Erosion, sum.Finest]), source);
    }

    /// <summary>Octaves of 1 − 2|source|, with a sharp crest wherever the source is zero. Mountains. Arguments are as for <see cref="Fbm"/>.</summary>
    public static Field Ridged(this Field source, int octaves = 5, Field? lacunarity = null, Field? gain = null, Field? rotate = null,
        Field? shift = null, Field? weight = null, bool normalize = true, Field? finest = null)
    {
        var sum = new Octaves(Arguments.Any(source), octaves, lacunarity, gain, rotate, shift, weight, normalize, null, finest);
        return sum.Build(new("ridged", [source, .. sum.Settings, sum.Finest]), Site.Headroom - Stretched(source));
    }

    /// <summary>Octaves of 2|source| − 1, with round tops and sharp creases. Cumulus and boulders. Arguments are as for <see cref="Fbm"/>.</summary>
    public static Field Billow(this Field source, int octaves = 5, Field? lacunarity = null, Field? gain = null, Field? rotate = null,
        Field? shift = null, Field? weight = null, bool normalize = true, Field? finest = null)
    {
        var sum = new Octaves(Arguments.Any(source), octaves, lacunarity, gain, rotate, shift, weight, normalize, null, finest);
        return sum.Build(new("billow", [source, .. sum.Settings, sum.Finest]), Stretched(source) - Site.Headroom);
    }

    /// <summary>
    /// Octaves of the source times <c>strength</c> (default 2), folded back whenever it passes ±1: contours and veins.
    /// The other arguments are as for <see cref="Fbm"/>.
    /// </summary>
    public static Field PingPong(this Field source, int octaves = 5, Field? lacunarity = null, Field? gain = null, Field? rotate = null,
        Field? shift = null, Field? weight = null, bool normalize = true, Field? finest = null, Field? strength = null)
    {
        var sum = new Octaves(Arguments.Any(source), octaves, lacunarity, gain, rotate, shift, weight, normalize, null, finest);
        strength = Census.Knotted(Arguments.PerCall(strength), Knots.Folds);
        Field phase = (source * ((strength ?? 2) / 4) + 0.25).Fract();
        return sum.Build(new("pingpong", [source, .. sum.Settings, sum.Finest, strength]), Site.Headroom - Stretched(phase * 2 - 1));
    }

    /// <summary>2|x|, less the headroom that keeps a sum of octaves inside [-1, 1]. No other crease cancels an octave's.</summary>
    private static Field Stretched(Field x) =>
        Channelwise.Of(new("abs", x), [x], (scope, v) => scope.Untied(v[0]).Abs(), (_, v) => v[0].Abs()) * (2 * Site.Headroom);
}
