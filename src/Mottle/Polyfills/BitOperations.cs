#if !NET
namespace System.Numerics;

internal static class BitOperations
{
    /// <summary>Counts the ones in a mask of the zeros below the lowest one: in pairs, in fours, in bytes, and then all together.</summary>
    public static int TrailingZeroCount(ulong value)
    {
        unchecked
        {
            ulong ones = ~value & (value - 1);
            ones -= ones >> 1 & 0x5555555555555555;
            ones = (ones & 0x3333333333333333) + (ones >> 2 & 0x3333333333333333);
            return (int)((ones + (ones >> 4) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
        }
    }
}
#endif
