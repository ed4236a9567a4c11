using Mottle.Fields;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle;

public static partial class Noise
{
    /// <summary>Squares of 1 and -1, with 1 in the one that starts at the origin. The default scale is 64.</summary>
    public static Field Checker(Field? scale = null)
    {
        scale = Arguments.Size(scale, perAxis: true);
        Field side = scale ?? DefaultScale;
        Spelling spelling = new Spelling("checker", scale).WithCells(side);
        return new Field(spelling, region => [new(-1, 1, region.Overflows(side))], outer =>
        {
            Scope scope = outer.Settled();
            Value[] sides = outer.Reals(side), asked = scope.Space.Map((_, i) => sides.Channel(i));

            // A period must hold whole pairs of squares.
            Value?[] fitted = scope.Space.Map((axis, i) => axis.Period is { } period ? period / ((period / (asked[i] * 2)).Round().Max(1) * 2) : null);
            scope.Lowering.Fitting?.Cells(spelling, scope, asked.Map(size => size / outer.Frequency), fitted.Map(size => size is null ? null : size / outer.Frequency));
            Value odd = scope.Space.Select((axis, i) => Elementary.Parity((axis.Position / (fitted[i] ?? asked[i])).Floor()).As(Kind.Float))
                .Aggregate((a, b) => (a - b).Abs());
            return [1 - odd * 2];
        }, Traits.Position);
    }

    /// <summary>Smooth rings in [-1, 1], with a crest at the centre.</summary>
    /// <param name="scale">The distance from one crest to the next. Default 64.</param>
    /// <param name="centre">A <see cref="Field.Vec"/>; by default the origin.</param>
    public static Field Rings(Field? scale = null, Field? centre = null)
    {
        scale = Arguments.Size(scale);
        Field gap = scale ?? DefaultScale, rings = ((DistanceTo(centre, nameof(centre), "rings") / gap).Fract() * (2 * Math.PI)).Cos();
        Spelling spelling = new Spelling("rings", scale, centre).WithCells(gap);
        return new Field(spelling, region => region.Of(rings), scope =>
        {
            if (scope.Lowering.Draw is null)
            {
                return scope.Read(rings);
            }

            // Far from their centre, rings are a plain wave.
            var placement = new Placement(scope with { Space = [scope.Space[0]], Clocks = [] }, gap, spelling);
            Site site = placement.Cells(scope.Seed, scope.Number(1).As(Kind.Float), Orientation.Lattice);
            return placement.Call(site, null, at => Elementary.Cos(at.Position[0] * (2 * Math.PI)));
        }, Traits.Position);
    }

    /// <summary>The distance in world units to a point: a <see cref="Field.Vec"/>, by default the origin.</summary>
    public static Field Distance(Field? point = null) => DistanceTo(point, nameof(point), "distance");

    private static Field DistanceTo(Field? point, string argument, string part)
    {
        Field centre = Arguments.Finite(point ?? 0, argument);
        Interval[] Bound(Region region)
        {
            Interval to = Interval.Hull(region.Of(centre)), along = (region.Coordinate - to).Abs();
            Interval squares = (along * along * 4).Widen(1e-6);
            return [new(0, Math.Sqrt(squares.High), to.IsWild || along.MayBeNaN)];
        }

        return new Field(new("distance", point), Bound, scope =>
        {
            Value[] to = scope.Reals(centre);
            return [scope.Space.Select((_, i) => (scope.Coordinate(i, $"'{part}'") - (i < to.Length ? to[i] : scope.Number(0))).Square()).Total().Sqrt()];
        }, Traits.Position);
    }
}
