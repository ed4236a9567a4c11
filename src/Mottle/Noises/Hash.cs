using Mottle.Ir;

namespace Mottle.Noises;

/// <summary>What a seed is being derived for, so that octave 1, channel 1 and <c>seed: 1</c> are all unrelated.</summary>
internal enum Purpose
{
    Seed = 1,
    Reseed,
    Channel,
    Octave,
    Warp,
    Curl,
    Lattice,
    Gullies,
    Census,
}

/// <summary>
/// All of Mottle's randomness: the cheapest hash that passes the battery in the tests. Stored worlds depend on every
/// constant here. Each is the first 32 fractional bits of a prime's square root, made odd.
/// </summary>
internal static class Hash
{
    /// <summary>The first primes whose multiples up to 2²⁰ all stay 2¹¹ from zero, so no row nearly repeats within a million cells.</summary>
    public static readonly uint[] Strides = [Root(13), Root(17), Root(23), Root(29)];

    /// <summary>The first primes. No sum of small multiples of them is near zero, so their products with a hash are unrelated.</summary>
    public static readonly uint[] Spreaders = [Root(2), Root(3), Root(5), Root(7)];

    /// <summary>Of the primes from 31 to 97, the one that gives <see cref="Mix"/> the most even avalanche.</summary>
    private static readonly uint Mixer = Root(79);

    /// <summary>A seed unrelated to the given one, and to those of any other purpose or number.</summary>
    public static Value Derive(Value seed, Purpose purpose, int number)
    {
        Value salt = Mix(Mix(seed.Like((int)purpose)) + number);
        return Function.Call("reseed", [("seed", seed), ("salt", salt)], inputs => [Mix(inputs[0] + inputs[1])])[0];
    }

    /// <summary>One axis's share of the hash of the lattice point that lies a few cells on from an index.</summary>
    public static Value Term(Value index, int axis, Value seed, int cells = 0)
    {
        // Without the shift, the seed's top bit would cancel between axes; without the xor, a seed would only move the field.
        Value term = index * Strides[axis] + (seed ^ seed >>> 16) * Spreaders[axis] + (uint)cells * Strides[axis];
        return axis == 0 ? term ^ seed : term;
    }

    /// <summary>A lattice point's hash; its lowest few bits lean to zero. x comes in last, so the rest is worked out once for a row.</summary>
    public static Value Corner(Value[] terms)
    {
        // With no other axis to break up its even steps, the square of x alone would be a chirp.
        Value c = Enumerable.Reverse(terms).Aggregate((rest, term) => term ^ rest);
        c = terms.Length == 1 ? (c ^ c >>> 16) * Spreaders[0] : c;

        // The middle bits of a square. With a longer shift close inputs stay close; with a shorter one the top bits count too little.
        return (c * (c >>> 10)).Named("hash");
    }

    /// <summary>Up to five unrelated numbers from one hash, each between -2³¹ and 2³¹.</summary>
    public static Value Number(Value hash, int which = 0) => (which == 0 ? hash : hash * Spreaders[which - 1]).ToFloat();

    /// <summary>From ¼ to ¾ of a cell, taken from the seed, which keeps a gradient noise's zeros well off whole positions.</summary>
    public static Value Shift(Value seed, int axis) => ((axis == 0 ? seed : seed << 8 * axis) >>> 24).ToFloat() * (1 / 512.0) + 0.25;

    private static Value Mix(Value h)
    {
        h = (h ^ h >>> 16) * Mixer;
        h = (h ^ h >>> 15) * Mixer;
        return h ^ h >>> 16;
    }

    private static uint Root(int prime) => (uint)(Math.Sqrt(prime) % 1 * 4294967296.0) | 1;
}
