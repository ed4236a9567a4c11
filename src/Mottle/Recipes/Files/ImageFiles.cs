using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Mottle.Recipes;

/// <summary>Some files, with a way to decode images. A file is decoded again only when its bytes have changed.</summary>
internal sealed class DecodedFiles(RecipeFiles texts, RecipeFiles images, ImageDecoder decoder) : RecipeFiles
{
    private readonly ConcurrentDictionary<(string Path, int Channels), WeakReference<FieldImage>> known = new();

    public override Stream Open(string path) => texts.Open(path);

    internal override string ReadText(string path) => texts.ReadText(path);

    internal override FieldImage ReadImage(string path, int channels)
    {
        using Stream opened = images.Open(path);
        using Stream stream = opened.CanSeek ? opened : Buffered(opened);
        long start = stream.Position;
        string? hash = null;
        if (known.TryGetValue((path, channels), out var kept) && kept.TryGetTarget(out FieldImage? same) && same.Hash == (hash = HashOf(stream, start)))
        {
            return same;
        }

        // A hash reads the whole file, so it waits until the decoder has had its chance to refuse a damaged one.
        Pixels pixels = decoder(stream, path, channels) ?? throw new NotSupportedException("the decoder does not know its format");
        var image = new FieldImage(path, pixels.WithChannels(channels), hash ?? HashOf(stream, start));
        known[(path, channels)] = new WeakReference<FieldImage>(image);
        return image;
    }

    private static MemoryStream Buffered(Stream stream)
    {
        var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        bytes.Position = 0;
        return bytes;
    }

    private static string HashOf(Stream stream, long start)
    {
        using var sha = SHA256.Create();
        stream.Position = start;
        string hash = FieldImage.Hexadecimal(sha.ComputeHash(stream));
        stream.Position = start;
        return hash;
    }
}

/// <summary>Images that are held as pixels.</summary>
internal sealed class HeldImages(IEnumerable<FieldImage> images) : RecipeFiles
{
    private readonly ILookup<string, FieldImage> byPath = images.ToLookup(image => RecipePath.Join(null, image.Name), StringComparer.Ordinal);

    public override Stream Open(string path) => throw new FileNotFoundException();

    internal override FieldImage ReadImage(string path, int channels)
    {
        FieldImage fullest = byPath[path].OrderByDescending(image => image.Pixels.Channels).FirstOrDefault() ?? throw new FileNotFoundException();
        return byPath[path].FirstOrDefault(image => image.Pixels.Channels == channels) ?? new FieldImage(fullest.Name, fullest.Pixels.WithChannels(channels));
    }
}
