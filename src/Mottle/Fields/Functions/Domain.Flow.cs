using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

public static partial class Domain
{
    internal const double DefaultFlowLoop = 4;

    /// <summary>Reseeds the second copy. Any number would do, but a recipe's own <c>reseed</c> is unlikely to be given this one.</summary>
    private const int SecondCopy = 0x666C6F77;

    /// <summary>What the cosine and sine of an angle up to a right angle can sum to: 1 to √2. Each may be a rounding error under 0.</summary>
    private static Interval FlowWeights => new(-1e-5, 1.4143);

    /// <summary>
    /// Carries a pattern along for ever, yet repeats exactly. Two copies take turns, each starting again while it has no
    /// weight, and are blended so that the contrast never dips. At time 0 it is the source.
    /// </summary>
    /// <param name="source">A noise or fractal. Shape and colour the result, not the source, or both copies will show.</param>
    /// <param name="velocity">World units a second along x, or a <see cref="Field.Vec"/>. It may vary with position, as a flow map does.</param>
    /// <param name="loop">The seconds after which it repeats. Default 4.</param>
    /// <param name="mean">The source's average, about which the copies are blended. Default 0.</param>
    public static Field Flow(this Field source, Field velocity, Field? loop = null, Field? mean = null)
    {
        (velocity, loop, mean) = (Arguments.Finite(velocity), Arguments.Size(loop), Arguments.PerCall(mean, perAxis: true));
        Field seconds = loop ?? DefaultFlowLoop, middle = mean ?? 0, first = Arguments.Any(source) - middle, second = source.Reseed(SecondCopy) - middle;

        // An age runs from -1/2 to 1/2 in each loop, and the two are half a loop apart.
        Field phase = (LoopedTime / seconds).Fract(), firstAge = phase - phase.Round(), secondAge = phase - 0.5;
        (first, second) = (first.Translate(velocity * (seconds * firstAge)), second.Translate(velocity * (seconds * secondAge)));

        // Unrelated noises keep their spread under weights whose squares sum to 1.
        Field blend = first * (firstAge * Math.PI).Cos() + second * (secondAge * Math.PI).Cos() + middle;
        Interval[] Bound(Region region) => region.Of(blend).Map((loose, c) =>
            loose.Intersect(region.Of(first)[c].Hull(region.Of(second)[c]).Hull(0) * FlowWeights + region.Of(middle).Channel(c)));
        return blend.Spelled(new("flow", source, velocity, loop, mean), Bound);
    }

    /// <summary>The time, for a formula that repeats with it.</summary>
    private static Field LoopedTime { get; } = new(new("t"), region => region.Of(Field.T), scope => [scope.Lowering.Time], Traits.Time);
}
