using Mottle.Fields;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle;

/// <summary>
/// The fields that everything else starts from. Each works in one to four dimensions. <c>scale</c> is a cell's size in
/// world units, or a <see cref="Field.Vec"/> of one for each axis; <c>seed</c> is mixed into the sampler's seed; and
/// <c>channels</c>, from 1 to 4, are unrelated to each other.
/// </summary>
public static partial class Noise
{
    private const double DefaultScale = 64;

    /// <summary>A random number in [-1, 1] at each multiple of the scale, blended across the cells: soft blobs, and the fastest noise.</summary>
    /// <param name="scale">The cell's size. Default 64.</param>
    /// <param name="seed">Picks another pattern.</param>
    /// <param name="curve">The blend. Default <see cref="Curve.Smooth"/>.</param>
    /// <param name="corner">Replaces the hash: a field read at each lattice point's whole-number index, and blended as it is.</param>
    /// <param name="channels">3 gives colour noise.</param>
    /// <param name="orientation">Hides the lattice in slices through 3D.</param>
    public static Field Value(Field? scale = null, int seed = 0, Curve? curve = null, Field? corner = null, int channels = 1,
        Orientation orientation = Orientation.Lattice)
    {
        scale = Arguments.Size(scale, perAxis: true);
        Arguments.Choice(orientation);
        Curve blend = curve ?? Curve.Smooth;
        var spelling = new Spelling("value", scale, seed, curve, corner, channels, orientation);
        Site Place(Placement placement, Scope scope, Value amplitude)
        {
            bool isUpright = orientation == Orientation.Lattice || placement.Dimensions != 3;
            return blend == Curve.Step && isUpright ? placement.ExactCells(scope.Seed, amplitude) : placement.Cells(scope.Seed, amplitude, orientation);
        }

        if (corner is null)
        {
            return Make(spelling, scale ?? DefaultScale, seed, channels, (scope, placement, amplitude) =>
            {
                Site site = Place(placement, scope, amplitude);
                Value Formula(Site at) => ValueNoise.Hashed(at, blend.In(scope));
                return blend.Custom is null ? placement.Call(site, blend == Curve.Smooth ? null : blend.Name, Formula)
                    : [scope.Lowering.Draw is null ? Formula(site) : DrawnWithCurve(scope, placement, site, blend)];
            });
        }

        if (Arguments.Finite(corner).Channels > 1 && channels != 1 && channels != corner.Channels)
        {
            throw Arguments.Refuse(nameof(channels), $"channels is {channels}, but corner has {corner.Channels}");
        }

        Field size = scale ?? DefaultScale;
        return Make(spelling, size, seed, Math.Max(Arguments.Count(channels, 4), corner.Channels),
            (scope, placement, amplitude) => Values.Times(corner.Channels, c =>
                ValueNoise.Custom(Place(placement, scope, amplitude), blend.In(scope), index => scope.Alone(index).Read(corner)[c].As(Kind.Float))),
            (region, c) => Blended(region, region.Indices(size).Of(corner).Channel(c), blend));
    }

    /// <summary>A random number in [-1, 1] for each cell, with no blending. The default scale of 1 gives static.</summary>
    public static Field White(Field? scale = null, int seed = 0, int channels = 1)
    {
        scale = Arguments.Size(scale, perAxis: true);
        return Make(new("white", scale, seed, channels), scale ?? 1, seed, channels, (scope, placement, amplitude) =>
            placement.Call(placement.ExactCells(scope.Seed, amplitude), null, site => ValueNoise.Hashed(site, Interpolation.Flat)));
    }

    /// <summary>A random slope at each lattice point: rolling and even, in [-1, 1]. The default scale is 64.</summary>
    public static Field Perlin(Field? scale = null, int seed = 0, int channels = 1, Orientation orientation = Orientation.Lattice)
    {
        scale = Arguments.Size(scale, perAxis: true);
        Arguments.Choice(orientation);
        return Make(new("perlin", scale, seed, channels, orientation), scale ?? DefaultScale, seed, channels, (scope, placement, amplitude) =>
            placement.Call(placement.Cells(scope.Seed, amplitude, orientation) with { LatticeSeed = scope.LatticeSeed }, null, Noises.Perlin.Evaluate));
    }

    /// <summary>Round bumps on a lattice of triangles, with little sense of direction, in [-1, 1]. The default scale is 64.</summary>
    public static Field Simplex(Field? scale = null, int seed = 0, int channels = 1, Orientation orientation = Orientation.Lattice) =>
        Bumps("simplex", wide: false, scale, seed, channels, orientation);

    /// <summary>Simplex noise with a wider kernel: smoother, and dearer. The default scale is 64.</summary>
    public static Field SuperSimplex(Field? scale = null, int seed = 0, int channels = 1, Orientation orientation = Orientation.Lattice) =>
        Bumps("supersimplex", wide: true, scale, seed, channels, orientation);

    private static Field Bumps(string name, bool wide, Field? scale, int seed, int channels, Orientation orientation)
    {
        scale = Arguments.Size(scale, perAxis: true);
        Arguments.Choice(orientation);
        return Make(new(name, scale, seed, channels, orientation), scale ?? DefaultScale, seed, channels, (scope, placement, amplitude) =>
        {
            var frame = SimplexFrame.For(placement.Dimensions, placement.IsTiled && scope.Lowering.Draw is null, orientation);
            Site site = placement.Repeats(scope.Seed, amplitude, frame) with { LatticeSeed = scope.LatticeSeed };
            return placement.Call(site, frame.Name, at => Noises.Simplex.Evaluate(at, frame, wide));
        });
    }

    /// <summary>A custom curve can hold parameters, so it has no distribution of its own. It takes the default's, stretched to its deviation.</summary>
    private static Value DrawnWithCurve(Scope scope, Placement placement, Site site, Curve curve)
    {
        const int Places = 8;
        Value one = site.Amplitude.Like(1), zero = one.Like(0);
        Value Variance(Curve of) => Values.Times(Places, i => of.In(scope).Blend(one.Like((i + 0.5) / Places), [zero, one]))
            .Select(share => share.Square() + (1 - share).Square()).Total();
        Value stretch = (Variance(curve) / Variance(Curve.Smooth)).Sqrt();
        Value drawn = placement.Call(site with { Amplitude = one }, null, at => ValueNoise.Hashed(at, Curve.Smooth.In(scope)))[0];
        return site.Position.Aggregate(drawn, (value, _) => value * stretch).Clamp(-Site.Headroom, Site.Headroom) * site.Amplitude;
    }

    /// <summary>The range of a blend of such corners. A limited region must not widen it merely because one might be NaN.</summary>
    private static Interval Blended(Region region, Interval corner, Curve curve)
    {
        double spill = curve.Overshoot == 1 ? 0 : (corner.High - corner.Low) / 2 * (Math.Pow(curve.Overshoot, region.Axes ?? 4) - 1);
        double slack = curve == Curve.Step ? 0 : spill + corner.Magnitude * 2e-5;
        bool unknown = region.IsLimited ? double.IsInfinity(corner.Magnitude) : corner.IsWild;
        return unknown ? Interval.Unknown : new Interval(corner.Low - slack, corner.High + slack, corner.MayBeNaN);
    }

    /// <summary>Repeats a formula, of the reseeded scope, the lattice and the amplitude, with new seeds until there are enough channels.</summary>
    private static Field Make(Spelling spelling, Field scale, int seed, int channels, Func<Scope, Placement, Value, Value[]> formula,
        Func<Region, int, Interval>? range = null)
    {
        Arguments.Count(channels, 4);
        Interval[] Bound(Region region) => Values.Times(channels, c => (range?.Invoke(region, c) ?? Interval.Noise).OrNaN(region.Overflows(scale)));
        Value[] Trace(Scope scope, Value amplitude)
        {
            var placement = new Placement(scope, scale, spelling);
            Scope own = scope.Reseeded(Purpose.Seed, seed);
            var values = new List<Value>();
            while (values.Count < channels)
            {
                values.AddRange(formula(values.Count == 0 ? own : own.Reseeded(Purpose.Channel, values.Count), placement, amplitude));
            }

            return values.Map(value => value.Named(spelling.Name));
        }

        return new Field(spelling.WithCells(scale, Trace), Bound, scope => Trace(scope, scope.Number(1).As(Kind.Float)), Traits.Position);
    }
}
