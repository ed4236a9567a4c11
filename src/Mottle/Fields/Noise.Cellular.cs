using Mottle.Fields;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle;

public static partial class Noise
{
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
        (scale, jitter) = (Arguments.Size(scale, perAxis: true), Census.Knotted(Arguments.Within(jitter, 0, 1), Knots.Jitter));
        (exponent, softness) = (Census.Knotted(Arguments.PerCall(exponent, 0.5, 8), Knots.Exponent), Census.Knotted(Arguments.Within(softness, 0, 1), Knots.Share));
        Arguments.Choice(orientation);
        metric = exponent is null ? Arguments.Choice(metric)
            : metric is Metric.Euclidean or Metric.Minkowski ? Metric.Minkowski
            : throw new ArgumentException("exponent is for the minkowski metric alone", nameof(exponent));
        output = softness is null ? Arguments.Choice(output)
            : output is CellOutput.F1 or CellOutput.Smooth ? CellOutput.Smooth
            : throw new ArgumentException("softness is for the smooth output alone", nameof(softness));
        if (lookup is not null && output is not (CellOutput.F1 or CellOutput.Cell))
        {
            throw new ArgumentException("lookup takes the place of output; give only one of them", nameof(lookup));
        }

        (Field size, Field spread) = (scale ?? DefaultScale, jitter ?? 1);
        (Field power, Field fillet) = (exponent ?? Noises.Cellular.DefaultExponent, softness ?? Noises.Cellular.DefaultSoftness);
        Interval Range(Region region) => CellularBounds.Of(metric, output, region.Of(spread)[0].High, region.Of(power)[0].Low, region.Of(fillet)[0].High, region.Axes);
        Interval[] Bound(Region region) => lookup is null
            ? [Range(region).OrNaN(region.Overflows(size))]
            : region.Moved(region.Overflows(size) ? double.PositiveInfinity : region.SizeOf(size) * PointReach).Turned().Of(Arguments.Any(lookup));

        bool searchesWide = wide || output is CellOutput.F3 or CellOutput.F4 or CellOutput.Smooth;
        string variant = $"{(lookup is null ? output.ToString() : "point")}{(metric == Metric.Euclidean ? "" : "_" + metric)}{(searchesWide ? "_wide" : "")}".ToLowerInvariant();
        var settings = new[] { (Name: "exponent", Field: power, IsUsed: metric == Metric.Minkowski), (Name: "softness", Field: fillet, IsUsed: output == CellOutput.Smooth) };
        Spelling spelling = new Spelling("cellular", scale, seed, jitter, metric, output, lookup, orientation, exponent, softness, wide).WithCells(size);
        return new Field(spelling, Bound, scope =>
        {
            var placement = new Placement(scope, size, spelling);
            Site site = placement.Cells(Hash.Derive(scope.Seed, Purpose.Seed, seed), scope.Read(spread)[0].As(Kind.Float), orientation);
            Value Distance(Site at) => new Cellular(at, metric, searchesWide).Evaluate(output);
            if (scope.Lowering.Draw is not null)
            {
                // An exponent or softness can hold parameters, so the average is that at their defaults.
                return lookup is not null ? scope.Read(lookup) : [placement.Draw(site, Distribution.OfCells(variant, site, Distance, output == CellOutput.Cell))];
            }

            site = site with { Settings = settings.Where(setting => setting.IsUsed).Map(setting => (setting.Name, scope.Read(setting.Field)[0].As(Kind.Float))) };
            Value[] found = site.Call("cellular", variant, at => lookup is null ? [Distance(at)] : new Cellular(at, metric, searchesWide).NearestPoint(), "jitter");
            return lookup is null ? found : placement.At(found, orientation).Read(lookup);
        }, Traits.Position);
    }
}
