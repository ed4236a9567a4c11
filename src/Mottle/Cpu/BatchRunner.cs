using System.Runtime.CompilerServices;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>Evaluates scattered points, a block at a time, in a single stage.</summary>
internal sealed unsafe class BatchRunner : Runner
{
    private readonly Kernel kernel;
    private readonly int capacity;

    public BatchRunner(Routine routine, Backend backend, UniformTable? table = null)
        : base(routine, table)
    {
        Granule = backend.BatchGranule(routine.Varying.Length);
        capacity = backend.BlockSize(routine.Dimensions, routine.Varying.Length);
        kernel = backend.Compile(new Pass(routine.Varying, FindInput, Outputs), this, capacity, Granule);
    }

    public override int Granule { get; }

    /// <summary>Takes a plane for each coordinate, joint and output, and a multiple of <see cref="Granule"/> points.</summary>
    [MethodImpl(Frame.Hot)]
    public void Run(uint[] uniforms, Plane* planes, int count)
    {
        fixed (byte* memory = Scratch.Borrow())
        fixed (uint* pinned = uniforms)
        {
            var frame = new Frame { Scratch = Scratch.Align(memory), Uniforms = pinned, Planes = planes };
            for (nint done = 0; done < count; done += frame.Count)
            {
                frame.Count = Math.Min(capacity, count - (int)done);
                for (Plane* plane = planes; plane < planes + PlaneCount; plane++)
                {
                    plane->Row = plane->Start + done * plane->Strides[0];
                    plane->RowBytes = 0;
                }

                kernel(&frame, 0, 1);
            }
        }
    }
}
