using System.Runtime.CompilerServices;
using Mottle.Ir;

namespace Mottle.Cpu;

/// <summary>Runs one stage over <see cref="Frame.Count"/> lanes, once for each row in a range that is not empty.</summary>
internal unsafe delegate void Kernel(Frame* frame, nint row, nint rowEnd);

/// <summary>
/// Evaluates one point. There are eight bytes of <paramref name="cells"/> for each joint that it reads, and then for each
/// output. A first output that is a Float is returned instead, so a plain routine needs no cells.
/// </summary>
internal unsafe delegate float PointKernel(uint[] uniforms, double x, double y, double z, double w, ulong* cells);

/// <summary>The memory that a kernel works on.</summary>
internal unsafe struct Frame
{
    /// <summary>For drivers and interpreter loops, which are too few calls and too hot to wait for tiered compilation.</summary>
    public const MethodImplOptions Hot = (MethodImplOptions)512;

    public byte* Scratch;
    public uint* Uniforms;

    /// <summary>As <see cref="Runner.PlaneCount"/> counts them. A grid has its coordinates elsewhere.</summary>
    public Plane* Planes;

    /// <summary>A positive multiple of the back end's <see cref="Backend.Granule"/>.</summary>
    public nint Count;

    /// <summary>Where a back end <see cref="Backend.OverlapsLastVector"/>: the lane of the planes at which a grid's last vector starts.</summary>
    public nint LastLane;
}

internal enum Area : byte
{
    /// <summary>A value for each lane, at a byte offset in the scratch memory.</summary>
    Lanes,

    /// <summary>A value for each row, there too, which all lanes share.</summary>
    Rows,

    /// <summary>One value, there too.</summary>
    Scalar,

    /// <summary>One vector of lanes, there too, which lasts for one turn of a kernel's loop.</summary>
    Vector,

    /// <summary>One value, at a byte offset in <see cref="Frame.Uniforms"/>.</summary>
    Uniform,

    /// <summary>A value for each lane of each row, in the one of <see cref="Frame.Planes"/> that has that number.</summary>
    Input,

    /// <summary>The same, to be written.</summary>
    Output,
}

/// <summary>Where a value is kept between the stage that makes it and those that read it. It may be read some lanes further on than the loop is.</summary>
internal sealed record Slot(Area Area, int Offset, int LanesOn = 0)
{
    public bool PerLane => Area is Area.Lanes or Area.Vector or Area.Input or Area.Output;

    public bool IsPlane => Area is Area.Input or Area.Output;

    public static int SizeOf(Kind kind) => kind == Kind.Double ? 8 : 4;
}
