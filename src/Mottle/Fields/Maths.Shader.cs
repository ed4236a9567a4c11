using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

public static partial class Maths
{
    /// <summary>The nearest whole number. A half goes to the even one, as in HLSL and on most GPUs in GLSL.</summary>
    public static Field Round(this Field x) => Channelwise.Of("round", x, ToEven, p => p.Rising(Math.Round));

    /// <summary>The nearest whole number towards zero.</summary>
    public static Field Trunc(this Field x) =>
        Channelwise.Of("trunc", x, p => (p < 0).Select(-(-p).Floor(), p.Floor()), p => p.Rising(Math.Truncate));

    /// <summary>-1 below zero, 1 above it, and 0 for zero and NaN.</summary>
    public static Field Sign(this Field x) => Channelwise.Of("sign", x,
        p => (p > 0).Select(p.Like(1), (p < 0).Select(p.Like(-1), p.Like(0))),
        p => new Interval(p.Low < 0 ? -1 : 0, p.High > 0 ? 1 : 0));

    /// <summary>The tangent of an angle in radians: its sine over its cosine.</summary>
    public static Field Tan(this Field x) => (Arguments.Any(x).Sin() / x.Cos()).Spelled(new("tan", x));

    /// <summary>The channels as a vector of length 1. A vector of zeros, for which shaders define nothing, stays as it is.</summary>
    public static Field Normalize(this Field x) => Channelwise.Of(new("normalize", x), [Arguments.Any(x), x.Length()],
        v => (v[1] > 0).Select((v[0] / v[1]).Clamp(-1, 1), v[0].Like(0)),
        v => new Interval(v[0].Low < 0 ? -1 : 0, v[0].High > 0 ? 1 : 0, v[0].IsWild));

    /// <summary>Adding a half before taking the floor would round twice, and take 0.49999997 to 1.</summary>
    private static Value ToEven(Value x)
    {
        Value below = x.Floor(), rest = x - below;
        return ((rest > 0.5) | (rest.EqualTo(0.5) & Elementary.Parity(below).EqualTo(1))).Select(below + 1, below);
    }
}
