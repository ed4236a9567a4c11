using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mottle.Imaging.Streaming;

/// <summary>Some rows of a page on their way to a file. Each thread has one, and reuses its buffers from band to band.</summary>
internal sealed class Band(int rowLength, int mostRows)
{
    private readonly float[] samples = GC.AllocateUninitializedArray<float>(rowLength * mostRows);
    private readonly byte[][] scratch = [[], []];

    public int Page { get; set; }

    public long Top { get; set; }

    public int Rows { get; set; }

    public Span<float> Samples => samples.AsSpan(0, Rows * rowLength);

    /// <summary>The encoded rows; empty at the start of each band.</summary>
    public MemoryStream Output { get; } = new();

    /// <summary>The Adler-32 of what went into <see cref="Output"/>, for PNG.</summary>
    public uint Checksum { get; set; }

    /// <summary>One of two working buffers, with leftovers in it.</summary>
    public Span<T> Scratch<T>(int which, int length)
        where T : struct
    {
        int bytes = length * Unsafe.SizeOf<T>();
        if (scratch[which].Length < bytes)
        {
            scratch[which] = GC.AllocateUninitializedArray<byte>(bytes);
        }

        return MemoryMarshal.Cast<byte, T>(scratch[which].AsSpan(0, bytes));
    }
}
