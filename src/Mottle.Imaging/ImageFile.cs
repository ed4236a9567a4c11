using Mottle.Imaging.Decoding;
using Mottle.Imaging.Formats;

namespace Mottle.Imaging;

/// <summary>
/// Reads PNG, JPEG, TIFF, EXR and square raw files as <see cref="Pixels"/>. Whole-number samples read 0 to 1 with no gamma,
/// and floats as they are. An image may be 32,768 pixels a side and hold 2³⁰ numbers.
/// </summary>
public static class ImageFile
{
    /// <summary>Reads a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="channels">From 1 to 4. One is the grey, and the fourth is alpha.</param>
    /// <exception cref="InvalidDataException">It is damaged, too large or of another kind. The message names it.</exception>
    /// <exception cref="IOException">It cannot be read.</exception>
    public static Pixels Load(string path, int channels = 1)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        using FileStream file = AtomicFile.OpenRead(path);
        try
        {
            return Decode(file, path, channels);
        }
        catch (InvalidDataException fault)
        {
            throw new InvalidDataException($"cannot read '{path}': {fault.Message}", fault);
        }
    }

    /// <summary>The <see cref="ImageDecoder"/> for <see cref="RecipeFiles.WithDecoder"/>.</summary>
    /// <param name="file">A whole file, in a stream that can seek. It is left open.</param>
    /// <param name="name">Its name, whose extension tells a raw file. Other kinds are told by their contents.</param>
    /// <param name="channels">From 1 to 4. One is the grey, and the fourth is alpha.</param>
    /// <exception cref="InvalidDataException">It is damaged, too large or of another kind.</exception>
    public static Pixels Decode(Stream file, string name, int channels)
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(name);
        Fields.Arguments.Count(channels, 4);
        var (kind, read) = ReaderFor(file, Path.GetExtension(name).ToLowerInvariant());
        try
        {
            file.Position = 0;
            return read(file, channels);
        }
        catch (OutOfMemoryException fault)
        {
            throw new InvalidDataException($"there is not enough memory for this {kind} file's pixels", fault);
        }
        catch (Exception fault) when (fault is EndOfStreamException or IndexOutOfRangeException or ArgumentException or ArithmeticException
            or InvalidOperationException or NullReferenceException or InvalidCastException)
        {
            // A size or an offset in a damaged file can lead a reader anywhere, and the runtime's checks stop it.
            throw new InvalidDataException($"the {kind} file is {(fault is EndOfStreamException ? "cut short" : "damaged")}", fault);
        }
    }

    private static (string Kind, Func<Stream, int, Pixels> Read) ReaderFor(Stream file, string extension)
    {
        file.Position = 0;
        byte[] start = FileFormats.ReadSignature(file);
        return FileFormats.OfSignature(start) switch
        {
            _ when start is [] => throw new InvalidDataException("it is empty"),
            _ when extension is ".r16" or ".raw" or ".r32" or ".f32" => ("raw", (raw, channels) => RawReader.Read(raw, extension, channels)),
            FileFormat.Png => ("PNG", StbReader.ReadPng),
            FileFormat.Tiff => ("TIFF", TiffReader.Read),
            FileFormat.Exr => ("EXR", ExrReader.Read),
            _ when start is [0xFF, 0xD8, 0xFF, ..] => ("JPEG", StbReader.ReadJpeg),
            _ => throw new InvalidDataException("it is not a PNG, JPEG, TIFF or EXR file, nor named .r16 or .raw; save it as one of those"),
        };
    }
}
