using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>
/// To bounds what a <see cref="Scope"/> is to values: all that is known of where a part of a field is read. A limited region
/// follows how far out the position can be, since a noise is NaN where its position overflows. In an open one,
/// coordinates have no limit and nothing overflows, which gives the ranges that a reader expects.
/// </summary>
internal sealed class Region
{
    /// <summary>Bounds hold for positions, times and parameters up to this size.</summary>
    public const double Promised = 1e15;

    /// <summary>A sixteenth of the largest float, which leaves room for a simplex lattice's skew.</summary>
    private const double Overflow = 2e37;

    /// <summary>Covers the rounding of as many moves as a field can hold.</summary>
    private const double Rounding = 1.1;

    private readonly Place place;
    private readonly Survey? survey;
    private readonly Dictionary<long, Interval[]> known = [];

    private Region(Place place, Survey? survey) => (this.place, this.survey) = (place, survey);

    /// <summary>The open region of any dimension. A field works out its ranges here as it is made.</summary>
    public static Region Anywhere { get; } = new(new Place(Space: 0, Clocks: 0, Reach: null), survey: null);

    /// <summary>How many axes a noise has here, or null for any number.</summary>
    public int? Axes => place.Space == 0 ? null : Math.Min(place.Space + place.Clocks, 4);

    public bool IsLimited => place.Reach is not null;

    public Interval Coordinate => place.Reach switch
    {
        null => Interval.Unbounded,
        < Overflow and var reach => new Interval(-reach * Rounding, reach * Rounding),
        _ => Interval.Unknown,
    };

    /// <summary>The ranges that hold a field's samples, in one dimension or else in any, perhaps with other images in place of its own.</summary>
    public static Interval[] Ranges(Field field, int? dimensions, IReadOnlyList<FieldImage>? swapped = null)
    {
        // Nothing can widen what is unknown already.
        if (Array.TrueForAll(field.Ranges, range => range is { MayBeNaN: true, Low: double.NegativeInfinity, High: double.PositiveInfinity }))
        {
            return field.Ranges;
        }

        Interval[] Within(double? reach) => new Survey(new Place(dimensions ?? 0, Clocks: 0, reach)) { Swapped = swapped }.Root.Of(field);
        Interval[] open = dimensions is null && swapped is null ? field.Ranges : Within(reach: null), limited = Within(Promised);
        return open.Map((range, c) => range.Hull(limited[c]));
    }

    /// <summary>A field's range in each channel here.</summary>
    public Interval[] Of(Field field)
    {
        if (survey is null || field.IsConstant)
        {
            return field.Ranges;
        }

        Region home = HomeOf(field);
        if (!home.known.ContainsKey(field.Id))
        {
            Recursion.OperandsFirst(field, home, (region, part) => part.IsConstant || region.HomeOf(part).known.ContainsKey(part.Id), Visit);
        }

        return home.known[field.Id];
    }

    public Pixels PixelsOf(FieldImage image) => (survey?.Swapped?.FirstOrDefault(other => other.Key == image.Key) ?? image).Pixels;

    /// <summary>The range of the time, or of a parameter, whose ends may be open.</summary>
    public Interval Setting(Interval range) => !IsLimited ? range : new Interval(
        double.IsInfinity(range.Low) ? Math.Min(range.High, 0) - Promised : range.Low,
        double.IsInfinity(range.High) ? Math.Max(range.Low, 0) + Promised : range.High);

    /// <summary>The largest size of any channel of a field here: infinite if one may be NaN.</summary>
    public double SizeOf(Field field) => Interval.Hull(Of(field)) is { MayBeNaN: false } range ? range.Magnitude : double.PositiveInfinity;

    /// <summary>Whether a position counted in cells of this size can overflow.</summary>
    public bool Overflows(Field size) => IsLimited && !(Cells(size) < Overflow);

    /// <summary>The region after a move of at most this far.</summary>
    public Region Moved(double distance) => Go(place with { Reach = place.Reach + distance });

    /// <summary>The region after positions are multiplied by a factor in this range.</summary>
    public Region Scaled(double least, double most) => Go(place with { Reach = place.Reach * most, Period = place.Period * Math.Min(least, 1) });

    /// <summary>The region after a turn, which can lay a diagonal along an axis.</summary>
    public Region Turned() => Scaled(1, Math.Sqrt(2));

    /// <summary>The region at coordinates of the caller's own.</summary>
    public Region At(int axes, double reach) => Go(place with { Space = axes, Reach = IsLimited ? Math.Max(place.Reach!.Value, reach) : null });

    /// <summary>The region of a lattice's whole-number indices, which has neither clocks nor periods.</summary>
    public Region Indices(Field size) => Go(new Place(Axes ?? 0, Clocks: 0, IsLimited ? Cells(size) : null));

    /// <summary>The region with one more axis for time, which runs this far.</summary>
    public Region Clocked(double reach) => Go(place with { Clocks = Math.Min(place.Clocks + 1, 4), Reach = place.Reach + reach });

    /// <summary>The region with some axis wrapped. Fitting one period into another can shorten it, but never by half.</summary>
    public Region Wrapped(double shortest, double longest)
    {
        double period = Math.Min(place.Period, shortest / 2);
        return Go(place with { Reach = place.Reach / period < Overflow ? place.Reach + longest : place.Reach * double.PositiveInfinity, Period = period });
    }

    private static void Visit(Region region, Field field)
    {
        Region home = region.HomeOf(field);
        home.survey!.Steps++;
        home.known[field.Id] = Recursion.Descend(part => part.Field.Definition.Bound(part.Region), (Field: field, Region: home));
    }

    /// <summary>What does not vary with position is the same everywhere, and is worked out once.</summary>
    private Region HomeOf(Field field) => field.Has(Traits.Position) ? this : survey!.Root;

    /// <summary>The furthest that a position can be in cells. Fitting can double their number, and puts up to three in any period.</summary>
    private double Cells(Field size)
    {
        double smallest = Interval.Hull(Of(size)).Low;
        return place.Reach!.Value * Math.Max(double.IsInfinity(place.Period) ? 1 / smallest : 2 / smallest, 3 / place.Period);
    }

    private Region Go(Place to) => survey?.RegionAt(to) ?? this;

    /// <param name="Space">The number of coordinates, or 0 for any.</param>
    /// <param name="Clocks">The axes that <c>animate</c> has added.</param>
    /// <param name="Reach">No position or period is larger, with or without an octave's frequency. Null in an open region.</param>
    /// <param name="Period">No period is shorter.</param>
    private readonly record struct Place(int Space, int Clocks, double? Reach, double Period = double.PositiveInfinity);

    /// <summary>The regions that one walk over a field has been to.</summary>
    private sealed class Survey
    {
        private const int MostRegions = 20_000;

        private readonly Dictionary<Place, Region> regions = [];

        public Survey(Place start) => Root = RegionAt(start);

        public Region Root { get; }

        public IReadOnlyList<FieldImage>? Swapped { get; init; }

        public int Steps { get; set; }

        public Region RegionAt(Place place)
        {
            // A field can have more paths than could ever be walked. Giving up on the reach joins them.
            bool lost = place.Reach is not < Overflow || Steps > Lowering.StepLimit || regions.Count > MostRegions;
            place = place.Reach is null ? place with { Period = double.PositiveInfinity }
                : lost ? place with { Reach = double.PositiveInfinity, Period = double.PositiveInfinity }
                : place with { Reach = Math.Max(place.Reach.Value, Promised) };
            return regions.TryGetValue(place, out Region? region) ? region : regions[place] = new Region(place, this);
        }
    }
}
