using Mottle.Ir;

namespace Mottle.Cpu;

/// <summary>Lays out a runner's working memory, which each thread keeps one reusable block for.</summary>
internal sealed unsafe class Scratch
{
    private const int CacheLine = 64;

    [ThreadStatic]
    private static byte[]? memory;

    private int size;

    public static byte* Align(byte* start) => (byte*)(((nint)start + CacheLine - 1) & -CacheLine);

    public Slot Reserve(Kind kind, int count, Area area = Area.Lanes)
    {
        var slot = new Slot(area, size);
        size = checked(size + ((count * Slot.SizeOf(kind) + CacheLine - 1) & -CacheLine));
        return slot;
    }

    /// <summary>This thread's block, large enough for all that was reserved once it is pinned and aligned.</summary>
    public byte[] Borrow() => memory is { } block && block.Length >= size + CacheLine ? block : memory = new byte[size + CacheLine];
}
