using System.Diagnostics.CodeAnalysis;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu.Jit;

/// <summary>Compiles passes to IL over vectors of one width, which the runtime's JIT turns into machine code.</summary>
[RequiresDynamicCode(Why)]
internal sealed unsafe class JitBackend(int lanes) : Backend
{
    public const string Why = "Generates IL. Backend.For picks the interpreter where that is not possible.";

    /// <summary>
    /// The most instructions in one method. The JIT stops tracking locals past 1,024 and stops optimising at all near
    /// 2,000, and a loop this long also still fits the CPU's cache of decoded instructions.
    /// </summary>
    private const int MostInstructions = 600;

    /// <summary>A strip narrower than this is written in runs too short for the CPU to see the next one coming.</summary>
    private const int NarrowStrip = 512;

    /// <summary>What is kept for a strip should leave some of a 32 KB data cache for the output.</summary>
    private const int CacheBudget = 24 * 1024;

    public override Engine Engine => Engine.Jit;

    public override int Granule => lanes;

    public override bool OverlapsLastVector => lanes > 1;

    /// <summary>A short body is one long chain of dependent instructions, so more vectors in flight fill its gaps.</summary>
    public override int BatchGranule(int instructions) => lanes * (lanes == 1 || instructions > 260 ? 1 : instructions > 90 ? 2 : 4);

    public override Function Expand(Function function, int varying, bool staged) => Rewriting.Inline(function, Adapt);

    public override int BlockSize(int keptValues, int instructions) =>
        Math.Clamp(CacheBudget / sizeof(float) / keptValues & -16, 16, instructions > MostInstructions ? 256 : 1024);

    public override Kernel Compile(Pass pass, Runner runner, int capacity, int granule)
    {
        Kernel Loop(Pass part) => Methods.Loop(part, LoopOf(runner), granule / lanes, cells: [], changesOffset: 0);
        int count = (Weight(pass.Body) + MostInstructions - 1) / MostInstructions;
        if (count <= 1)
        {
            return Loop(pass);
        }

        Kernel[] parts = pass.Split(Cuts.Into(count, pass.Body), runner.Scratch, capacity).Map(Loop);
        return (frame, row, rowEnd) =>
        {
            for (; row < rowEnd; row++)
            {
                foreach (Kernel part in parts)
                {
                    part(frame, row, row + 1);
                }
            }
        };
    }

    /// <summary>Where they fit in one method, the stages need no calls between them, which on a small grid would be a fifth of the time.</summary>
    public override Kernel CompileRows(Pass[] cells, Pass samples, GridRunner runner)
    {
        int weight = Weight(samples.Body) + cells.Sum(cell => Weight(cell.Body));
        if (lanes == 1 || cells.Length > 32 || weight > MostInstructions)
        {
            return base.CompileRows(cells, samples, runner);
        }

        int vectors = Overlap.HasLongChains(samples.Body) ? BatchGranule(Weight(samples.Body)) / lanes : 1;
        return Methods.Loop(samples, LoopOf(runner), vectors, cells, runner.Changes.Offset);
    }

    /// <summary>One lane of a vector beats scalar code, which would branch for each select. Eight is the narrowest with a permute.</summary>
    public override PointKernel CompilePoint(Routine routine, Runner runner) => Weight(routine.Varying) <= 2 * MostInstructions
        ? Methods.Point(routine, runner.Uniforms, InstructionSet.Of(Math.Min(lanes, 8)))
        : new BatchOfOne(routine, runner, this).Run;

    private static int Weight(Value[] body) => body.Sum(Schedule.Registers);

    /// <summary>Rows along z often lie a power of two apart, in one set of the cache, where those fetched further ahead push each other out.</summary>
    private LoopSettings LoopOf(Runner runner) => runner is GridRunner grid && lanes > 1
        ? new(InstructionSet.Of(lanes), runner.Scratch, Overlaps: true, RowsAhead: grid.StripWidth >= NarrowStrip ? 0 : grid.RowAxis > 1 ? 1 : 2)
        : new(InstructionSet.Of(lanes), runner.Scratch);

    private Value Adapt(Value value)
    {
        if (lanes == 1)
        {
            return value.Op == Op.ToInt && !Probes.TruncatesLikeX86 ? Substitutes.X86Semantics(value) : value;
        }

        value = Substitutes.SignedProduct(lanes >= 8 ? value : Substitutes.Compass(value));
        return Lanes.HasSse41 ? value : Substitutes.X86Semantics(value);
    }
}
