using System.Globalization;
using System.Text;
using Mottle.Fields;
using Mottle.Noises;

namespace Mottle;

/// <summary>Seeds of 64 bits or of text, folded to the 32 bits that samplers, records and shaders hold.</summary>
/// <remarks>These are extensions, so that a call that fits a sampler's own <c>WithSeed</c>, or an extension of yours, still goes there.</remarks>
public static class Seeds
{
    /// <summary>A number that fits 32 bits, signed or not, keeps them. Any other is hashed, so all 64 bits matter.</summary>
    public static int Fold(long seed) => unchecked(seed is >= int.MinValue and <= uint.MaxValue ? (int)seed : (int)(WideHash.At(0, seed) >> 32));

    /// <summary>The same as for the <see cref="long"/> that has these bits.</summary>
    public static int Fold(ulong seed) => Fold(unchecked((long)seed));

    /// <summary>
    /// Text that spells a whole number of up to 64 bits, such as <c>-7</c> or <c>1e9</c>, means that number. Any other is
    /// hashed as UTF-8, so case and spaces matter. This is what <c>--seed</c> does.
    /// </summary>
    public static int Fold(string seed)
    {
        // Text pasted from a page may have a typographic minus sign.
        string plain = Arguments.Given(seed).Trim().Replace('\u2212', '-').Replace('\u2013', '-');
        if (decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            && number % 1 == 0 && number >= long.MinValue && number <= ulong.MaxValue)
        {
            return number < 0 ? Fold((long)number) : Fold((ulong)number);
        }

        byte[] bytes = Encoding.UTF8.GetBytes(seed);
        return unchecked((int)(bytes.Aggregate(WideHash.At(1, bytes.Length), (hash, next) => WideHash.At(hash, next)) >> 32));
    }

    /// <summary>The same sampler with the seed that <see cref="Fold(long)"/> gives.</summary>
    public static Sampler WithSeed(this Sampler sampler, long seed) => Arguments.Given(sampler).WithSeed(Fold(seed));

    /// <summary>The same sampler with the seed that <see cref="Fold(ulong)"/> gives.</summary>
    public static Sampler WithSeed(this Sampler sampler, ulong seed) => Arguments.Given(sampler).WithSeed(Fold(seed));

    /// <summary>The same sampler with the seed that <see cref="Fold(string)"/> gives.</summary>
    public static Sampler WithSeed(this Sampler sampler, string seed) => Arguments.Given(sampler).WithSeed(Fold(seed));

    /// <inheritdoc cref="WithSeed(Sampler, long)"/>
    public static OutputSampler WithSeed(this OutputSampler sampler, long seed) => Arguments.Given(sampler).WithSeed(Fold(seed));

    /// <inheritdoc cref="WithSeed(Sampler, ulong)"/>
    public static OutputSampler WithSeed(this OutputSampler sampler, ulong seed) => Arguments.Given(sampler).WithSeed(Fold(seed));

    /// <inheritdoc cref="WithSeed(Sampler, string)"/>
    public static OutputSampler WithSeed(this OutputSampler sampler, string seed) => Arguments.Given(sampler).WithSeed(Fold(seed));
}
