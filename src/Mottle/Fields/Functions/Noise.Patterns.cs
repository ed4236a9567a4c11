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
            Value?[] fitted = scope.Space.Map((axis, i) => axis.Period is null ? null : axis.Period / (axis.CountOf(asked[i] * 2)! * 2));
            scope.Lowering.Fitting?.SettledCells(spelling, outer, asked, fitted);
            Value odd = scope.Space.Select((axis, i) => Elementary.Parity((axis.Position / (fitted[i] ?? asked[i])).Floor()).As(Kind.Float))
                .Aggregate((a, b) => (a - b).Abs());
            return [1 - odd * 2];
        }, Traits.Position);
    }

    /// <summary>Smooth parallel waves in [-1, 1], with a crest through the origin. <c>Threshold</c> makes them hard.</summary>
    /// <param name="scale">The distance from one crest to the next. Default 64.</param>
    /// <param name="angle">
    /// The direction from one crest to the next, in radians from the x axis towards the y axis. Default 0. In a tile, it and
    /// the scale change as little as it takes for the stripes to join.
    /// </param>
    public static Field Stripes(Field? scale = null, Field? angle = null)
    {
        (scale, angle) = (Arguments.Size(scale), Arguments.PerCall(angle));
        Field gap = scale ?? DefaultScale, turn = angle ?? 0;
        Spelling spelling = new Spelling("stripes", scale, angle).WithCells(gap);
        return new Field(spelling, region => [new(-1, 1, region.Overflows(gap) || region.Of(turn)[0].IsWild)], outer =>
        {
            Scope scope = outer.Settled();
            Value asked = outer.Real(gap), cos = Elementary.Cos(outer.Real(turn)), sin = Elementary.Sin(outer.Real(turn));
            Value leansToX = cos.Abs() >= sin.Abs();
            Value[] rates = scope.Space.Take(2).Map((axis, i) => CrestsPerUnit(axis, (i == 0 ? cos : sin) / asked, i == 0 ? leansToX : !leansToX));
            if (scope.Lowering.Fitting is { } fitting && rates.Length == 2)
            {
                fitting.SettledCells(spelling, outer, [asked], [1 / rates.Dot(rates).Sqrt()]);
            }

            // Upright stripes leave y out, so that a grid works them out once for each column.
            Value crests = scope.Space[0].Position * rates[0];
            crests = rates.Length == 1 ? crests : rates[1].EqualTo(0).Select(crests, crests + scope.Space[1].Position * rates[1]);
            return [Elementary.Cos((crests - crests.Floor()).As(Kind.Float) * (2 * Math.PI))];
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

    /// <summary>A period must hold whole stripes, and along the axis that they mainly cross, at least one.</summary>
    private static Value CrestsPerUnit(Axis axis, Value asked, Value isMain)
    {
        if (axis.Period is not { } period)
        {
            return asked;
        }

        Value count = (asked.Abs() * period).Round().Max(isMain.Select(period.Like(1), period.Like(0)));
        return (asked < 0).Select(-count, count) / period;
    }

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
