using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>
/// What a fractal reads from its source besides its values. It decides bits, so it belongs to the <see cref="Spelling"/>
/// and not to the field: whatever is written the same has the same grain, and no wrapper has anything to pass on.
/// </summary>
/// <param name="CellSize">The size of the first noise's cells, by which fractals judge slope and detail.</param>
/// <param name="FractalDepth">How many fractals deep the field is. Each level reseeds its octaves differently.</param>
/// <param name="Amplified">Traces a noise times an amplitude, which it folds in more cheaply than by multiplying.</param>
internal sealed record Grain(Field? CellSize, int FractalDepth, Func<Scope, Value, Value[]>? Amplified = null)
{
    private static readonly Grain None = new(null, 0);

    /// <summary>The grain of a call that has none of its own.</summary>
    public static Grain Of(string name, object?[] arguments)
    {
        if (name == Spelling.Declaration)
        {
            return ((Field)arguments[0]!).Spelling.Grain;
        }

        (Field? cellSize, int depth) = (null, 0);
        foreach (object? argument in arguments)
        {
            if (Spelling.FieldIn(argument)?.Spelling.Grain is { } part)
            {
                (cellSize, depth) = (cellSize ?? part.CellSize, Math.Max(depth, part.FractalDepth));
            }
        }

        return cellSize is null && depth == 0 ? None : new Grain(cellSize, depth);
    }
}
