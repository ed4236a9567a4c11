using Mottle.Ir;
using static Mottle.Ranges.Arithmetic;

namespace Mottle.Ranges;

/// <summary>A formula that uses one value twice, which operation by operation would be taken for two unrelated values.</summary>
internal enum Idiom : byte
{
    None,

    /// <summary>x · x.</summary>
    Square,

    /// <summary>x = x, which is how NaN is found.</summary>
    IsNumber,

    /// <summary>x − floor(x).</summary>
    Fraction,

    /// <summary>u · u · (3 − (u + u)).</summary>
    Smooth,

    /// <summary>a · (1 − t) + b · t.</summary>
    Mix,

    /// <summary>a + (b − a) · t.</summary>
    Lerp,

    /// <summary>A constant with the sign of a hash.</summary>
    Signed,
}

/// <summary>Finds idioms, and narrows their enclosures.</summary>
internal static class Idioms
{
    /// <summary>More than any rounding among subnormal numbers.</summary>
    private const double Underflow = 1e-43;

    /// <summary>The idiom that a value ends, and the values that it is a formula of.</summary>
    public static (Idiom Idiom, Value[] Parts) Find(Value value)
    {
        if (value is { Op: Op.FromBits, Kind: Kind.Float, Operands: [{ Op: Op.Or, Operands: [{ Op: Op.And } sign, { IsConstant: true } size] }] }
            && sign.Operands[1] is { IsConstant: true, Data: 1u << 31 } && float.IsFinite(Semantics.AsFloat(size.Data)))
        {
            return (Idiom.Signed, [size]);
        }

        if (value.Operands is not [{ Kind: Kind.Float or Kind.Double } p, var q])
        {
            return (Idiom.None, []);
        }

        return value.Op switch
        {
            Op.Multiply when p == q => (Idiom.Square, [p]),
            Op.Equal when p == q => (Idiom.IsNumber, [p]),
            Op.Subtract when q.Op == Op.Floor && q.Operands[0] == p => (Idiom.Fraction, [p]),
            Op.Multiply when (AsSmooth(p, q) ?? AsSmooth(q, p)) is { } parts => (Idiom.Smooth, parts),
            Op.Add when (AsMix(p, q) ?? AsMix(q, p)) is { } parts => (Idiom.Mix, parts),
            Op.Add when (AsLerp(p, q) ?? AsLerp(q, p)) is { } parts => (Idiom.Lerp, parts),
            _ => (Idiom.None, []),
        };
    }

    /// <summary>Narrows what the last operation alone gave. An idiom of one part is given it three times.</summary>
    public static Enclosure Narrow(Idiom idiom, Kind kind, in Enclosure plain, in Enclosure a, in Enclosure b, in Enclosure t) => idiom switch
    {
        _ when plain.IsSingle || plain.IsOnlyNaN => plain,
        Idiom.Square => Square(a).RoundedTo(kind),
        Idiom.IsNumber => Truth(!a.MayBeNaN, true),

        // Just below a whole number, the difference can round up to 1.
        Idiom.Fraction => a.IsFinite ? plain.Intersect(new(0, 1)) : new(0, 1, true),
        Idiom.Signed => Symmetric(Math.Abs(Semantics.AsFloat(a.BitsAs(Kind.Int)))),
        _ when !(plain.IsFinite && a.IsFinite && b.IsFinite && t.IsFinite) => plain,
        Idiom.Smooth when t.Low >= 0 && t.High <= 1 => plain.Intersect(Smooth(t, kind)),
        Idiom.Mix or Idiom.Lerp when !t.IsSingle => Blend(plain, a, b, t, kind),
        _ => plain,
    };

    private static Enclosure Symmetric(double size) => new(-size, size);

    /// <summary>Eight roundings of a Float, or sixteen of a Double, whose bounds are themselves rounded.</summary>
    private static double Roundings(Kind kind) => kind == Kind.Float ? 1.0 / (1 << 21) : 1.0 / (1L << 49);

    /// <summary>The curve rises from 0 to 1, and each of its three roundings is relative.</summary>
    private static Enclosure Smooth(in Enclosure u, Kind kind)
    {
        static double At(double u) => u * u * (3 - 2 * u);
        return new Enclosure(At(u.Low) * (1 - Roundings(kind)), At(u.High) * (1 + Roundings(kind))).Widened(Underflow).RoundedTo(kind);
    }

    /// <summary>A blend is linear in t, so its extremes lie at t's ends. Either form rounds four times at most, on terms of at most the size below.</summary>
    private static Enclosure Blend(in Enclosure plain, in Enclosure a, in Enclosure b, in Enclosure t, Kind kind)
    {
        static Enclosure At(in Enclosure a, in Enclosure b, double t) => Add(Multiply(a, new(1 - t, 1 - t)), Multiply(b, new(t, t)));
        double size = (a.Magnitude + b.Magnitude) * (1 + t.Magnitude);
        return size < 1e300 ? plain.Intersect(At(a, b, t.Low).Hull(At(a, b, t.High)).Widened(size * Roundings(kind) + Underflow).RoundedTo(kind)) : plain;
    }

    private static Value[]? AsSmooth(Value square, Value rest) =>
        square is { Op: Op.Multiply, Operands: [var u, var again] } && u == again
        && rest is { Op: Op.Subtract, Operands: [{ IsConstant: true, Number: 3 }, { Op: Op.Add } twice] } && Beside(twice, u) == u ? [u] : null;

    private static Value[]? AsMix(Value first, Value second)
    {
        for (int i = 0; i < 2 && first.Op == Op.Multiply && second.Op == Op.Multiply; i++)
        {
            if (first.Operands[i] is { Op: Op.Subtract, Operands: [{ IsConstant: true, Number: 1 }, var t] } && Beside(second, t) is { } b)
            {
                return [first.Operands[1 - i], b, t];
            }
        }

        return null;
    }

    private static Value[]? AsLerp(Value a, Value step)
    {
        for (int i = 0; i < 2 && step.Op == Op.Multiply; i++)
        {
            if (step.Operands[i] is { Op: Op.Subtract, Operands: [var b, var from] } && from == a)
            {
                return [a, b, step.Operands[1 - i]];
            }
        }

        return null;
    }

    /// <summary>The other operand of a pair that has this one.</summary>
    private static Value? Beside(Value pair, Value one) => pair.Operands[0] == one ? pair.Operands[1] : pair.Operands[1] == one ? pair.Operands[0] : null;
}
