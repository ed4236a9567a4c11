using System.Runtime.CompilerServices;

namespace Mottle.Cpu;

/// <summary>One number for each sample of a block, somewhere in memory.</summary>
internal unsafe struct Plane
{
    /// <summary>For a kernel: the first lane of row 0.</summary>
    public byte* Row;

    /// <summary>For a kernel: from one row to the next.</summary>
    public nint RowBytes;

    /// <summary>The block's first sample.</summary>
    public byte* Start;

    /// <summary>In bytes, along each axis.</summary>
    public fixed long Strides[4];

    /// <summary>Samples with no gaps between them, in which one axis varies fastest and then the others in order.</summary>
    public static Plane Packed(void* start, in Axes<int> size, int sampleBytes, int fastest = 0)
    {
        Plane plane = default;
        plane.Start = (byte*)start;
        plane.Strides[fastest] = sampleBytes;
        long stride = (long)sampleBytes * size[fastest];
        for (int axis = 0; axis < 4; axis++)
        {
            if (axis != fastest)
            {
                plane.Strides[axis] = stride;
                stride *= size[axis];
            }
        }

        return plane;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* At(int* index) => Start + index[0] * Strides[0] + index[1] * Strides[1] + index[2] * Strides[2] + index[3] * Strides[3];
}

/// <summary>Steps through a block's sheets: all of its samples along two axes, at each index of the other two.</summary>
internal unsafe struct Sheets
{
    public readonly int Along, Across;
    public int Length, Lines;
    private readonly int third, fourth, thirds, fourths;
    private int atThird, atFourth;

    /// <summary>Lines run along one axis. Unless another is named, they are stacked across the first that has several samples.</summary>
    public Sheets(in Axes<int> size, int along, int across = -1)
    {
        for (int axis = 3; axis >= 0 && across < 0; axis--)
        {
            Across = axis != along && (size[axis] > 1 || Across == along || size[Across] == 1) ? axis : Across;
        }

        (Along, Across) = (along, across < 0 ? Across : across);
        (third, fourth) = OtherAxes(Along, Across);
        (Length, Lines, thirds, fourths, atThird) = (size[Along], size[Across], size[third], size[fourth], -1);
    }

    /// <summary>The two axes of four that two leave, the lower first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Third, int Fourth) OtherAxes(int first, int second)
    {
        int lower = 0;
        while (lower == first || lower == second)
        {
            lower++;
        }

        return (lower, 0 + 1 + 2 + 3 - first - second - lower);
    }

    public bool MoveNext()
    {
        if (++atThird < thirds)
        {
            return true;
        }

        atThird = 0;
        return ++atFourth < fourths;
    }

    /// <summary>The same sheets with their lines run together, if they lie end to end in a plane of samples of some size.</summary>
    public readonly Sheets Joined(Plane* plane, int bytes) => plane->Strides[Across] == (long)Length * bytes ? this with { Length = Length * Lines, Lines = 1 } : this;

    public readonly byte* In(Plane* plane) => plane->Start + atThird * plane->Strides[third] + atFourth * plane->Strides[fourth];
}
