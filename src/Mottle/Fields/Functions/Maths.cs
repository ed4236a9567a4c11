using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>
/// Maths on fields, channel by channel, with GLSL's meanings and order of arguments. Each is an extension method, so
/// <c>Maths.Mix(a, b, t)</c> and <c>a.Mix(b, t)</c> are the same.
/// </summary>
public static class Maths
{
    /// <summary>The size without the sign.</summary>
    public static Field Abs(this Field x) => Channelwise.Of("abs", x, p => p.Abs(), p => p.Abs());

    /// <summary>The nearest whole number at or below.</summary>
    public static Field Floor(this Field x) => Channelwise.Of("floor", x, p => p.Floor(), p => p.Rising(Math.Floor));

    /// <summary>The nearest whole number at or above.</summary>
    public static Field Ceil(this Field x) => Channelwise.Of("ceil", x, p => -(-p).Floor(), p => p.Rising(Math.Ceiling));

    /// <summary>The nearest whole number. A half goes to the even one, as in HLSL and on most GPUs in GLSL.</summary>
    public static Field Round(this Field x) => Channelwise.Of("round", x, ToEven, p => p.Rising(Math.Round));

    /// <summary>The nearest whole number towards zero.</summary>
    public static Field Trunc(this Field x) =>
        Channelwise.Of("trunc", x, p => (p < 0).Select(-(-p).Floor(), p.Floor()), p => p.Rising(Math.Truncate));

    /// <summary>-1 below zero, 1 above it, and 0 for zero and NaN.</summary>
    public static Field Sign(this Field x) => Channelwise.Of("sign", x,
        p => (p > 0).Select(p.Like(1), (p < 0).Select(p.Like(-1), p.Like(0))),
        p => new Interval(p.Low < 0 ? -1 : 0, p.High > 0 ? 1 : 0));

    /// <summary>x − floor(x).</summary>
    public static Field Fract(this Field x) => Channelwise.Of("fract", x, p => p - p.Floor(), p => Interval.Unit.OrNaN(p.IsWild));

    /// <summary>The square root. A negative input counts as 0.</summary>
    public static Field Sqrt(this Field x) =>
        Channelwise.Of("sqrt", x, p => p.Like(0).Max(p).Sqrt(), p => p.Rising(end => Math.Sqrt(Math.Max(end, 0))));

    /// <summary>The sine of an angle in radians, within 3e-7 up to ±1e5.</summary>
    public static Field Sin(this Field x) => Channelwise.Of("sin", x, Elementary.Sin, p => new Interval(-1, 1, p.IsWild));

    /// <summary>The cosine of an angle in radians, within 3e-7 up to ±1e5.</summary>
    public static Field Cos(this Field x) => Channelwise.Of("cos", x, Elementary.Cos, p => new Interval(-1, 1, p.IsWild));

    /// <summary>The tangent of an angle in radians: its sine over its cosine.</summary>
    public static Field Tan(this Field x) => (Arguments.Any(x).Sin() / x.Cos()).Spelled(new("tan", x));

    /// <summary>e to the power of x. Below -87 it is 0.</summary>
    public static Field Exp(this Field x) => Channelwise.Of("exp", x, Elementary.Exp, Powers.ExpRange);

    /// <summary>The natural logarithm. Zero and negative inputs give minus infinity.</summary>
    public static Field Log(this Field x) => Channelwise.Of("log", x, Elementary.Log, Powers.LogRange);

    /// <summary>x to the power of y. A negative x counts as 0, unless y is a constant whole number, which multiplies out.</summary>
    public static Field Pow(this Field x, Field y) =>
        Arguments.Any(y).TryGetConstant(out double n) && n == Math.Floor(n) ? Powers.Whole(x, y, n) : Powers.Any(x, y);

    /// <summary>The angle of the point (x, y) in radians, from -π to π.</summary>
    public static Field Atan2(this Field y, Field x) =>
        Channelwise.Of("atan2", y, x, Elementary.Atan2, (p, q) => new Interval(-Math.PI, Math.PI, p.IsWild || q.IsWild));

    /// <summary>The smaller of two. If either is NaN it gives <paramref name="b"/>.</summary>
    public static Field Min(this Field a, Field b) => Channelwise.Of("min", a, b, (p, q) => p.Min(q), (p, q) => p.Min(q));

    /// <summary>The larger of two. If either is NaN it gives <paramref name="b"/>.</summary>
    public static Field Max(this Field a, Field b) => Channelwise.Of("max", a, b, (p, q) => p.Max(q), (p, q) => p.Max(q));

    /// <summary>min(max(x, low), high), so NaN becomes <paramref name="low"/>.</summary>
    public static Field Clamp(this Field x, Field low, Field high) => x.Max(low).Min(high).Spelled(new("clamp", x, low, high));

    /// <summary>Clamps to [0, 1].</summary>
    public static Field Saturate(this Field x) => x.Clamp(0, 1).Spelled(new("saturate", x));

    /// <summary>a · (1 − t) + b · t.</summary>
    public static Field Mix(this Field a, Field b, Field t) => Channelwise.Of(new("mix", a, b, t), [a, b, t],
        (_, v) => v[0] * (1 - v[2]) + v[1] * v[2],
        (region, v) => MixRange(region, v[0], v[1], v[2]));

    /// <summary>0 where x is below the edge and 1 elsewhere.</summary>
    public static Field Step(this Field edge, Field x) => Channelwise.Test("step", edge, x, (p, q) => !(q < p));

    /// <summary>0 at <paramref name="low"/>, 1 at <paramref name="high"/> and an S-curve between.</summary>
    public static Field SmoothStep(this Field low, Field high, Field x) => Channelwise.Of(new("smoothstep", low, high, x), [low, high, x],
        (scope, v) =>
        {
            // The curve is level at both limits, so no tie with one can matter.
            Value share = scope.Untied(scope.Untied((v[2] - v[0]) / (v[1] - v[0])).Max(0)).Min(1);
            return scope.Untied(Noises.Easing.Smooth(share)).Min(1);
        },
        (_, _) => Interval.Unit);

    /// <summary><paramref name="yes"/> where the condition is not zero, and <paramref name="no"/> where it is.</summary>
    public static Field Select(this Field condition, Field yes, Field no) => Channelwise.Of(new("select", condition, yes, no), [condition, yes, no],
        v => v[0].EqualTo(0).Select(v[2], v[1]),
        v => v[1].Hull(v[2]));

    /// <summary>The sum of the products of the channels.</summary>
    public static Field Dot(this Field a, Field b)
    {
        Field products = a * b;
        return Values.Times(products.Channels, products.Channel).Aggregate((sum, term) => sum + term).Spelled(new("dot", a, b));
    }

    /// <summary>The length of the channels as a vector.</summary>
    public static Field Length(this Field x) => (Arguments.Any(x).Channels == 1 ? x.Abs() : x.Dot(x).Sqrt()).Spelled(new("length", x));

    /// <summary>The channels as a vector of length 1. A vector of zeros, for which shaders define nothing, stays as it is.</summary>
    public static Field Normalize(this Field x) => Channelwise.Of(new("normalize", x), [Arguments.Any(x), x.Length()],
        v => (v[1] > 0).Select((v[0] / v[1]).Clamp(-1, 1), v[0].Like(0)),
        v => new Interval(v[0].Low < 0 ? -1 : 0, v[0].High > 0 ? 1 : 0, v[0].IsWild));

    /// <summary>1 where the two are equal and 0 elsewhere: a recipe's <c>==</c>.</summary>
    public static Field Equal(this Field a, Field b) => Channelwise.Test("==", a, b, (p, q) => p.EqualTo(q));

    /// <summary>0 where the two are equal and 1 elsewhere: a recipe's <c>!=</c>.</summary>
    public static Field NotEqual(this Field a, Field b) => Channelwise.Test("!=", a, b, (p, q) => !p.EqualTo(q));

    /// <summary>Adding a half before taking the floor would round twice, and take 0.49999997 to 1.</summary>
    private static Value ToEven(Value x)
    {
        Value below = x.Floor(), rest = x - below;
        return ((rest > 0.5) | (rest.EqualTo(0.5) & Elementary.Parity(below).EqualTo(1))).Select(below + 1, below);
    }

    /// <summary>
    /// A limited region can only widen what an open one finds, and must not do so merely because a weight might be NaN:
    /// the blend is then NaN too.
    /// </summary>
    private static Interval MixRange(Region region, Interval a, Interval b, Interval t) =>
        t.IsWithin(0, 1) || (region.IsLimited && t.Low >= 0 && t.High <= 1) ? Between(a.Hull(b)).OrNaN(t.MayBeNaN) : a * (1 - t) + b * t;

    /// <summary>Rounding can take a blend just past its ends, but never past a power of two that holds them.</summary>
    private static Interval Between(Interval ends) => ends.Widen(3e-7).Intersect(ends.Magnitude <= 1 ? new(-1, 1) : Interval.Unbounded).OrNaN(ends.IsWild);
}
