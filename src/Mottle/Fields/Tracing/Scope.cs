using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>A coordinate, and the distance after which all that is read along it must repeat, if there is one.</summary>
internal readonly record struct Axis(Value Position, Value? Period = null)
{
    /// <summary>The whole number of lengths, at least 1, that most nearly fills the period. Null if there is no period.</summary>
    public Value? CountOf(Value length) => Period is null ? null : (Period / length).Round().Max(1);

    public Axis Scaled(Func<Value, Value> scale) => new(scale(Position), Period is null ? null : scale(Period));

    public Axis Moved(Value position) => this with { Position = position };
}

/// <summary>Where, and with what seed, a part of a field is being read. Domain functions read their source in a changed copy.</summary>
internal sealed partial record Scope(Lowering Lowering, Axis[] Space, Value Seed)
{
    private readonly Dictionary<long, Value[]> known = [];
    private Scope? varied;

    /// <summary>A copy starts with nothing known: <c>with</c> is about to change what its fields would read.</summary>
    private Scope(Scope original)
    {
        (Lowering, Space, Seed) = (original.Lowering, original.Space, original.Seed);
        (Clocks, Frequency, LatticeSeed, IsVaried) = (original.Clocks, original.Frequency, original.LatticeSeed, original.IsVaried);
        known = [];
    }

    /// <summary>The axes that <c>animate</c> has added. Only noises see them.</summary>
    public Axis[] Clocks { get; init; } = [];

    /// <summary>
    /// Multiplies every axis. An octave's frequency waits here, so that a noise can join it to its own scale and
    /// multiply each coordinate once.
    /// </summary>
    public Value Frequency { get; init; } = Lowering.Time.Like(1);

    /// <summary>
    /// Where set, it shifts gradient noises' lattices in place of the seed. A warp's axes share one, so they find their
    /// cell and weights once between them.
    /// </summary>
    public Value? LatticeSeed { get; init; }

    /// <summary>Whether a slope is being taken of this part.</summary>
    public bool IsVaried { get; private init; }

    public static FieldException CannotTile(string part) =>
        new($"{part} cannot tile or loop, because it never repeats; use something that does, or apply it after the tiling or the loop") { HasCulprit = true };

    public Value Number(double number) => Lowering.Time.Like(number);

    /// <summary>A field's channels here.</summary>
    public Value[] Read(Field field) => Steady(field, Known(field));

    /// <summary>The same, even if they drift from one period of a tile to the next.</summary>
    private Value[] Known(Field field)
    {
        if (known.TryGetValue(field.Id, out Value[]? values))
        {
            return values;
        }

        if (!IsKnown(field))
        {
            Recursion.OperandsFirst(field, this, (scope, part) => scope.IsKnown(part), (scope, part) => scope.Visit(part));
        }

        return known[field.Id];
    }

    /// <summary>A one-channel field in the precision of coordinates.</summary>
    public Value Real(Field field) => Reals(field)[0];

    public Value[] Reals(Field field) => Read(field).Map(value => value.As(Frequency.Kind));

    /// <summary>A one-channel field in the precision of a noise's value.</summary>
    public Value Float(Field field) => Read(field)[0].As(Kind.Float);

    /// <summary>An axis, or one that stays at 0 if there are too few.</summary>
    public Axis AxisOrZero(int axis) => axis < Space.Length ? Space[axis] : new Axis(Number(0));

    /// <summary>A coordinate for a part that does not repeat along it.</summary>
    public Value Coordinate(int axis, string part) =>
        axis >= Space.Length ? Number(0) : Space[axis].Period is null ? Space[axis].Position * Frequency : throw CannotTile(part);

    public Scope Reseeded(Purpose purpose, int number) => this with
    {
        Seed = Hash.Derive(Seed, purpose, number).Named("seed"),
        LatticeSeed = LatticeSeed is null ? null : Hash.Derive(LatticeSeed, purpose, number).Named("lattice"),
    };

    /// <summary>A space of its own, which neither repeats nor moves with time.</summary>
    public Scope Alone(Value[] position) =>
        this with { Space = position.Map(p => new Axis(p.As(Frequency.Kind))), Clocks = [], Frequency = Number(1) };

    /// <summary>The same place with the frequency multiplied in, so that each axis holds the position itself.</summary>
    public Scope Settled() => Frequency == Number(1) ? this : this with
    {
        Space = Space.Map(axis => axis.Scaled(length => length * Frequency)),
        Clocks = Clocks.Map(axis => axis.Scaled(length => length * Frequency)),
        Frequency = Number(1),
    };

    /// <summary>Moves the pattern by taking an amount off each axis that has one. Subtracting a literal zero folds away; adding one would not.</summary>
    public Scope Shifted(Value[] amounts) =>
        this with { Space = Space.Map((axis, i) => i < amounts.Length ? axis.Moved(axis.Position - amounts[i]) : axis) };

    /// <summary>Turns the position anticlockwise in the xy plane.</summary>
    /// <param name="angle">In radians.</param>
    /// <param name="part">What turns, for the message if that cannot tile.</param>
    /// <param name="varies">Whether the angle can vary with position, so that it has a slope even where it is zero.</param>
    public Scope Turned(Value angle, string part, bool varies = false)
    {
        if (angle.IsConstant && angle.Number == 0)
        {
            return this;
        }

        if (Space.Take(2).Any(axis => axis.Period is not null))
        {
            throw CannotTile(part);
        }

        Value x = Space[0].Position, y = AxisOrZero(1).Position;
        Value cos = Elementary.Cos(angle).Named("cos"), sin = Elementary.Sin(angle).Named("sin");
        Value[] turned = [x * cos - y * sin, x * sin + y * cos];

        // The test gives a parameter that is zero the very bits of no turn at all.
        Value Position(int i) => angle.EqualTo(0).Select(varies ? SlopedAs(Space[i].Position, turned[i], turned[i].IsFinite) : Space[i].Position, turned[i]);
        return this with { Space = Space.Map((axis, i) => i < 2 ? axis.Moved(Position(i)) : axis) };
    }

    /// <summary>
    /// The same place, with each coordinate made a variable for <see cref="Differentiate"/>. The variables are new, so
    /// no value that was read elsewhere has a slope along them.
    /// </summary>
    public Scope Varied() => this with { Space = Space.Map(axis => axis.Moved(Lowering.NewVariable(axis.Position))), IsVaried = true };

    /// <summary>One varied scope for all who bring no value into it, so that <c>dx</c> and <c>dy</c> of a field trace it once.</summary>
    public Scope SharedVaried() => varied ??= Varied();

    /// <inheritdoc cref="Derivatives.Untied"/>
    public Value Untied(Value value) => IsVaried ? Derivatives.Untied(value) : value;

    /// <summary>A value that takes its slope from another where a condition holds. The other must be finite there.</summary>
    public Value SlopedAs(Value value, Value model, Func<Value> where) =>
        IsVaried ? where().Select(Derivatives.Frozen(value) - (Derivatives.Frozen(model) - model), value) : value;

    /// <summary>Values read in this varied scope, or in any made from it, each with its slope along this scope's axes.</summary>
    public (Value Value, Value[] Slopes)[] Differentiate(Value[] values) => Derivatives.Of(values, Space.Map(axis => axis.Position))
        .Map(dual => (dual.Value, dual.Slopes.Map(slope => slope / Frequency.As(slope.Kind))));

    private void Visit(Field field)
    {
        Value[] values = known[field.Id] = Trace(field);
        Lowering.Naming?.Note(field, values);
        field.Defaults ??= Lowering.AtDefaults ? values.Map(value => value.Number) : null;
    }

    private bool IsKnown(Field field) => known.ContainsKey(field.Id)
        || (Lowering.AtDefaults && field.Defaults is { } numbers && known.TryAdd(field.Id, numbers.Map(Number)));
}
