using Mottle.Cpu;
using Mottle.Fields;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Tests.Cpu;

/// <summary>Runs every instruction of a field, with no switches, parts or tiles in the way.</summary>
internal static unsafe class Unskipped
{
    public static float[] Over(Sampler sampler, Cloud cloud)
    {
        int dims = cloud.Axes.Length;
        Backend backend = Backends.Of(0);
        var routine = new Routine(backend.Expand(Routine.WithOneNaN(Lowering.Lower(sampler.Field, dims, sampler.Precision)), dims, staged: false), dims);
        return Run(new BatchRunner(routine, backend), sampler.Inputs(), cloud);
    }

    /// <summary>Each point's outputs, side by side.</summary>
    public static float[] Run(BatchRunner runner, ulong[] inputs, Cloud cloud)
    {
        (int dims, int channels, Kind real) = (runner.Routine.Dimensions, runner.Routine.Function.Outputs.Length, runner.Routine.Real);
        int padded = (cloud.Count + runner.Granule - 1) & -runner.Granule;
        double[] memory = new double[runner.PlaneCount * padded];
        fixed (double* start = memory)
        {
            Plane* planes = stackalloc Plane[runner.PlaneCount];
            for (int p = 0; p < runner.PlaneCount; p++)
            {
                planes[p] = Plane.Packed(start + p * padded, (padded, 1, 1, 1), p < dims ? Slot.SizeOf(real) : sizeof(float));
                for (int i = 0; p < dims && i < cloud.Count; i++)
                {
                    _ = real == Kind.Double ? ((double*)planes[p].Start)[i] = cloud.Axes[p][i] : ((float*)planes[p].Start)[i] = (float)cloud.Axes[p][i];
                }
            }

            runner.Run(runner.Uniforms.Evaluate(inputs), planes, padded);
            return Values.Times(cloud.Count * channels, i => ((float*)planes[dims + i % channels].Start)[i / channels]);
        }
    }
}
