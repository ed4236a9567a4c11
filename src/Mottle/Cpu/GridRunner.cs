using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>A grid plan's stages as kernels, with the memory between them. <see cref="GridWalk"/> runs them.</summary>
internal sealed class GridRunner : Runner
{
    /// <summary>Rows are prepared this many at a time.</summary>
    public const int RowBlock = 256;

    private readonly GridPlan plan;
    private readonly Backend backend;
    private readonly Dictionary<Value, Slot> slots;

    public GridRunner(GridPlan plan, Backend backend)
        : base(plan.Routine)
    {
        (this.plan, this.backend) = (plan, backend);
        (LaneAxis, RowAxis, Granule, IsDouble) = (plan.LaneAxis, plan.RowAxis, backend.Granule, plan.Routine.Real == Kind.Double);
        (ThirdAxis, FourthAxis) = Sheets.OtherAxes(LaneAxis, RowAxis);
        OverlapsLastVector = backend.OverlapsLastVector;

        // Rows along z lie far apart in memory, and only a narrow strip's kernel fetches them ahead.
        StripWidth = Math.Min(backend.BlockSize(plan.Kept.Count(plan.IsPerColumn), plan.Samples.Body.Length), RowAxis > 1 ? 256 : int.MaxValue);

        slots = plan.Kept.ToDictionary(value => value, Reserve);
        Coordinates = Values.Times(plan.Routine.Dimensions, axis => slots[plan.Routine.Function.Inputs[axis]].Offset);
        Changes = new CellChanges(plan.Cells, slots, Scratch);

        (Columns, Rows, Slices) = (Compile(plan.Columns, overRows: false), Compile(plan.Rows, overRows: true), Compile(plan.Slices, overRows: true));
        Samples = backend.CompileRows(plan.Cells.Map(stage => PassOf(stage, overRows: false)), new Pass(plan.Samples.Body, Find, Outputs), this);
    }

    public int LaneAxis { get; }

    /// <summary>In 1D, an axis that is not there.</summary>
    public int RowAxis { get; }

    /// <summary>The first of the two axes that slices lie along. Either may not be there.</summary>
    public int ThirdAxis { get; }

    public int FourthAxis { get; }

    public override int Granule { get; }

    public bool OverlapsLastVector { get; }

    public bool IsDouble { get; }

    /// <summary>The most columns that are walked together, such that what is kept for them stays in the nearest cache.</summary>
    public int StripWidth { get; }

    /// <summary>The scratch offset of each axis's coordinates.</summary>
    public int[] Coordinates { get; }

    public CellChanges Changes { get; }

    public Kernel? Columns { get; }

    /// <summary>Its lanes are rows.</summary>
    public Kernel? Rows { get; }

    /// <summary>Its lanes are rows.</summary>
    public Kernel? Slices { get; }

    /// <summary>It takes all the rows of a slice, and runs the cell stages too.</summary>
    public Kernel Samples { get; }

    private Slot Reserve(Value value) => plan.IsPerColumn(value) ? Scratch.Reserve(value.Kind, StripWidth)
        : plan.IsSliceCoordinate(value) ? Scratch.Reserve(value.Kind, 1, Area.Scalar)
        : Scratch.Reserve(value.Kind, RowBlock, Area.Rows);

    private Slot Find(Value value) => slots.TryGetValue(value, out Slot? slot) ? slot : FindInput(value);

    private Kernel? Compile(Stage stage, bool overRows) =>
        stage.Body.Length == 0 ? null : backend.Compile(PassOf(stage, overRows), this, overRows ? RowBlock : StripWidth, Granule);

    private Pass PassOf(Stage stage, bool overRows)
    {
        Slot Seen(Value value) => Find(value) is { Area: Area.Rows } slot && overRows ? slot with { Area = Area.Lanes } : Find(value);
        return new Pass(stage.Body, Seen, stage.Body.Where(slots.ContainsKey).Map(value => new Store(value, Seen(value))));
    }
}
