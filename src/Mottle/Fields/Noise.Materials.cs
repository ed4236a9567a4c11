using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>What <see cref="Noise.Bricks"/> reports.</summary>
public enum BrickOutput
{
    /// <summary>The distance in world units to the middle of the nearest joint of mortar.</summary>
    Border,

    /// <summary>A flat random value in [-1, 1] for each brick.</summary>
    Cell,

    /// <summary>Two channels that run from 0 to 1 along and across each brick.</summary>
    Local,
}

public static partial class Noise
{
    /// <summary>A wall in the xy plane, the same at every z. A brick starts at the origin, and every other row is moved along.</summary>
    /// <param name="scale">A brick's length, of which its height is half, or a <see cref="Field.Vec"/> of both. Default 64.</param>
    /// <param name="seed">Picks other values for the bricks.</param>
    /// <param name="offset">The share of a brick by which every other row is moved. Default 0.5.</param>
    /// <param name="output">What is reported.</param>
    public static Field Bricks(Field? scale = null, int seed = 0, Field? offset = null, BrickOutput output = BrickOutput.Border)
    {
        (scale, offset) = (Arguments.Size(scale, perAxis: true), Arguments.PerCall(offset, -1, 1));
        Field length = scale ?? DefaultScale, size = length.Channels switch
        {
            1 => Field.Vec(length, length / 2),
            2 => length,
            _ => throw Arguments.Refuse(nameof(scale), $"scale must be a brick's length, or its length and height, not {length.Channels} channels"),
        };
        Field values = White(1, seed);
        Arguments.Choice(output);

        Interval[] Bound(Region region)
        {
            Interval[] sides = region.Of(size);
            Interval[] ranges = output switch
            {
                BrickOutput.Border => [new(0, Math.Min(sides[0].High, sides[1].High) / 2)],
                BrickOutput.Cell => [Interval.Noise],
                _ => [Interval.Unit, Interval.Unit],
            };
            return ranges.Map(range => range.OrNaN(region.Overflows(size)));
        }

        Spelling spelling = new Spelling("bricks", scale, seed, offset, output).WithCells(length);
        return new Field(spelling, Bound, outer =>
        {
            Scope scope = outer.Settled();
            Value[] asked = outer.Reals(size);
            Axis up = scope.Space.Length > 1 ? scope.Space[1] : new Axis(scope.Number(0));

            // A period must hold whole bricks, and whole pairs of rows.
            var rows = new Course(up, asked[1], group: 2, shift: scope.Number(0));
            var columns = new Course(scope.Space[0], asked[0], group: 1, shift: Elementary.Parity(rows.Index) * outer.Real(offset ?? 0.5));
            Course[] courses = scope.Space.Length > 1 ? [columns, rows] : [columns];
            scope.Lowering.Fitting?.Cells(spelling, scope, courses.Map((_, i) => asked[i] / outer.Frequency), courses.Map(course => course.Size / outer.Frequency));
            return output switch
            {
                // Fitting can enlarge a brick, and a line has no joints above or below, but the range stays as it was asked for.
                BrickOutput.Border => [courses.Aggregate(asked[0].Min(asked[1]) / 2, (nearest, course) => nearest.Min(course.ToJoint)).As(Kind.Float)],
                BrickOutput.Cell => scope.Alone([columns.Index, rows.Index]).Read(values),
                _ => [columns.Across.As(Kind.Float), rows.Across.As(Kind.Float)],
            };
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
                fitting.Cells(spelling, scope, [asked / outer.Frequency], [1 / rates.Dot(rates).Sqrt() / outer.Frequency]);
            }

            // Upright stripes leave y out, so that a grid works them out once for each column.
            Value crests = scope.Space[0].Position * rates[0];
            crests = rates.Length == 1 ? crests : rates[1].EqualTo(0).Select(crests, crests + scope.Space[1].Position * rates[1]);
            return [Elementary.Cos((crests - crests.Floor()).As(Kind.Float) * (2 * Math.PI))];
        }, Traits.Position);
    }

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

    /// <summary>One axis of a wall, cut into bricks or rows.</summary>
    private sealed class Course
    {
        public Course(Axis axis, Value asked, int group, Value shift)
        {
            Value? count = axis.Period is { } period ? (period / (asked * group)).Round().Max(1) * group : null;
            Size = count is null ? asked : axis.Period! / count;
            Value position = axis.Position / Size - shift, whole = position.Floor();
            (Index, Across) = (Noises.LatticeAxis.Wrap(whole, count), position - whole);

            // World units keep whole numbers exact. Halfway, the tie goes to the joint ahead, as a noise's slope does on its lattice.
            Value nearer = (axis.Position - (position.Round() + shift) * Size).Abs();
            ToJoint = (Size - nearer).Abs().Min(nearer);
        }

        public Value Size { get; }

        public Value Index { get; }

        /// <summary>From 0 to 1.</summary>
        public Value Across { get; }

        public Value ToJoint { get; }
    }
}
