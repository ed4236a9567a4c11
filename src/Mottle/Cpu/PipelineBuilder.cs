using Mottle.Cpu.Interpreter;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>Plans and compiles one field's pipelines, sharing what they have in common. One thread uses it at a time.</summary>
/// <param name="backend">What compiles them.</param>
/// <param name="mayChoose">Whether the interpreter may take over where that back end fails or would be slower.</param>
internal sealed class PipelineBuilder(Backend backend, bool mayChoose)
{
    /// <summary>Another row axis must leave less than this share of the work to be worth a second set of kernels.</summary>
    private const double OtherRowsShare = 0.6;

    private readonly BlockInterpreter interpreter = new();
    private readonly Dictionary<Function, Function> gathered = [], searched = [];
    private readonly Dictionary<PlanKey, PartPlan> plans = [];
    private readonly Dictionary<RoutineKey, Routine> routines = [];
    private readonly Dictionary<GridKey, GridRunner> grids = [];

    public Backend Backend { get; private set; } = backend;

    /// <summary>A sandbox or a stripped runtime can refuse generated code in many ways, and at any point.</summary>
    public Pipeline Build(Function function, Request request, bool cut)
    {
        Cutting cutting = !cut ? Cutting.None : request.Way is Way.Point or Way.Gradient ? Cutting.ForPoints : Cutting.ForBlocks;
        if (cut && request.Way == Way.Grid)
        {
            function = Shared(gathered, function, () => Lattices.Gather(function, request.Dimensions));
        }

        // A volume with no heights shares its parts, and so its kernels, with a single slice.
        Function whole = Shared(searched, function, () => Ladders.Search(function));
        Value[] heights = HeightSearch.Find(whole, request.Dimensions, cut ? request.SliceAxes : 0);
        PartPlan plan = Shared(plans, new PlanKey(whole, cutting, heights.Length > 0 ? request.SliceAxes : 0), () => new PartPlan(whole, request.Dimensions, cutting, heights));
        try
        {
            return Compile(plan, request);
        }
        catch (Exception error) when (mayChoose && Backend.Engine == Engine.Jit && error is not OutOfMemoryException)
        {
            Backend = interpreter;
            return Compile(plan, request);
        }
    }

    /// <summary>A sampler for a single point is often made for each frame, so those parts share one table.</summary>
    private Pipeline Compile(PartPlan plan, Request request)
    {
        var table = new UniformTable();
        PartRunners RunnersOf(Part part) => plan.Skips && PartPlan.IsFromLattice(part.Function.Outputs[0])
            ? new(new LatticeRunner(new Routine(part.Function, request.Dimensions), Backend, request.LaneAxis))
            : Compile(part, request, table);
        return new Pipeline(plan, plan.Parts.Map(RunnersOf), Backend.Granule, request.SliceAxes);
    }

    private PartRunners Compile(Part part, Request request, UniformTable table)
    {
        if (request.Way is Way.Point or Way.Gradient)
        {
            Backend chosen = mayChoose && IsQuickerInterpreted(part, request) ? interpreter : Backend;
            return new(new PointRunner(RoutineOf(part, request, chosen), chosen, table));
        }

        Routine routine = RoutineOf(part, request, Backend);
        if (request.Way == Way.Batch)
        {
            return new(new BatchRunner(routine, Backend));
        }

        // What follows y more closely than it does z, as a volume warped by a height does, is better staged with z as its rows.
        var usual = new GridPlan(routine, request.LaneAxis, request.RowAxis);
        GridPlan? other = (request.SliceAxes & part.Axes) is > 0 and var axes
            ? Enumerable.Range(0, 4).Where(axis => (axes >> axis & 1) != 0).Select(axis => new GridPlan(routine, request.LaneAxis, axis)).OrderBy(plan => plan.Cost).First()
            : null;
        return new(RunnerOf(usual), other?.Cost < OtherRowsShare * usual.Cost ? RunnerOf(other) : null);
    }

    private GridRunner RunnerOf(GridPlan plan) => Shared(grids, new GridKey(plan.Routine, plan.LaneAxis, plan.RowAxis), () => new GridRunner(plan, Backend));

    /// <summary>For one point the JIT uses one lane, where the interpreter gives a lane to each of a fractal's octaves.</summary>
    private bool IsQuickerInterpreted(Part part, Request request) => CompiledNoise.Width > 1 && request.Way == Way.Point
        && part.Function.Size <= Chances.LargestFunction && RoutineOf(part, request, interpreter) is var routine
        && PointProgram.CostOf(routine) < routine.Varying.Sum(Function.Cost);

    private Routine RoutineOf(Part part, Request request, Backend engine)
    {
        bool staged = request.Way == Way.Grid && engine.Engine == Engine.Interpreter;
        int varying = request.Dimensions + part.Reads.Length;
        return Shared(routines, new RoutineKey(part, engine, staged), () => new Routine(engine.Expand(part.Function, varying, staged), request.Dimensions, part.Reads.Length));
    }

    private static T Shared<TKey, T>(Dictionary<TKey, T> made, TKey key, Func<T> make)
        where TKey : class => made.TryGetValue(key, out T? known) ? known : made[key] = make();

    private sealed record PlanKey(Function Function, Cutting Cutting, int SliceAxes);

    private sealed record RoutineKey(Part Part, Backend Backend, bool Staged);

    private sealed record GridKey(Routine Routine, int LaneAxis, int RowAxis);
}
