using Mottle.Fields;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle;

public static partial class Noise
{
    private const double DefaultExponent = 3, DefaultSoftness = 0.25;

    /// <summary>More than the distance to any point that cellular noise searches, in cells of an octave at the lowest frequency.</summary>
    private const double PointReach = 4 * Octaves.FrequencyLimit;

    /// <summary>Cellular noise with no exponent or softness, and the usual search.</summary>
    public static Field Cellular(Field? scale, int seed, Field? jitter, Metric metric, CellOutput output, Field? lookup, Orientation orientation) =>
        Cellular(scale, seed, jitter, metric, output, lookup, orientation, exponent: null);

    /// <summary>One point in each cell, and the distances to the nearest ones: stones, scales, cracks.</summary>
    /// <param name="scale">The cell's size. Default 64.</param>
    /// <param name="seed">Picks another pattern.</param>
    /// <param name="jitter">From 0, a regular grid, to 1, the default.</param>
    /// <param name="metric">How distance is measured.</param>
    /// <param name="output">What is reported.</param>
    /// <param name="lookup">Instead of an output: a field read at the nearest point, which so fills that point's cell.</param>
    /// <param name="orientation">Hides the lattice in slices through 3D.</param>
    /// <param name="exponent">From 0.5 to 8, for <see cref="Metric.Minkowski"/>, which it implies. Default 3.</param>
    /// <param name="softness">In cells from 0 to 1, for <see cref="CellOutput.Smooth"/>, which it implies. Default 0.25.</param>
    /// <param name="wide">Whether to search five cells along each axis and not three, which removes the cuts where a point is missed.</param>
    public static Field Cellular(Field? scale = null, int seed = 0, Field? jitter = null, Metric metric = Metric.Euclidean,
        CellOutput output = CellOutput.F1, Field? lookup = null, Orientation orientation = Orientation.Lattice,
        Field? exponent = null, Field? softness = null, bool wide = false)
    {
        scale = Arguments.Size(scale, perAxis: true);
        jitter = Census.Knotted(Arguments.Within(jitter, 0, 1), Knots.Jitter);
        exponent = Census.Knotted(Arguments.PerCall(exponent, 0.5, 8), Knots.Exponent);
        softness = Census.Knotted(Arguments.Within(softness, 0, 1), Knots.Share);
        Arguments.Choice(orientation);
        if (exponent is not null && metric is not (Metric.Euclidean or Metric.Minkowski))
        {
            throw new ArgumentException("exponent is for the minkowski metric alone", nameof(exponent));
        }

        if (softness is not null && output is not (CellOutput.F1 or CellOutput.Smooth))
        {
            throw new ArgumentException("softness is for the smooth output alone", nameof(softness));
        }

        metric = exponent is null ? Arguments.Choice(metric) : Metric.Minkowski;
        output = softness is null ? Arguments.Choice(output) : CellOutput.Smooth;
        if (lookup is not null && output is not (CellOutput.F1 or CellOutput.Cell))
        {
            throw new ArgumentException("lookup takes the place of output; give only one of them", nameof(lookup));
        }

        Field size = scale ?? DefaultScale, spread = jitter ?? 1;
        Field power = exponent ?? DefaultExponent, fillet = softness ?? DefaultSoftness;
        bool searchesWide = wide || output is CellOutput.F3 or CellOutput.F4 or CellOutput.Smooth;
        string variant = CellVariant(lookup is null ? output.ToString() : "point", metric, searchesWide);
        var spelling = new Spelling("cellular", scale, seed, jitter, metric, output, lookup, orientation, exponent, softness, wide).WithCells(size);

        Interval[] Bound(Region region)
        {
            if (lookup is not null)
            {
                double reach = region.Overflows(size) ? double.PositiveInfinity : region.SizeOf(size) * PointReach;
                return region.Moved(reach).Turned().Of(Arguments.Any(lookup));
            }

            double mostJitter = region.Of(spread)[0].High, leastExponent = region.Of(power)[0].Low, mostSoftness = region.Of(fillet)[0].High;
            return [CellularBounds.Of(metric, output, mostJitter, leastExponent, mostSoftness, region.Axes).OrNaN(region.Overflows(size))];
        }

        Value Distance(Site site) => new Cellular(site, metric, searchesWide).Evaluate(output);

        Value[] Trace(Scope scope)
        {
            var placement = new Placement(scope, size, spelling);
            Site site = placement.Cells(Hash.Derive(scope.Seed, Purpose.Seed, seed), scope.Float(spread), orientation);
            site = metric == Metric.Minkowski ? site.With("exponent", scope.Float(power)) : site;
            site = output == CellOutput.Smooth ? site.With("softness", scope.Float(fillet)) : site;
            if (scope.Lowering.Draw is not null)
            {
                return lookup is null
                    ? [placement.Draw(site, Distribution.OfCells(variant, site, Distance, symmetric: output == CellOutput.Cell))]
                    : scope.Read(lookup);
            }

            if (lookup is null)
            {
                return site.Call("cellular", variant, at => [Distance(at)], "jitter");
            }

            Value[] point = site.Call("cellular", variant, at => new Cellular(at, metric, searchesWide).NearestPoint(), "jitter");
            return placement.At(point, orientation).Read(lookup);
        }

        return new Field(spelling, Bound, Trace, Traits.Position);
    }

    /// <summary>What tells one cellular function from another in its name, such as <c>f2_manhattan_wide</c>.</summary>
    private static string CellVariant(string output, Metric metric, bool wide) =>
        (output + (metric == Metric.Euclidean ? "" : "_" + metric) + (wide ? "_wide" : "")).ToLowerInvariant();
}
