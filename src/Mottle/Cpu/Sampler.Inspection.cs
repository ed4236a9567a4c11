using Mottle.Fields;

namespace Mottle;

public sealed partial class Sampler
{
    /// <inheritdoc cref="Field.BoundsIn(int)"/>
    public Bounds BoundsIn(int dims) => swapped is null ? Field.BoundsIn(dims) : Field.BoundsWith(swapped, Arguments.Count(dims, 4), channel: null);

    /// <inheritdoc cref="Field.BoundsIn(int, int)"/>
    public Bounds BoundsIn(int dims, int channel)
    {
        Bounds own = Field.BoundsIn(dims, channel);
        return swapped is null ? own : Field.BoundsWith(swapped, dims, channel);
    }

    /// <summary>
    /// A sentence for each way in which the field, in this dimension and with these parameter values, may not look as it
    /// was written: a noise whose scale changes by more than a quarter to fit a tile or a loop. Samples are not affected.
    /// </summary>
    /// <exception cref="FieldException">The field cannot be evaluated in that dimension.</exception>
    public IReadOnlyList<string> Warnings(int dims) => Fitting.Warnings(Validate(dims).Field, dims, Precision, ValueOf);
}
