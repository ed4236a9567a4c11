using Mottle.Ir;

namespace Mottle.Export.Fills;

/// <summary>Where a value lies between kernels.</summary>
internal enum Zone
{
    /// <summary>One number: an argument, or a slice's coordinate.</summary>
    Scalar,

    /// <summary>What follows from the arguments alone. A vector form holds it as a whole vector.</summary>
    Uniform,

    /// <summary>An entry for each column of a strip, or each point of a block.</summary>
    Columns,

    /// <summary>An entry for each row of a block.</summary>
    Rows,

    /// <summary>The caller's coordinates along the axis numbered by the slot.</summary>
    Input,

    /// <summary>The channel numbered by the slot.</summary>
    Output,
}

/// <param name="Zone">The part of the memory.</param>
/// <param name="Buffer">The buffer's name: f for floats, d for doubles, and n for integers, which hold Bools too.</param>
/// <param name="Index">Its number there.</param>
internal readonly record struct Place(Zone Zone, string Buffer, int Index);

/// <summary>
/// Lays out a fill's working memory: a buffer each of floats, integers and doubles, each holding the zones in order. Places are
/// handed out first, since their number decides how wide a strip can be.
/// </summary>
internal sealed class Workspace(Form form)
{
    /// <summary>Each zone starts at a multiple of this, which is a cache line and the widest vector.</summary>
    public const int Line = 16;

    private readonly Dictionary<(Zone, string), int> counts = [];
    private readonly List<Place> free = [];

    public int Columns { get; set; } = Line;

    public int Rows { get; set; } = Line;

    public int Floats => Start(Zone.Input, "f");

    public int Integers => Start(Zone.Input, "n");

    public int Doubles => Start(Zone.Input, "d");

    public int Bytes => sizeof(float) * (Floats + Integers) + sizeof(double) * Doubles;

    /// <summary>A workspace that starts with the places handed out so far.</summary>
    public Workspace Copy()
    {
        var copy = new Workspace(form);
        foreach (var (key, count) in counts)
        {
            copy.counts[key] = count;
        }

        return copy;
    }

    /// <summary>A double counts twice.</summary>
    public int CountOf(Zone zone) => counts.GetValueOrDefault((zone, "f")) + counts.GetValueOrDefault((zone, "n")) + 2 * counts.GetValueOrDefault((zone, "d"));

    public Place Reserve(Zone zone, Kind kind)
    {
        string buffer = BufferOf(kind);
        int index = counts.GetValueOrDefault((zone, buffer));
        counts[(zone, buffer)] = index + 1;
        return new Place(zone, buffer, index);
    }

    /// <summary>A place for a value on its way from one part of a stage to another. <see cref="Return"/> frees it.</summary>
    public Place Borrow(Zone zone, Kind kind)
    {
        int found = free.FindIndex(place => place.Zone == zone && place.Buffer == BufferOf(kind));
        if (found < 0)
        {
            return Reserve(zone, kind);
        }

        Place place = free[found];
        free.RemoveAt(found);
        return place;
    }

    public void Return(Place place) => free.Add(place);

    public int OffsetOf(Place place) => Start(place.Zone, place.Buffer) + place.Index * WidthOf(place.Zone);

    private static string BufferOf(Kind kind) => kind switch { Kind.Float => "f", Kind.Double => "d", _ => "n" };

    private int WidthOf(Zone zone) => zone switch
    {
        Zone.Columns => Columns,
        Zone.Rows => Rows,
        Zone.Uniform when form.Dialect.IsVector => Line,
        _ => 1,
    };

    private int Start(Zone zone, string buffer) => Values.Times((int)zone, i => (Zone)i)
        .Sum(before => (counts.GetValueOrDefault((before, buffer)) * WidthOf(before) + Line - 1) & -Line);
}
