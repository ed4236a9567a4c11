using Mottle.Fields;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle;

/// <summary>Functions that change where, when or with what seed a field is read.</summary>
public static partial class Domain
{
    /// <summary>A loop's period at a speed of zero. The position is zero too, so any small one will do.</summary>
    private const double LeastPeriod = 1e-9;

    private static readonly Spelling[] Coordinates = [Field.X.Spelling, Field.Y.Spelling, Field.Z.Spelling, Field.W.Spelling];

    /// <summary>
    /// Reads a field at coordinates of your own. Their number, counting each channel of a vector, is the dimension that
    /// the source sees: <c>At(Field.X, Field.Z)</c> makes a 2D field of a 3D position.
    /// </summary>
    public static Field At(this Field source, Field x, Field? y = null, Field? z = null, Field? w = null)
    {
        Field[] parts = Parts(x, y, z, w);
        Field position = Field.Vec(parts);
        return Moved(new("at", source, x, y, z, w), source, position, region => region.At(position.Channels, region.SizeOf(position)), scope =>
        {
            Scope settled = scope.Settled();

            // A coordinate that is handed on as it is keeps its period, so a slice or a swap of axes still tiles.
            IEnumerable<Axis> AxesOf(Field part) => Array.IndexOf(Coordinates, part.Spelling.Written) is >= 0 and int i && i < scope.Space.Length
                ? [settled.Space[i]]
                : scope.AxesAt(part);
            return settled with { Space = [.. parts.SelectMany(AxesOf)] };
        });
    }

    /// <summary>Moves the pattern by this much along each axis, given one by one or as a vector.</summary>
    public static Field Translate(this Field source, Field x, Field? y = null, Field? z = null, Field? w = null)
    {
        Field offset = Field.Vec(Parts(x, y ?? Gap(z ?? w), z ?? Gap(w), w));
        return Moved(new("translate", source, x, y, z, w), source, offset,
            region => region.Moved(region.SizeOf(offset)), scope => scope.Settled().Shifted(scope.Reals(offset)));

        static Field? Gap(Field? later) => later is null ? null : (Field)0;
    }

    /// <summary>Makes the pattern this many times larger, about the origin. A vector gives each axis its own factor.</summary>
    public static Field Zoom(this Field source, Field factor)
    {
        factor = Arguments.Size(Arguments.Given(factor), perAxis: true, nameof(factor));
        Field? cellSize = Arguments.Any(source).Spelling.Grain.CellSize;
        Interval[] Bound(Region region)
        {
            Interval factors = Interval.Hull(region.Of(factor));
            return region.Scaled(1 / factors.High, 1 / factors.Low).Of(source);
        }

        return new Field(new Spelling("zoom", source, factor).WithCells(cellSize is null ? null : cellSize.R * factor.R), Bound, scope =>
        {
            Value[] factors = scope.Reals(factor);
            return (scope with
            {
                Space = scope.Space.Map((axis, i) => axis.Scaled(length => length / factors.Channel(i))),
                Clocks = scope.Clocks.Map(axis => axis.Scaled(length => length / factors[^1])),
            }).Read(source);
        });
    }

    /// <summary>Turns the pattern about the origin, from the x axis towards the y axis, by an angle in radians.</summary>
    public static Field Rotate(this Field source, Field angle) =>
        Moved(new("rotate", source, angle), source, Arguments.Single(Arguments.Finite(angle), nameof(angle)),
            region => double.IsInfinity(region.SizeOf(angle)) ? region.Moved(double.PositiveInfinity) : region.Turned(),
            scope => scope.Turned(-scope.Real(angle), "'rotate'", angle.Has(Traits.Position)));

    /// <summary>Turns the pattern about a line through the origin. About the z axis, that is from x towards y.</summary>
    /// <param name="source">It keeps its dimension, so below 3D it is only squashed. <c>At(Field.X, Field.Y, 0)</c> afterwards slices it.</param>
    /// <param name="angle">In radians.</param>
    /// <param name="axis">A <see cref="Field.Vec"/> of three, of any length but 0. By default, the z axis.</param>
    public static Field Rotate(this Field source, Field angle, Field? axis = null)
    {
        if (axis is null)
        {
            return Rotate(source, angle);
        }

        axis = Arguments.PerCall(axis, -1e15, 1e15, perAxis: true);
        if (axis.Channels != 3 || (axis.Length().TryGetConstant(out double length) && length == 0))
        {
            throw new ArgumentException("axis must be a direction, such as vec(1, 1, 0)", nameof(axis));
        }

        return Moved(new("rotate", source, angle, axis), source, Arguments.Single(Arguments.Finite(angle), nameof(angle)),
            region => double.IsInfinity(region.SizeOf(angle)) ? region.Moved(double.PositiveInfinity) : region.Scaled(1, 3),
            scope => TurnedAbout(scope, scope.Reals(axis), -scope.Real(angle)));
    }

    /// <summary>Pushes the position about before the source is read: at p + amount · by.</summary>
    /// <param name="source">The field to distort.</param>
    /// <param name="by">A channel for each axis, or one channel that is reseeded for each.</param>
    /// <param name="amount">The push, in world units, where <paramref name="by"/> is 1. Default 20.</param>
    /// <param name="octaves">How many pushes follow each other, each finer and read where the last one left off.</param>
    /// <param name="lacunarity">How much finer each push is than the last. Default 2.</param>
    /// <param name="gain">How much weaker each push is than the last. Default 0.5.</param>
    public static Field Warp(this Field source, Field by, Field? amount = null, int octaves = 1, Field? lacunarity = null, Field? gain = null)
    {
        Arguments.Count(octaves, Octaves.Limit);
        (lacunarity, gain) = (Octaves.CheckLacunarity(lacunarity), Octaves.CheckGain(gain));
        Field push = Arguments.Finite(amount ?? 20, nameof(amount));
        Arguments.Any(by);
        Arguments.Any(source);
        Interval[] Bound(Region region)
        {
            Interval strength = Interval.Hull(region.Of(push)), first = Interval.Hull(region.Of(by)) * strength;
            Region pushed = region;
            for (int octave = 0; octave < octaves && region.IsLimited; octave++)
            {
                Interval step = Octaves.Finer(pushed, region.Of(lacunarity ?? 2)[0], octave).SizeOf(by) * strength;
                pushed = pushed.Moved(step.IsWild ? double.PositiveInfinity : step.Magnitude);
                strength *= region.Of(gain ?? 0.5)[0];
            }

            return Spoiled(pushed.Of(source), first);
        }

        return new Field(new("warp", source, by, amount, octaves, lacunarity, gain), Bound, outer =>
        {
            Scope scope = outer.Settled();
            Value frequency = scope.Frequency;
            Value[] strength = outer.Read(push);
            for (int octave = 0; octave < octaves; octave++)
            {
                Scope here = octave == 0 ? scope : scope.Reseeded(Purpose.Warp, -octave) with { Frequency = frequency };
                Value[] d = by.Channels > 1 ? here.Read(by) : PerAxis(here, by);
                scope = scope.Shifted(d.Map((part, i) => -(part * strength.Channel(i).As(part.Kind)).As(frequency.Kind)));
                frequency = Octaves.Finer(frequency, outer.Real(lacunarity ?? 2));
                strength = strength.Map(part => part * outer.Read(gain ?? 0.5)[0].As(part.Kind));
            }

            return scope.Read(source);
        });
    }

    /// <summary>
    /// Makes a field repeat without a seam, by fitting a whole number of each noise's cells into the period. One size
    /// applies to x, y and z. Among several, a size that is missing or 0 leaves its axis open.
    /// </summary>
    public static Field Tile(this Field source, Field w, Field? h = null, Field? d = null)
    {
        static bool IsOpen(Field? size) => size is null || (size.TryGetConstant(out double length) && length == 0);
        static Field? Check(Field? size, string name) => IsOpen(size) ? size : Arguments.Size(size, name: name);
        (w, h, d) = (Check(Arguments.Given(w), nameof(w))!, Check(h, nameof(h)), Check(d, nameof(d)));
        Field?[] sizes = (h ?? d) is null ? [w, w, w] : [w, h, d];
        if (Array.TrueForAll(sizes, IsOpen))
        {
            throw new ArgumentException("w must be more than 0, not 0", nameof(w));
        }

        sizes = sizes.Map(size => IsOpen(size) ? null : size);
        Arguments.Any(source);
        Interval[] Bound(Region region)
        {
            Interval periods = Interval.Hull(sizes.OfType<Field>().SelectMany(region.Of));
            return region.Wrapped(periods.Low, periods.High).Of(source);
        }

        var spelling = new Spelling("tile", source, w, h, d);
        return new Field(spelling, Bound, outer =>
        {
            Scope scope = outer.Settled();
            Value?[] periods = scope.Space.Map((_, i) => i < 3 && sizes[i] is { } size ? scope.Real(size) : null);
            Axis[] space = scope.Space.Map((axis, i) => periods[i] is { } period ? Repeating(axis, period) : axis);
            scope.Lowering.Fitting?.Periods(spelling, periods, space.Map(axis => axis.Period));
            return (scope with { Space = space }).Read(source);
        });
    }

    /// <summary>Makes a field change smoothly with time, which each noise in it gets as one more axis.</summary>
    /// <param name="source">A field sampled in at most three dimensions.</param>
    /// <param name="speed">How fast that axis passes, in world units a second. Default 32.</param>
    /// <param name="loop">The seconds after which it repeats exactly; by default it never does.</param>
    public static Field Animate(this Field source, Field? speed = null, Field? loop = null)
    {
        (speed, loop) = (Arguments.PerCall(speed), Arguments.Size(loop));
        Arguments.Any(source);
        if (loop is not null)
        {
            CheckLoops(source, nameof(source));
            CheckLoops(speed, nameof(speed));
            CheckLoops(loop, nameof(loop));
        }

        Interval[] Bound(Region region)
        {
            Interval rate = region.Of(speed ?? 32)[0], time = region.Of(Field.T)[0];
            Region clocked = region.Clocked(rate.IsWild ? double.PositiveInfinity : (time * rate).Magnitude);
            Interval? period = loop is null ? default(Interval?) : (region.Of(loop)[0] * rate.Abs()).Max(LeastPeriod);
            return (period is { } wrap ? clocked.Wrapped(wrap.Low, wrap.High) : clocked).Of(source);
        }

        return new Field(new("animate", source, speed, loop), Bound, outer =>
        {
            Scope scope = outer.Settled();
            Value rate = scope.Real(speed ?? 32);
            Axis clock = loop is null ? new Axis(scope.Lowering.Time) : Repeating(new Axis(scope.Lowering.Time), scope.Real(loop));
            clock = new Axis(clock.Position * rate, clock.Period is null ? null : (clock.Period * rate.Abs()).Max(LeastPeriod));
            return (scope with { Clocks = [.. scope.Clocks, clock] }).Read(source);
        }, loop is null ? Traits.Time | Traits.UnloopedTime : Traits.Time);
    }

    /// <summary>Gives every noise in a field another pattern.</summary>
    public static Field Reseed(this Field source, int seed = 1) =>
        new(new("reseed", Arguments.Any(source), seed), region => region.Of(source), scope => scope.Reseeded(Purpose.Reseed, seed).Read(source));

    private static void CheckLoops(Field? part, string name)
    {
        if (part?.Has(Traits.UnloopedTime) == true)
        {
            throw Arguments.Refuse(name,
                $"a bare 't' or an animate without a loop in the {name} cannot loop; move it outside animate(loop:), or scroll with flow()");
        }
    }

    /// <summary>Rodrigues' rotation. A direction that a parameter makes zero leaves the position as it is.</summary>
    private static Scope TurnedAbout(Scope scope, Value[] direction, Value angle)
    {
        if (scope.Space.Take(3).Any(axis => axis.Period is not null))
        {
            throw Scope.CannotTile("'rotate'");
        }

        Value length = direction.Dot(direction).Sqrt(), turn = (length > 0).Select(angle, angle.Like(0));
        Value cos = Elementary.Cos(turn).Named("cos"), sin = Elementary.Sin(turn).Named("sin");
        Value[] k = direction.Map(part => part / length.Max(1e-30));
        Value Entry(int row, int column) =>
            k[row] * k[column] * (1 - cos) + (row == column ? cos : (column == (row + 2) % 3 ? sin : -sin) * k[3 - row - column]);
        Value Turned(int row) => scope.Space.Take(3).Select((axis, column) => axis.Position * Entry(row, column)).Total();
        return scope with { Space = scope.Space.Map((axis, i) => i < 3 ? axis.Moved(Turned(i)) : axis) };
    }

    /// <summary>One channel read with another seed for each axis, all on one lattice.</summary>
    private static Value[] PerAxis(Scope scope, Field by)
    {
        Value lattice = Hash.Derive(scope.LatticeSeed ?? scope.Seed, Purpose.Lattice, 0);
        return scope.Space.Map((_, i) => (scope.Reseeded(Purpose.Warp, i) with { LatticeSeed = lattice }).Read(by)[0]);
    }

    /// <summary>Wrapping the position first makes whole periods agree to the bit. Inside another tile, the period is fitted to that one.</summary>
    private static Axis Repeating(Axis axis, Value period)
    {
        period = axis.CountOf(period) is { } count ? axis.Period! / count : period;
        return new Axis(axis.Position - (axis.Position / period).Floor() * period, period);
    }

    private static Field[] Parts(Field x, Field? y, Field? z, Field? w) =>
        (y is null && (z ?? w) is not null) || (z is null && w is not null)
            ? throw new ArgumentException("give the coordinates in order, without a gap", y is null ? nameof(y) : nameof(z))
            : [.. new[] { Arguments.Given(x), y, z, w }.OfType<Field>().Select((part, i) => Arguments.Finite(part, Site.AxisNames[i].ToString()))];

    private static Field Moved(Spelling spelling, Field source, Field coordinates, Func<Region, Region> reach, Func<Scope, Scope> move)
    {
        Arguments.Any(source);
        return new(spelling, region => Spoiled(reach(region).Of(source), Interval.Hull(region.Of(coordinates))), scope => move(scope).Read(source));
    }

    /// <summary>A coordinate that may be NaN or infinite can make any source NaN.</summary>
    private static Interval[] Spoiled(Interval[] ranges, Interval coordinates) => ranges.Map(range => range.OrNaN(coordinates.IsWild));
}
