using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mottle.Ir;

/// <summary>
/// The floats that <see cref="Op.Read"/> reads: channels side by side, then columns, rows and slices. They never move or
/// change. Kernels have only their address, so whatever carries that address must <see cref="Hold"/> the table.
/// </summary>
internal sealed unsafe class Table
{
    private static readonly ConditionalWeakTable<object, Table[]> Held = new();

    private readonly float[] values;
    private readonly Extremes[] extremes;
#if !NET
    private GCHandle pin;
#endif

    /// <summary>Takes over values that <see cref="Allocate"/> gave.</summary>
    public Table(float[] values, int width, int height, int depth, int channels)
    {
        (this.values, Width, Height, Depth, Channels) = (values, width, height, depth, channels);
#if !NET
        pin = GCHandle.Alloc(values, GCHandleType.Pinned);
#endif
        Address = (nuint)(nint)Marshal.UnsafeAddrOfPinnedArrayElement(values, 0);
        extremes = new Extremes[channels];
        for (int channel = 0; channel < channels; channel++)
        {
            Extremes found = Extremes.None;
            for (int i = channel; i < values.Length; i += channels)
            {
                found.Add(values[i]);
            }

            extremes[channel] = found;
        }
    }

#if !NET
    ~Table() => pin.Free();
#endif

    public int Width { get; }

    public int Height { get; }

    public int Depth { get; }

    public int Channels { get; }

    public ReadOnlySpan<float> Values => values;

    /// <summary>One of <see cref="Values"/>. Mono 6 cannot index a ReadOnlySpan.</summary>
    public float this[int index] => values[index];

    /// <summary>The bits of the Double that stands for this table.</summary>
    public ulong Address { get; }

#if NET
    public static float[] Allocate(int count) => GC.AllocateArray<float>(count, pinned: true);
#else
    public static float[] Allocate(int count) => new float[count];
#endif

    /// <summary>Keeps some tables alive for as long as an object is, such as the array that a kernel finds their addresses in.</summary>
    public static void Hold(object holder, Table[] tables) => Held.AddOrUpdate(holder, tables);

    public static Table[] HeldBy(object holder) => Held.TryGetValue(holder, out Table[]? tables) ? tables : [];

    /// <summary>The bits of one float.</summary>
    public static uint Read(ulong address, int index) => ((uint*)address)[index];

    public Extremes ExtremesOf(int channel) => extremes[channel];
}

/// <summary>The lowest and highest of some floats, with −0 below +0. If any was NaN, so is one of the two.</summary>
internal struct Extremes
{
    private int low, high;

    public static Extremes None => new() { low = int.MaxValue, high = int.MinValue };

    public readonly float Low => BitConverter.Int32BitsToSingle(Ordered(low));

    public readonly float High => BitConverter.Int32BitsToSingle(Ordered(high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(float value)
    {
        int key = Ordered(BitConverter.SingleToInt32Bits(value));
        (low, high) = (Math.Min(low, key), Math.Max(high, key));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Extremes other) => (low, high) = (Math.Min(low, other.low), Math.Max(high, other.high));

    /// <summary>Turns a float's bits into an int that sorts as the float does, and back again.</summary>
    private static int Ordered(int bits) => bits ^ (bits >> 31 & int.MaxValue);
}
