#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace Mottle.Cpu;

/// <summary>How many floats this CPU and runtime work on at once.</summary>
internal static class Lanes
{
#if NET
    public static int Best => Vector512.IsHardwareAccelerated && Avx512F.IsSupported ? 16 : Avx2.IsSupported ? 8 : Vector128.IsHardwareAccelerated ? 4 : 1;

    public static bool HasSse41 => Sse41.IsSupported;

    public static bool HasAvx512 => Avx512F.IsSupported;

    /// <summary>For vectors of some lanes: the class of their functions, their generic type, and x86's widest set of instructions for them.</summary>
    public static Type[] TypesFor(int lanes) => lanes switch
    {
        16 => [typeof(Vector512), typeof(Vector512<>), typeof(Avx512F)],
        8 => [typeof(Vector256), typeof(Vector256<>), typeof(Avx2)],
        _ => [typeof(Vector128), typeof(Vector128<>), typeof(Sse41)],
    };
#else
    // .NET Standard has no intrinsics, but the runtime under it may. Vector512 came with .NET 8, as did operators that the JIT engine calls.
    public static bool HasSse41 { get; } = Ask("X86.Sse41", "IsSupported");

    public static bool HasAvx512 { get; } = Ask("X86.Avx512F", "IsSupported");

    public static int Best { get; } = Intrinsics("Vector512") is null ? 1
        : HasAvx512 && Ask("Vector512", "IsHardwareAccelerated") ? 16
        : Ask("X86.Avx2", "IsSupported") ? 8
        : Ask("Vector128", "IsHardwareAccelerated") ? 4 : 1;

    public static Type[] TypesFor(int lanes) =>
        [Intrinsics($"Vector{lanes * 32}")!, Intrinsics($"Vector{lanes * 32}`1")!, Intrinsics(lanes switch { 16 => "X86.Avx512F", 8 => "X86.Avx2", _ => "X86.Sse41" })!];

    private static Type? Intrinsics(string name) => typeof(object).Assembly.GetType("System.Runtime.Intrinsics." + name);

    private static bool Ask(string type, string property) => Intrinsics(type)?.GetProperty(property)?.GetValue(null) is true;
#endif
}
