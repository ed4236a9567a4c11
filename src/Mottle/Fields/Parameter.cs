using Mottle.Fields;

namespace Mottle;

/// <summary>A named number that can change without recompiling. <see cref="Field.Param(string, double, double, double)"/> makes one.</summary>
public sealed class Parameter
{
    private static long made;

    /// <summary>The range, with each end in both its forms: a limit of 0.1 takes 0.1f, and one of 0.1f takes 0.1.</summary>
    private readonly (double Min, double Max) accepted;

    internal Parameter(string name, double value, double min, double max)
    {
        Arguments.CheckName(name, "a parameter", nameof(name));
        if (!(min <= max))
        {
            throw Arguments.Refuse(nameof(min), $"the range of '{name}' must run from low to high, not {min}..{max}");
        }

        (Name, Default, Min, Max) = (name, value, min, max);
        accepted = (Math.Min(min, Decimals.Twin(min)), Math.Max(max, Decimals.Twin(max)));
        Check(value);
    }

    /// <summary>The name, which is matched without regard to letter case.</summary>
    public string Name { get; }

    /// <summary>The value that it has until it is set.</summary>
    public double Default { get; }

    /// <summary>The lowest value allowed, or minus infinity.</summary>
    public double Min { get; }

    /// <summary>The highest value allowed, or infinity.</summary>
    public double Max { get; }

    /// <summary>The colour parameter that this is a channel of, or null for a plain number.</summary>
    public ColourParameter? Colour { get; internal set; }

    /// <summary>Puts a field's parameters in the order in which they were declared.</summary>
    internal long Order { get; } = Interlocked.Increment(ref made);

    internal Interval Range => new(accepted.Min, accepted.Max);

    internal bool IsNamed(string name) => string.Equals(Name, name, StringComparison.OrdinalIgnoreCase);

    internal void Check(double value)
    {
        if (!float.IsFinite((float)value))
        {
            throw Arguments.Refuse(nameof(value), $"parameter '{Name}' must be a finite number, not {value}");
        }

        if (value < accepted.Min || value > accepted.Max)
        {
            throw Arguments.Refuse(nameof(value), $"parameter '{Name}' must lie in {Min}..{Max}, not {value}");
        }
    }
}
