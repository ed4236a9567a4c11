using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using Mottle.Imaging.Streaming;

namespace Mottle.Imaging.Formats;

/// <summary>Uncompressed float32 TIFF, a strip to a band: the form that every reader of float TIFF takes.</summary>
internal static class TiffWriter
{
    /// <summary>Classic TIFF's 4 GB of offsets, less room for the directory and its table of strips.</summary>
    private const long MostClassicBytes = uint.MaxValue - (16L << 20);

    public static void Write(Stream stream, Canvas canvas, Workers workers)
    {
        int channels = FileFormat.Tiff.StoredChannels(canvas.Channels), rows = Workers.RowsPerBand(canvas);
        var sink = new QuietStream();
        bool big = canvas.Pixels * channels * sizeof(float) > MostClassicBytes;
        using (var tiff = Tiff.ClientOpen("mottle", big ? "wl8" : "wl", stream, sink))
        {
            tiff.SetField(TiffTag.IMAGEWIDTH, canvas.Width);
            tiff.SetField(TiffTag.IMAGELENGTH, (int)canvas.Height);
            tiff.SetField(TiffTag.SAMPLESPERPIXEL, channels);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
            tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
            tiff.SetField(TiffTag.PHOTOMETRIC, channels == 1 ? Photometric.MINISBLACK : Photometric.RGB);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.SetField(TiffTag.COMPRESSION, Compression.NONE);
            tiff.SetField(TiffTag.ROWSPERSTRIP, rows);
            if (channels == 4)
            {
                tiff.SetField(TiffTag.EXTRASAMPLES, 1, new[] { (short)ExtraSample.UNASSALPHA });
            }

            workers.Stream(canvas, rowMultiple: 1, Encode, band =>
                sink.Check(tiff.WriteRawStrip((int)(band.Top / rows), band.Output.GetBuffer(), (int)band.Output.Length) >= 0));
            sink.Check(tiff.Flush());
        }

        sink.Check(true);

        void Encode(Band band)
        {
            band.Output.SetLength(band.Rows * canvas.Width * channels * sizeof(float));
            var pixels = MemoryMarshal.Cast<byte, float>(band.Output.Written());
            band.Samples.CopyTo(pixels);
            if (channels != canvas.Channels)
            {
                Quantiser.AddBlue(pixels);
            }
        }
    }

    /// <summary>
    /// The library would print a failed write and carry on, so this keeps the exception for <see cref="Check"/> to throw.
    /// </summary>
    private sealed class QuietStream : TiffStream
    {
        private ExceptionDispatchInfo? failure;

        public void Check(bool succeeded)
        {
            failure?.Throw();
            if (!succeeded)
            {
                throw new IOException("the TIFF library could not write the file");
            }
        }

        public override void Write(object clientData, byte[] buffer, int offset, int count)
        {
            try
            {
                base.Write(clientData, buffer, offset, count);
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }

        /// <summary>The library looks for an existing header, and the stream is new and may be write-only.</summary>
        public override int Read(object clientData, byte[] buffer, int offset, int count) => 0;

        public override void Close(object clientData)
        {
        }
    }
}
