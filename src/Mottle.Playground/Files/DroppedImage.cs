using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Mottle.Imaging;
using Mottle.Playground.Hosting;

namespace Mottle.Playground.Files;

/// <summary>An image that was dropped on the page. A recipe names it by a path, so it is copied into the recipe's folder.</summary>
internal sealed class DroppedImage(string name, byte[] contents)
{
    private const int MostBytes = 64 << 20, LongestStem = 64;

    /// <summary>Nothing that a system or a tool would run or take settings from.</summary>
    private static readonly string[] Extensions = [".png", ".jpg", ".jpeg", ".tif", ".tiff", ".exr", ".r16", ".raw", ".r32", ".f32"];

    /// <summary>Windows takes these for devices, whatever follows them.</summary>
    private static readonly string[] Devices = ["con", "prn", "aux", "nul", "com", "lpt"];

    /// <summary>Insists on a type that a form on another site cannot send.</summary>
    public static async Task<DroppedImage> Read(HttpContext context)
    {
        var request = context.Request;
        if (request.ContentType != "application/octet-stream")
        {
            throw new Refusal(415, "an image must be sent as application/octet-stream");
        }

        if (request.ContentLength is not (>= 0 and <= MostBytes))
        {
            throw new Refusal(413, "the playground takes an image of up to 64 MB; copy a larger one beside the recipe yourself");
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostBytes;
        byte[] contents = new byte[request.ContentLength.Value];
        await request.Body.ReadExactlyAsync(contents, context.RequestAborted);
        return new DroppedImage(request.Query["name"].ToString(), contents);
    }

    /// <summary>
    /// Writes it under a plain name that is free, unless one on the way already holds the same bytes. It replaces nothing and
    /// follows no link.
    /// </summary>
    public Kept KeepIn(string folder)
    {
        string extension = Path.GetExtension(name).ToLowerInvariant(), stem = PlainStem();
        var pixels = Decode(extension);
        for (int copy = 1; ; copy++)
        {
            string file = copy == 1 ? stem + extension : $"{stem}-{copy}{extension}", path = Path.GetFullPath(Path.Join(folder, file));
            bool isLink = new FileInfo(path).LinkTarget is not null, isNew = !isLink && !Path.Exists(path);
            if (isNew)
            {
                Create(path);
            }

            if (isNew || (!isLink && AtomicFile.Holds(path, contents)))
            {
                return new Kept(file, path, isNew, pixels.Width, pixels.Height);
            }
        }
    }

    private string PlainStem()
    {
        string stem = Path.GetFileNameWithoutExtension(name.Replace('\\', '/'));
        stem = string.Concat(stem.Take(LongestStem).Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '-')).Trim('-');
        return stem == "" || Devices.Contains(stem.TrimEnd([.. "0123456789"]), StringComparer.OrdinalIgnoreCase) ? $"mask{stem}" : stem;
    }

    private Pixels Decode(string extension)
    {
        try
        {
            return Extensions.Contains(extension)
                ? ImageFile.Decode(new MemoryStream(contents), name, channels: 1)
                : throw new InvalidDataException($"its name must end in one of {string.Join(", ", Extensions)}");
        }
        catch (InvalidDataException fault)
        {
            throw new Refusal(400, $"{Path.GetFileName(name)} cannot be a mask: {fault.Message}");
        }
    }

    private void Create(string path)
    {
        var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        try
        {
            using (file)
            {
                file.Write(contents);
            }
        }
        catch (IOException)
        {
            File.Delete(path);
            throw;
        }
    }

    /// <param name="Name">What a recipe calls it.</param>
    /// <param name="Path">Where it lies.</param>
    /// <param name="IsNew">False if it was there already.</param>
    /// <param name="Width">In pixels.</param>
    /// <param name="Height">In pixels.</param>
    internal sealed record Kept(string Name, string Path, bool IsNew, int Width, int Height);
}
