using Mottle.Fields;

namespace Mottle.Export;

/// <summary>Tells when the channels that have no bounds are plainly no colour: slopes, or bare positions, at most scaled and moved.</summary>
internal sealed class Measurements
{
    /// <summary>What is plain is a line or two. Looking no further bounds the time and the stack.</summary>
    private const int MostParts = 128;

    private int parts;

    private enum Sort
    {
        Other,
        Position,
        Slope,
    }

    public static bool Holds(Field field) => new Measurements().SortOf(field) != Sort.Other;

    private Sort SortOf(Field part)
    {
        if (++parts > MostParts)
        {
            return Sort.Other;
        }

        Spelling spelling = part.Spelling.Written;
        Field[] varying = [.. spelling.Fields.Where(operand => operand.Has(Traits.Position))];
        return spelling.Name switch
        {
            "x" or "y" or "z" or "w" => Sort.Position,
            "dx" or "dy" or "dz" or "slope" or "curl" or "normal" or "withgradient" => Sort.Slope,
            "vec" => OfChannels(SortsOf(varying.Where(operand => !operand.Bounds.IsFinite))),
            "+" or "-" => SortsOf(varying) is [var only] ? only : Sort.Other,

            // A masked slope is still a slope, but a position times anything that varies is a pattern.
            "*" or "/" when varying.Length > 1 => SortsOf(varying).Contains(Sort.Slope) ? Sort.Slope : Sort.Other,
            "*" or "/" or "neg" or "abs" or "unit" or "remap" or ['.', ..] when varying is [var operand] => SortOf(operand),
            "at" or "zoom" or "translate" or "rotate" or "warp" or "tile" or "animate" or "flow" or "reseed" or "fbm" => SortOf(spelling.Fields.First()),
            _ => Sort.Other,
        };
    }

    /// <summary>A value beside its slopes is data too.</summary>
    private static Sort OfChannels(Sort[] sorts) => sorts switch
    {
        [var only] => only,
        _ => sorts.Contains(Sort.Slope) ? Sort.Slope : Sort.Other,
    };

    private Sort[] SortsOf(IEnumerable<Field> fields) => [.. fields.Select(SortOf).Distinct()];
}
