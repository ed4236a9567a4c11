using Mottle.Fields;

namespace Mottle.Export;

/// <summary>Tells when the channels that have no bounds are plainly no colour: slopes, or bare positions, at most scaled and moved.</summary>
internal sealed class Measurements
{
    /// <summary>What is plain is a line or two. Looking no further bounds the time and the stack.</summary>
    private const int MostParts = 128;

    private int parts;

    private enum Kind
    {
        Other,
        Position,
        Slope,
    }

    public static bool Holds(Field field) => new Measurements().KindOf(field) != Kind.Other;

    private Kind KindOf(Field part)
    {
        if (++parts > MostParts)
        {
            return Kind.Other;
        }

        Spelling spelling = part.Spelling.Written;
        Field[] varying = [.. spelling.Fields.Where(operand => operand.Has(Traits.Position))];
        return spelling.Name switch
        {
            "x" or "y" or "z" or "w" => Kind.Position,
            "dx" or "dy" or "dz" or "slope" or "curl" or "normal" or "withgradient" => Kind.Slope,
            "vec" => OfChannels(KindsOf(varying.Where(operand => !operand.Bounds.IsFinite))),
            "+" or "-" => KindsOf(varying) is [var only] ? only : Kind.Other,

            // A masked slope is still a slope, but a position times anything that varies is a pattern.
            "*" or "/" when varying.Length > 1 => KindsOf(varying).Contains(Kind.Slope) ? Kind.Slope : Kind.Other,
            "*" or "/" or "neg" or "abs" or "unit" or "remap" or ['.', ..] when varying is [var operand] => KindOf(operand),
            "at" or "zoom" or "translate" or "rotate" or "warp" or "tile" or "animate" or "flow" or "reseed" or "fbm" => KindOf(spelling.Fields.First()),
            _ => Kind.Other,
        };
    }

    /// <summary>A value beside its slopes is data too.</summary>
    private static Kind OfChannels(Kind[] kinds) => kinds switch
    {
        [var only] => only,
        _ => kinds.Contains(Kind.Slope) ? Kind.Slope : Kind.Other,
    };

    private Kind[] KindsOf(IEnumerable<Field> fields) => [.. fields.Select(KindOf).Distinct()];
}
