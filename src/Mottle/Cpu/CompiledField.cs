using Mottle.Cpu.Interpreter;
using Mottle.Fields;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>A way of asking for samples. Each has a runner of its own.</summary>
internal enum Way : byte
{
    Point,

    /// <summary>A point, with the first channel's slopes.</summary>
    Gradient,
    Batch,
    Grid,
}

/// <summary>What a runner is built for. Only a grid has a lane and a row axis.</summary>
internal readonly record struct Request(Way Way, int Dimensions, int LaneAxis = 0, int RowAxis = 0)
{
    public static Request For(in Grid grid)
    {
        if (grid.Dimensions == 0)
        {
            throw new ArgumentException("the grid has no size; make it with new Grid(width, …)", nameof(grid));
        }

        Span<int> sizes = stackalloc int[] { grid.Size.X, grid.Size.Y, grid.Size.Z, grid.Size.W };
        var (lane, row) = GridPlan.AxesFor(sizes[..grid.Dimensions]);
        return new Request(Way.Grid, grid.Dimensions, lane, row);
    }
}

/// <summary>What all samplers made from one <c>Compile</c> share, whatever their seed, time and parameters.</summary>
/// <param name="field">What is sampled.</param>
/// <param name="precision">How coordinates are held.</param>
/// <param name="backend">What compiles it.</param>
/// <param name="mayFallBack">Whether the interpreter takes over if that back end fails.</param>
internal sealed class CompiledField(Field field, Precision precision, Backend backend, bool mayFallBack)
{
    private readonly Dictionary<(int Dimensions, bool Gradient), Function> functions = [];
    private readonly Dictionary<(Function Function, Backend Backend, bool Staged), Routine> routines = [];
    private readonly Dictionary<Request, Runner> runners = [];

    public Field Field { get; } = field;

    public Precision Precision => precision;

    public Backend Backend { get; private set; } = backend;

    public Requirement[] Requirements { get; } = Inspection.Requirements(field);

    public Function FunctionFor(int dimensions, bool gradient = false)
    {
        lock (functions)
        {
            if (!functions.TryGetValue((dimensions, gradient), out Function? function))
            {
                function = Lowering.Lower(Field, dimensions, precision, gradient);
                bool tame = !gradient && !Array.Exists(Field.Ranges, range => range.MayBeNaN);
                functions[(dimensions, gradient)] = function = tame ? function : Routine.WithOneNaN(function);
            }

            return function;
        }
    }

    public Runner RunnerFor(Request request)
    {
        Function function = FunctionFor(request.Dimensions, request.Way == Way.Gradient);
        lock (runners)
        {
            return runners.TryGetValue(request, out Runner? runner) ? runner : runners[request] = BuildOrFallBack(function, request);
        }
    }

    /// <summary>A sandbox or a stripped runtime can refuse generated code in many ways, and at any point.</summary>
    private Runner BuildOrFallBack(Function function, Request request)
    {
        try
        {
            return Build(function, request);
        }
        catch (Exception error) when (mayFallBack && Backend.Engine == Engine.Jit && error is not OutOfMemoryException)
        {
            Backend = new BlockInterpreter();
            return Build(function, request);
        }
    }

    private Runner Build(Function function, Request request)
    {
        bool staged = request.Way == Way.Grid && Backend.Engine == Engine.Interpreter;
        if (!routines.TryGetValue((function, Backend, staged), out Routine? routine))
        {
            routines[(function, Backend, staged)] = routine = new Routine(Backend.Expand(function, request.Dimensions, staged), request.Dimensions);
        }

        return request.Way switch
        {
            Way.Grid => new GridRunner(new GridPlan(routine, request.LaneAxis, request.RowAxis), Backend),
            Way.Batch => new BatchRunner(routine, Backend),
            _ => new PointRunner(routine, Backend),
        };
    }
}
