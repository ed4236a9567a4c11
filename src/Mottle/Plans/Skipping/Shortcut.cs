using Mottle.Ir;

namespace Mottle.Plans;

/// <summary>What must hold for every sample of a block before a <see cref="Shortcut"/> is taken.</summary>
internal enum Condition : byte
{
    /// <summary>The probe equals the level.</summary>
    Equal,

    /// <summary>The probe does not equal the level. NaN does not.</summary>
    Unequal,

    /// <summary>
    /// The probe equals the level, which makes a term's factor zero. The term is then a zero only if its other factor is
    /// finite, and adding that zero changes nothing only if the rest of the sum is not -0.
    /// </summary>
    Vanishes,

    /// <summary>By their bounds, all of the kept operand lies below all of the skipped one.</summary>
    Below,

    /// <summary>By their bounds, all of the kept operand lies above all of the skipped one.</summary>
    Above,
}

/// <summary>A case in which an instruction gives the very bits of one of its operands, so that the other is not needed.</summary>
/// <param name="Result">The instruction.</param>
/// <param name="When">The case.</param>
/// <param name="Kept">What it then equals.</param>
/// <param name="Skipped">What is then not needed. In a term that vanishes, the factor that must be finite.</param>
/// <param name="Probe">The mask or condition that decides, where bounds alone do not.</param>
/// <param name="Level">The probe's value that matters.</param>
internal sealed record Shortcut(Value Result, Condition When, Value Kept, Value Skipped, Value? Probe = null, double Level = 0);
