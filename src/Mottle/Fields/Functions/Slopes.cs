using Mottle.Fields;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle;

/// <summary>
/// Exact derivatives of any field, in units of value per world unit, and the shading of a height field. A derivative is unbounded,
/// since it depends on how a field is later tiled or read; clamp one to give it <see cref="Field.Bounds"/>.
/// </summary>
public static partial class Slopes
{
    /// <summary>Each channel's rate of change along x.</summary>
    public static Field Dx(this Field source) => Along("dx", source, 0);

    /// <summary>Each channel's rate of change along y.</summary>
    public static Field Dy(this Field source) => Along("dy", source, 1);

    /// <summary>Each channel's rate of change along z.</summary>
    public static Field Dz(this Field source) => Along("dz", source, 2);

    /// <summary>Each channel's steepness: the length of its gradient.</summary>
    public static Field Slope(this Field source) => new(new("slope", Arguments.Any(source)), _ => Unknown(source.Channels).Map(range => range.Abs()),
        scope => Gradients(scope, source, scope.Space.Length).Map(gradient => gradient.Dot(gradient).Sqrt()));

    /// <summary>
    /// The unit normal of the surface z = height · source(x, y), as three channels with z upwards. y runs down a picture, so
    /// <c>Normal().Unit()</c> is a normal map with DirectX green.
    /// </summary>
    /// <param name="source">One channel.</param>
    /// <param name="height">The world height of a value of 1. Default 1.</param>
    public static Field Normal(this Field source, Field? height = null)
    {
        height = Arguments.PerCall(height);
        Field slopes = new(new("normal", Arguments.Single(source)), _ => Unknown(2), scope => Gradients(scope, source, 2)[0]);
        Field up = Field.Vec(slopes * -(height ?? 1), 1);
        return (up / up.Length()).Spelled(new("normal", source, height), _ => [new(-1, 1, true), new(-1, 1, true), new(0, 1, true)]);
    }

    /// <summary>A swirling flow that neither gathers nor spreads: a channel for each of its dimensions.</summary>
    /// <param name="source">The potential. In 3D it has three channels, or one that is reseeded for each.</param>
    /// <param name="dims">2 or 3.</param>
    public static Field Curl(this Field source, int dims = 2)
    {
        if (dims is not (2 or 3))
        {
            throw Arguments.Refuse(nameof(dims), $"dims must be 2 or 3, not {dims}");
        }

        if (dims == 2 || Arguments.Any(source).Channels != 3)
        {
            Arguments.Single(source);
        }

        return new Field(new("curl", source, dims), _ => Unknown(dims), scope =>
        {
            if (dims == 2)
            {
                Value[] gradient = Gradients(scope, source, 2)[0];
                return [gradient[1], 0 - gradient[0]];
            }

            Value[][] g = source.Channels == 3 ? Gradients(scope, source, 3) : Values.Times(3, i => Gradients(scope.Reseeded(Purpose.Curl, i), source, 3)[0]);
            Kind kind = g.Max(gradient => gradient[0].Kind);
            return Values.Times(3, i => g[(i + 2) % 3][(i + 1) % 3].As(kind) - g[(i + 1) % 3][(i + 2) % 3].As(kind));
        });
    }

    /// <summary>A one-channel field's value, followed by its slope along each of the first <paramref name="dims"/> axes (1 to 3).</summary>
    public static Field WithGradient(this Field source, int dims = 2) => new(new("withgradient", Arguments.Single(source), Arguments.Count(dims, 3)),
        region => [region.Of(source)[0], .. Unknown(dims)],
        scope => ValueAndSlopes(scope, source, dims));

    internal static Value[] ValueAndSlopes(Scope scope, Field source, int axes)
    {
        var (value, slopes) = Differentiate(scope, source, axes)[0];
        return [value, .. slopes];
    }

    private static Field Along(string name, Field source, int axis) => new(new(name, Arguments.Any(source)), _ => Unknown(source.Channels),
        scope => Gradients(scope, source, axis + 1).Map(gradient => gradient[axis]));

    private static Interval[] Unknown(int channels) => Values.Times(channels, _ => Interval.Unknown);

    private static Value[][] Gradients(Scope scope, Field source, int axes) => Differentiate(scope, source, axes).Map(dual => dual.Slopes);

    /// <summary>Adding zero turns -0 into 0, since which of the two a flat part gives depends on what was folded away.</summary>
    private static (Value Value, Value[] Slopes)[] Differentiate(Scope outer, Field source, int axes)
    {
        if (outer.Lowering.Census is { } census)
        {
            return outer.Read(source).Map(value => (value, Values.Times(axes, _ => census.Unknown("it takes a slope"))));
        }

        Scope scope = outer.SharedVaried();
        return scope.Differentiate(scope.Read(source))
            .Map(dual => (dual.Value, Values.Times(axes, i => i < dual.Slopes.Length ? dual.Slopes[i] + 0 : dual.Value.Like(0))));
    }
}
