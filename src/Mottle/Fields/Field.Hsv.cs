using Mottle.Fields;

namespace Mottle;

public sealed partial class Field
{
    /// <summary>A colour from its hue, saturation and value, with an alpha channel if <paramref name="a"/> is given.</summary>
    /// <param name="h">In turns, so it repeats: 0 is red, 1/3 green and 2/3 blue.</param>
    /// <param name="s">From 0, grey, to 1.</param>
    /// <param name="v">From 0, black, to 1.</param>
    /// <param name="a">Opacity.</param>
    public static Field Hsv(Field h, Field s, Field v, Field? a = null)
    {
        (h, s, v) = (Arguments.Single(h), Arguments.Single(s), Arguments.Single(v));

        // Counted in sixths of a turn, a primary is whole within 1 of its own hue, and gone from 2 away.
        Field apart = (h.Fract() * 6 - Vec(0, 2, 4)).Abs();
        Field colour = v * (1 - s * (apart.Min(6 - apart) - 1).Saturate());
        return (a is null ? colour : Vec(colour, Arguments.Single(a))).Spelled(new("hsv", h, s, v, a));
    }
}
