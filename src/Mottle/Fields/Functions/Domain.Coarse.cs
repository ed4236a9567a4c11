using Mottle.Fields;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle;

public static partial class Domain
{
    /// <summary>A fraction just under 1 cannot round a blend past either of its ends.</summary>
    private const double MostFraction = 1 - 1.0 / (1 << 22);

    /// <summary>
    /// The source on a lattice through the origin, blended in straight lines between. A sampler's grid reads the source once
    /// for each lattice point, unless something turns or warps the lattice. Any other route reads it at every corner of a sample's cell.
    /// </summary>
    /// <param name="source">Any field.</param>
    /// <param name="cell">The lattice's spacing, or a <see cref="Field.Vec"/> of one for each axis.</param>
    public static Field Coarse(this Field source, Field cell)
    {
        cell = Arguments.Size(Arguments.Given(cell), perAxis: true, nameof(cell));
        Interval[] Bound(Region region) => region.Moved(region.Overflows(cell) ? double.PositiveInfinity : 2 * region.SizeOf(cell)).Of(source)
            .Map(range => range.Spanned().OrNaN(region.Overflows(cell)));
        Spelling spelling = new("coarse", Arguments.Any(source), cell);
        return new Field(spelling, Bound, outer =>
        {
            Scope scope = outer.Settled();
            Value[] given = outer.Reals(cell), asked = scope.Space.Map((_, i) => given.Channel(i));
            Value?[] counts = scope.Space.Map((axis, i) => axis.CountOf(asked[i]));
            Value[] sizes = scope.Space.Map((axis, i) => counts[i] is { } count ? axis.Period! / count : asked[i]);
            scope.Lowering.Fitting?.SettledCells(spelling, outer, asked, sizes);

            // Adding zero gives the lattice point at -0 the bits that it has from the cell before.
            Value[] positions = scope.Space.Map((axis, i) => axis.Position / sizes[i]), cells = positions.Map(position => position.Floor() + 0);
            Axis AxisAt(int corner, int i) => scope.Space[i].Moved(LatticeAxis.Wrap((corner >> i & 1) == 0 ? cells[i] : cells[i] + 1, counts[i]) * sizes[i]);
            Value[][] corners = Values.Times(1 << cells.Length, corner =>
                (scope with { Space = Values.Times(cells.Length, i => AxisAt(corner, i)) }).Read(source).Map(value => value.As(Kind.Float)));
            Value Fraction(Value position, int i) => position.Like(MostFraction).As(Kind.Float).Min((position - cells[i]).As(Kind.Float));
            return LinearBlend.Call(cells, positions.Map(Fraction), corners);
        });
    }
}
