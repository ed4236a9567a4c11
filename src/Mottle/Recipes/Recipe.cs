using System.Text;
using Mottle.Fields;
using Mottle.Recipes;

namespace Mottle;

/// <summary>Reads and writes recipes, the text form of a <see cref="Field"/>. Every member is safe to call from any thread.</summary>
public static class Recipe
{
    /// <summary>The size of the largest recipe, in bytes of UTF-8.</summary>
    internal const int MaxBytes = 1 << 20;

    /// <summary>The size of the largest file that can hold a recipe: UTF-16, after a byte order mark.</summary>
    private const int MaxFileBytes = (2 * MaxBytes) + 2;

    /// <summary>
    /// Builds the field that a recipe describes, such as <c>value(scale: 64).fbm(octaves: 5)</c>. It reads no file.
    /// <see cref="RecipeDocument"/> also gives a recipe's outputs and warnings, and can be given files.
    /// </summary>
    /// <exception cref="RecipeException">The text has a mistake, is larger than 1 MB or nests more than 256 deep.</exception>
    public static Field Parse(string text) => RecipeDocument.Parse(text).Result;

    /// <summary>
    /// Writes a field as a recipe that parses back to the same bits and the same parameters. The text grows in proportion
    /// to the graph, so only a field of many tens of thousands of parts passes the 1 MB that <see cref="Parse"/> accepts.
    /// </summary>
    public static string Format(Field field) => RecipePrinter.Print(Outline.Of(OutputSet.Empty, Arguments.Given(field)));

    /// <summary>Writes named outputs as a recipe that parses back to the same names, bits and parameters.</summary>
    /// <param name="outputs">The outputs.</param>
    /// <param name="result">The recipe's result, if that is not its first output.</param>
    public static string Format(OutputSet outputs, Field? result = null)
    {
        Arguments.Given(outputs);
        return outputs.Count == 0 && result is null
            ? throw new ArgumentException("a recipe needs an output or a result", nameof(outputs))
            : RecipePrinter.Print(Outline.Of(outputs, outputs.Count > 0 && result == outputs[0].Field ? null : result));
    }

    /// <summary>
    /// Turns a recipe file's bytes into text with <c>\n</c> line endings. The bytes may be UTF-8 or UTF-16 of either byte order,
    /// each with or without a mark, or Windows-1252.
    /// </summary>
    /// <exception cref="RecipeException">There are too many bytes for a recipe of 1 MB.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes) => bytes.Length > MaxFileBytes
        ? throw TooLarge()
        : TextDecoder.Decode(bytes.ToArray()).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>Reads a recipe file in any encoding that <see cref="Decode"/> knows, and builds its field. It may read the files in its own folder.</summary>
    /// <exception cref="RecipeException">The recipe has a mistake or is too large.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Field Load(string path) => RecipeDocument.Load(path).Result;

    internal static string WithinLimit(string text) =>
        text.Length > MaxBytes || Encoding.UTF8.GetByteCount(text) > MaxBytes ? throw TooLarge() : text;

    /// <summary>Decodes a stream, and stops reading at the limit: a pipe has no length to check beforehand.</summary>
    internal static string Read(Stream stream)
    {
        using var bytes = new MemoryStream();
        byte[] block = new byte[16384];
        while (bytes.Length <= MaxFileBytes && stream.Read(block, 0, block.Length) is > 0 and int count)
        {
            bytes.Write(block, 0, count);
        }

        return Decode(bytes.ToArray());
    }

    private static RecipeException TooLarge() =>
        new Trail(new Source("", Name: null, IsMain: true)).Error(default, "the recipe is larger than the limit of 1 MB (1,048,576 bytes)");
}
