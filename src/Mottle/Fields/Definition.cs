using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>What a field means: its values, and the ranges that hold them. A recipe can have half a million parts, so the commonest keep this small.</summary>
internal abstract class Definition
{
    /// <summary>Works out each channel's range. Call it through <see cref="Region.Of"/>.</summary>
    public abstract Interval[] Bound(Region region);

    /// <summary>Records the instructions for each channel. Call it through <see cref="Scope.Read"/>.</summary>
    public abstract Value[] Trace(Scope scope);

    public sealed class General(Func<Region, Interval[]> bound, Func<Scope, Value[]> trace) : Definition
    {
        public override Interval[] Bound(Region region) => bound(region);

        public override Value[] Trace(Scope scope) => trace(scope);
    }

    public sealed class Number(double value) : Definition
    {
        public override Interval[] Bound(Region region) => [value];

        public override Value[] Trace(Scope scope) => [scope.Number(value)];
    }
}
