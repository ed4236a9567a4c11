using Mottle.Ir;

namespace Mottle.Export.Staged;

/// <summary>The numbers that the compass's helpers are written with.</summary>
internal static class Compass
{
    public static uint Long { get; } = (uint)Semantics.BitsOf(Semantics.CompassLong);

    public static uint Short { get; } = (uint)Semantics.BitsOf(Semantics.CompassShort);

    /// <summary>x or y from some bits, in C or C#, without a table: bit 0 picks the length, and another moves into the sign.</summary>
    public static string FromBits(int axis) =>
        $"$fromBits(((bits & 1u) != 0u ? {Literals.Int(axis == 0 ? Short : Long)} : {Literals.Int(axis == 0 ? Long : Short)}) | ((bits >> {axis + 1}) << 31))";

    /// <summary>The eight values of x, or of y, as a list of literals.</summary>
    public static string Table(Func<int, float> axis) => string.Join(", ", Values.Times(8, i => Literals.Float(axis(i)) + "f"));
}
