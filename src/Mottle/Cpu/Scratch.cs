using Mottle.Ir;

namespace Mottle.Cpu;

/// <summary>Lays out a runner's working memory, which each thread keeps one reusable block for.</summary>
internal sealed unsafe class Scratch
{
    public const int CacheLine = 64;

    [ThreadStatic]
    private static byte[]? memory;

    private int size;

    public static byte* Align(byte* start) => (byte*)(((nint)start + CacheLine - 1) & -CacheLine);

    /// <summary>A block that is kept for reuse, grown if need be to hold some bytes once it is pinned and aligned.</summary>
    public static byte[] Borrow(ref byte[]? kept, int bytes) => kept is { } block && block.Length >= bytes + CacheLine ? block : kept = new byte[bytes + CacheLine];

    public Slot Reserve(Kind kind, int count, Area area = Area.Lanes)
    {
        var slot = new Slot(area, size);
        size = checked(size + ((count * Slot.SizeOf(kind) + CacheLine - 1) & -CacheLine));
        return slot;
    }

    /// <summary>This thread's block, large enough for all that was reserved once it is pinned and aligned.</summary>
    public byte[] Borrow() => Borrow(ref memory, size);
}
