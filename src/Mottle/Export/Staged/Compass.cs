using Mottle.Ir;

namespace Mottle.Export.Staged;

/// <summary>The numbers that the compass's helpers are written with.</summary>
internal static class Compass
{
    public static uint Long { get; } = (uint)Semantics.BitsOf(Semantics.CompassLong);

    public static uint Short { get; } = (uint)Semantics.BitsOf(Semantics.CompassShort);

    /// <summary>The eight values of x, or of y, as a list of literals.</summary>
    public static string Table(Func<int, float> axis) => string.Join(", ", Values.Times(8, i => Literals.Float(axis(i)) + "f"));
}
