using System.Runtime.CompilerServices;

namespace Mottle.Cpu;

/// <summary>A buffer of the caller's that takes some consecutive channels, and how they lie in it.</summary>
internal unsafe struct Target
{
    /// <summary>The first of its channels.</summary>
    public Plane First;
    public int Channels;

    /// <summary>From one channel of a sample to the next.</summary>
    public long ChannelBytes;
    public Encoder Encoder;

    /// <summary>Floats, with x varying fastest and each sample's channels side by side.</summary>
    public static Target Plain(float* start, in Axes<int> size, int channels) =>
        new() { First = Plane.Packed(start, size, channels * sizeof(float)), Channels = channels, ChannelBytes = sizeof(float) };

    /// <summary>Whether a kernel can store its vectors here as they are.</summary>
    public bool TakesVectors(int laneAxis) => Encoder.Format == Format.Float && First.Strides[laneAxis] == sizeof(float);

    public readonly Plane Channel(int channel)
    {
        Plane plane = First;
        plane.Start += channel * ChannelBytes;
        return plane;
    }

    /// <summary>Copies a block here, from a plane of floats for each channel.</summary>
    /// <param name="from">The planes, which it may change to point elsewhere.</param>
    /// <param name="size">The block's.</param>
    /// <param name="laneAxis">The axis along which samples lie side by side in the planes.</param>
    /// <param name="spare">Room for two blocks of floats for each channel.</param>
    [MethodImpl(Frame.Hot)]
    public void Store(Plane* from, in Axes<int> size, int laneAxis, float* spare)
    {
        int inner = laneAxis;
        for (int axis = 0; axis < 4; axis++)
        {
            inner = size[axis] > 1 && First.Strides[axis] < First.Strides[inner] ? axis : inner;
        }

        for (int channel = 0; inner != laneAxis && channel < Channels; channel++)
        {
            bool direct = TakesVectors(inner);
            Plane turned = direct ? Channel(channel) : Plane.Packed(spare, size, sizeof(float), inner);
            for (var sheets = new Sheets(size, laneAxis, inner); sheets.MoveNext();)
            {
                Shuffles.Transpose(sheets.In(from + channel), (nint)from[channel].Strides[inner], sheets.In(&turned), (nint)turned.Strides[laneAxis], sheets.Length, sheets.Lines);
            }

            from[channel] = turned;
            spare += size.X * size.Y * size.Z * size.W;
        }

        if (inner == laneAxis || !TakesVectors(inner))
        {
            StoreLines(from, new Sheets(size, inner), spare);
        }
    }

    [MethodImpl(Frame.Hot)]
    private readonly void StoreLines(Plane* from, Sheets sheets, float* spare)
    {
        Plane first = First;
        if (Channels == 1 && first.Strides[sheets.Along] == Encoder.Bytes && sheets.Joined(&first, Encoder.Bytes).Lines == 1)
        {
            sheets = sheets.Joined(from, sizeof(float));
        }

        long stride = first.Strides[sheets.Along];
        bool interleaved = Channels > 1 && ChannelBytes == Encoder.Bytes && stride == Channels * ChannelBytes;
        float** lines = stackalloc float*[Channels];
        while (sheets.MoveNext())
        {
            byte* to = sheets.In(&first);
            for (int channel = 0; channel < Channels; channel++)
            {
                lines[channel] = (float*)sheets.In(from + channel);
            }

            for (int line = 0; line < sheets.Lines; line++, to += first.Strides[sheets.Across])
            {
                if (interleaved)
                {
                    Shuffles.Interleave(lines, Channels, Encoder.Format == Format.Float ? (float*)to : spare, sheets.Length);
                    Encoder.Write(spare, to, Encoder.Format == Format.Float ? 0 : sheets.Length * Channels);
                }

                for (int channel = 0; channel < Channels; channel++)
                {
                    // Where the grid is one sample thick along the buffer's fastest axis, no two samples are neighbours.
                    for (int i = 0, run = stride == Encoder.Bytes ? sheets.Length : 1; !interleaved && i < sheets.Length; i += run)
                    {
                        Encoder.Write(lines[channel] + i, to + channel * ChannelBytes + i * stride, run);
                    }

                    lines[channel] = (float*)((byte*)lines[channel] + from[channel].Strides[sheets.Across]);
                }
            }
        }
    }
}
