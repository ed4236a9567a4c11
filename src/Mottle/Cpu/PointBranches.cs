using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>Evaluates one point of a plan that has shortcuts, running only the parts that it needs.</summary>
internal sealed unsafe class PointBranches(Binding binding)
{
    private readonly PartPlan plan = binding.Pipeline.Plan;

    /// <summary>A <see cref="PointKernel"/>.</summary>
    [MethodImpl(Frame.Hot)]
    public float Run(uint[] unused, double x, double y, double z, double w, ulong* cells)
    {
        int joints = plan.Joints.Length;
        ulong* values = stackalloc ulong[joints + binding.Pipeline.MostPlanes + (joints + 7) / 8];
        var point = new Point { X = x, Y = y, Z = z, W = w, Values = values, Cells = values + joints, IsMade = (bool*)(values + joints + binding.Pipeline.MostPlanes) };
        for (int i = 1; i < plan.Outputs.Length; i++)
        {
            cells[i] = Make(plan.Outputs[i], &point);
        }

        return Semantics.AsFloat(Make(plan.Outputs[0], &point));
    }

    [MethodImpl(Frame.Hot)]
    private ulong Make(int number, Point* point)
    {
        if (!point->IsMade[number])
        {
            int kept = Shorten(number, point);
            point->Values[number] = kept >= 0 ? Make(kept, point) : RunPart(number, point);
            point->IsMade[number] = true;
        }

        return point->Values[number];
    }

    /// <summary>The joint that this one equals at the point, or -1.</summary>
    [MethodImpl(Frame.Hot)]
    private int Shorten(int number, Point* point)
    {
        Joint joint = plan.Joints[number];
        for (int i = 0; i < joint.Shortcuts.Length; i++)
        {
            var (shortcut, kept, probe) = joint.Shortcuts[i];
            bool atLevel = Semantics.AsNumber(Make(probe, point), shortcut.Probe!.Kind) == shortcut.Level;
            bool holds = shortcut.When != Condition.Vanishes ? atLevel == (shortcut.When == Condition.Equal)
                : atLevel && point->IsNear && binding.IsFiniteNearby(number, i) && Make(kept, point) != Semantics.BitsOf(-0.0, joint.Value.Kind);
            if (holds)
            {
                return kept;
            }
        }

        return -1;
    }

    [MethodImpl(Frame.Hot)]
    private ulong RunPart(int number, Point* point)
    {
        int index = plan.Joints[number].Part;
        var (reads, makes) = (plan.Parts[index].Reads, plan.Parts[index].Makes);
        foreach (int read in reads)
        {
            Make(read, point);
        }

        for (int i = 0; i < reads.Length; i++)
        {
            point->Cells[i] = point->Values[reads[i]];
        }

        float first = ((PointRunner)binding.Pipeline.Runners[index]).Kernel(binding.PointUniforms, point->X, point->Y, point->Z, point->W, point->Cells);
        for (int i = 0; i < makes.Length; i++)
        {
            ulong* cell = point->Cells + reads.Length + i;
            point->Values[makes[i]] = plan.Joints[makes[i]].Value.Kind == Kind.Double ? *cell : i == 0 ? Semantics.BitsOf(first) : *(uint*)cell;
            point->IsMade[makes[i]] = true;
        }

        return point->Values[number];
    }

    private struct Point
    {
        public double X, Y, Z, W;
        public ulong* Values, Cells;
        public bool* IsMade;

        public readonly bool IsNear => Binding.IsNear(X) && Binding.IsNear(Y) && Binding.IsNear(Z) && Binding.IsNear(W);
    }
}
