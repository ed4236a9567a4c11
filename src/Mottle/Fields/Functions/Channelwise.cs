using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>Makes a field that applies one formula to each channel of its operands.</summary>
internal static class Channelwise
{
    public static Field Of(string name, Field a, Func<Value, Value> formula, Func<Interval, Interval> range) =>
        Make(new(name, a), new Unary(Checked(name, [a]), formula, range));

    public static Field Of(string name, Field a, Field b, Func<Value, Value, Value> formula, Func<Interval, Interval, Interval> range) =>
        Make(new(name, a, b), new Binary(Checked(name, [a, b]), formula, range));

    public static Field Test(string name, Field a, Field b, Func<Value, Value, Value> test) =>
        Of(name, a, b, (p, q) => test(p, q).Select(p.Like(1), p.Like(0)), (_, _) => Interval.Unit);

    public static Field Of(Spelling spelling, Field[] operands, Func<Value[], Value> formula, Func<Interval[], Interval> range) =>
        Of(spelling, operands, (_, x) => formula(x), (_, x) => range(x));

    public static Field Of(Spelling spelling, Field[] operands, Func<Scope, Value[], Value> formula, Func<Region, Interval[], Interval> range) =>
        Make(spelling, new Many(Checked(spelling.Name, operands), formula, range));

    /// <summary>A channel, where the last one stands in for any that are missing.</summary>
    public static T Channel<T>(this T[] channels, int index) => channels[Math.Min(index, channels.Length - 1)];

    public static Value IsFinite(this Value value) => (value - value).EqualTo(0);

    /// <summary>A value from each of some operands, all in the one precision that arithmetic on them is done in.</summary>
    public static Value[] OfOneKind(Field[] operands, Value[] values)
    {
        if (Array.TrueForAll(values, value => value.Kind == values[0].Kind))
        {
            return values;
        }

        Kind kind = operands.Zip(values, StaysWide).Contains(true) ? Kind.Double : Kind.Float;
        return values.Map(value => value.As(kind));
    }

    private static Field Make(Spelling spelling, Formula formula)
    {
        Traits traits = Traits.None;
        foreach (Field operand in formula.Operands)
        {
            traits |= operand.Traits;
        }

        return new Field(spelling, formula, traits) { Operands = formula.Operands };
    }

    private static Field[] Checked(string name, Field[] operands)
    {
        int channels = ChannelsOf(operands);
        foreach (Field operand in operands)
        {
            if (Arguments.Any(operand).Channels != 1 && operand.Channels != channels)
            {
                throw new ArgumentException($"'{name}' cannot combine {operand.Channels} channels with {channels}: each side needs the same number, or one");
            }
        }

        return operands;
    }

    private static int ChannelsOf(Field[] operands)
    {
        int channels = 1;
        foreach (Field operand in operands)
        {
            channels = Math.Max(channels, Arguments.Given(operand).Channels);
        }

        return channels;
    }

    /// <summary>Where kinds are mixed, arithmetic on position or time stays in float64; a mere number does not drag a noise's value up to it.</summary>
    private static bool StaysWide(Field operand, Value value) => value.Kind == Kind.Double && operand.Has(Traits.Position | Traits.Time);

    private abstract class Formula(Field[] operands) : Definition
    {
        public Field[] Operands { get; } = operands;

        public override Interval[] Bound(Region region)
        {
            var ranges = new Interval[ChannelsOf(Operands)];
            for (int c = 0; c < ranges.Length; c++)
            {
                ranges[c] = Bound(region, c);
            }

            return ranges;
        }

        public override Value[] Trace(Scope scope)
        {
            var values = new Value[ChannelsOf(Operands)];
            for (int c = 0; c < values.Length; c++)
            {
                values[c] = Trace(scope, c);
            }

            return values;
        }

        protected abstract Interval Bound(Region region, int channel);

        protected abstract Value Trace(Scope scope, int channel);
    }

    private sealed class Unary(Field[] operands, Func<Value, Value> formula, Func<Interval, Interval> range) : Formula(operands)
    {
        protected override Interval Bound(Region region, int channel) => range(region.Of(Operands[0])[channel]);

        protected override Value Trace(Scope scope, int channel) => formula(scope.Read(Operands[0])[channel]);
    }

    private sealed class Binary(Field[] operands, Func<Value, Value, Value> formula, Func<Interval, Interval, Interval> range) : Formula(operands)
    {
        protected override Interval Bound(Region region, int channel) =>
            range(region.Of(Operands[0]).Channel(channel), region.Of(Operands[1]).Channel(channel));

        protected override Value Trace(Scope scope, int channel)
        {
            (Value a, Value b) = (scope.Read(Operands[0]).Channel(channel), scope.Read(Operands[1]).Channel(channel));
            Kind kind = a.Kind == b.Kind ? a.Kind : StaysWide(Operands[0], a) || StaysWide(Operands[1], b) ? Kind.Double : Kind.Float;
            return formula(a.As(kind), b.As(kind));
        }
    }

    private sealed class Many(Field[] operands, Func<Scope, Value[], Value> formula, Func<Region, Interval[], Interval> range) : Formula(operands)
    {
        protected override Interval Bound(Region region, int channel) => range(region, Operands.Map(operand => region.Of(operand).Channel(channel)));

        protected override Value Trace(Scope scope, int channel) =>
            formula(scope, OfOneKind(Operands, Operands.Map(operand => scope.Read(operand).Channel(channel))));
    }
}
