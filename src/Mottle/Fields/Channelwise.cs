using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>Makes a field that applies one formula to each channel of its operands.</summary>
internal static class Channelwise
{
    public static Field Of(string name, Field a, Func<Value, Value> formula, Func<Interval, Interval> range) =>
        Of(new(name, a), [a], (_, x) => formula(x[0]), (_, x) => range(x[0]));

    public static Field Of(string name, Field a, Field b, Func<Value, Value, Value> formula, Func<Interval, Interval, Interval> range) =>
        Of(new(name, a, b), [a, b], (_, x) => formula(x[0], x[1]), (_, x) => range(x[0], x[1]));

    public static Field Test(string name, Field a, Field b, Func<Value, Value, Value> test) =>
        Of(name, a, b, (p, q) => test(p, q).Select(p.Like(1), p.Like(0)), (_, _) => Interval.Unit);

    public static Field Of(Spelling spelling, Field[] operands, Func<Value[], Value> formula, Func<Interval[], Interval> range) =>
        Of(spelling, operands, (_, x) => formula(x), (_, x) => range(x));

    public static Field Of(Spelling spelling, Field[] operands, Func<Scope, Value[], Value> formula, Func<Region, Interval[], Interval> range)
    {
        (int channels, Traits traits) = (1, Traits.None);
        foreach (Field operand in operands)
        {
            channels = Math.Max(channels, Arguments.Any(operand).Channels);
            traits |= operand.Traits;
        }

        if (Array.Find(operands, operand => operand.Channels != 1 && operand.Channels != channels) is { } odd)
        {
            throw new ArgumentException($"'{spelling.Name}' cannot combine {odd.Channels} channels with {channels}: each side needs the same number, or one");
        }

        Interval[] Bound(Region region) => Values.Times(channels, c => range(region, operands.Map(operand => region.Of(operand).Channel(c))));
        Value[] Trace(Scope scope) => Values.Times(channels, c => formula(scope, InOneKind(operands, operands.Map(operand => scope.Read(operand).Channel(c)))));
        return new Field(spelling, Bound, Trace, traits) { Operands = operands };
    }

    /// <summary>A channel, where the last one stands in for any that are missing.</summary>
    public static T Channel<T>(this T[] channels, int index) => channels[Math.Min(index, channels.Length - 1)];

    public static Value IsFinite(this Value value) => (value - value).EqualTo(0);

    /// <summary>Arithmetic on position or time stays in float64; a mere number does not drag a noise's value up to it.</summary>
    private static Value[] InOneKind(Field[] operands, Value[] values)
    {
        if (Array.TrueForAll(values, value => value.Kind == values[0].Kind))
        {
            return values;
        }

        bool wide = values.Where((value, i) => value.Kind == Kind.Double && operands[i].Has(Traits.Position | Traits.Time)).Any();
        return values.Map(value => value.As(wide ? Kind.Double : Kind.Float));
    }
}
