using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Plans;
using Mottle.Ranges;

namespace Mottle.Cpu;

/// <summary>A part's runner, and perhaps one that is quicker on a grid that is long along its row axis.</summary>
internal sealed record PartRunners(Runner Usual, GridRunner? Other = null);

/// <summary>All the code for one request: a plan's parts, each with its runner.</summary>
internal sealed class Pipeline
{
    /// <summary>A part's other row axis pays once a grid has about this many samples along it.</summary>
    private const int FewestOtherRows = 12;

    /// <summary>Nanoseconds for an instruction on one vector of lanes.</summary>
    public const double VectorCost = 0.15;

    /// <summary>The share of the instructions that staging leaves on a grid.</summary>
    private const double StagedShare = 0.3;

    /// <summary>From this width on, kernels can end on a vector that overlaps the one before.</summary>
    private readonly int leastRagged;

    /// <summary>For each part, the number of a runner that walks rows along another axis, or its own.</summary>
    private readonly int[] others;
    private readonly int heaviest;
    private readonly Lazy<RangeProgram> ranges;

    /// <param name="plan">The parts.</param>
    /// <param name="runners">For each part.</param>
    /// <param name="lanes">The back end's vector width.</param>
    /// <param name="sliceAxes">As in its request.</param>
    public Pipeline(PartPlan plan, PartRunners[] runners, int lanes, int sliceAxes)
    {
        Plan = plan;
        Runners = [.. runners.Select(pair => pair.Usual), .. runners.Select(pair => pair.Other).OfType<Runner>()];
        others = runners.Map((pair, part) => pair.Other is null ? part : Array.IndexOf(Runners, pair.Other));
        heaviest = Array.IndexOf(plan.Parts, plan.Parts.OrderByDescending(part => part.Function.Size).First());

        (Granule, MostPlanes) = (Runners.Max(runner => runner.Granule), Runners.Max(runner => runner.PlaneCount));
        leastRagged = Runners.OfType<GridRunner>().FirstOrDefault() is not { } grid ? int.MaxValue : grid.OverlapsLastVector ? Granule : 8 * Granule;
        (Real, JointBytes) = (plan.Function.Inputs[0].Kind, plan.Joints.Sum(joint => Slot.SizeOf(joint.Value.Kind)));
        IgnoredAxes = plan.Parts.Map(part => sliceAxes & ~part.Axes);
        IsPlain = !plan.Skips && plan.Outputs.Length == 1;

        ranges = new(() => new RangeProgram(plan.Function, plan.Dimensions));
        LookingCosts = plan.Joints.Map(joint => joint.MayBeFlat && Runners[0] is not PointRunner ? Ranges.CostOf(joint.Value) : 0);
        Size = plan.Parts.Sum(part => part.Function.Size);
        HeightShare = plan.Parts.Where((part, i) => IgnoredAxes[i] != 0 && part.Function.Size >= Chances.WorthSkipping).Sum(part => part.Function.Size) / (Size + 1.0);
        InstructionCost = VectorCost / lanes * (Runners[0] is GridRunner or LatticeRunner ? StagedShare : 1);
    }

    public PartPlan Plan { get; }

    /// <summary>First each part's usual one.</summary>
    public Runner[] Runners { get; }

    /// <summary>The instructions in all the parts.</summary>
    public int Size { get; }

    /// <summary>For a grid in several parts: the same function as one part, built on the thread pool once it is first wanted.</summary>
    public Lazy<Task<Pipeline>>? Uncut { get; set; }

    public Kind Real { get; }

    public int Granule { get; }

    public int MostPlanes { get; }

    /// <summary>What all the joints take for one sample.</summary>
    public int JointBytes { get; }

    /// <summary>Whether it is one part with one output.</summary>
    public bool IsPlain { get; }

    /// <summary>For each part, a bit for each axis along which its slices are all the same, so that the first serves.</summary>
    public int[] IgnoredAxes { get; }

    /// <summary>The share of the instructions that lie in costly parts of that kind.</summary>
    public double HeightShare { get; }

    public RangeProgram Ranges => ranges.Value;

    /// <summary>For each joint that may be flat, roughly the nanoseconds that a look inside its noises takes.</summary>
    public int[] LookingCosts { get; }

    /// <summary>Roughly the nanoseconds that an instruction takes for each sample.</summary>
    public double InstructionCost { get; }

    public int Padded(int width) => (width + Granule - 1) & -Granule;

    /// <summary>Whether kernels can do just this many lanes, and cheaply.</summary>
    public bool FitsVectors(int width) => (width & (Granule - 1)) == 0 || width >= leastRagged;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RunnerFor(int part, in Grid grid) =>
        others[part] != part && grid.SizeAlong(((GridRunner)Runners[others[part]]).RowAxis) >= FewestOtherRows ? others[part] : part;

    public int RowAxisFor(in Grid grid) => Runners[RunnerFor(heaviest, grid)] is GridRunner runner ? runner.RowAxis : 1;
}
