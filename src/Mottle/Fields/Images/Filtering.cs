using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>The way from a position to an image's value there: which pixels are read, and how they are blended.</summary>
internal sealed class Filtering(Spelling spelling, Field? extent, ImageWrap wrap, ImageFilter filter)
{
    /// <summary>More than all the rounding of three blends, as a share of the largest pixel.</summary>
    private const double Rounding = 1e-5;

    /// <summary>A blend of larger numbers can overflow on the way.</summary>
    private const double Largest = 1e36;

    public Interval[] Bound(Pixels pixels) => Values.Times(pixels.Channels, channel =>
    {
        Extremes found = pixels.Table.ExtremesOf(channel);
        if (!(found.Low >= -Largest && found.High <= Largest))
        {
            return Interval.Unknown;
        }

        // One mask has the range of any other, so that it is baked as it was painted.
        Interval range = found is { Low: >= 0, High: <= 1 } ? Interval.Unit : new(found.Low, found.High);
        return filter switch
        {
            ImageFilter.Nearest => range,
            ImageFilter.Linear => Blended(range),
            _ => Widened(range, (Math.Pow(Interpolation.Cubic.Overshoot, pixels.Dimensions) - 1) / 2 * (range.High - range.Low)),
        };
    });

    public Value[] Trace(Scope outer, ImageInputs image)
    {
        Scope scope = outer.Settled();
        Value step = extent is null ? scope.Number(1) : outer.Real(extent) / image.Sizes[0];
        Axis[] axes = image.Sizes.Map((_, i) => scope.AxisOrZero(i));
        Value?[] fitted = axes.Map((axis, i) => axis.Period is null ? null : Fitted(step, axis, image.Sizes[i]));
        scope.Lowering.Fitting?.SettledCells(spelling, outer,
            image.Sizes.Map(size => size * step), fitted.Map((used, i) => used is null ? null : image.Sizes[i] * used));

        Taps[] taps = axes.Map((axis, i) => TapsAt(axis.Position / (fitted[i] ?? step), image.Sizes[i]));

        // x is blended first and y last, so a grid keeps all but the last blend until it reaches another row of pixels.
        int[] order = axes.Length == 2 ? [1, 0] : [1, 2, 0];
        Value Blend(int channel, int depth, Value[] pixel) => depth == order.Length ? image.Read(pixel, channel) : Between(
            taps[order[depth]].Pixels.Map(index => Blend(channel, depth + 1, pixel.Map((known, axis) => axis == order[depth] ? index : known))),
            taps[order[depth]].Fraction);
        return Values.Times(image.Channels, channel => Blend(channel, 0, taps.Map(tap => tap.Pixels[0])));
    }

    /// <summary>Rounding can carry a straight blend past its ends, but not past 0, nor out of [-1, 1].</summary>
    private static Interval Blended(Interval range)
    {
        Interval wide = Widened(range, 0);
        double limit = range.IsWithin(-1, 1) ? 1 : double.PositiveInfinity;
        return wide.Intersect(new Interval(range.Low >= 0 ? 0 : -limit, range.High <= 0 ? 0 : limit));
    }

    private static Interval Widened(Interval range, double overshoot)
    {
        double slack = overshoot + range.Magnitude * Rounding + 16 * (double)float.Epsilon;
        return new Interval(range.Low - slack, range.High + slack);
    }

    private static Value Between(Value[] pixels, Value t) => pixels.Length switch
    {
        1 => pixels[0],
        2 => pixels[0].Lerp(pixels[1], t),
        _ => CatmullRom(pixels[1], pixels[0] - pixels[1], pixels[2] - pixels[1], pixels[3] - pixels[1], t),
    };

    /// <summary>The other pixels are given as rises from the second, which keeps level ground exactly level.</summary>
    private static Value CatmullRom(Value start, Value before, Value next, Value after, Value t)
    {
        Value linear = (next - before) * 0.5;
        Value square = before + (next + next) - after * 0.5;
        Value cube = (after - before) * 0.5 - next * 1.5;
        return start + ((cube * t + square) * t + linear) * t;
    }

    /// <summary>The length of a pixel at which a period holds a whole number of repeats.</summary>
    private Value Fitted(Value step, Axis axis, Value size)
    {
        Value repeat = wrap switch
        {
            ImageWrap.Repeat => size,
            ImageWrap.Mirror => size + size,
            _ => throw Scope.CannotTile("an image without 'wrap: repeat' or 'wrap: mirror'"),
        };
        return axis.Period! / (axis.CountOf(repeat * step)! * repeat);
    }

    private Taps TapsAt(Value position, Value size)
    {
        Value cell = filter == ImageFilter.Nearest ? position.Round() : position.Floor();
        Value fraction = (position - cell).As(Kind.Float);
        int[] offsets = filter switch { ImageFilter.Nearest => [0], ImageFilter.Linear => [0, 1], _ => [-1, 0, 1, 2] };

        // A position that is infinite or NaN has no fraction, and gives a pixel.
        return new Taps(offsets.Map(offset => Inside(cell - -offset, size)), (fraction >= 0).Select(fraction, fraction.Like(0)));
    }

    /// <summary>The pixel that a whole number stands for. The limits come second in the last step, so even a NaN ends up inside.</summary>
    private Value Inside(Value whole, Value size)
    {
        if (wrap != ImageWrap.Clamp)
        {
            Value period = wrap == ImageWrap.Mirror ? size + size : size;
            whole = LatticeAxis.Wrap(whole, period);
            whole = wrap == ImageWrap.Mirror ? whole.Min(period - 1 - whole) : whole;
        }

        return whole.As(Kind.Float).Max(0).Min(size.As(Kind.Float) - 1).ToInt();
    }

    /// <summary>The Int coordinates of the pixels that are read along one axis, and the way from the middle two's first to their second.</summary>
    private sealed record Taps(Value[] Pixels, Value Fraction);
}
