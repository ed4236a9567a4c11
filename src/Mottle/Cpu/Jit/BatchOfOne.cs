using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu.Jit;

/// <summary>A point as a pass over one vector whose lanes all hold it, for a routine that is too long for one method.</summary>
internal sealed unsafe class BatchOfOne
{
    private readonly Scratch scratch;
    private readonly Kernel kernel;
    private readonly Store[] inputs, outputs;
    private readonly int dimensions, lanes;

    public BatchOfOne(Routine routine, Runner runner, Backend backend)
    {
        (scratch, dimensions, lanes) = (runner.Scratch, routine.Dimensions, backend.Granule);
        inputs = routine.Function.Inputs.Take(dimensions + routine.Joints).Map(input => new Store(input, scratch.Reserve(input.Kind, lanes)));
        outputs = routine.Function.Outputs.Map(output => new Store(output, scratch.Reserve(output.Kind, lanes)));
        Slot Find(Value value) => routine.AxesOf(value) == 0 ? runner.Uniforms.SlotOf(value) : inputs[value.Id].Slot;
        kernel = backend.Compile(new Pass(routine.Varying, Find, outputs), runner, lanes, lanes);
    }

    /// <summary>A <see cref="PointKernel"/>.</summary>
    public float Run(uint[] uniforms, double x, double y, double z, double w, ulong* cells)
    {
        double* position = stackalloc double[] { x, y, z, w };
        fixed (byte* memory = scratch.Borrow())
        fixed (uint* pinned = uniforms)
        {
            var frame = new Frame { Scratch = Scratch.Align(memory), Uniforms = pinned, Count = lanes };
            for (int i = 0; i < inputs.Length; i++)
            {
                var (kind, slot) = (inputs[i].Value.Kind, inputs[i].Slot);
                ulong bits = i < dimensions ? Semantics.BitsOf(position[i], kind) : *cells++;
                if (kind == Kind.Double)
                {
                    new Span<ulong>(frame.Scratch + slot.Offset, lanes).Fill(bits);
                }
                else
                {
                    new Span<uint>(frame.Scratch + slot.Offset, lanes).Fill((uint)bits);
                }
            }

            kernel(&frame, 0, 1);
            for (int i = outputs[0].Value.Kind == Kind.Float ? 1 : 0; i < outputs.Length; i++)
            {
                cells[i] = *(ulong*)(frame.Scratch + outputs[i].Slot.Offset);
            }

            return *(float*)(frame.Scratch + outputs[0].Slot.Offset);
        }
    }
}
