using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>
/// Coordinates inside a tile. Linear arithmetic passes their <see cref="Drift"/> on, a periodic function or <c>at</c> ends
/// it, and anything else that reads a drifting part is refused.
/// </summary>
internal sealed partial record Scope
{
    /// <summary>How far from a whole number of cycles a period may be, as a share of them: 6.2832 passes for 2π.</summary>
    private const double Misfit = 1e-5;

    /// <summary>The most that is let pass however many cycles there are, in cycles.</summary>
    private const double MostMisfit = 2e-3;

    private Dictionary<Field, Drift>? drifts;

    /// <summary>The axes that a part stands for when a field is read at it. One that drifts along a single axis has a period of its own.</summary>
    public Axis[] AxesAt(Field part)
    {
        Value[] positions = Known(part).Map(value => value.As(Frequency.Kind));
        if (drifts?.GetValueOrDefault(part) is not { } drift)
        {
            return positions.Map(position => new Axis(position));
        }

        return positions.Map((position, c) => drift.Steps[c].OfType<Value>().ToArray() switch
        {
            [] => new Axis(position),
            [var step] => new Axis(position, step.Abs().Max(1e-9)),
            _ => throw drift.Refusal(Array.FindIndex(drift.Steps[c], step => step is not null),
                "a coordinate that mixes two axes cannot tile; give 'at' one that follows a single axis"),
        });
    }

    private static Value? Sum(Value? a, Value? b) => a is null || b is null ? a ?? b : a + b;

    /// <summary>A field's channels here, provided that they repeat with the tile.</summary>
    private Value[] Steady(Field field, Value[] values) => drifts?.GetValueOrDefault(field) is { } drift ? throw drift.Refusal() : values;

    private Value[] Trace(Field field)
    {
        try
        {
            return field.Has(Traits.Position) && Array.Exists(Space, axis => axis.Period is not null)
                ? Lowering.Descend(part => part.Scope.TraceInTile(part.Field), (Field: field, Scope: this))
                : Lowering.Descend(part => part.Field.Trace(part.Scope), (Field: field, Scope: this));
        }
        catch (FieldException fault) when (fault.Passes(field.Origin))
        {
            throw;
        }
    }

    private Value[] TraceInTile(Field field)
    {
        string name = field.Spelling.Name;
        if (field.Operands.Length == 0 && name is "x" or "y" or "z" or "w")
        {
            return TraceCoordinate(field, Site.AxisNames.IndexOf(name[0]));
        }

        Field[] parts = PartsOf(field);
        Value[][] values = parts.Map(Known);
        if (drifts is null || !Array.Exists(parts, drifts.ContainsKey))
        {
            return field.Trace(this);
        }

        Drift[] given = parts.Map(part => drifts.GetValueOrDefault(part) ?? Drift.None(part.Channels, Space.Length));
        IOrigin? OriginOf(int axis) => Array.Find(given, drift => drift.IsAlong(axis)) is { } first ? first.Origins[axis] ?? field.Origin : null;
        var all = new Drift([.. given.SelectMany(drift => drift.Steps)], Values.Times(Space.Length, OriginOf));

        // What multiplies, divides or wraps a drifting part must be the same everywhere.
        Value Factor(int part, int c) => parts[part].Has(Traits.Position) ? throw all.Refusal() : values[part].Channel(c).As(Frequency.Kind);
        if (name is "fract" or "sin" or "cos" or "%")
        {
            Value Cycle(int c) => name == "%" ? Factor(1, c) : Number(name == "fract" ? 1 : 2 * Math.PI);
            values[0] = Values.Times(field.Channels, c => Fitted(values[0].Channel(c), given[0].Steps.Channel(c), Cycle(c), name, all));
        }
        else if (all with { Steps = Values.Times(field.Channels, c => Values.Times(Space.Length, axis => Step(c, axis))) } is { IsNone: false } drift)
        {
            drifts[field] = drift;
        }

        Value? Step(int c, int axis)
        {
            Value? a = given[0].Steps.Channel(c)[axis], b = given[^1].Steps.Channel(c)[axis];
            return name switch
            {
                "+" => Sum(a, b),
                "-" => Sum(a, b is null ? null : -b),
                "vec" => all.Steps[c][axis],
                ['.', var letter] => all.Steps["rgba".IndexOf(letter)][axis],
                _ when (a ?? b) is null => null,
                "neg" => -a!,
                "*" => a is null ? b! * Factor(0, c) : a * Factor(1, c),
                "/" => a is null ? throw all.Refusal() : a / Factor(1, c),
                "floor" or "ceil" => WholeStep(a!, axis, name, all),
                _ => a,
            };
        }

        // A scope that knows the parts and nothing of their drift lets the field's own formula read them.
        Scope unaware = this with { };
        for (int i = 0; i < parts.Length; i++)
        {
            unaware.known[parts[i].Id] = values[i];
        }

        return field.Trace(unaware);
    }

    /// <summary>The parts that a field reads, if it is one that can take a drift from them. A range-checked copy of one cannot.</summary>
    private static Field[] PartsOf(Field field) => field.Spelling.Name switch
    {
        "+" or "-" or "neg" or "*" or "/" or "%" or "floor" or "ceil" or "fract" or "sin" or "cos"
            when field.Operands.SequenceEqual(field.Spelling.Fields) => field.Operands,
        "vec" or ['.', _] when field.Operands.Length == 0 || field.Operands.SequenceEqual(field.Spelling.Fields) => [.. field.Spelling.Fields],

        // These only put their name on other arithmetic.
        Spelling.Declaration or "dot" or "unit" or "remap" when field.Operands is [var inner] && inner.Spelling != field.Spelling => field.Operands,
        _ => [],
    };

    private Value[] TraceCoordinate(Field coordinate, int axis)
    {
        if (axis >= Space.Length || Space[axis].Period is not { } period)
        {
            return coordinate.Trace(this);
        }

        Drift drift = (drifts ??= [])[coordinate] = Drift.None(channels: 1, Space.Length);
        drift.Steps[0][axis] = period * Frequency;
        return [Space[axis].Position * Frequency];
    }

    private static Value IsNearly(Value cycles, Value whole) => (cycles - whole).Abs() <= (whole.Abs() * Misfit).Min(MostMisfit);

    /// <summary>Whole numbers cannot be stretched to fit, so their step has to be known.</summary>
    private static Value WholeStep(Value step, int axis, string function, Drift cause)
    {
        if (!step.IsConstant)
        {
            throw cause.Refusal(axis, $"'{function}' of a coordinate cannot tile where a parameter or the time decides its steps; use numbers there");
        }

        return IsNearly(step, step.Round()).Data != 0 ? step.Round() : throw Misfitted(step, axis, function, cause);
    }

    private static FieldException Misfitted(Value cycles, int axis, string function, Drift cause) => cause.Refusal(axis,
        FormattableString.Invariant($"'{function}' of '{Site.AxisNames[axis]}' cannot tile, because the period holds {Math.Abs(cycles.Number):g7} ")
        + "of its cycles; scale it so that they are a whole number" + (function == "sin" ? ", or if it is a hash, use white() or value() instead" : ""));

    /// <summary>
    /// A periodic function's argument. Numbers must fit as they are written. What a parameter decides cannot be checked, so
    /// it is stretched to the nearest fit as a noise is, and keeps the bits of the literal wherever that fits.
    /// </summary>
    private Value Fitted(Value argument, Value?[] steps, Value cycle, string function, Drift cause)
    {
        for (int axis = 0; axis < steps.Length; axis++)
        {
            if (steps[axis] is not { } step)
            {
                continue;
            }

            Value cycles = step / cycle, fits = IsNearly(cycles, cycles.Round());

            // A rehearsal has numbers in place of the parameters.
            if (fits.IsConstant && fits.Data == 0 && Lowering.Fitting is null)
            {
                throw Misfitted(cycles, axis, function, cause);
            }

            Value count = cycles.Abs().Round().Max(1), wanted = (cycles < 0).Select(-count, count) * cycle;
            Value stretch = Space[axis].Position / Space[axis].Period! * (wanted - step);
            argument = fits.Select(argument, argument + stretch.As(argument.Kind));
        }

        return argument;
    }
}
