using Mottle.Ir;

namespace Mottle.Plans;

/// <summary>Instructions that a grid runs together.</summary>
/// <param name="Body">In order. It may be empty.</param>
/// <param name="Guards">For a cell stage: it runs on a slice's first row, and on each row where one of these has other bits than on the last.</param>
internal sealed record Stage(Value[] Body, Value[] Guards);

/// <summary>
/// Which stages fill a grid, and what is kept between them. It is only data: engines compile it, and exports print it.
/// <code>
/// Routine.PerCall
/// for each block of rows:        Rows, over those rows
///   for each strip of columns:   Columns, over those columns
///     for each slice:            Slices, over the rows
///       for each row:            each of Cells whose guards changed, then Samples, over the columns
/// </code>
/// </summary>
internal sealed class GridPlan
{
    private readonly Staging staging;

    public GridPlan(Routine routine, int laneAxis, int rowAxis)
    {
        (Routine, LaneAxis, RowAxis) = (routine, laneAxis, rowAxis);
        staging = new Staging(routine.Function, routine.AxesOf, laneAxis, rowAxis);
        (Columns, Rows, Slices, Samples) = (At(Rate.Column), At(Rate.Row), At(Rate.Slice), At(Rate.Sample));

        // A stage's guards include those of every stage that it reads, so fewest first is an order to run them in.
        Cells = [.. At(Rate.Cell).Body.GroupBy(staging.GuardsOf, new SameGuards())
            .Select(group => new Stage([.. group], group.Key)).OrderBy(stage => stage.Guards.Length)];
        Kept = FindKept();
    }

    public Routine Routine { get; }

    public int LaneAxis { get; }

    /// <summary>In 1D, an axis that is not there.</summary>
    public int RowAxis { get; }

    public Stage Columns { get; }

    public Stage Rows { get; }

    public Stage Slices { get; }

    public Stage[] Cells { get; }

    /// <summary>The routine's outputs are stored after it, whatever their own rate.</summary>
    public Stage Samples { get; }

    /// <summary>The coordinates, and each value that depends on the position and is wanted outside the stage that makes it.</summary>
    public Value[] Kept { get; }

    /// <summary>Roughly the instructions for each sample of a large grid. A guard changes every few rows, and a slice has some dozens.</summary>
    public double Cost => Samples.Body.Sum(Function.Cost) + Cells.Sum(stage => stage.Body.Sum(Function.Cost) / (stage.Guards.Length == 0 ? 32.0 : 6.0));

    /// <summary>The axes to walk a grid of some sizes by. Those of one sample are passed over, so an xz slice is staged as well as an xy one.</summary>
    public static (int Lane, int Row) AxesFor(Span<int> sizes)
    {
        int lane = 0;
        while (lane < sizes.Length && sizes[lane] == 1)
        {
            lane++;
        }

        lane %= sizes.Length;
        int row = lane + 1;
        while (row < sizes.Length && sizes[row] == 1)
        {
            row++;
        }

        return (lane, row < sizes.Length ? row : lane == 0 ? 1 : 0);
    }

    public Rate RateOf(Value value) => staging.RateOf(value);

    /// <summary>Whether a kept value has an entry for each column. Any other has one for each row, or is a slice's one coordinate.</summary>
    public bool IsPerColumn(Value value) => RateOf(value) is Rate.Column or Rate.Cell;

    public bool IsSliceCoordinate(Value value) => value.Op == Op.Input && RateOf(value) == Rate.Slice;

    private static IEnumerable<Value> Imports(Stage stage, Value[] outputs) =>
        stage.Body.SelectMany(value => value.Operands).Concat(outputs).Except(stage.Body);

    private Stage At(Rate rate) => new(Array.FindAll(Routine.Varying, value => RateOf(value) == rate), []);

    private Value[] FindKept() => [.. new[] { Columns, Rows, Slices }.Concat(Cells).SelectMany(stage => Imports(stage, []))
        .Concat(Imports(Samples, Routine.Function.Outputs))
        .Concat(Cells.SelectMany(stage => stage.Guards))
        .Concat(Routine.Function.Inputs.Take(Routine.Dimensions))
        .Where(value => RateOf(value) is not (Rate.Call or Rate.Sample)).Distinct()];

    private sealed class SameGuards : IEqualityComparer<Value[]>
    {
        public bool Equals(Value[]? x, Value[]? y) => Enumerable.SequenceEqual(x!, y!);

        public int GetHashCode(Value[] guards) => guards.Aggregate(0, (hash, guard) => HashCode.Combine(hash, guard.Id));
    }
}
