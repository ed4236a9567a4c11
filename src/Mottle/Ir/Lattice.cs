namespace Mottle.Ir;

/// <summary>Says of a function that it blends another between the points of a lattice, whose axes each follow one coordinate.</summary>
/// <param name="Axes">The coordinate that each of the lattice's axes follows.</param>
/// <param name="Cells">From the function's inputs to the cell along each axis, and then the fraction along each.</param>
/// <param name="Corner">The channels at a lattice point, from the function's inputs with cells in place of the coordinates.</param>
internal sealed record Lattice(int[] Axes, Function Cells, Function Corner);
