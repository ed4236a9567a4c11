namespace Mottle;

/// <summary>
/// Asks for a material that the engine lights. It takes the outputs <c>albedo</c>, <c>height</c>, <c>normal</c>, <c>roughness</c>,
/// <c>metallic</c> and <c>alpha</c>, or any of them. A result that is none of those stands in for the height if it has one channel, and
/// otherwise for the albedo.
/// </summary>
public sealed record LitOptions
{
    /// <summary>
    /// How far a height of 1 moves a vertex along its normal, in the engine's world units. It becomes a control. The default, null, leaves
    /// vertices where they are and only shades the surface.
    /// </summary>
    public double? Displacement { get; init; }

    /// <summary>
    /// The alpha, from 0 to 1, below which the surface and its shadow have a hole; the rest is opaque. It becomes a control. The default,
    /// null, blends by the alpha and casts no shadow.
    /// </summary>
    public double? AlphaCutoff { get; init; }
}
