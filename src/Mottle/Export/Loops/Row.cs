using Mottle.Ir;

namespace Mottle.Export.Loops;

/// <summary>How one value of a loop's body is made.</summary>
internal enum RowSource
{
    /// <summary>It is the same in every turn, and comes from outside.</summary>
    Outside,

    /// <summary>It is a constant in each turn.</summary>
    Constants,

    /// <summary>It starts at its first lane, and its one operand is what it is in the next turn.</summary>
    Carried,

    /// <summary>It is <see cref="Row.Model"/>'s instruction on its operands.</summary>
    Instruction,

    /// <summary>It is its first operand in turn <see cref="Row.Odd"/>, and its second in the rest.</summary>
    Exception,

    /// <summary>It is its one operand, which has the same lanes and perhaps more.</summary>
    Same,
}

/// <summary>
/// One value of a loop's body, and the value of the straight code that it must equal in each turn, which is its lane. A null lane may
/// hold anything, since nothing reads it in that turn.
/// </summary>
internal sealed class Row(Value?[] values, string? hint)
{
    public Value?[] Values => values;

    /// <summary>What its reader calls it.</summary>
    public string? Hint => hint;

    /// <summary>The turns whose lanes are not null.</summary>
    public int[] Turns { get; } = [.. Enumerable.Range(0, values.Length).Where(turn => values[turn] is not null)];

    public RowSource Source { get; private set; }

    public Row[] Operands { get; private set; } = [];

    public Value Model { get; set; } = Array.FindLast(values, value => value is not null)!;

    public int Odd { get; set; }

    /// <summary>For the odd lane of another row, that row.</summary>
    public Row? Whole { get; init; }

    /// <summary>The one that is computed in its place.</summary>
    public Row Actual => Source == RowSource.Same ? Operands[0].Actual : this;

    public void Make(RowSource source, params Row[] operands) => (Source, Operands) = (source, operands);

    public bool Covers(Value?[] wanted) => wanted.Select((value, turn) => value is null || value == values[turn]).All(same => same);
}
