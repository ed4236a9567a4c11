using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

public sealed partial class Field
{
    /// <summary>The same number everywhere.</summary>
    public static implicit operator Field(double value) => new(new("number", value), new Definition.Number(value)) { Defaults = [value] };

    /// <summary>The same number everywhere. <c>0.1f</c> means the decimal 0.1, as it does in a recipe, in either precision.</summary>
    public static implicit operator Field(float value) => Decimals.Shortest(value);

    /// <summary>The same number everywhere.</summary>
    public static implicit operator Field(long value) => (double)value;

    /// <summary>Adds, channel by channel. Here and in all maths, one channel is repeated to match several.</summary>
    public static Field operator +(Field a, Field b) => Channelwise.Of("+", a, b, (p, q) => p + q, (p, q) => p + q);

    /// <summary>Subtracts.</summary>
    public static Field operator -(Field a, Field b) => Channelwise.Of("-", a, b, (p, q) => p - q, (p, q) => p - q);

    /// <summary>Multiplies.</summary>
    public static Field operator *(Field a, Field b) =>
        Channelwise.Of("*", a, b, (p, q) => p * q, ReferenceEquals(a, b) ? (p, q) => p.Abs() * q.Abs() : (p, q) => p * q);

    /// <summary>Divides.</summary>
    public static Field operator /(Field a, Field b) => Channelwise.Of("/", a, b, (p, q) => p / q, (p, q) => p / q);

    /// <summary>The remainder with the divisor's sign, as GLSL's <c>mod</c> and unlike C#'s own.</summary>
    public static Field operator %(Field a, Field b) => Channelwise.Of(new("%", a, b), [a, b],
        (scope, v) =>
        {
            // The limits only catch rounding, so they have no part in the slope.
            Value rest = v[0] - v[1] * (v[0] / v[1]).Floor();
            return scope.SlopedAs(v[1].Max(0).Min(v[1].Min(0).Max(rest)), rest, rest.IsFinite);
        },
        (_, v) => v[1].Hull(0).OrNaN(v[1].IsWild || (v[0] / v[1]).IsWild));

    /// <summary>Negates.</summary>
    public static Field operator -(Field a) => Channelwise.Of("neg", a, p => -p, p => -p);

    /// <summary>1 where the comparison holds and 0 elsewhere.</summary>
    public static Field operator <(Field a, Field b) => Channelwise.Test("<", a, b, (p, q) => p < q);

    /// <summary>1 where the comparison holds and 0 elsewhere.</summary>
    public static Field operator >(Field a, Field b) => Channelwise.Test(">", a, b, (p, q) => p > q);

    /// <summary>1 where the comparison holds and 0 elsewhere.</summary>
    public static Field operator <=(Field a, Field b) => Channelwise.Test("<=", a, b, (p, q) => p <= q);

    /// <summary>1 where the comparison holds and 0 elsewhere.</summary>
    public static Field operator >=(Field a, Field b) => Channelwise.Test(">=", a, b, (p, q) => p >= q);

    /// <summary>1 where neither is zero and 0 elsewhere: a recipe's <c>&amp;&amp;</c>.</summary>
    public static Field operator &(Field a, Field b) => Channelwise.Test("&&", a, b, (p, q) => !(p.EqualTo(0) | q.EqualTo(0)));

    /// <summary>1 where either is not zero and 0 elsewhere: a recipe's <c>||</c>.</summary>
    public static Field operator |(Field a, Field b) => Channelwise.Test("||", a, b, (p, q) => !(p.EqualTo(0) & q.EqualTo(0)));

    /// <summary>1 where it is zero and 0 elsewhere.</summary>
    public static Field operator !(Field a) => Channelwise.Of("!", a, p => p.EqualTo(0).Select(p.Like(1), p.Like(0)), _ => Interval.Unit);
}
