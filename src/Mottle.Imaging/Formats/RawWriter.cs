using System.Runtime.InteropServices;
using System.Text;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Records;
using Mottle.Imaging.Streaming;

namespace Mottle.Imaging.Formats;

/// <summary>Little-endian samples in grid order: bare integers, bare floats, or floats behind NumPy's one-line header.</summary>
internal static class RawWriter
{
    public static void WriteIntegers(Stream stream, Canvas canvas, Quantiser quantiser, Workers workers) =>
        workers.Stream(canvas, rowMultiple: 1,
            band => band.Output.Write(quantiser.Pixels(band, bigEndian: false)), band => band.Output.WriteTo(stream));

    public static void WriteFloats(Stream stream, Canvas canvas, Workers workers) =>
        workers.Stream(canvas, rowMultiple: 1, _ => { }, band => stream.Write(MemoryMarshal.AsBytes(band.Samples)));

    /// <summary>The shape is (frames, w, z, y, x, channels), without the axes that the bake does not have.</summary>
    public static void WriteNpy(Stream stream, Canvas canvas, Workers workers)
    {
        var (grid, window) = (canvas.Grid, canvas.Window);
        int[] sides = [window.Width, window.Height, grid.Size.Z, grid.Size.W];
        var shape = sides.Take(canvas.CellsPerPage == grid.Slices() ? grid.Dimensions : 2).Reverse().ToList();
        shape.InsertRange(0, canvas.Pages > 1 ? [canvas.Pages] : []);
        shape.AddRange(canvas.Channels > 1 ? [canvas.Channels] : []);

        // The format asks for the data to start at a multiple of 64 bytes; 128 holds the longest shape.
        const int Length = 128 - 10;
        string header = $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({Words.List(shape)},)}}";
        stream.Write([0x93, .. "NUMPY"u8, 1, 0, Length, 0, .. Encoding.ASCII.GetBytes(header.PadRight(Length - 1) + "\n")]);
        WriteFloats(stream, canvas, workers);
    }
}
