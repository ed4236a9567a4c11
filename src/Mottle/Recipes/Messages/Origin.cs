using Mottle.Fields;

namespace Mottle.Recipes;

/// <summary>Where each coordinate was last named. It is a value, since every part of a long recipe keeps its own.</summary>
internal readonly record struct Mentions(Extent X, Extent Y, Extent Z, Extent W)
{
    public Mentions With(char axis, Extent place) =>
        axis switch { 'x' => this with { X = place }, 'y' => this with { Y = place }, 'z' => this with { Z = place }, _ => this with { W = place } };

    public Extent? Of(int axis) => new[] { X, Y, Z, W }[axis] is { End: > 0 } place ? place : null;
}

/// <summary>Where a part of a field was written.</summary>
/// <param name="trail">The file, and the calls that led into it.</param>
/// <param name="place">The part's operator or function.</param>
/// <param name="coordinates">Where each coordinate was last named before it, if it was.</param>
internal sealed class Origin(Trail trail, Extent place, Mentions coordinates) : IOrigin
{
    public string Describe(FieldException fault) => Report(fault).ToString();

    public Report Report(FieldException fault) => trail.Report((fault.Axis is { } axis ? coordinates.Of(axis) : null) ?? place, fault.Reason);

    /// <summary>Whether a field is a part that can be at fault, and has no origin yet. Every recipe shares the coordinates themselves.</summary>
    public static bool IsWanted(Field field) => field.Origin is null && field.Has(Traits.Position) && field.Spelling.Arguments.Length > 0;

    /// <summary>Marks a new field, and the parts that its function made it from.</summary>
    public void Mark(Field field)
    {
        Stack<Field>? pending = null;
        for (Field? part = field; part is not null; part = pending is { Count: > 0 } ? pending.Pop() : null)
        {
            part.Origin = this;
            foreach (Field inner in part.Operands.Length > 0 ? part.Operands : part.Spelling.Fields)
            {
                if (IsWanted(inner))
                {
                    (pending ??= new()).Push(inner);
                }
            }
        }
    }
}
