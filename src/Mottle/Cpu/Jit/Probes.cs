using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;

namespace Mottle.Cpu.Jit;

/// <summary>What this runtime does with generated code, found by trying it once. What a runtime says of itself can be wrong.</summary>
[RequiresDynamicCode(JitBackend.Why)]
internal static class Probes
{
    private static readonly Func<float, int>? Truncate = TryTruncate();

    public static bool CanEmit => Truncate is not null;

    /// <summary>Whether <c>conv.i4</c> already means what <see cref="Ir.Op.ToInt"/> does, as it may on x86. .NET 9 and ARM saturate.</summary>
    public static bool TruncatesLikeX86 { get; } = Truncate is { } truncate
        && Array.TrueForAll([float.NaN, 3e9f, -3e9f, 1e20f, float.PositiveInfinity], number => truncate(number) == int.MinValue);

    private static Func<float, int>? TryTruncate()
    {
        try
        {
            var method = new DynamicMethod("MottleProbe", typeof(int), [typeof(float)], restrictedSkipVisibility: true);
            ILGenerator il = method.GetILGenerator();
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Conv_I4);
            il.Emit(OpCodes.Ret);
            var truncate = (Func<float, int>)method.CreateDelegate(typeof(Func<float, int>));
            return truncate(7.5f) == 7 ? truncate : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }
}
