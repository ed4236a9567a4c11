namespace Mottle.Ir;

/// <summary>The type of a value. Integers are 32 bits and wrap.</summary>
internal enum Kind : byte
{
    Float,
    Double,
    Int,
    Bool,
}

/// <summary>The primitives that every back end implements. <see cref="Semantics"/> defines each one, bit for bit.</summary>
internal enum Op : byte
{
    /// <summary>The bits in <see cref="Value.Data"/>.</summary>
    Constant,

    /// <summary>The function's input number <see cref="Value.Data"/>.</summary>
    Input,

    /// <summary>Calls <see cref="Value.Callee"/>. Only <see cref="Result"/> reads it.</summary>
    Call,

    /// <summary>Output number <see cref="Value.Data"/> of a call.</summary>
    Result,

    /// <summary>Its operand, under an identity to differentiate by. No finished function holds one.</summary>
    Variable,

    // Float, Double and Int.
    Add,
    Subtract,
    Multiply,

    // Float and Double.
    Divide,
    Negate,
    Abs,
    Sqrt,
    Floor,

    /// <summary>a &lt; b ? a : b, so a NaN or a tie between zeros gives b.</summary>
    Min,

    /// <summary>a &gt; b ? a : b, so a NaN or a tie between zeros gives b.</summary>
    Max,

    // Float or Double to Bool; false when either side is NaN.
    Less,
    LessOrEqual,
    Equal,

    /// <summary>a ? b : c, for a Bool a and any kind but Bool.</summary>
    Select,

    // Int and Bool.
    And,
    Or,
    Xor,

    /// <summary>Bool only.</summary>
    Not,

    /// <summary>By a constant second operand, 1 to 31.</summary>
    ShiftLeft,

    /// <summary>By a constant second operand, 1 to 31, filling with zeros.</summary>
    ShiftRight,

    /// <summary>Float to Int, towards zero. NaN and anything out of range give -2³¹.</summary>
    ToInt,

    /// <summary>Signed Int to the nearest Float, ties to even.</summary>
    ToFloat,

    /// <summary>A Float's bits, or a Double's upper 32.</summary>
    Bits,

    /// <summary>The inverse of <see cref="Bits"/>; a Double's lower 32 bits are zero.</summary>
    FromBits,

    /// <summary>A Double's lower 32 bits.</summary>
    LowBits,

    /// <summary>Float to Double.</summary>
    Widen,

    /// <summary>Double to the nearest Float.</summary>
    Narrow,

    /// <summary>x of one of eight unit vectors, picked by the low three bits of an Int. Most CPUs do it in one permute.</summary>
    CompassX,

    /// <summary>y of the same vector.</summary>
    CompassY,

    /// <summary>
    /// The Float at an Int index in a <see cref="Table"/>, whose address is the bits of a Double that is the same for a
    /// whole call. Nothing checks the index. It must be a channel plus a term for each axis, each in range at any position.
    /// </summary>
    Read,

    /// <summary>What shaders have in place of <see cref="Read"/>: from a texture, a constant channel and an Int for each axis.</summary>
    Texel,
}
