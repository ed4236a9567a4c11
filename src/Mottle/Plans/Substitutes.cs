using Mottle.Ir;

namespace Mottle.Plans;

/// <summary>Operations spelt in simpler ones, where a CPU's own instruction is missing, slower or means something else.</summary>
internal static class Substitutes
{
    private const uint SignBit = 1u << 31;

    /// <summary>The compass without a permute: swap the two lengths' bits, and move a bit into the sign.</summary>
    public static Value Compass(Value value)
    {
        if (value.Op is not (Op.CompassX or Op.CompassY))
        {
            return value;
        }

        Value index = value.Operands[0];
        ulong longBits = Semantics.BitsOf(Semantics.CompassLong), shortBits = Semantics.BitsOf(Semantics.CompassShort);
        Value swap = (0 - (index & index.Like(1))) & index.Like(longBits ^ shortBits);
        return value.Graph.Apply(Op.FromBits, value.Op == Op.CompassX
            ? swap ^ index.Like(longBits) ^ (index & index.Like(2)) << 30
            : swap ^ index.Like(shortBits) ^ (index & index.Like(4)) << 29);
    }

    /// <summary>(±k)·v as ±(k·v), for a sign taken from a hash. The bits are the same, and corners can share the product.</summary>
    public static Value SignedProduct(Value value)
    {
        for (int i = 0; i < 2 && value.Op == Op.Multiply; i++)
        {
            if (value.Operands[i] is { Op: Op.FromBits, Kind: Kind.Float, Operands: [{ Op: Op.Or, Operands: [var sign, { IsConstant: true, Data: < SignBit } size] }] }
                && sign is { Op: Op.And, Operands: [_, { IsConstant: true, Data: SignBit }] })
            {
                Graph graph = value.Graph;
                return graph.Apply(Op.FromBits, sign ^ graph.Apply(Op.Bits, graph.Bits(size.Data, Kind.Float) * value.Operands[1 - i]));
            }
        }

        return value;
    }

    /// <summary>The IR takes x86's meanings for these; other CPUs treat NaN, zeros and overflow in their own ways.</summary>
    public static Value X86Semantics(Value value) => value.Op switch
    {
        Op.Min => (value.Operands[0] < value.Operands[1]).Select(value.Operands[0], value.Operands[1]),
        Op.Max => (value.Operands[0] > value.Operands[1]).Select(value.Operands[0], value.Operands[1]),
        Op.ToInt => (value.Operands[0].Abs() < 2147483648.0).Select(value, value.Like(int.MinValue)),
        _ => value,
    };
}
