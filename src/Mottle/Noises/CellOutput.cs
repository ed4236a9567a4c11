namespace Mottle;

/// <summary>What cellular noise reports. Distances are in cells.</summary>
public enum CellOutput
{
    /// <summary>The distance to the nearest point.</summary>
    F1,

    /// <summary>The distance to the second nearest.</summary>
    F2,

    /// <summary>F1 + F2.</summary>
    Sum,

    /// <summary>F2 − F1: dark veins along the borders.</summary>
    Difference,

    /// <summary>F1 · F2.</summary>
    Product,

    /// <summary>F1 / F2, from 0 at a point to 1 on a border.</summary>
    Ratio,

    /// <summary>The distance to the cell's border: lines of even width.</summary>
    Border,

    /// <summary>A random value in [-1, 1] for each cell.</summary>
    Cell,

    /// <summary>The distance to the third nearest point. It always takes the wide search.</summary>
    F3,

    /// <summary>The distance to the fourth nearest. It always takes the wide search.</summary>
    F4,

    /// <summary>F1 with its creases rounded, which takes up to the softness off it. It always takes the wide search.</summary>
    Smooth,
}
