namespace Mottle.Imaging.Formats;

internal enum FileFormat
{
    Png,
    Apng,
    Gif,
    Exr,
    Tiff,
    Raw,
    R16,
    F32,
    Npy,
    Glb,
}

/// <summary>What each format is and can hold.</summary>
internal static class FileFormats
{
    public static FileFormat Of(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".png" => FileFormat.Png,
        ".apng" => FileFormat.Apng,
        ".gif" => FileFormat.Gif,
        ".exr" => FileFormat.Exr,
        ".tif" or ".tiff" => FileFormat.Tiff,
        ".raw" => FileFormat.Raw,
        ".r16" => FileFormat.R16,
        ".f32" => FileFormat.F32,
        ".npy" => FileFormat.Npy,
        ".glb" => FileFormat.Glb,
        _ => throw new ArgumentException(
            $"'{path}' names no known format; end it in .png, .apng, .gif, .exr, .tif, .raw, .r16, .f32, .npy or .glb"),
    };

    /// <summary>The first eight bytes, or all that a shorter file has.</summary>
    public static byte[] ReadSignature(Stream file)
    {
        var start = new byte[8];
        return start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    public static FileFormat? OfSignature(ReadOnlySpan<byte> start) => start switch
    {
        _ when start.StartsWith(PngChunks.Signature) => FileFormat.Png,
        [(byte)'G', (byte)'I', (byte)'F', (byte)'8', (byte)'7' or (byte)'9', (byte)'a', ..] => FileFormat.Gif,
        [0x76, 0x2f, 0x31, 0x01, ..] => FileFormat.Exr,
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => FileFormat.Tiff,
        [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..] => FileFormat.Npy,
        [(byte)'g', (byte)'l', (byte)'T', (byte)'F', 2, ..] => FileFormat.Glb,
        _ => null,
    };

    extension(FileFormat format)
    {
        public bool IsPng => format is FileFormat.Png or FileFormat.Apng;

        /// <summary>Headerless integers.</summary>
        public bool IsRaw => format is FileFormat.Raw or FileFormat.R16;

        public bool IsInteger => format.IsPng || format.IsRaw || format is FileFormat.Gif;

        /// <summary>Rows and columns only, so that a volume needs a sheet.</summary>
        public bool IsPicture => format.IsPng || format is FileFormat.Gif or FileFormat.Exr or FileFormat.Tiff;

        public bool IsAnimation => format is FileFormat.Apng or FileFormat.Gif;

        /// <summary>Where two channels would mean grey and alpha they are stored as red and green, with no blue.</summary>
        public int StoredChannels(int channels) => channels == 2 && format.IsPicture && format != FileFormat.Exr ? 3 : channels;
    }
}
