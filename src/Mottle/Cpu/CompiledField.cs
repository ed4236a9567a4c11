using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Mottle.Cpu.Interpreter;
using Mottle.Fields;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>What all samplers made from one <c>Compile</c> share, whatever their seed, time and parameters.</summary>
/// <param name="field">What is sampled.</param>
/// <param name="precision">How coordinates are held.</param>
/// <param name="backend">What compiles it.</param>
/// <param name="mayFallBack">Whether the interpreter takes over if that back end fails.</param>
internal sealed class CompiledField(Field field, Precision precision, Backend backend, bool mayFallBack)
{
    /// <summary>Past this many, further settings of the switches share the general pipelines.</summary>
    private const int MostPipelines = 128;

    private const int Huge = 50_000;

    /// <summary>The nanoseconds that planning to skip takes in a new process, most of it in loading the code that plans.</summary>
    private const double FirstPlanningCost = 40e6;

    /// <summary>By the number of dimensions, and then whether it has the gradient.</summary>
    private readonly Source?[] sources = new Source?[2 * 4];

    private readonly ConcurrentDictionary<Key, Pipeline> pipelines = new(), drafts = new();
    private readonly ConcurrentDictionary<Key, Task> pending = new();
    private readonly PipelineBuilder builder = new(backend, mayFallBack);
    private readonly bool mayFallBack = mayFallBack;

    /// <summary>The pipelines' count. The dictionary's own takes every lock, and on its first use starts an event source.</summary>
    private int built;

    public Field Field { get; } = field;

    /// <summary>The same field with its slopes in 3D, for the normals of its surfaces.</summary>
    public Lazy<CompiledField> Sloped { get; } = new(() => new CompiledField(field.WithGradient(3), precision, backend, mayFallBack));

    /// <summary>The most samples that grids will be asked for in this process, if it is known that they are all that it does.</summary>
    public double AllSamples { get; set; } = double.PositiveInfinity;

    public Precision Precision => precision;

    public Backend Backend => builder.Backend;

    public Requirement[] Requirements { get; } = Inspection.Requirements(field);

    public Dictionary<string, int> ParameterIndices { get; } =
        Enumerable.Range(0, field.Parameters.Count).ToDictionary(i => field.Parameters[i].Name, StringComparer.OrdinalIgnoreCase);

    public Function FunctionFor(int dimensions, bool gradient = false) => SourceFor(dimensions, gradient).Function;

    /// <summary>Builds what these inputs need, and what lets any others be served without a pause.</summary>
    public void Prepare(Request request, ulong[] inputs)
    {
        Build(request, SettingOf(request, inputs));
        Build(request, null);
    }

    /// <summary>
    /// A pipeline for some inputs. One is built for each setting of the switches on its first use, unless there is a general
    /// one or a draft: that then serves, while the thread pool builds the <paramref name="better"/> one.
    /// </summary>
    public Pipeline PipelineFor(Request request, ulong[] inputs, out Task? better)
    {
        ulong? setting = SettingOf(request, inputs);
        better = null;
        if (pipelines.TryGetValue(new Key(request, setting), out Pipeline? pipeline))
        {
            return pipeline;
        }

        if (built >= MostPipelines)
        {
            return Build(request, null);
        }

        if (!pipelines.TryGetValue(new Key(request, null), out pipeline) && !TryDraft(request, out pipeline))
        {
            return Build(request, setting);
        }

        better = BuildLater(request, setting) is { IsFaulted: false } task ? task : null;
        return pipeline;
    }

    /// <summary>The JIT takes seconds over a huge function, so until it is done the interpreter answers for points and batches.</summary>
    private bool TryDraft(Request request, [NotNullWhen(true)] out Pipeline? draft)
    {
        Function function = FunctionFor(request.Dimensions, request.Way == Way.Gradient);
        bool wanted = function.Size > Huge && request.Way != Way.Grid && mayFallBack && Backend.Engine == Engine.Jit;
        draft = wanted ? drafts.GetOrAdd(new Key(request, null), _ => new PipelineBuilder(new BlockInterpreter(), mayChoose: false).Build(function, request, cut: false)) : null;
        return wanted;
    }

    /// <summary>After a draft it waits a moment, since a program that wanted only a few samples may be about to end.</summary>
    private Task BuildLater(Request request, ulong? setting) => pending.GetOrAdd(new Key(request, setting), _ => Task.Run(async () =>
    {
        await Task.Delay(drafts.ContainsKey(new Key(request, null)) ? 1000 : 0).ConfigureAwait(false);
        Build(request, setting);
    }));

    private Pipeline Build(Request request, ulong? setting)
    {
        if (pipelines.TryGetValue(new Key(request, setting), out Pipeline? pipeline))
        {
            return pipeline;
        }

        Source source = SourceFor(request.Dimensions, request.Way == Way.Gradient);
        lock (builder)
        {
            if (!pipelines.TryGetValue(new Key(request, setting), out pipeline))
            {
                Function function = source.Settled(setting);
                pipeline = builder.Build(function, request, cut: AllSamples * function.Size * Pipeline.VectorCost / Backend.Granule > FirstPlanningCost);
                bool mayJoin = request.Way == Way.Grid && pipeline.Plan.Parts.Length > 1 && pipeline.HeightShare == 0 && !pipeline.Runners.OfType<LatticeRunner>().Any();
                pipeline.Uncut = mayJoin ? new(() => Task.Run(() => BuildUncut(function, request))) : null;
                pipelines[new Key(request, setting)] = pipeline;
                built++;
            }

            return pipeline;
        }
    }

    private Pipeline BuildUncut(Function function, Request request)
    {
        lock (builder)
        {
            return builder.Build(function, request, cut: false);
        }
    }

    private ulong? SettingOf(Request request, ulong[] inputs) => SourceFor(request.Dimensions, request.Way == Way.Gradient).SettingOf(inputs);

    private Source SourceFor(int dimensions, bool gradient)
    {
        lock (sources)
        {
            ref Source? source = ref sources[2 * (dimensions - 1) + (gradient ? 1 : 0)];
            if (source is null)
            {
                Function function = Lowering.Lower(Field, dimensions, precision, gradient);
                source = new Source(gradient || Field.MayBeNaN ? Routine.WithOneNaN(function) : function, dimensions);
            }

            return source;
        }
    }

    /// <summary>A request and a setting of the switches. With no setting, its pipeline serves every one.</summary>
    private sealed record Key(Request Request, ulong? Setting)
    {
        public bool Equals(Key? other) => Request == other!.Request && Setting == other.Setting;

        public override int GetHashCode() => Request.GetHashCode() ^ (int)(Setting ?? 0);
    }

    /// <summary>A lowered field, and its forms for each setting of its switches.</summary>
    private sealed class Source
    {
        private readonly Switches switches;
        private readonly Uniforms? states;
        private readonly Dictionary<ulong, Function> settled = [];

        public Source(Function function, int dimensions)
        {
            (Function, switches) = (function, new Switches(function, dimensions));
            states = switches.States is null ? null : new Uniforms(switches.States, new UniformTable());
            states?.Reserve(switches.States!.Function.Outputs);
        }

        public Function Function { get; }

        public ulong? SettingOf(ulong[] inputs)
        {
            if (states is null)
            {
                return null;
            }

            uint[] table = states.Evaluate(inputs);
            Value[] values = switches.States!.Function.Outputs;
            ulong setting = 0;
            for (int i = 0, at = 0; i < values.Length; i++)
            {
                uint bits = values[i].Kind == Kind.Double ? table[at++] | table[at++] : table[at++];
                setting |= bits == 0 ? 1UL << i : 0;
            }

            return setting;
        }

        public Function Settled(ulong? setting) =>
            setting is not { } known ? Function : settled.TryGetValue(known, out Function? function) ? function : settled[known] = switches.Settle(known);
    }
}
