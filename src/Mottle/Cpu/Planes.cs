using System.Runtime.CompilerServices;
using Mottle.Ir;

namespace Mottle.Cpu;

/// <summary>
/// Where a runner's last stage puts its results. One channel goes straight to the caller's memory when whole vectors fit
/// there; anything else goes to a plane for each channel, and is interleaved from those.
/// </summary>
internal sealed unsafe class Planes
{
    private readonly Slot[] planes;

    public Planes(Value[] outputs, Scratch scratch, int capacity)
    {
        planes = outputs.Map(_ => scratch.Reserve(Kind.Float, capacity));
        Stores = outputs.Map((output, c) => (output, outputs.Length == 1 ? new Slot(Area.Output, 0) : planes[c]));
    }

    public (Value, Slot)[] Stores { get; }

    public int Channels => planes.Length;

    /// <summary>Runs the last stage for one row and copies out the first <paramref name="count"/> samples.</summary>
    [MethodImpl(Frame.Hot)]
    public void RunIndirectly(Kernel kernel, Frame* frame, nint row, float* target, int count)
    {
        frame->Output = (float*)(frame->Scratch + planes[0].Offset);
        frame->Stride = 0;
        kernel(frame, row, row + 1);
        int channels = planes.Length;
        for (int c = 0; c < channels; c++)
        {
            int* from = (int*)(frame->Scratch + planes[c].Offset), to = (int*)target + c;
            for (int* end = from + count; from < end; from++, to += channels)
            {
                *to = *from;
            }
        }
    }
}
