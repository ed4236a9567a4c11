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
        OverlapsLastVector = backend.OverlapsLastVector;

        // Rows along z lie far apart in memory, and only a narrow strip's kernel fetches them ahead.
        StripWidth = Math.Min(backend.BlockSize(plan.Kept.Count(plan.IsPerColumn), plan.Samples.Body.Length), RowAxis > 1 ? 256 : int.MaxValue);

        slots = plan.Kept.ToDictionary(value => value, Reserve);
        Coordinates = Values.Times(plan.Routine.Dimensions, axis => slots[plan.Routine.Function.Inputs[axis]].Offset);
        Events = Scratch.Reserve(Kind.Int, 2 * (RowBlock * plan.Cells.Length + 1)).Offset;
        Guards = plan.Cells.Pieces(32).Map(word => word.Map(GuardsOf).SelectMany(guards => guards).ToArray());
        HasDoubleGuards = plan.Cells.Any(stage => stage.Guards.Any(guard => guard.Kind == Kind.Double));
        Changes = Scratch.Reserve(Kind.Int, Guards.Length * RowBlock).Offset;

        (Columns, Rows, Slices) = (Compile(plan.Columns, overRows: false), Compile(plan.Rows, overRows: true), Compile(plan.Slices, overRows: true));
        Cells = plan.Cells.Map(stage => Compile(stage, overRows: false)!);
        Samples = backend.Compile(new Pass(plan.Samples.Body, Find, Outputs), this, StripWidth, Granule);
    }

    public int LaneAxis { get; }

    /// <summary>In 1D, an axis that is not there.</summary>
    public int RowAxis { get; }

    public override int Granule { get; }

    public bool OverlapsLastVector { get; }

    public bool IsDouble { get; }

    /// <summary>The most columns that are walked together, such that what is kept for them stays in the nearest cache.</summary>
    public int StripWidth { get; }

    /// <summary>The scratch offset of each axis's coordinates.</summary>
    public int[] Coordinates { get; }

    /// <summary>The scratch offset of the list of rows at which each of <see cref="Cells"/> runs.</summary>
    public int Events { get; }

    /// <summary>The scratch offset of a bit for each of <see cref="Cells"/> on each row: for each word of 32 bits, all the rows.</summary>
    public int Changes { get; }

    /// <summary>The guards of each 32 of <see cref="Cells"/>.</summary>
    public Guard[][] Guards { get; }

    public bool HasDoubleGuards { get; }

    public Kernel? Columns { get; }

    /// <summary>Its lanes are rows.</summary>
    public Kernel? Rows { get; }

    /// <summary>Its lanes are rows.</summary>
    public Kernel? Slices { get; }

    public Kernel[] Cells { get; }

    public Kernel Samples { get; }

    private Guard[] GuardsOf(Stage stage, int bit) => stage.Guards.Map(guard => new Guard(1 << bit, slots[guard].Offset, guard.Kind == Kind.Double));

    private Slot Reserve(Value value) => plan.IsPerColumn(value) ? Scratch.Reserve(value.Kind, StripWidth)
        : plan.IsSliceCoordinate(value) ? Scratch.Reserve(value.Kind, 1, Area.Scalar)
        : Scratch.Reserve(value.Kind, RowBlock, Area.Rows);

    private Slot Find(Value value) => slots.TryGetValue(value, out Slot? slot) ? slot : FindInput(value);

    private Kernel? Compile(Stage stage, bool overRows)
    {
        Slot Seen(Value value) => Find(value) is { Area: Area.Rows } slot && overRows ? slot with { Area = Area.Lanes } : Find(value);
        var pass = new Pass(stage.Body, Seen, stage.Body.Where(slots.ContainsKey).Map(value => new Store(value, Seen(value))));
        return stage.Body.Length == 0 ? null : backend.Compile(pass, this, overRows ? RowBlock : StripWidth, Granule);
    }
}
