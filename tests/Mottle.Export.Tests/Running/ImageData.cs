using System.Globalization;
using System.Runtime.InteropServices;

namespace Mottle.Export.Tests;

/// <summary>The ways in which the routes hand pixels to exported code.</summary>
internal static class ImageData
{
    /// <summary>Four floats a pixel, in base64.</summary>
    public static string Encoded(this Pixels pixels) => Convert.ToBase64String(MemoryMarshal.AsBytes(pixels.WithChannels(4).Values));

    /// <summary>The floats of an array's initialiser, in C or C#.</summary>
    public static string Literals(this Pixels pixels) =>
        string.Join(", ", pixels.Values.ToArray().Select(value => value.ToString("E8", CultureInfo.InvariantCulture) + "f"));

    /// <summary>An array's name and its sizes.</summary>
    public static string Arguments(this Pixels pixels, string array) => $"{array}, {string.Join(", ", pixels.Sizes)}";

    /// <summary>As Unity and Shadertoy load a picture.</summary>
    public static Pixels BottomRowFirst(this Pixels pixels) =>
        new([.. pixels.Values.ToArray().Chunk(pixels.Width * pixels.Channels).Reverse().SelectMany(row => row)], pixels.Width, pixels.Height, pixels.Channels);
}
