using Mottle.Cpu.Interpreter;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>Plans and compiles one field's pipelines, sharing what they have in common. One thread uses it at a time.</summary>
internal sealed class PipelineBuilder(Backend backend, bool mayFallBack)
{
    /// <summary>Another row axis must leave less than this share of the work to be worth a second set of kernels.</summary>
    private const double OtherRowsShare = 0.6;

    private readonly Dictionary<(Function Function, Cutting Cutting), PartPlan> plans = [];
    private readonly Dictionary<(Part Part, Backend Backend, bool Staged), Routine> routines = [];
    private readonly Dictionary<(Routine Routine, int LaneAxis, int RowAxis), GridRunner> grids = [];

    public Backend Backend { get; private set; } = backend;

    /// <summary>A sandbox or a stripped runtime can refuse generated code in many ways, and at any point.</summary>
    public Pipeline Build(Function function, Request request, bool cut)
    {
        Cutting cutting = !cut ? Cutting.None : request.Way is Way.Point or Way.Gradient ? Cutting.ForPoints : Cutting.ForBlocks;
        if (!plans.TryGetValue((function, cutting), out PartPlan? plan))
        {
            plans[(function, cutting)] = plan = new PartPlan(function, request.Dimensions, cutting);
        }

        try
        {
            return Compile(plan, request);
        }
        catch (Exception error) when (mayFallBack && Backend.Engine == Engine.Jit && error is not OutOfMemoryException)
        {
            Backend = new BlockInterpreter();
            return Compile(plan, request);
        }
    }

    /// <summary>A sampler for a single point is often made for each frame, so those parts share one table.</summary>
    private Pipeline Compile(PartPlan plan, Request request)
    {
        var table = new UniformTable();
        return new Pipeline(plan, plan.Parts.Map(part => Compile(RoutineOf(part, request), request, table)), Backend.Granule);
    }

    private (Runner Usual, GridRunner? Other) Compile(Routine routine, Request request, UniformTable table)
    {
        if (request.Way != Way.Grid)
        {
            return (request.Way == Way.Batch ? new BatchRunner(routine, Backend) : new PointRunner(routine, Backend, table), null);
        }

        // A height of x and y inside a volume stays the same along z, so z makes the better rows.
        var usual = new GridPlan(routine, request.LaneAxis, request.RowAxis);
        GridPlan? other = Enumerable.Range(0, request.IsDeep ? request.Dimensions : 0).Except([request.LaneAxis, request.RowAxis])
            .Select(axis => new GridPlan(routine, request.LaneAxis, axis)).OrderBy(plan => plan.Cost).FirstOrDefault();
        return (RunnerOf(usual), other?.Cost < OtherRowsShare * usual.Cost ? RunnerOf(other) : null);
    }

    private GridRunner RunnerOf(GridPlan plan) => grids.TryGetValue((plan.Routine, plan.LaneAxis, plan.RowAxis), out GridRunner? runner)
        ? runner
        : grids[(plan.Routine, plan.LaneAxis, plan.RowAxis)] = new GridRunner(plan, Backend);

    private Routine RoutineOf(Part part, Request request)
    {
        bool staged = request.Way == Way.Grid && Backend.Engine == Engine.Interpreter;
        int varying = request.Dimensions + part.Reads.Length;
        return routines.TryGetValue((part, Backend, staged), out Routine? routine)
            ? routine
            : routines[(part, Backend, staged)] = new Routine(Backend.Expand(part.Function, varying, staged), request.Dimensions, part.Reads.Length);
    }
}
