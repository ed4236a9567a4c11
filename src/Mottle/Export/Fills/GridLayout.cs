using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Export.Fills;

/// <summary>The loops and the memory of a <see cref="GridPlan"/>, with x across lanes and y down rows.</summary>
internal sealed class GridLayout
{
    /// <summary>The memory is on the stack in C and Burst. A plan that would need more than this is not staged.</summary>
    public const int MostBytes = 128 * 1024;

    private const int RowBytes = 32 * 1024, MostRows = 256;

    private readonly Dictionary<Value, Place> places;
    private readonly Form form;

    private GridLayout(Setup setup, Form form, GridPlan plan, bool staged)
    {
        Routine routine = setup.Routine;
        Value[] coordinates = [.. routine.Function.Inputs.Take(routine.Dimensions)];
        (this.form, Space, places) = (form, setup.Space.Copy(), new Dictionary<Value, Place>(setup.Places));
        foreach (Value value in staged ? plan.Kept : coordinates)
        {
            places[value] = plan.IsSliceCoordinate(value)
                ? setup.SliceCoordinates[value.Id - 2]
                : Space.Reserve(plan.IsPerColumn(value) ? Zone.Columns : Zone.Rows, value.Kind);
        }

        Coordinates = coordinates.Map(input => places[input]);
        Planes = routine.Function.Outputs.Map(_ => Space.Reserve(Zone.Columns, Kind.Float))[0];
        RunEnds = Space.Reserve(Zone.Rows, Kind.Int);
        if (staged)
        {
            Columns = Cut("columns", Over.Columns, plan.Columns);
            Rows = Cut("rows", Over.Rows, plan.Rows);
            Slices = Cut("slices", Over.Rows, plan.Slices);
            Cells = plan.Cells.Map((stage, i) => (Cut($"cells{i + 1}", Over.Columns, stage), stage.Guards.Map(guard => places[guard])));
        }

        Samples = Loop.Cut("samples", Over.Samples, staged ? plan.Samples.Body : routine.Varying, setup.Outputs, places, Space, form);
        Space.Rows = Math.Clamp(RowBytes / sizeof(float) / Space.CountOf(Zone.Rows) & -Workspace.Line, Workspace.Line, MostRows);
        Space.Columns = form.StripFor(Space.CountOf(Zone.Columns), Samples.Length);
        while (Space.Bytes > MostBytes && Space.Columns > Workspace.Line)
        {
            Space.Columns -= Workspace.Line;
        }
    }

    public Workspace Space { get; }

    public Place[] Coordinates { get; }

    /// <summary>The first of a plane for each channel, for results that cannot go straight to the caller.</summary>
    public Place Planes { get; }

    /// <summary>For each row, the next at which some guard changes.</summary>
    public Place RunEnds { get; }

    public Loop[] Columns { get; } = [];

    public Loop[] Rows { get; } = [];

    public Loop[] Slices { get; } = [];

    public (Loop[] Loops, Place[] Guards)[] Cells { get; } = [];

    public Loop[] Samples { get; }

    public IEnumerable<Loop> Loops => [.. Columns, .. Rows, .. Slices, .. Cells.SelectMany(cell => cell.Loops), .. Samples];

    public static GridLayout For(Setup setup, Form form)
    {
        var plan = new GridPlan(setup.Routine, laneAxis: 0, rowAxis: 1);
        var staged = new GridLayout(setup, form, plan, staged: true);
        return staged.Space.Bytes <= MostBytes ? staged : new GridLayout(setup, form, plan, staged: false);
    }

    private Loop[] Cut(string name, Over over, Stage stage) =>
        Loop.Cut(name, over, stage.Body, stage.Body.Where(places.ContainsKey).Map(value => (value, places[value])), places, Space, form);
}
