using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>Functions that reshape a field's values, channel by channel.</summary>
public static class Shaping
{
    /// <summary>Maps [-1, 1] to [0, 1].</summary>
    public static Field Unit(this Field source) => (source * 0.5 + 0.5).Spelled(new("unit", source));

    /// <summary>Maps one range to another in a straight line, without clamping.</summary>
    public static Field Remap(this Field source, Field fromLow, Field fromHigh, Field toLow, Field toHigh) =>
        (Arguments.Finite(fromHigh) - Arguments.Finite(fromLow)).TryGetConstant(out double width) && width == 0
            ? throw new ArgumentException("fromLow and fromHigh must differ", nameof(fromHigh))
            : (toLow + (source - fromLow) / (fromHigh - fromLow) * (Arguments.Finite(toHigh) - Arguments.Finite(toLow)))
                .Spelled(new("remap", source, fromLow, fromHigh, toLow, toHigh));

    /// <summary>A mask: 0 below a level and 1 from it upwards.</summary>
    /// <param name="source">The field to cut.</param>
    /// <param name="level">Where the edge lies. Default 0.</param>
    /// <param name="softness">How far the edge fades to each side of the level. Default 0.</param>
    public static Field Threshold(this Field source, Field? level = null, Field? softness = null)
    {
        softness = Arguments.Within(softness, 0, 1e30);
        Field edge = Arguments.Finite(level ?? 0, nameof(level)), fade = softness ?? 0;
        return (fade > 0).Select(Maths.SmoothStep(edge - fade, edge + fade, source), Maths.Step(edge, source))
            .Spelled(new("threshold", source, level, softness));
    }

    /// <summary>Flattens values into level steps.</summary>
    /// <param name="source">The field to flatten.</param>
    /// <param name="steps">How many steps there are in each unit of height. Default 4.</param>
    /// <param name="softness">The share of each step, from 0 to 1, that slopes up to the next. Default 0.</param>
    public static Field Terrace(this Field source, Field? steps = null, Field? softness = null)
    {
        (steps, softness) = (Arguments.Within(steps, 1e-9, 1e15), Arguments.Within(softness, 0, 1));
        Field count = steps ?? 4, level = source * count;
        Field stepped = (level.Floor() + Maths.SmoothStep(1 - (softness ?? 0), 1, level.Fract())) / count;
        return stepped.Spelled(new("terrace", source, steps, softness), region => region.Of(level).Map((levels, c) =>
        {
            Interval counts = region.Of(count)[0], rise = 1 / counts;
            return (levels.Rising(Math.Floor).Hull(levels.Rising(Math.Ceiling)) / counts)
                .Intersect((region.Of(source)[c] + rise.Hull(-rise)).Widen(1e-6)).OrNaN(levels.IsWild);
        }));
    }

    /// <summary>Flattens values into level steps at chosen heights. Values beyond the first or the last take that one.</summary>
    /// <param name="source">The field to flatten.</param>
    /// <param name="softness">The share of each step, from 0 to 1, that slopes up to the next.</param>
    /// <param name="levels">Two or more heights, rising.</param>
    public static Field Terraces(this Field source, Field softness, params Field[] levels)
    {
        softness = Arguments.Within(Arguments.Given(softness), 0, 1, name: nameof(softness));
        if (Arguments.Given(levels).Length < 2)
        {
            throw new ArgumentException("terraces needs two or more levels", nameof(levels));
        }

        levels = levels.Map(level => Arguments.Single(Arguments.Finite(level, nameof(levels)), nameof(levels)));
        Field result = levels[0];
        for (int i = 1; i < levels.Length; i++)
        {
            (Field below, Field gap) = (levels[i - 1], levels[i] - levels[i - 1]);
            result = gap.TryGetConstant(out double width) && width < 0
                ? throw Arguments.Refuse(nameof(levels), $"levels must rise, but level {i + 1} is below level {i}")
                : (source >= below).Select(below.Mix(levels[i], Maths.SmoothStep(1 - softness, 1, (source - below) / gap)), result);
        }

        return (source >= levels[^1]).Select(levels[^1], result).Spelled(new("terraces", [source, softness, .. levels]));
    }

    /// <summary>Maps values through a smooth curve that passes through some points, never overshoots them and is level beyond them.</summary>
    /// <param name="source">The field to map.</param>
    /// <param name="points">Pairs of an input and its output, with the inputs rising: at least two pairs.</param>
    public static Field Spline(this Field source, params double[] points)
    {
        var spline = new MonotoneSpline(Arguments.Given(points));
        return Channelwise.Of(new("spline", [source, .. points.Cast<object>()]), [source], (scope, v) => spline.Trace(scope, v[0]), (_, _) => spline.Range);
    }

    /// <summary>The smaller of two, with the crease rounded where they are within <paramref name="radius"/> (default 0.25) of each other.</summary>
    public static Field SmoothMin(this Field a, Field b, Field? radius = null)
    {
        radius = Arguments.Within(radius, 0, 1e30);
        return (a.Min(b) - Fillet(a, b, radius)).Spelled(new("smoothmin", a, b, radius));
    }

    /// <summary>The larger of two, with the crease rounded where they are within <paramref name="radius"/> (default 0.25) of each other.</summary>
    public static Field SmoothMax(this Field a, Field b, Field? radius = null)
    {
        radius = Arguments.Within(radius, 0, 1e30);

        // At a tie, max takes the slope of b as if b were the larger. This way round, the fillet agrees.
        return (a.Max(b) + Fillet(b, a, radius)).Spelled(new("smoothmax", a, b, radius));
    }

    /// <summary>Colours a field, blending in straight lines between stops. Two equal stops make a hard edge.</summary>
    /// <param name="source">One channel.</param>
    /// <param name="stops">Pairs of a value and its colour, with the values rising: at least two pairs.</param>
    public static Field Ramp(this Field source, params Field[] stops)
    {
        Arguments.Single(source);
        if (Arguments.Given(stops).Length < 4 || stops.Length % 2 != 0)
        {
            throw new ArgumentException("a ramp needs two or more pairs of a stop and a colour", nameof(stops));
        }

        Field[] levels = Values.Times(stops.Length / 2, i => Arguments.Single(stops[2 * i], nameof(stops)));
        Field[] colours = Values.Times(levels.Length, i => Arguments.Any(stops[2 * i + 1], nameof(stops)));
        if (colours.Any(colour => colour.Channels == 4))
        {
            colours = colours.Map(colour => colour.Channels == 3 ? Field.Vec(colour, 1) : colour);
        }

        Field result = colours[0];
        for (int i = 1; i < levels.Length; i++)
        {
            Field gap = levels[i] - levels[i - 1];
            result = gap.TryGetConstant(out double width) && width < 0
                ? throw Arguments.Refuse(nameof(stops), $"a ramp's stops must rise, but stop {i + 1} is below stop {i}")
                : result.Mix(colours[i], Saturated((source - levels[i - 1]) / gap, [source, levels[i - 1], levels[i]], v => v[1] > v[2] & v[1] < v[3]));
        }

        return result.Spelled(new("ramp", [source, .. stops]));
    }

    private static Field Fillet(Field a, Field b, Field? radius)
    {
        radius ??= 0.25;
        Field nearness = Saturated(1 - (a - b).Abs() / radius, [], v => v[0] > 0);
        return nearness * nearness * (radius / 4);
    }

    /// <summary>Saturates a share, which keeps its slope wherever it is inside, even if it rounds to an end there.</summary>
    /// <param name="share">What to saturate.</param>
    /// <param name="others">What else the test reads.</param>
    /// <param name="isInside">The test, of the share and then the others.</param>
    private static Field Saturated(Field share, Field[] others, Func<Value[], Value> isInside) => Channelwise.Of(new("saturate", share), [share, .. others],
        (scope, v) => scope.SlopedAs(v[0].Max(0).Min(1), v[0], () => isInside(v) & v[0].IsFinite()),
        (_, v) => v[0].Max(0).Min(1));
}
