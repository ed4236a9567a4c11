using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>
/// A description of one to four numbers at every position and time. Fields are immutable and safe to share between
/// threads. Start from <see cref="Noise"/>, a coordinate or a number, combine, and compile the result to sample it.
/// </summary>
public sealed partial class Field
{
    private static long made;

    private IReadOnlyList<Parameter>? parameters;

    /// <summary>The ranges in any dimension and then in each, once they are asked for.</summary>
    private Interval[]?[]? surveyed;

    /// <param name="spelling">How it is written. All that it inherits from its parts comes through this.</param>
    /// <param name="bound">Each channel's range in a region, from those of its parts there.</param>
    /// <param name="trace">Each channel's value in a scope.</param>
    /// <param name="traits">What it depends on, besides all that its parts do.</param>
    internal Field(Spelling spelling, Func<Region, Interval[]> bound, Func<Scope, Value[]> trace, Traits traits = Traits.None)
        : this(spelling, new Definition.General(bound, trace), traits)
    {
    }

    internal Field(Spelling spelling, Definition definition, Traits traits = Traits.None)
    {
        (Spelling, Definition, Ranges, Traits) = (spelling, definition, definition.Bound(Region.Anywhere), traits);
        foreach (object? argument in spelling.Arguments)
        {
            Field? part = Spelling.FieldIn(argument);
            Traits |= part?.Traits ?? Traits.None;
            HasParameters |= part?.HasParameters ?? argument is Parameter;
        }
    }

    /// <summary>The first coordinate of the position.</summary>
    public static Field X { get; } = Coordinate(0);

    /// <summary>The second coordinate, or 0 in 1D.</summary>
    public static Field Y { get; } = Coordinate(1);

    /// <summary>The third coordinate, or 0 below 3D.</summary>
    public static Field Z { get; } = Coordinate(2);

    /// <summary>The fourth coordinate, or 0 below 4D.</summary>
    public static Field W { get; } = Coordinate(3);

    /// <summary>The time in seconds.</summary>
    public static Field T { get; } = new(new("t"), region => [region.Setting(Interval.Unbounded)], scope => [scope.Lowering.Time],
        Traits.Time | Traits.UnloopedTime);

    /// <summary>How many numbers each sample has, from 1 to 4.</summary>
    public int Channels => Ranges.Length;

    /// <summary>A range that holds every channel of every sample, in any dimension, NaN aside.</summary>
    public Bounds Bounds => Reported(RangesIn(null), Ranges);

    /// <summary>Whether the field can change with time.</summary>
    public bool UsesTime => Has(Traits.Time);

    /// <summary>The field's parameters, in the order in which they were declared.</summary>
    /// <exception cref="FieldException">Two different parameters have one name.</exception>
    public IReadOnlyList<Parameter> Parameters => parameters ??= Inspection.Parameters(this);

    internal Spelling Spelling { get; }

    /// <summary>A key to remember it by. Parts that are made together are walked together, so a table of these stays in the cache.</summary>
    internal long Id { get; } = Interlocked.Increment(ref made);

    internal Definition Definition { get; }

    /// <summary>The ranges in <see cref="Region.Anywhere"/>. They make no allowance for a position that overflows.</summary>
    internal Interval[] Ranges { get; }

    internal Traits Traits { get; }

    /// <summary>Whether it is made of numbers alone.</summary>
    internal bool IsConstant => Traits == Traits.None;

    /// <summary>Pixels that hold a NaN may take an image's place.</summary>
    internal bool MayBeNaN => Has(Traits.Image) || Array.Exists(Ranges, range => range.MayBeNaN);

    /// <summary>Whether it declares any parameter, used or not.</summary>
    internal bool HasParameters { get; }

    /// <summary>Fields that its <see cref="Definition"/> reads first, in this order, and in the scope that it is given.</summary>
    internal Field[] Operands { get; init; } = [];

    /// <summary>The channels at the parameters' defaults, once something has evaluated them. Else checking arguments would be quadratic.</summary>
    internal double[]? Defaults { get; set; }

    /// <summary>
    /// Where a recipe wrote this part, for a fault that shows only when it is compiled. It is set once, before the recipe's
    /// fields are handed out, and no value depends on it.
    /// </summary>
    internal IOrigin? Origin { get; set; }

    /// <summary>A range that this field, as some function's argument, must keep to when parameters change.</summary>
    internal Requirement? Requirement { get; init; }

    /// <summary>A number that can be set on a sampler, or by a shader's caller, without recompiling.</summary>
    /// <param name="name">Letters, digits and underscores.</param>
    /// <param name="value">Its value until it is set.</param>
    /// <param name="min">The lowest value allowed. The range also decides <see cref="Bounds"/> and a slider's ends.</param>
    /// <param name="max">The highest value allowed.</param>
    public static Field Param(string name, double value, double min = double.NegativeInfinity, double max = double.PositiveInfinity)
    {
        var parameter = new Parameter(name, value, min, max);
        return new(new("param", parameter), region => [region.Setting(parameter.Range)], scope => [scope.Lowering.ValueOf(parameter)], Traits.Parameter);
    }

    // The three differ in the type of every number, as the conversions to a field do, so no call is ambiguous.
#pragma warning disable RS0026

    /// <summary>A parameter given in floats. <c>0.1f</c> means the decimal 0.1, as it does in a field.</summary>
    /// <inheritdoc cref="Param(string, double, double, double)" path="/param"/>
    public static Field Param(string name, float value, float min = float.NegativeInfinity, float max = float.PositiveInfinity) =>
        Param(name, Decimals.Shortest(value), Decimals.Shortest(min), Decimals.Shortest(max));

    /// <summary>A parameter given in whole numbers, which are not rounded to floats on the way. The ends of <see cref="long"/> are no limit.</summary>
    /// <inheritdoc cref="Param(string, double, double, double)" path="/param"/>
    public static Field Param(string name, long value, long min = long.MinValue, long max = long.MaxValue) =>
        Param(name, (double)value, min == long.MinValue ? double.NegativeInfinity : min, max == long.MaxValue ? double.PositiveInfinity : max);
#pragma warning restore RS0026

    /// <summary>A colour that can be set on a sampler, or by a shader's caller, without recompiling.</summary>
    /// <param name="name">Letters, digits and underscores.</param>
    /// <param name="colour">Its value until it is set: a constant such as <c>Field.Colour("#a53")</c>, with each channel from 0 to 1.</param>
    public static Field ColourParam(string name, Field colour) => ColourParameter.Make(name, ColourParameter.ChannelsOf(colour, nameof(colour)));

    /// <summary>Like <see cref="Bounds"/>, for samples with this many coordinates. Cellular distances are shorter in fewer.</summary>
    /// <param name="dims">From 1 to 4.</param>
    public Bounds BoundsIn(int dims) => Reported(RangesIn(Arguments.Count(dims, 4)), Ranges);

    /// <summary>Like <see cref="Bounds"/>, for one channel of samples with this many coordinates.</summary>
    /// <param name="dims">From 1 to 4.</param>
    /// <param name="channel">From 0 to one less than <see cref="Channels"/>.</param>
    public Bounds BoundsIn(int dims, int channel) => channel >= 0 && channel < Channels
        ? Reported([RangesIn(Arguments.Count(dims, 4))[channel]], [Ranges[channel]])
        : throw Arguments.Refuse(nameof(channel), $"channel must be from 0 to {Channels - 1}, not {channel}");

    /// <summary>The range of each channel, in one dimension or else in any. Two threads may both work them out, and agree.</summary>
    internal Interval[] RangesIn(int? dims) => (surveyed ??= new Interval[]?[5])[dims ?? 0] ??= Region.Ranges(this, dims);

    /// <inheritdoc cref="Definition.Trace"/>
    internal Value[] Trace(Scope scope) => Definition.Trace(scope);

    internal bool Has(Traits traits) => (Traits & traits) != 0;

    /// <summary>The value of a one-channel field made of numbers alone.</summary>
    internal bool TryGetConstant(out double value)
    {
        bool constant = IsConstant && Channels == 1;
        value = constant ? Lowering.Evaluate(this)[0] : 0;
        return constant;
    }

    /// <summary>This field, with parameters that it has even if it does not use them.</summary>
    internal Field Declaring(IEnumerable<Parameter> declared) => Spelled(new(Spelling.Declaration, [this, .. declared]));

    /// <summary>This field under the name of a function that is defined in terms of others, and that may know tighter ranges.</summary>
    internal Field Spelled(Spelling spelling, Func<Region, Interval[]>? bound = null) =>
        new(spelling, bound ?? (region => region.Of(this)), scope => scope.Read(this), Traits) { Operands = [this] };

    /// <summary>How ends are tidied depends on whether there may be a NaN, and one that only an overflow can make does not count.</summary>
    private static Bounds Reported(Interval[] ranges, Interval[] open)
    {
        Interval all = Interval.Hull(ranges);
        return new Interval(all.Low, all.High, Interval.Hull(open).MayBeNaN).Tidy();
    }

    private static Field Coordinate(int axis)
    {
        string name = Noises.Site.AxisNames[axis].ToString();
        return new(new(name), region => [region.Coordinate], scope => [scope.Coordinate(axis, $"a bare '{name}'")], Traits.Position);
    }
}
