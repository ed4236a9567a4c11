using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Mottle.Fields;

namespace Mottle;

/// <summary>An image that a field reads, under the name by which a sampler can swap it.</summary>
public sealed class FieldImage
{
    private string? hash;

    /// <param name="name">Any text that a recipe can hold between quotation marks.</param>
    /// <param name="pixels">What is read.</param>
    /// <param name="hash">That of the file that they came from, if they did.</param>
    internal FieldImage(string name, Pixels pixels, string? hash = null)
    {
        if (Arguments.Given(name).Length == 0 || name.Any(letter => letter is '"' or '“' or '”' || char.IsControl(letter)))
        {
            throw new ArgumentException("an image needs a name, without quotation marks or control characters", nameof(name));
        }

        (Name, Pixels, this.hash) = (name, Arguments.Given(pixels), hash);
    }

    /// <summary>The name that it was given. In a recipe, that is the file's path from the recipe's folder.</summary>
    public string Name { get; }

    /// <summary>What is read.</summary>
    public Pixels Pixels { get; }

    /// <summary>The SHA-256 of the file that a recipe read, or else of the sizes and numbers, in lower-case hexadecimal.</summary>
    public string Hash => hash ??= HashOf(Pixels);

    /// <summary>One file may be read both as a grey and in colour, and each is an input of its own.</summary>
    internal (string Name, int Channels) Key => (Name, Pixels.Channels);

    internal static string Hexadecimal(byte[] digest) => string.Concat(digest.Select(part => part.ToString("x2", CultureInfo.InvariantCulture)));

    private static string HashOf(Pixels pixels)
    {
        const int Block = 1 << 20;
        using var sha = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        int[] shape = [pixels.Channels, .. pixels.Sizes];
        sha.AppendData(MemoryMarshal.AsBytes(shape.AsSpan()));
        for (int start = 0; start < pixels.Values.Length; start += Block)
        {
            sha.AppendData(MemoryMarshal.AsBytes(pixels.Values.Slice(start, Math.Min(Block, pixels.Values.Length - start))));
        }

        return Hexadecimal(sha.GetHashAndReset());
    }
}
