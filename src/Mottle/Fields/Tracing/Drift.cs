using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>
/// How a part that does not repeat changes from one period of a tile to the next. <c>x / 64</c> rises by 8 in a tile of 512,
/// so <c>fract(x / 64)</c> repeats there, and so does a noise that is read at it and fits its cells into 8.
/// </summary>
/// <param name="Steps">For each channel, its change over a period along each axis, or null where it has none.</param>
/// <param name="Origins">For each axis, the first part of a recipe to read its coordinate.</param>
internal sealed record Drift(Value?[][] Steps, IOrigin?[] Origins)
{
    public bool IsNone => !Enumerable.Range(0, Origins.Length).Any(IsAlong);

    /// <summary>The drift of a part that repeats.</summary>
    public static Drift None(int channels, int axes) => new(Values.Times(channels, _ => new Value?[axes]), new IOrigin?[axes]);

    public bool IsAlong(int axis) => Array.Exists(Steps, channel => channel[axis] is not null);

    /// <summary>The fault if nothing makes it repeat.</summary>
    public FieldException Refusal()
    {
        int axis = Enumerable.Range(0, Origins.Length).First(IsAlong);
        return Refusal(axis, Scope.CannotTile($"a bare '{Site.AxisNames[axis]}'").Message);
    }

    public FieldException Refusal(int axis, string reason) => new(reason) { HasCulprit = true, Axis = axis, Origin = Origins[axis] };
}
