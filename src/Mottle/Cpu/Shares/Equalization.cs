using System.Collections.Concurrent;
using Mottle.Cpu;
using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>Turns a noise's values into shares of the world.</summary>
public static class Equalization
{
    /// <summary>
    /// The same shapes, spread evenly over [0, 1], so <c>f.Equalize() &lt; 0.3</c> covers 30% of a large area. It takes any
    /// noise or fractal, however it is moved, and arithmetic on several. Parameters may set any scale, any argument of a
    /// noise or fractal but <c>finest</c>, and a last factor or offset.
    /// </summary>
    /// <param name="source">Each channel is spread by itself.</param>
    /// <remarks>
    /// The spread is measured once, by the same fixed samples everywhere, when the field is first sampled or exported. A source whose
    /// spread cannot be known is refused then, with a <see cref="FieldException"/> that names the cause.
    /// </remarks>
    public static Field Equalize(this Field source)
    {
        (Field core, Field sign) = Unscaled(Arguments.Any(source));
        var measured = new ConcurrentDictionary<(int Space, int Clocks), Quantiles>();
        return new Field(new("equalize", source), region => region.Of(core).Map(range => Interval.Unit.OrNaN(range.MayBeNaN)), scope =>
        {
            Value[] values = scope.Read(core);
            Value[][] levels = measured.GetOrAdd((scope.Space.Length, scope.Clocks.Length), _ => new Quantiles(new Census(scope, core))).In(scope);
            Value falls = scope.Read(sign)[0] < 0;
            return values.Map((value, c) => Quantiles.ShareBelow(value.As(Kind.Float), levels[c])).Map(share => falls.Select(1 - share, share));
        });
    }

    /// <summary>Takes off the last factors and offsets, which change no share unless they turn the field upside down.</summary>
    private static (Field Core, Field Sign) Unscaled(Field field)
    {
        static bool IsNumber(Field part) => part.Channels == 1 && !part.Has(Traits.Position);
        static Field SignOf(Field factor) => (factor < 0).Select(-1, 1);
        Field sign = 1;
        while (true)
        {
            Spelling call = field.Spelling.Written;
            (Field? inner, Field? factor) = (call.Name, call.Fields.ToArray()) switch
            {
                ("unit", [var a]) => (a, 1),
                ("neg", [var a]) => (a, -1),
                ("+" or "-", [var a, var b]) when IsNumber(b) => (a, 1),
                ("+", [var a, var b]) when IsNumber(a) => (b, 1),
                ("-", [var a, var b]) when IsNumber(a) => (b, -1),
                ("*" or "/", [var a, var b]) when IsNumber(b) => (a, b),
                ("*", [var a, var b]) when IsNumber(a) => (b, a),
                ("remap", [var a, var b, var c, var d, var e]) when call.Fields.Skip(1).All(IsNumber) => (a, (c - b) * (e - d)),
                _ => ((Field?)null, (Field?)null),
            };
            if (inner is null)
            {
                return (field, sign);
            }

            (field, sign) = (inner, sign * SignOf(factor!));
        }
    }
}
