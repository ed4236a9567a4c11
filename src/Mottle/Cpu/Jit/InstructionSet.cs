using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using Mottle.Ir;

namespace Mottle.Cpu.Jit;

/// <summary>Pushes one part of an operand on the IL stack.</summary>
internal delegate void Push(Value value, int part);

/// <summary>The IL for each operation at one vector width.</summary>
[RequiresDynamicCode(JitBackend.Why)]
internal abstract class InstructionSet
{
    private static readonly VectorSet?[] ByLanes = new VectorSet?[17];

    public abstract int Lanes { get; }

    /// <summary>AVX-512 has 32 vector registers at every width, and so has ARM64.</summary>
    public int Registers => Lanes > 1 && (Cpu.Lanes.HasAvx512 || !Cpu.Lanes.HasSse41) ? 32 : 16;

    public static InstructionSet Of(int lanes) => lanes == 1 ? new ScalarSet() : ByLanes[lanes] ??= new VectorSet(lanes);

    public static Type ElementOf(Kind kind) => kind switch
    {
        Kind.Float => typeof(float),
        Kind.Double => typeof(double),
        _ => typeof(int),
    };

    /// <summary>A vector of doubles holds half the lanes, so a Double takes two.</summary>
    public int Parts(Kind kind) => kind == Kind.Double && Lanes > 1 ? 2 : 1;

    public abstract Type TypeOf(Kind kind);

    /// <summary>Whether an instruction pushes each operand twice, so that they should not be computed in place.</summary>
    public virtual bool ReadsTwice(Value value) => false;

    /// <summary>Turns the scalar on the stack into a vector of it.</summary>
    public abstract void Broadcast(ILGenerator il, Kind kind);

    /// <summary>Turns the vector on the stack into its first lane.</summary>
    public abstract void FirstLane(ILGenerator il, Kind kind);

    /// <summary>Asks for the memory at the address on the stack to be brought into the cache, where the CPU can be asked.</summary>
    public virtual void Prefetch(ILGenerator il) => il.Emit(OpCodes.Pop);

    /// <summary>Leaves one part of an instruction's result on the stack.</summary>
    public abstract void Compute(ILGenerator il, Value value, int part, Push push);
}
