using Mottle.Imaging.Records;
using Mottle.Imaging.Streaming;

namespace Mottle.Imaging.Formats;

/// <summary>
/// PNG, animated when the canvas has several pages. Each band is compressed on its own, into one zlib stream a frame.
/// </summary>
internal static class PngWriter
{
    public static void Write(Stream stream, Canvas canvas, Quantiser quantiser, BakeRecord? record, Workers workers)
    {
        int rowBytes = canvas.Width * quantiser.PixelBytes;
        var chunks = new PngChunks(stream);
        chunks.Header(canvas.Width, (int)canvas.Height, quantiser.Channels, quantiser.Depth);
        if (record is not null)
        {
            // Mottle 0.1 reads only the first kind of chunk, and ImageMagick 6 keeps only the second.
            byte[] json = RecordJson.Write(record);
            chunks.Utf8Text(RecordJson.Keyword, json);
            chunks.LatinText(RecordJson.Keyword, RecordJson.InAscii(json));
        }

        if (canvas.Pages > 1)
        {
            chunks.Animation(canvas.Pages);
        }

        workers.Stream(canvas, rowMultiple: 1, Encode, Append);
        chunks.End();

        void Encode(Band band)
        {
            var pixels = quantiser.Pixels(band, bigEndian: true);
            var filtered = band.Scratch<byte>(1, band.Rows * (rowBytes + 1));
            PngFilter.Apply(pixels, filtered, rowBytes, quantiser.PixelBytes);
            band.Checksum = Deflate.Part(filtered, band.Output);
        }

        void Append(Band band)
        {
            if (canvas.Pages > 1 && band.Top == 0)
            {
                chunks.Frame(canvas.Width, (int)canvas.Height, 1 / canvas.Timeline.Fps);
            }

            chunks.Pixels(band.Output.Written(), band.Checksum, band.Rows * (rowBytes + 1),
                first: band.Top == 0, last: band.Top + band.Rows == canvas.Height);
        }
    }
}
