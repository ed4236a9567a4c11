using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Ranges;

/// <summary>A noise's amplitude limit. Its arguments are a <see cref="Site"/>'s: the position, the seed, the amplitude and the rest.</summary>
internal sealed class NoiseRule(int dimensions, Kind real) : Rule
{
    public override int Cost => 10;

    public static NoiseRule? For(string[] words, Kind real) =>
        words[0][..^1] is "value" or "white" or "perlin" or "simplex" or "supersimplex" ? new(words[0][^1] - '0', real) : null;

    public override Enclosure Enclose(Enclosure[] arguments, int output, bool close)
    {
        Enclosure amplitude = arguments[dimensions + 1];
        bool tame = amplitude.Magnitude < 1e36 && !amplitude.MayBeNaN;
        for (int axis = 0; axis < dimensions; axis++)
        {
            tame &= arguments[axis].Magnitude < (real == Kind.Double ? 1e300 : 1e37) && !arguments[axis].MayBeNaN;
        }

        double limit = amplitude.IsZero ? 0 : amplitude.Magnitude + 1e-35;
        return tame ? new Enclosure(-limit, limit).RoundedTo(Kind.Float) : Enclosure.Anything;
    }
}
