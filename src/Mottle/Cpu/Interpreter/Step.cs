using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Ir;

namespace Mottle.Cpu.Interpreter;

/// <summary>One pass over the lanes of a row.</summary>
internal abstract unsafe class Step
{
    public static Step Copy(Slot from, Slot to, Kind kind) => Vector.IsHardwareAccelerated && kind != Kind.Double
        ? VectorStep.For<A>([new Operand(from, kind)], to)
        : new ScalarStep(null, kind, [new Operand(from, kind)], to);

    /// <param name="bases">As <see cref="Operand.Locate(byte**, Frame*, int, nint)"/> left them for the row.</param>
    /// <param name="count">The number of lanes.</param>
    public abstract void Run(byte** bases, nint count);
}

/// <summary>A slot as an offset from one of a few addresses, so that finding it takes no branch.</summary>
internal readonly unsafe struct Operand(Slot slot, Kind kind)
{
    /// <summary>The planes' addresses follow these.</summary>
    public const int FixedBases = 4;

    private const int Scratch = 0, Uniforms = 1, FloatRow = 2, DoubleRow = 3;

    private readonly nint offset = slot.IsPlane ? 0 : slot.Offset;
    private readonly nint from = slot.Area switch
    {
        Area.Uniform => Uniforms,
        Area.Rows => kind == Kind.Double ? DoubleRow : FloatRow,
        Area.Input or Area.Output => FixedBases + slot.Offset,
        _ => Scratch,
    };

    public Kind Kind { get; } = kind;

    /// <summary>1 where each lane has a value of its own, and 0 where they share one.</summary>
    public int Stride { get; } = slot.PerLane ? 1 : 0;

    /// <summary>Sets the first two addresses, which are all that a single point needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Locate(byte** bases, byte* scratch, uint* uniforms)
    {
        bases[Scratch] = scratch;
        bases[Uniforms] = (byte*)uniforms;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Locate(byte** bases, Frame* frame, int planes, nint row)
    {
        Locate(bases, frame->Scratch, frame->Uniforms);
        bases[FloatRow] = frame->Scratch + row * sizeof(float);
        bases[DoubleRow] = frame->Scratch + row * sizeof(double);
        for (int i = 0; i < planes; i++)
        {
            bases[FixedBases + i] = frame->Planes[i].Row + row * frame->Planes[i].RowBytes;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Address(byte** bases) => bases[from] + offset;

    /// <summary>One lane's bits, given the address.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Read(byte* at, nint lane = 0) => Kind == Kind.Double ? ((ulong*)at)[lane * Stride] : ((uint*)at)[lane * Stride];
}
