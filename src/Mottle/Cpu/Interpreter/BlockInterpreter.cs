using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu.Interpreter;

/// <summary>
/// Runs a pass one step at a time, each over a whole block of lanes, so that choosing the next step costs little. A step
/// is a whole noise where there is a compiled kernel for it, and otherwise a few operations.
/// </summary>
internal sealed unsafe class BlockInterpreter : Backend
{
    public override Engine Engine => Engine.Interpreter;

    public override int Granule => Vector.IsHardwareAccelerated ? Vector<float>.Count : 1;

    public override Function Expand(Function function, int varying, bool staged) => Rewriting.Inline(function,
        call: (callee, arguments) => NoiseCore.Of(callee)?.TryCall(arguments, (1UL << varying) - 1, staged));

    /// <summary>Longer blocks spread the cost of starting a step, until the values that are live no longer fit the caches.</summary>
    public override int BlockSize(int keptValues, int instructions) => keptValues <= 8 && instructions <= 10_000 ? 1024 : 256;

    public override PointKernel CompilePoint(Routine routine, Runner runner) => new PointProgram(routine, runner).Run;

    public override Kernel Compile(Pass pass, Runner runner, int capacity, int granule)
    {
        List<Step> steps = pass.Body.Length >= Unfused.FewestInstructions ? Unfused.Steps(pass, runner.Scratch, capacity) : Fused(pass, runner, capacity);
        return new Sequence([.. steps], pass.Stores.Any(store => store.Slot.IsPlane) ? runner.PlaneCount : 0).Run;
    }

    private static List<Step> Fused(Pass pass, Runner runner, int capacity)
    {
        List<Match> matches = Fusion.Cover(pass, new NoiseStep.Workspace(runner.Scratch, capacity));

        // An empty last part takes the stores that no instruction makes directly.
        Pass[] parts = pass.Split([.. matches.Select(match => match.Covered), []], runner.Scratch, capacity);
        var steps = new List<Step>();
        Value? direct = matches.Count > 0 && parts[^1].Stores is [({ } only, { Area: Area.Output })] && only == matches[^1].Root ? only : null;
        for (int i = 0; i < matches.Count; i++)
        {
            Slot target = matches[i].Root == direct ? parts[^1].Stores[0].Slot : parts[i].Stores[0].Slot;
            steps.Add(matches[i].Bind(matches[i].Operands.Map(operand => new Operand(parts[i].Find(operand), operand.Kind)), target));
            steps.AddRange(parts[i].Stores.Skip(1).Select(store => Step.Copy(target, store.Slot, store.Value.Kind)));
        }

        steps.AddRange(direct is null ? parts[^1].Stores.Select(store => Step.Copy(parts[^1].Find(store.Value), store.Slot, store.Value.Kind)) : []);
        return steps;
    }

    private sealed class Sequence(Step[] steps, int planes)
    {
        [MethodImpl(Frame.Hot)]
        public void Run(Frame* frame, nint row, nint rowEnd)
        {
            byte** bases = stackalloc byte*[Operand.FixedBases + planes];
            for (nint count = frame->Count; row < rowEnd; row++)
            {
                Operand.Locate(bases, frame, planes, row);
                foreach (Step step in steps)
                {
                    step.Run(bases, count);
                }
            }
        }
    }
}
