namespace Mottle.Fields;

/// <summary>
/// For each setting that changes how a field's values are spread: the values at which that spread is measured. They are
/// close enough to blend between, and exact in a float. Stored worlds depend on them.
/// </summary>
internal static class Knots
{
    /// <summary>For a weight or a softness.</summary>
    public static readonly double[] Share = Even(8, 1.0 / 8);

    /// <summary>Closer near 0, where a little jitter blurs the sharp edges of a regular grid's spread.</summary>
    public static readonly double[] Jitter = [0, .. Doubling(1.0 / 64, 4, 2), .. Share.Skip(3)];

    public static readonly double[] YesOrNo = [0, 1];

    public static readonly double[] Gain = Mirrored([.. Even(15, 1.0 / 16), .. Doubling(1, 4, 16)]);

    /// <summary>Past the last, nothing is left but the first octave.</summary>
    public static readonly double[] Erosion = [0, .. Doubling(1.0 / 64, 16, 2)];

    /// <summary>Past the last, a folded octave is even already.</summary>
    public static readonly double[] Folds = Mirrored([0, 1.0 / 64, .. Even(31, 1.0 / 8).Skip(1), .. Doubling(4, 2, 8)]);

    public static readonly double[] Exponent = Doubling(0.5, 4, 8);

    private static double[] Even(int steps, double step) => [.. Enumerable.Range(0, steps + 1).Select(i => i * step)];

    private static double[] Doubling(double first, int doublings, int stepsInEach) =>
        [.. Enumerable.Range(0, doublings * stepsInEach + 1).Select(i => first * (1 << i / stepsInEach) * (1 + (double)(i % stepsInEach) / stepsInEach))];

    private static double[] Mirrored(double[] fromZero) => [.. fromZero.Skip(1).Reverse().Select(knot => -knot), .. fromZero];
}
