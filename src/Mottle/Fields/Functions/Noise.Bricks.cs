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
            Axis up = scope.AxisOrZero(1);

            // A period must hold whole bricks, and whole pairs of rows.
            var rows = new Course(up, asked[1], group: 2, shift: scope.Number(0));
            var columns = new Course(scope.Space[0], asked[0], group: 1, shift: Elementary.Parity(rows.Index) * outer.Real(offset ?? 0.5));
            Course[] courses = scope.Space.Length > 1 ? [columns, rows] : [columns];
            scope.Lowering.Fitting?.SettledCells(spelling, outer, courses.Map((_, i) => asked[i]), courses.Map(course => course.Size));
            return output switch
            {
                // Fitting can enlarge a brick, and a line has no joints above or below, but the range stays as it was asked for.
                BrickOutput.Border => [courses.Aggregate(asked[0].Min(asked[1]) / 2, (nearest, course) => nearest.Min(course.ToJoint)).As(Kind.Float)],
                BrickOutput.Cell => scope.Alone([columns.Index, rows.Index]).Read(values),
                _ => [columns.Across.As(Kind.Float), rows.Across.As(Kind.Float)],
            };
        }, Traits.Position);
    }

    /// <summary>One axis of a wall, cut into bricks or rows.</summary>
    private sealed class Course
    {
        public Course(Axis axis, Value asked, int group, Value shift)
        {
            Value? count = axis.Period is null ? null : axis.CountOf(asked * group)! * group;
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
