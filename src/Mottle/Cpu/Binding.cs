using Mottle.Ir;
using Mottle.Ranges;

namespace Mottle.Cpu;

/// <summary>A pipeline with one sampler's seed, time and parameters. Two threads may both work out what it keeps, and agree.</summary>
internal sealed unsafe class Binding
{
    /// <summary>What is finite this far out is known to be so once and for all. Further out, each tile must show it.</summary>
    private const double Nearby = 1e12;

    /// <summary>A sum of two products can vanish in four ways.</summary>
    private const int MostShortcuts = 4;

    [ThreadStatic]
    private static RangeQuery? query;

    private readonly ulong[] inputs;
    private RangeBinding? ranges;
    private bool?[]? finite;
    private Enclosure[]? steady;
    private Binding? uncut;

    /// <param name="request">What it answers.</param>
    /// <param name="pipeline">The code.</param>
    /// <param name="inputs">The bits of the inputs that follow the coordinates.</param>
    public Binding(Request request, Pipeline pipeline, ulong[] inputs)
    {
        if (Table.HeldBy(pipeline.Plan.Function) is [_, ..] constants)
        {
            Table[] given = Table.HeldBy(inputs);
            Table.Hold(inputs = [.. inputs], [.. given, .. constants]);
        }

        (Request, Pipeline, this.inputs) = (request, pipeline, inputs);
        if (pipeline.Runners[0] is PointRunner first)
        {
            Point = pipeline.Plan.Skips ? new PointBranches(this).Run : first.Kernel;
            foreach (Runner runner in pipeline.Runners)
            {
                PointUniforms = runner.UniformsFor(inputs, PointUniforms);
            }

            return;
        }

        Uniforms = new uint[pipeline.Runners.Length][];
        for (int i = 0; i < Uniforms.Length; i++)
        {
            Uniforms[i] = pipeline.Runners[i].UniformsFor(inputs, null);
        }
    }

    public Request Request { get; }

    public Pipeline Pipeline { get; }

    /// <summary>A table for each runner of a grid or a batch.</summary>
    public uint[][] Uniforms { get; } = [];

    /// <summary>Only for a request for points. It takes <see cref="PointUniforms"/>.</summary>
    public PointKernel Point { get; } = null!;

    /// <summary>The one table that all the parts of a point share.</summary>
    public uint[] PointUniforms { get; } = null!;

    /// <summary>The sampler's next binding. It is asked in few ways, so a list serves, and keeps <c>With</c> light.</summary>
    public Binding? Next { get; init; }

    /// <summary>Where set, a quicker pipeline is being built, and is there to be had once this is complete.</summary>
    public Task? Better { get; init; }

    public RangeBinding Ranges => ranges ??= Pipeline.Ranges.Bind(inputs);

    /// <summary>The bounds of each of the plan's steady values, wherever each coordinate <see cref="IsNear"/>.</summary>
    public Enclosure[] Steady => steady ??= Array.ConvertAll(Pipeline.Plan.Steady, BoundsNearby);

    /// <summary>The same for the pipeline that skips nothing, if that is ready. Asking has it built.</summary>
    public Binding? Uncut => uncut ??= Pipeline.Uncut!.Value is { IsCompletedSuccessfully: true } built ? new Binding(Request, built.Result, inputs) : null;

    public static bool IsNear(double coordinate) => coordinate is >= -Nearby and <= Nearby;

    /// <summary>Whether what one of a joint's shortcuts skips is finite wherever each coordinate <see cref="IsNear"/>.</summary>
    public bool IsFiniteNearby(int joint, int shortcut) =>
        (finite ??= new bool?[Pipeline.Plan.Joints.Length * MostShortcuts])[joint * MostShortcuts + shortcut] ??=
            BoundsNearby(Pipeline.Plan.Joints[joint].Shortcuts[shortcut].Shortcut.Skipped).IsFinite;

    private Enclosure BoundsNearby(Value value)
    {
        Box box = default;
        for (int axis = 0; axis < 4; axis++)
        {
            box.Set(axis, -2 * Nearby, 2 * Nearby);
        }

        (query ??= new RangeQuery()).Begin(Ranges, box, close: false);
        return query.Of(value);
    }
}
