namespace Mottle.Ir;

/// <summary>How often a value changes as a grid is walked: lanes along one axis, rows along a second, slices along the rest.</summary>
internal enum Rate : byte
{
    /// <summary>With the seed, time and parameters alone.</summary>
    Call,

    /// <summary>From column to column alone.</summary>
    Column,

    /// <summary>From row to row alone.</summary>
    Row,

    /// <summary>From slice to slice, and perhaps from row to row, but not along a row.</summary>
    Slice,

    /// <summary>Along a row, but from row to row only where one of its guards does.</summary>
    Cell,

    Sample,
}

/// <summary>
/// Tags each value with the rate at which a grid must compute it. A guard is a floor that depends on the row alone, such
/// as a lattice cell's y: whatever sees the row only through guards can be kept until one of them changes. This moves
/// operations and never alters one, so a grid gives the bits that points do.
/// </summary>
internal sealed class Staging
{
    /// <summary>A value behind more guards than this changes too often, and splits the work too finely, to be worth keeping.</summary>
    private const int MostGuards = 4;

    /// <summary>Past this size, the values kept between stages would take more memory than they save time.</summary>
    private const int MostInstructions = 40_000;

    private readonly Rate[] rates;
    private readonly Value[]?[] guards;

    public Staging(Function function, Func<Value, int> axesOf, int laneAxis, int rowAxis)
    {
        int lane = 1 << laneAxis, row = 1 << rowAxis;
        rates = new Rate[function.Body.Length];
        guards = new Value[]?[function.Body.Length];
        foreach (Value value in function.Body)
        {
            int axes = axesOf(value);
            Value[]? behind = value.Op == Op.Input && (axes & row) != 0 ? null : value.Operands.Aggregate((Value[]?)[], (all, o) => Union(all, guards[o.Id]));
            guards[value.Id] = behind is null && value.Op == Op.Floor && axes == row ? [value] : behind;
            rates[value.Id] = axes == 0 ? Rate.Call
                : function.Body.Length > MostInstructions && value.Op != Op.Input ? Rate.Sample
                : axes == lane ? Rate.Column
                : axes == row ? Rate.Row
                : (axes & lane) == 0 ? Rate.Slice
                : behind is null ? Rate.Sample : Rate.Cell;
        }
    }

    public Rate RateOf(Value value) => rates[value.Id];

    /// <summary>The guards of a value at <see cref="Rate.Cell"/>, in the order made. They include those of its operands.</summary>
    public Value[] GuardsOf(Value value) => guards[value.Id]!;

    /// <summary>Null stands for a value that follows the row itself.</summary>
    private static Value[]? Union(Value[]? a, Value[]? b) =>
        a is null || b is null ? null
        : a == b || b.Length == 0 ? a
        : a.Length == 0 ? b
        : a.Union(b).OrderBy(guard => guard.Id).ToArray() is { Length: <= MostGuards } both ? both : null;
}
