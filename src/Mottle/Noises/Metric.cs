namespace Mottle;

/// <summary>How cellular noise measures distance.</summary>
public enum Metric
{
    /// <summary>In a straight line: round cones.</summary>
    Euclidean,

    /// <summary>The square of that: round bowls.</summary>
    Squared,

    /// <summary>Along the axes, summed: diamonds.</summary>
    Manhattan,

    /// <summary>Along the furthest axis: squares.</summary>
    Chebyshev,

    /// <summary>By an exponent, which gives stars below 1, diamonds at 1, circles at 2 and ever squarer shapes above.</summary>
    Minkowski,
}
