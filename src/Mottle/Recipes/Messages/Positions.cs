using Mottle.Fields;

namespace Mottle.Recipes;

/// <summary>Tells when a value is a position, which shader functions take and a recipe's noises do not.</summary>
internal static class Positions
{
    /// <summary>A position is a line or two of arithmetic. Looking no further keeps a long recipe linear.</summary>
    private const int MostParts = 64;

    /// <summary>Whether a field is coordinates that are only scaled and moved; a vec of them may be moved by noise too.</summary>
    public static bool IsPosition(Field field)
    {
        var pending = new Stack<Field>([field]);
        bool hasCoordinate = false;
        for (int seen = 0; seen < MostParts && pending.TryPop(out Field? part); seen++)
        {
            Field[] varying = [.. part.Spelling.Fields.Where(operand => operand.Has(Traits.Position)).Take(4)];
            bool isLinear = part.Spelling.Name is "+" or "-" or "neg" or "vec" or ['.', ..] || (part.Spelling.Name is "*" or "/" && varying.Length == 1);
            if (isLinear)
            {
                Array.ForEach(varying, pending.Push);
            }
            else if (part.Spelling.Name is "x" or "y" or "z" or "w")
            {
                hasCoordinate = true;
            }
            else if (field.Channels == 1)
            {
                return false;
            }
        }

        return hasCoordinate;
    }
}
