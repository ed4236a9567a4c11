using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>
/// A field as a function from a sample's number to a value that it takes somewhere. Each noise is read with a random
/// seed at a random place, so scales, warps and tiles drop out, with their parameters. What is left must be numbers,
/// and settings that have <see cref="Knots"/>.
/// </summary>
internal sealed class Census
{
    /// <summary>Cells along each axis among which a place is drawn.</summary>
    private const double Cells = 256;

    private readonly Graph graph = new();

    /// <summary>Each input that the result must not depend on, and why.</summary>
    private readonly Dictionary<Value, string> unknowns = [];

    private readonly List<(Field Field, double[] Knots, Value Input)> settings = [];
    private readonly List<Reading> readings = [];

    /// <summary>The octave being traced of each fractal around the part in hand, the innermost last.</summary>
    private readonly List<Octave> octaves = [];

    /// <summary>Variables that move every noise by one of its own cells along an axis.</summary>
    private readonly Value[] dials;

    /// <summary>The inputs that differ from place to place: the axes, and the number, which stands for every noise.</summary>
    private readonly ulong moving;

    /// <summary>Traces a field in as many axes as a scope has.</summary>
    /// <exception cref="FieldException">How its values are spread cannot be known.</exception>
    public Census(Scope like, Field field)
    {
        Value number = graph.Input(Kind.Float, "number");
        dials = Values.Times(4, _ => Lowering.NewVariable(number.Like(0)));
        const string Placed = "it follows the position itself, as a coordinate or a pattern does";
        Lowering lowering = Lowering.Counting(this, Unknown("it follows the time other than by animate"),
            parameter => Unknown($"the parameter '{parameter.Name}' changes how its values are spread"));
        var scope = new Scope(lowering, like.Space.Map(_ => new Axis(Unknown(Placed))), Hash.Derive(number.ToInt(), Purpose.Seed, 0))
        {
            Clocks = like.Clocks.Map(_ => new Axis(Unknown(Placed))),
        };
        moving = scope.Space.Concat(scope.Clocks).Aggregate(number.FirstInputs, (inputs, axis) => inputs | axis.Position.FirstInputs);
        Value[] values = scope.Read(field).Map(value => value.As(Kind.Float));
        HashSet<Value> live = [.. Rewriting.Reachable(values, 0)];
        Function = FaultIn(live) is { } fault ? throw Refusal(fault) : Rewriting.Finish("census", graph, values);
        Settings = [.. settings.Where(setting => live.Contains(setting.Input)).Select(setting => (setting.Field, setting.Knots, (int)setting.Input.Data))];
    }

    /// <summary>Its first input is the sample's number. It ignores the others, but for those of <see cref="Settings"/>.</summary>
    public Function Function { get; }

    /// <summary>The settings that matter, each with its knots and the number of its input.</summary>
    public (Field Field, double[] Knots, int Input)[] Settings { get; }

    public static FieldException Refusal(string reason) =>
        new($"equalize cannot know how its source is spread, because {reason}; equalize the noise or fractal itself, and do the rest afterwards")
        {
            HasCulprit = true,
        };

    /// <summary>The same argument, marked as one whose effect a census measures at some knots.</summary>
    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(setting))]
    public static Field? Knotted(Field? setting, double[] knots)
    {
        if (setting is null || setting.Has(Traits.Position))
        {
            return setting;
        }

        Field? marked = null;
        Value[] Trace(Scope scope) => scope.Lowering.Census is { } census ? [census.InputFor(marked!, knots)] : scope.Read(setting);
        return marked = new Field(setting.Spelling, region => region.Of(setting), Trace, setting.Traits)
        {
            Operands = [setting],
            Requirement = setting.Requirement,
        };
    }

    /// <summary>A value that the census cannot stand in for. The field is refused, for this reason, if its result depends on it.</summary>
    public Value Unknown(string reason)
    {
        Value input = graph.Input(Kind.Float, null);
        unknowns[input] = reason;
        return input;
    }

    /// <summary>A site at a random place. Reading the same noise at the same position again gives the same one.</summary>
    /// <param name="noise">The kind of noise.</param>
    /// <param name="site">Where the field would read it.</param>
    /// <param name="frequency">Its cells in each unit of length. At another frequency it is as good as another noise.</param>
    /// <param name="perCell">For each axis that a slope may be taken along, the site's units in a cell.</param>
    /// <param name="leastMoving">How many of its coordinates must differ from place to place, if it is to be spread as the whole noise is.</param>
    public Site Scatter(string noise, Site site, Value frequency, double[] perCell, int leastMoving)
    {
        if (site.Position.Count(coordinate => (coordinate.FirstInputs & moving) != 0) < leastMoving)
        {
            Value slice = Unknown($"it animates or slices {noise}, and only planes of simplex are all spread alike");
            return site with { Position = site.Position.Map(_ => slice) };
        }

        List<Reading> related = readings.FindAll(reading => reading.Noise == noise && reading.Seed == site.Seed);
        if (related.Find(reading => reading.Position.SequenceEqual(site.Position)) is not { } found)
        {
            Value Draw(int axis) => (Hash.Number(Hash.Derive(site.Seed, Purpose.Census, 4 * related.Count + axis)) * Site.HashToUnit + 1) * (Cells / 2);
            readings.Add(found = new Reading(noise, site.Seed, frequency, site.Position, InLine(noise, Values.Times(site.Dimensions, Draw))));
        }

        octaves.ForEach(octave => octave.Own.Add(found));

        Value Moving(Value place, int axis) => axis < perCell.Length ? place + (dials[axis] - Derivatives.Frozen(dials[axis])) * perCell[axis] : place;
        return site with { Position = found.Place.Map(Moving), Periods = new Value?[site.Dimensions] };
    }

    /// <summary>Starts an octave of a fractal. <see cref="EndOctave"/> gives what is needed to start the next.</summary>
    /// <param name="before">The octave before, or null.</param>
    /// <param name="linedUp">1 if its lattice has exactly two cells to each of that one's, and else 0.</param>
    public void BeginOctave(Octave? before, Value linedUp) => octaves.Add(new Octave(before?.Own ?? [], linedUp, []));

    public Octave EndOctave()
    {
        Octave ended = octaves[^1];
        octaves.RemoveAt(octaves.Count - 1);
        return ended;
    }

    /// <summary>Values with their slopes across a cell of the noises in them.</summary>
    public (Value Value, Value[] Slopes)[] Differentiate(Value[] values) => Derivatives.Of(values, dials);

    /// <summary>Why the spread of a result that needs these values cannot be known, or null if it can.</summary>
    private string? FaultIn(HashSet<Value> live)
    {
        if (graph.Inputs.FirstOrDefault(input => live.Contains(input) && unknowns.ContainsKey(input)) is { } unknown)
        {
            return unknowns[unknown];
        }

        List<Reading> used = readings.FindAll(reading => reading.Place.Any(live.Contains));
        return used.Find(reading => used.Exists(reading.SharesNoiseWith)) is { } twice ? $"it reads one {twice.Noise} at several places" : null;
    }

    /// <summary>
    /// A noise varies more at some places in a cell than at others, and octaves whose lattices line up do so together. The
    /// place in the cell then follows from that of the same noise in the octave before, but for its lowest bits.
    /// </summary>
    private Value[] InLine(string noise, Value[] place)
    {
        Reading? Earlier(Octave octave) =>
            octave.Before.ElementAtOrDefault(octave.Own.Count) is { } same && same.Noise == noise && same.Place.Length == place.Length ? same : null;

        if (octaves.FindLast(octave => Earlier(octave) is not null) is not { } inner)
        {
            return place;
        }

        static Value Fraction(Value x) => x - x.Floor();
        Value Following(Value drawn, int axis) => drawn.Floor() + Fraction(Earlier(inner)!.Place[axis]) * 2 + Fraction(drawn) / (1 << 14);
        return place.Map((drawn, axis) => inner.LinedUp.EqualTo(0).Select(drawn, Following(drawn, axis)));
    }

    private Value InputFor(Field setting, double[] knots)
    {
        if (!settings.Exists(known => ReferenceEquals(known.Field, setting)))
        {
            settings.Add((setting, knots, graph.Input(Kind.Float, null)));
        }

        return settings.Find(known => ReferenceEquals(known.Field, setting)).Input;
    }

    /// <summary>The noises that an octave has read so far, and those that the one before it read, each in order.</summary>
    public sealed record Octave(List<Reading> Before, Value LinedUp, List<Reading> Own);

    public sealed record Reading(string Noise, Value Seed, Value Frequency, Value[] Position, Value[] Place)
    {
        /// <summary>Whether another reading is of the very same noise. Only one is kept for each position.</summary>
        public bool SharesNoiseWith(Reading other) =>
            !ReferenceEquals(this, other) && Noise == other.Noise && Seed == other.Seed && Frequency == other.Frequency;
    }
}
