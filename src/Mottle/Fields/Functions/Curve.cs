using Mottle.Fields;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle;

/// <summary>How value noise blends across a cell: one of the curves here, or any field of <see cref="Field.X"/>.</summary>
public sealed class Curve
{
    private readonly Interpolation? interpolation;

    private Curve(string name, Interpolation interpolation) => (Name, this.interpolation) = (name, interpolation);

    private Curve(Field custom) => Custom = custom;

    /// <summary>Straight lines, with visible creases.</summary>
    public static Curve Linear { get; } = new("linear", Interpolation.Eased(u => u));

    /// <summary>3u² − 2u³: no creases. The default.</summary>
    public static Curve Smooth { get; } = new("smooth", Interpolation.Eased(Easing.Smooth));

    /// <summary>6u⁵ − 15u⁴ + 10u³: no creases in lighting either.</summary>
    public static Curve Quintic { get; } = new("quintic", Interpolation.Eased(Easing.Quintic));

    /// <summary>Half a cosine wave.</summary>
    public static Curve Cosine { get; } = new("cosine", Interpolation.Eased(Easing.Cosine));

    /// <summary>u²: starts level and ends steep.</summary>
    public static Curve EaseIn { get; } = new("easein", Interpolation.Eased(Easing.In));

    /// <summary>1 − (1 − u)²: starts steep and ends level.</summary>
    public static Curve EaseOut { get; } = new("easeout", Interpolation.Eased(Easing.Out));

    /// <summary>Flat cells.</summary>
    public static Curve Step { get; } = new("step", Interpolation.Flat);

    /// <summary>Catmull-Rom through four points an axis, which hides the lattice best. Its overshoot is scaled into range.</summary>
    public static Curve Cubic { get; } = new("cubic", Interpolation.Cubic);

    internal string? Name { get; }

    internal Field? Custom { get; }

    internal double Overshoot => interpolation?.Overshoot ?? 1;

    /// <summary>A curve of your own: x runs from 0 to 1 across the cell, and the result is clamped to [0, 1].</summary>
    public static implicit operator Curve(Field curve) => new(Arguments.Single(curve));

    internal Interpolation In(Scope scope) => interpolation ?? Interpolation.Eased(u =>
    {
        // A curve touches its limits at each lattice point, and has a slope there all the same.
        Value blend = scope.Alone([u]).Float(Custom!), limited = blend.Max(0).Min(1);
        return scope.SlopedAs(limited, blend, () => (u.EqualTo(0) | u.EqualTo(1)) & limited.EqualTo(blend));
    });
}
