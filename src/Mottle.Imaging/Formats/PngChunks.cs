using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Mottle.Imaging.Formats;

/// <summary>The PNG and APNG container. Written by hand because no package compresses a stream of rows on several cores.</summary>
internal sealed class PngChunks(Stream stream)
{
    private readonly List<byte> chunk = [];
    private int frames;
    private int sequence;
    private uint pixelsChecksum;

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0d, 0x0a, 0x1a, 0x0a];

    private Span<byte> Chunk => CollectionsMarshal.AsSpan(chunk);

    public void Header(int width, int height, int channels, int depth)
    {
        stream.Write(Signature);
        Open("IHDR"u8);
        Put(width);
        Put(height);
        byte colourType = channels switch { 1 => 0, 3 => 2, _ => 6 };
        chunk.AddRange([(byte)depth, colourType, 0, 0, 0]);
        Close();
    }

    /// <summary>Uncompressed Latin-1 text.</summary>
    public void LatinText(string keyword, ReadOnlySpan<byte> text) => Text("tEXt"u8, $"{keyword}\0", text);

    /// <summary>Uncompressed UTF-8 text, with no language tag.</summary>
    public void Utf8Text(string keyword, ReadOnlySpan<byte> text) => Text("iTXt"u8, $"{keyword}\0\0\0\0\0", text);

    /// <summary>Declares an animation that plays for ever.</summary>
    public void Animation(int frames)
    {
        Open("acTL"u8);
        Put(frames);
        Put(0);
        Close();
    }

    /// <summary>Starts a frame that replaces the whole picture.</summary>
    public void Frame(int width, int height, double seconds)
    {
        // The delay is a fraction of two 16-bit numbers. 60,000 is a multiple of every usual frame rate.
        int denominator = (int)(60000 / Math.Ceiling(seconds));
        Open("fcTL"u8);
        Put(sequence++);
        Put(width);
        Put(height);
        Put(0);
        Put(0);
        Put(((int)Math.Round(seconds * denominator) << 16) | denominator);
        chunk.AddRange([0, 0]);
        Close();
        frames++;
    }

    /// <summary>Adds one <see cref="Deflate.Part"/>, which held <paramref name="length"/> bytes, to the picture or frame.</summary>
    public void Pixels(ReadOnlySpan<byte> part, uint checksum, int length, bool first, bool last)
    {
        Open(frames > 1 ? "fdAT"u8 : "IDAT"u8);
        if (frames > 1)
        {
            Put(sequence++);
        }

        chunk.AddRange(first ? part : part[Deflate.HeaderLength..]);
        pixelsChecksum = first ? checksum : Deflate.JoinChecksums(pixelsChecksum, checksum, length);
        if (last)
        {
            chunk.AddRange(Deflate.LastBlock);
            Put((int)pixelsChecksum);
        }

        Close();
    }

    public void End()
    {
        Open("IEND"u8);
        Close();
    }

    private void Text(ReadOnlySpan<byte> type, string heading, ReadOnlySpan<byte> text)
    {
        Open(type);
        chunk.AddRange(Encoding.Latin1.GetBytes(heading));
        chunk.AddRange(text);
        Close();
    }

    private void Open(ReadOnlySpan<byte> type)
    {
        chunk.Clear();
        Put(0);
        chunk.AddRange(type);
    }

    private void Close()
    {
        BinaryPrimitives.WriteInt32BigEndian(Chunk, chunk.Count - 8);
        Put((int)Crc32.HashToUInt32(Chunk[4..]));
        stream.Write(Chunk);
    }

    private void Put(int value) => chunk.AddRange([(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value]);
}
