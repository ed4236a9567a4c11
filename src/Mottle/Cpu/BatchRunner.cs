using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>Evaluates scattered points, a block at a time, in a single pass.</summary>
internal sealed unsafe class BatchRunner : Runner
{
    private readonly Slot[] copies;
    private readonly Planes planes;
    private readonly Kernel kernel;
    private readonly int capacity;
    private readonly int granule;
    private readonly int realSize;

    public BatchRunner(Routine routine, Backend backend)
        : base(routine)
    {
        (granule, realSize) = (backend.BatchGranule(routine.Varying.Length), Slot.SizeOf(routine.Real));
        capacity = backend.BlockSize(routine.Dimensions, routine.Varying.Length);
        copies = Values.Times(routine.Dimensions, _ => Scratch.Reserve(routine.Real, capacity));
        planes = new Planes(routine.Function.Outputs, Scratch, capacity);
        Slot Find(Value value) => routine.AxesOf(value) == 0 ? Uniforms.SlotOf(value) : new Slot(Area.Input, value.Id);
        kernel = backend.Compile(new Pass(routine.Varying, Find, planes.Stores), this, capacity, granule);
    }

    /// <summary>Evaluates points whose coordinates, each <paramref name="size"/> bytes, start at an address for each axis.</summary>
    [MethodImpl(Frame.Hot)]
    public void Run(uint[] uniforms, byte** coordinates, int size, int count, float* results)
    {
        fixed (byte* memory = Scratch.Borrow())
        fixed (uint* pinned = uniforms)
        {
            var frame = new Frame { Scratch = Scratch.Align(memory), Uniforms = pinned };
            for (int done = 0, block; done < count; done += block)
            {
                // The last few points are copied, so that no vector reaches past the caller's spans.
                bool whole = count - done >= granule;
                block = whole ? Math.Min(capacity, (count - done) & -granule) : count - done;
                frame.Count = whole ? block : granule;
                for (int axis = 0; axis < copies.Length; axis++)
                {
                    byte* from = coordinates[axis] + (nint)done * size;
                    frame.Inputs[axis] = (long)(whole && size == realSize ? from : Copy(from, size, block, frame.Scratch + copies[axis].Offset, (int)frame.Count));
                }

                if (whole && planes.Channels == 1)
                {
                    frame.Output = results + done;
                    kernel(&frame, 0, 1);
                }
                else
                {
                    planes.RunIndirectly(kernel, &frame, 0, results + (nint)done * planes.Channels, block);
                }
            }
        }
    }

    /// <summary>Converts coordinates to the field's precision. Spare lanes repeat the last, as stale bits could be slow subnormals.</summary>
    [MethodImpl(Frame.Hot)]
    private byte* Copy(byte* from, int size, int count, byte* to, int padded)
    {
        int i = 0;
        for (; Vector.IsHardwareAccelerated && size != realSize && i + Vector<float>.Count <= count; i += Vector<float>.Count)
        {
            if (size == sizeof(float))
            {
                var wide = (Vector<double>*)((double*)to + i);
                Vector.Widen(*(Vector<float>*)((float*)from + i), out wide[0], out wide[1]);
            }
            else
            {
                var wide = (Vector<double>*)((double*)from + i);
                *(Vector<float>*)((float*)to + i) = Vector.Narrow(wide[0], wide[1]);
            }
        }

        for (; i < padded; i++)
        {
            int point = Math.Min(i, count - 1);
            double coordinate = size == sizeof(float) ? ((float*)from)[point] : ((double*)from)[point];
            if (realSize == sizeof(float))
            {
                ((float*)to)[i] = (float)coordinate;
            }
            else
            {
                ((double*)to)[i] = coordinate;
            }
        }

        return to;
    }
}
