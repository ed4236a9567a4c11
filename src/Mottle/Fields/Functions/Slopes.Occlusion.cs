using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

public static partial class Slopes
{
    private const int MostSamples = 64;

    /// <summary>How open each point of a height field is to the sky: 1 on planes and ridges, and towards 0 in cracks and pits.</summary>
    /// <param name="source">One channel. It is read twice for each sample, and once more.</param>
    /// <param name="radius">How far around a point counts, in world units in the xy plane. Default 8.</param>
    /// <param name="height">The world height of a value of 1, as for <see cref="Normal"/>. Default 1.</param>
    /// <param name="samples">How many pairs of opposite points are looked at, from 1 to 64. More give smoother shadows.</param>
    public static Field Occlusion(this Field source, Field? radius = null, Field? height = null, int samples = 8)
    {
        (radius, height) = (Arguments.Size(radius), Arguments.PerCall(height));
        Arguments.Single(source);
        Arguments.Count(samples, MostSamples);
        Field Hidden(int i)
        {
            // Distances grow evenly, so near points crowd and count for most. No two pairs share a direction or a distance.
            Field distance = (radius ?? 8) * ((i + 1.0) / samples), steepness = (height ?? 1) / distance;
            Field turn = i * Math.PI * GoldenShare, across = turn.Cos() * distance, down = turn.Sin() * distance;
            Field Rise(Field moved) => SineOf((moved - source) * steepness);

            // On a plane, one side falls as much as the other rises.
            return (Rise(source.Translate(-across, -down)) + Rise(source.Translate(across, down))).Max(0);
        }

        Field hidden = Values.Times(samples, Hidden).Aggregate((sum, term) => sum + term);
        return (1 - hidden / (2 * samples)).Saturate().Spelled(new("occlusion", source, radius, height, samples));
    }

    /// <summary>(√5 − 1) / 2. Steps of this share of a half turn stay the furthest from repeating.</summary>
    private static double GoldenShare => (Math.Sqrt(5) - 1) / 2;

    /// <summary>The sine of the angle that has this tangent. The clamp keeps a cliff's square finite.</summary>
    private static Field SineOf(Field tangent)
    {
        Field limited = tangent.Clamp(-1e9, 1e9);
        return limited / (1 + limited * limited).Sqrt();
    }
}
