using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>Lays a noise's lattice over a scope: from world positions to cells, with a whole number of cells in each period.</summary>
internal sealed class Placement
{
    /// <summary>One cell in a period would be constant, and two would play back in mirror.</summary>
    private const int FewestCells = 3;

    private readonly Scope scope;
    private readonly Spelling noise;
    private readonly Axis[] axes;
    private readonly Value[] sizes;

    public Placement(Scope scope, Field scale, Spelling noise)
    {
        (this.scope, this.noise) = (scope, noise);
        axes = [.. scope.Space, .. scope.Clocks];
        if (axes.Length > 4)
        {
            throw new FieldException($"animate adds an axis, and {noise.Name} would then have {axes.Length}; a noise has at most 4");
        }

        Value[] channels = scope.Reals(scale).Map(size => size.Hinted("scale"));
        sizes = axes.Map((_, i) => channels.Channel(i));
    }

    public int Dimensions => axes.Length;

    public bool IsTiled => scope.Lowering.Census is null && Array.Exists(axes, axis => axis.Period is not null);

    /// <summary>For a continuous noise on a square lattice.</summary>
    public Site Cells(Value seed, Value amplitude, Orientation orientation)
    {
        // With little jitter, even a slanting slice passes through the points at some heights and between them at others.
        double[][]? turn = Turn(orientation);
        Site site = Fit(seed, amplitude, _ => 1, slants: turn is not null && noise.Name != "cellular");
        return turn is null ? site : site with
        {
            Position = Values.Times(3, i => Enumerable.Range(0, 3).Reverse().Where(axis => turn[axis][i] != 0)
                .Select(axis => site.Position[axis] * turn[axis][i]).Total()),
        };
    }

    /// <summary>For simplex noise, whose lattice repeats after a different distance along each axis.</summary>
    public Site Repeats(Value seed, Value amplitude, SimplexFrame frame) => Fit(seed, amplitude, frame.Repeat, slants: true);

    /// <summary>For flat cells. True division puts each border exactly on a multiple of the size.</summary>
    public Site ExactCells(Value seed, Value amplitude)
    {
        Value?[] counts = Counts(_ => 1);
        return Scattered(_ => 1, leastMoving: 0, new Site(
            axes.Map((axis, i) => counts[i] is { } count ? axis.Position / (axis.Period! / count) : axis.Position * scope.Frequency / sizes[i]),
            counts, seed, amplitude));
    }

    /// <summary>A noise's value at a site of this lattice, or else the number that is drawn for it.</summary>
    public Value[] Call(Site site, string? variant, Func<Site, Value> formula) => scope.Lowering.Draw is null
        ? site.Call(noise.Name, variant, at => [formula(at)])
        : [Draw(site, (Distribution.Of(noise.Name, variant, Dimensions, formula), site.Amplitude.Like(1))) * site.Amplitude];

    /// <summary>The number that is drawn for a noise at a site of this lattice, from a blend of distributions.</summary>
    public Value Draw(Site site, params (Distribution Distribution, Value Share)[] blend) =>
        scope.Lowering.Draw!.Take(noise.Name, site, scope.Frequency / sizes[0], blend, scope.IsVaried);

    /// <summary>The scope at a position given in the units of <see cref="Cells"/>.</summary>
    public Scope At(Value[] cells, Orientation orientation)
    {
        Value[] upright = Turn(orientation)?.Map(axis => cells.Dot(axis.Map(cells[0].Like))) ?? cells;
        Axis[] moved = axes.Map((axis, i) => axis.Moved(upright[i] / CellsPerUnit(i, 1)));
        return scope with { Space = [.. moved.Take(scope.Space.Length)], Clocks = [.. moved.Skip(scope.Space.Length)] };
    }

    /// <summary>Where a lattice <paramref name="slants"/> across the axes, every plane through it is spread as the whole is.</summary>
    private Site Fit(Value seed, Value amplitude, Func<int, double> unit, bool slants)
    {
        var site = new Site(axes.Map((axis, i) => axis.Position * CellsPerUnit(i, unit(i))), Counts(unit), seed, amplitude);
        return Scattered(unit, leastMoving: slants ? Math.Min(2, Dimensions) : Dimensions, site);
    }

    /// <summary>The site itself, or the random one that a census reads in its place.</summary>
    private Site Scattered(Func<int, double> unit, int leastMoving, Site site) => scope.Lowering.Census is not { } census ? site
        : census.Scatter(noise.Name, site, scope.Frequency / sizes[0], Values.Times(scope.IsVaried ? scope.Space.Length : 0, i => 1 / unit(i)), leastMoving);

    /// <summary>How many units each period holds.</summary>
    private Value?[] Counts(Func<int, double> unit)
    {
        Value?[] counts = axes.Map((_, i) => Count(i, unit(i)));
        scope.Lowering.Fitting?.Cells(noise, scope, sizes.Map(size => size / scope.Frequency),
            counts.Map((count, i) => count is null ? null : axes[i].Period! / (count * unit(i))));
        return counts;
    }

    private Value CellsPerUnit(int i, double unit) =>
        (Count(i, unit) is { } count ? count / axes[i].Period! : scope.Frequency / (sizes[i] * unit)).Hinted("cellsPerUnit");

    /// <summary>A unit longer than a cell holds two rows of points, so two of them are enough.</summary>
    private Value? Count(int i, double unit) => axes[i].Period is not { } period ? null
        : (period * scope.Frequency / (sizes[i] * unit)).Round().Max(unit > 1 ? 2 : FewestCells).Min(1 << 30).Named("cells");

    /// <summary>The unit vector that each world axis has in a turned lattice, or null if the lattice is upright.</summary>
    private double[][]? Turn(Orientation orientation) =>
        Dimensions != 3 || orientation == Orientation.Lattice ? null
        : IsTiled ? throw Scope.CannotTile("a square lattice turned by 'orientation'")
        : SimplexFrame.For(3, tiled: false, orientation).Axes.Map(axis => axis.Map(part => part / Math.Sqrt(axis.Sum(p => p * p))));
}
