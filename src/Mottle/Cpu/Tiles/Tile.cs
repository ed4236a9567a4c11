using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Mottle.Ir;
using Mottle.Plans;
using Mottle.Ranges;

namespace Mottle.Cpu;

/// <summary>What is known of one joint within the present tile.</summary>
internal struct JointState
{
    public Plane Plane;

    /// <summary>One more than the number of the joint that it turned out to equal, which may be itself. 0 until that is known.</summary>
    public int Same;
    public Effort Effort;
    public bool IsPlaced, IsMade, IsMeasured, LacksNegativeZero;
}

/// <summary>How hard a joint's range has been looked for. Each step costs more than the last.</summary>
internal enum Effort : byte
{
    Amplitudes,
    InsideNoises,
    MeasuredReads,
    Samples,
}

/// <summary>
/// A block of a grid or a batch, which runs a pipeline's parts as they turn out to be needed. This half makes joints;
/// the other decides which are not needed.
/// </summary>
[StructLayout(LayoutKind.Auto)]
internal unsafe ref partial struct Tile
{
    private const int SurveyLanes = 16;

    /// <summary>The samples that count. Kernels work on <see cref="walked"/>.</summary>
    private Axes<int> size;

    /// <summary>A batch is a grid of one dimension, of which only the size matters.</summary>
    private Grid walked;
    private Sheets sheets;
    private byte* free;

    /// <summary>How many samples the decisions are for, and the instructions in the parts that have run.</summary>
    private long samples, work;

    private readonly Binding binding;
    private readonly Pipeline pipeline;
    private readonly Joint[] joints;
    private readonly JointState* states;

    /// <summary>What a part's kernels are given: a batch's coordinates, the joints that it reads and those that it makes.</summary>
    private readonly Plane* arguments;
    private readonly Plane* results;
    private readonly byte* buffers;
    private readonly int laneAxis;

    /// <summary>Takes memory that is aligned, and as long as <see cref="BytesFor"/> says.</summary>
    public Tile(Binding binding, byte* memory)
    {
        (this.binding, pipeline, joints, laneAxis) = (binding, binding.Pipeline, binding.Pipeline.Plan.Joints, binding.Request.LaneAxis);
        states = (JointState*)memory;
        arguments = (Plane*)(states + joints.Length);
        results = arguments + pipeline.MostPlanes;
        buffers = Scratch.Align((byte*)(results + pipeline.Plan.Outputs.Length));
    }

    /// <summary>Where a batch says that its coordinates are.</summary>
    public readonly Plane* Coordinates => arguments;

    /// <summary>Each joint may need a buffer, and storing needs two for each channel. A third leaves room for the uncut pipeline's joints.</summary>
    public static int BytesFor(Pipeline pipeline, int samples)
    {
        int channels = pipeline.Plan.Outputs.Length;
        return (pipeline.Plan.Joints.Length + channels) * sizeof(JointState) + (pipeline.MostPlanes + 2 * channels) * sizeof(Plane) + Scratch.CacheLine
            + (pipeline.JointBytes + 3 * channels * sizeof(float)) * (samples + Scratch.CacheLine);
    }

    /// <summary>Computes a block into targets that start at its first sample.</summary>
    /// <param name="block">Where the samples lie.</param>
    /// <param name="targets">Between them, they take every channel.</param>
    /// <param name="targetCount">How many there are.</param>
    /// <param name="extremes">If not null, it is widened to hold every sample.</param>
    [MethodImpl(Frame.Hot)]
    public void Run(in Grid block, Target* targets, int targetCount, Enclosure* extremes)
    {
        bool fits = Begin(block, block.Count);

        // Deciding comes first, since it tells which joint can be made right where the caller wants it.
        int[] outputs = pipeline.Plan.Outputs;
        for (int t = 0, output = 0; t < targetCount; t++)
        {
            for (int channel = 0; channel < targets[t].Channels; channel++)
            {
                Plane home = targets[t].Channel(channel);
                bool direct = fits && targets[t].TakesVectors(laneAxis);

                // A batch's results may be its coordinates, so nothing is put there on trial.
                Offer(Resolve(outputs[output++], direct && binding.Request.Way == Way.Grid ? &home : null), direct ? &home : null);
            }
        }

        for (int output = 0; output < outputs.Length; output++)
        {
            results[output] = *Make(outputs[output]);
            if (extremes != null)
            {
                *extremes = extremes->Hull(Scans.Measure(results + output, Kind.Float, sheets));
            }
        }

        Store(targets, targetCount);
    }

    /// <summary>The share of the work that a block looks set to need, judged by a few samples spread over it. Nothing is stored.</summary>
    public double Survey(in Grid block)
    {
        Begin(block.Thinned(((Axes<int>)3).With(laneAxis, SurveyLanes)), block.Count);
        foreach (int output in pipeline.Plan.Outputs)
        {
            Make(output);
        }

        return (double)work / pipeline.Size;
    }

    /// <summary>Starts afresh, and says whether kernels can work on the block as it is, with no padding.</summary>
    private bool Begin(in Grid block, long count)
    {
        int width = block.Size[laneAxis];
        bool fits = pipeline.FitsVectors(width);
        (size, sheets, samples, work) = (block.Size, new Sheets(block.Size, laneAxis), count, 0);
        walked = fits ? block : block with { Size = size.With(laneAxis, pipeline.Padded(width)) };
        free = buffers;
        new Span<byte>(states, joints.Length * sizeof(JointState)).Clear();
        BeginRanges();
        return fits;
    }

    /// <summary>Has a joint made in the caller's memory, if there is such a home and the joint has no place yet.</summary>
    private readonly bool Offer(int number, Plane* home)
    {
        bool taken = home != null && !states[number].IsPlaced && pipeline.IgnoredAxes[joints[number].Part] == 0;
        if (taken)
        {
            (states[number].Plane, states[number].IsPlaced) = (*home, true);
        }

        return taken;
    }

    private readonly void Store(Target* targets, int targetCount)
    {
        Plane* from = results;
        for (Target* target = targets; target < targets + targetCount; from += target++->Channels)
        {
            bool inPlace = true;
            for (int channel = 0; channel < target->Channels; channel++)
            {
                inPlace &= from[channel].Start == target->First.Start + channel * target->ChannelBytes;
            }

            if (!inPlace)
            {
                target->Store(from, size, laneAxis, (float*)free);
            }
        }
    }

    /// <summary>A joint's samples, computed now if they have not been.</summary>
    private Plane* Make(int number)
    {
        number = Resolve(number);
        if (!states[number].IsMade && !TryFillFlat(number))
        {
            foreach (int read in PartOf(number).Reads)
            {
                Make(read);
            }

            RunPart(joints[number].Part);
        }

        return &states[number].Plane;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryFillFlat(int number)
    {
        if (!joints[number].MayBeFlat || Range(number) is not { IsSingle: true } flat)
        {
            return false;
        }

        // Unless it is the caller's, one line serves for all.
        Axes<int> filled = states[number].IsPlaced ? walked.Size : ((Axes<int>)1).With(laneAxis, walked.Size[laneAxis]);
        Plane* plane = Place(number);
        for (int axis = 0; axis < 4; axis++)
        {
            plane->Strides[axis] = axis == laneAxis || filled[axis] > 1 ? plane->Strides[axis] : 0;
        }

        Scans.Fill(plane, joints[number].Value.Kind, new Sheets(filled, laneAxis), flat.Low);
        return states[number].IsMade = true;
    }

    [MethodImpl(MethodImplOptions.NoInlining | Frame.Hot)]
    private void RunPart(int number)
    {
        Part part = pipeline.Plan.Parts[number];
        work += part.Function.Size;
        Plane* next = arguments + pipeline.Plan.Dimensions;
        foreach (int read in part.Reads)
        {
            *next++ = states[Resolve(read)].Plane;
        }

        foreach (int made in part.Makes)
        {
            *next++ = *Place(made);
            states[made].IsMade = true;
        }

        int runner = pipeline.RunnerFor(number, walked);
        if (pipeline.Runners[runner] is GridRunner grid)
        {
            GridWalk.Fill(grid, binding.Uniforms[runner], walked, arguments, pipeline.IgnoredAxes[number]);
        }
        else if (pipeline.Runners[runner] is LatticeRunner lattice)
        {
            lattice.Fill(binding.Uniforms[runner], walked, arguments + pipeline.Plan.Dimensions);
        }
        else
        {
            ((BatchRunner)pipeline.Runners[runner]).Run(binding.Uniforms[runner], arguments, walked.Size.X);
        }
    }

    private readonly Part PartOf(int number) => pipeline.Plan.Parts[joints[number].Part];

    private Plane* Place(int number)
    {
        JointState* state = states + number;
        if (!state->IsPlaced)
        {
            Axes<int> padded = size.With(laneAxis, pipeline.Padded(size[laneAxis]));
            int bytes = Slot.SizeOf(joints[number].Value.Kind), ignored = pipeline.IgnoredAxes[joints[number].Part];
            for (int axis = 0; ignored >> axis != 0; axis++)
            {
                padded = (ignored >> axis & 1) != 0 ? padded.With(axis, 1) : padded;
            }

            (state->Plane, state->IsPlaced) = (Plane.Packed(free, padded, bytes, laneAxis), true);
            for (int axis = 0; ignored >> axis != 0; axis++)
            {
                state->Plane.Strides[axis] *= ~ignored >> axis & 1;
            }

            // The extra line keeps buffers from all starting in one set of the cache.
            free = Scratch.Align(free + bytes * padded.X * padded.Y * padded.Z * padded.W) + Scratch.CacheLine;
        }

        return &state->Plane;
    }
}
