namespace Mottle;

/// <summary>One point of a <see cref="Scatter"/>.</summary>
/// <param name="X">Its position along x.</param>
/// <param name="Y">Its position along y.</param>
/// <param name="Z">Its position along z, which is 0 in a plane.</param>
/// <param name="Id">
/// 63 random bits, never negative, that stay with the point under any box and density. Save it to remember a felled tree,
/// or take <c>Id % 3</c> to choose a model.
/// </param>
public readonly record struct ScatterPoint(double X, double Y, double Z, long Id);
