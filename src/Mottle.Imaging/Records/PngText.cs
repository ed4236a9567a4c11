using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using Mottle.Imaging.Formats;

namespace Mottle.Imaging.Records;

/// <summary>Finds a piece of text in a PNG, in any of its three kinds of chunk, without reading the pixels.</summary>
internal static class PngText
{
    /// <summary>Room for the largest recipe and its files, with every character escaped.</summary>
    private const int MostBytes = 32 << 20;

    private const int ChecksumBytes = 4;

    /// <summary>The text as UTF-8; null if there is none.</summary>
    public static byte[]? Find(Stream file, string keyword) => Find(file, keyword, ["iTXt", "tEXt", "zTXt"]);

    /// <summary>Whether the text is in a Latin-1 chunk. Damage after another copy counts as no.</summary>
    public static bool HasLatinCopy(Stream file, string keyword)
    {
        try
        {
            return Find(file, keyword, ["tEXt", "zTXt"]) is not null;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static byte[]? Find(Stream file, string keyword, string[] types)
    {
        Span<byte> header = stackalloc byte[8];
        if (file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) < header.Length
            || !header.SequenceEqual(PngChunks.Signature))
        {
            throw new InvalidDataException("it is not a PNG");
        }

        byte[] prefix = [.. Encoding.Latin1.GetBytes(keyword), 0];
        try
        {
            for (file.ReadExactly(header); !header.EndsWith("IEND"u8); file.ReadExactly(header))
            {
                int length = BinaryPrimitives.ReadInt32BigEndian(header);
                string type = Encoding.Latin1.GetString(header[4..]);
                if (length < 0 || !type.All(char.IsAsciiLetter))
                {
                    throw new InvalidDataException("it is damaged");
                }

                if (!types.Contains(type) || length > MostBytes)
                {
                    Skip(file, (long)length + ChecksumBytes);
                    continue;
                }

                var chunk = new byte[type.Length + length + ChecksumBytes];
                header[4..].CopyTo(chunk);
                file.ReadExactly(chunk.AsSpan(type.Length));
                if (chunk.AsSpan(type.Length..^ChecksumBytes).StartsWith(prefix))
                {
                    return IsIntact(chunk)
                        ? TextOf(type, chunk.AsSpan((type.Length + prefix.Length)..^ChecksumBytes))
                        : throw new InvalidDataException("its record is damaged");
                }
            }
        }
        catch (EndOfStreamException)
        {
            throw new InvalidDataException("it is cut short");
        }

        return null;
    }

    /// <summary>As much of a stream as a record can take up.</summary>
    public static byte[] ReadWithinLimit(Stream stream)
    {
        var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        while (bytes.Length < MostBytes && stream.Read(block) is > 0 and var count)
        {
            bytes.Write(block, 0, count);
        }

        return bytes.ToArray();
    }

    private static void Skip(Stream file, long bytes)
    {
        if (file.CanSeek)
        {
            file.Position += bytes;
            return;
        }

        for (var buffer = new byte[Math.Min(bytes, 1 << 16)]; bytes > 0; bytes -= buffer.Length)
        {
            file.ReadExactly(buffer, 0, (int)Math.Min(bytes, buffer.Length));
        }
    }

    private static bool IsIntact(ReadOnlySpan<byte> chunk) =>
        Crc32.HashToUInt32(chunk[..^ChecksumBytes]) == BinaryPrimitives.ReadUInt32BigEndian(chunk[^ChecksumBytes..]);

    /// <summary>Takes what follows the keyword. A program that saves a picture again may have compressed it.</summary>
    private static byte[] TextOf(string type, ReadOnlySpan<byte> fields)
    {
        if (type != "iTXt")
        {
            byte[] latin = type == "zTXt" ? Inflate(fields[Math.Min(1, fields.Length)..]) : fields.ToArray();
            return Encoding.Convert(Encoding.Latin1, Encoding.UTF8, latin);
        }

        // Two bytes on compression and two terminated strings come first.
        var text = fields[Math.Min(2, fields.Length)..];
        text = text[(text.IndexOf((byte)0) + 1)..];
        text = text[(text.IndexOf((byte)0) + 1)..];
        return fields is [1, ..] ? Inflate(text) : text.ToArray();
    }

    private static byte[] Inflate(ReadOnlySpan<byte> compressed)
    {
        using var zlib = new ZLibStream(new MemoryStream(compressed.ToArray()), CompressionMode.Decompress);
        return ReadWithinLimit(zlib);
    }
}
