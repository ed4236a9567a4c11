namespace Mottle.Playground.Preview;

/// <summary>Finds a height for a field of colours, for the terrain view and for heightmaps.</summary>
internal static class Heights
{
    /// <summary>
    /// These read their operands at the position that they are given, so a ramp inside still lines up with the picture.
    /// </summary>
    private static readonly string[] InPlace =
        ["declare", "+", "-", "*", "/", "mix", "select", "saturate", "clamp", "min", "max", "pow"];

    /// <summary>What the field's outermost ramp colours, or else its brightness. The parameters stay the same.</summary>
    public static Field Under(Field field) => field.Channels == 1 ? field : (Ramped(field) ?? Brightness(field)).Declaring(field.Parameters);

    /// <summary>The weights are those of Rec. 709. Two channels are no colour, so the first stands for both.</summary>
    private static Field Brightness(Field field) => field.Channels == 2 ? field.R : (0.2126 * field.R) + (0.7152 * field.G) + (0.0722 * field.B);

    private static Field? Ramped(Field field)
    {
        var (pending, seen) = (new Queue<Field>([field]), new HashSet<Field>());
        while (pending.TryDequeue(out var part))
        {
            if (part.Spelling is { Name: "ramp" or "palette", Arguments: [Field { Channels: 1 } source, ..] })
            {
                return source;
            }

            foreach (var operand in InPlace.Contains(part.Spelling.Name) ? part.Spelling.Fields.Where(seen.Add) : [])
            {
                pending.Enqueue(operand);
            }
        }

        return null;
    }
}
