using System.Globalization;

namespace Mottle;

/// <summary>A range that no sample of a field leaves, for any seed, and for any position, time and parameter values up to 1e15 in size.</summary>
/// <param name="Min">The lower end, or minus infinity.</param>
/// <param name="Max">The upper end, or infinity.</param>
public readonly record struct Bounds(float Min, float Max)
{
    /// <summary>Whether both ends are finite.</summary>
    public bool IsFinite => float.IsFinite(Min) && float.IsFinite(Max);

    /// <summary>Whether a value lies in the range, ends included.</summary>
    public bool Contains(float value) => value >= Min && value <= Max;

    /// <summary>The range as <c>[-1, 1]</c>, in every locale.</summary>
    public override string ToString() => string.Format(CultureInfo.InvariantCulture, "[{0}, {1}]", Min, Max);
}
