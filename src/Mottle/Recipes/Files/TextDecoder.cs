using System.Text;

namespace Mottle.Recipes;

/// <summary>Reads text in whichever encoding an editor or a shell saved it.</summary>
internal static class TextDecoder
{
    // Bytes 0x80 to 0x9F, the only ones at which Windows-1252 is not Latin-1. Unity and Mono may lack the code page.
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>It takes an array because Mono 6 cannot index a ReadOnlySpan as .NET Standard declares it.</summary>
    public static string Decode(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8.GetString(bytes[3..]),
        [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes[2..]),
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes[2..]),
        _ => UnmarkedUtf16(bytes)?.GetString(bytes) ?? EightBit(bytes),
    };

    /// <summary>Eight-bit text has no zero bytes, while UTF-16 has one in the high half of each ASCII character.</summary>
    private static Encoding? UnmarkedUtf16(byte[] bytes)
    {
        int even = 0, odd = 0;
        for (int i = 0; i + 1 < bytes.Length; i += 2)
        {
            even += bytes[i] == 0 ? 1 : 0;
            odd += bytes[i + 1] == 0 ? 1 : 0;
        }

        // One stray zero in a longer file is damage, to be reported where it is.
        bool enough = Math.Max(even, odd) >= Math.Min(3, bytes.Length / 2);
        return !enough || even == odd || bytes.Length % 2 == 1 ? null : odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static string EightBit(byte[] bytes)
    {
        try
        {
            return StrictUtf8.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return string.Concat(bytes.Select(b => b is >= 0x80 and <= 0x9F ? Windows1252[b - 0x80] : (char)b));
        }
    }
}
