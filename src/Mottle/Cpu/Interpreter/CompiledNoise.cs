using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics.X86;
#endif

namespace Mottle.Cpu.Interpreter;

/// <summary>A <see cref="NoiseCore"/> as ordinary compiled code. The tests generate each one from its formula, into Compiled/.</summary>
internal abstract unsafe partial class CompiledNoise
{
    /// <summary>A cell and a fraction for each of four axes.</summary>
    public const int MostVaryingInputs = 8;

    /// <summary>How many lanes a kernel takes at a time. The .NET Standard build has only the scalar kernels.</summary>
#if NET
    public static int Width => Vector.IsHardwareAccelerated ? Vector<float>.Count : 1;

    /// <summary>
    /// NativeAOT compiles for SSE2 by default, where a vector's floor is four calls and a product of ints is six
    /// instructions. It still emits SSE4.1 where that is asked for by name, and checks for it as the program runs.
    /// </summary>
    public static bool UsesSse4
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector<float>.Count == 4 && Sse41.IsSupported;
    }
#else
    public static int Width => 1;
#endif

    /// <summary>
    /// IL2CPP hands these kernels to a C++ compiler, which may have been told to fuse a multiply and an add. They are then
    /// left unused. (1 + 2⁻¹²)² has a last term of 2⁻²⁴ that only a fused operation keeps.
    /// </summary>
    public static bool RoundsEachOperation { get; } = MultiplyAdd([1 + 1f / (1 << 12), -1 - 1f / (1 << 11)]) == 0;

    /// <summary>Evaluates a multiple of <see cref="Width"/> lanes.</summary>
    /// <param name="varying">For each of the core's varying inputs, its value for each lane.</param>
    /// <param name="shared"><see cref="Width"/> lanes of each other input, one input after another.</param>
    /// <param name="sharedStep">The bytes from one turn's shared inputs to the next's, or 0 if all turns have the same.</param>
    /// <param name="results">A float for each lane.</param>
    /// <param name="count">The number of lanes.</param>
    public abstract void Run(byte** varying, byte* shared, nint sharedStep, float* results, nint count);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static float MultiplyAdd(float[] x) => (float)((float)(Volatile.Read(ref x[0]) * Volatile.Read(ref x[0])) + Volatile.Read(ref x[1]));
}
