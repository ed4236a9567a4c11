namespace Mottle.Noises;

/// <summary>
/// A hash of 64 bits, for what no shader computes: scattered points and the folding of seeds. Stored worlds depend on every
/// constant here. Each is the first 64 fractional bits of a prime's square root.
/// </summary>
internal static class WideHash
{
    private const ulong RootOf3 = 0xBB67AE8584CAA73B, RootOf7 = 0xA54FF53A5F1D36F1, RootOf11 = 0x510E527FADE682D1;

    /// <summary>One of an endless row of unrelated hashes that follow from a key. No two of a row are equal.</summary>
    public static ulong At(ulong key, long index)
    {
        unchecked
        {
            ulong h = key + (ulong)index * RootOf7 + RootOf7;
            h = (h ^ h >> 32) * RootOf3;
            h = (h ^ h >> 29) * RootOf11;
            return h ^ h >> 32;
        }
    }
}
