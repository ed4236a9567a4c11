using System.Runtime.InteropServices;
using static Mottle.Benchmarks.Workload;

namespace Mottle.Benchmarks.Exports;

/// <summary>A shared library with the C export's signatures for each of <see cref="Workload.Cases"/>.</summary>
internal sealed unsafe class NativeFills(string path)
{
    private readonly nint library = NativeLibrary.Load(path);

    /// <summary>The same work, once it has given the bits that other work does. A fast wrong answer is not worth timing.</summary>
    private static Action Checked(Action work, Action reference)
    {
        reference();
        int[] expected = MemoryMarshal.Cast<float, int>(Output).ToArray();
        Array.Clear(Output);
        work();
        return MemoryMarshal.Cast<float, int>(Output).SequenceEqual(expected) ? work : throw new InvalidOperationException("an export gave other bits");
    }

    private Action Fill(Case c)
    {
        nint fill = NativeLibrary.GetExport(library, c.Identifier + "_fill");
        Axes<int> size = GridOf(c.Dimensions).Size;
        return () =>
        {
            fixed (float* output = Output)
            {
                if (c.Dimensions == 2)
                {
                    ((delegate* unmanaged<float*, int, int, long, long, double, uint, float, void>)fill)(output, size.X, size.Y, 0, 0, 1, 0, 0);
                }
                else
                {
                    ((delegate* unmanaged<float*, int, int, int, long, long, long, double, uint, float, void>)fill)(output, size.X, size.Y, size.Z, 0, 0, 0, 1, 0, 0);
                }
            }
        };
    }

    private Action Points(Case c)
    {
        nint batch = NativeLibrary.GetExport(library, c.Identifier + "_batch");
        return () =>
        {
            fixed (float* output = Output, x = X, y = Y, z = Z)
            {
                if (c.Dimensions == 2)
                {
                    ((delegate* unmanaged<float*, int, float*, float*, uint, float, void>)batch)(output, Samples, x, y, 0, 0);
                }
                else
                {
                    ((delegate* unmanaged<float*, int, float*, float*, float*, uint, float, void>)batch)(output, Samples, x, y, z, 0, 0);
                }
            }
        };
    }

    /// <summary>Times every case against a rival's grids and points.</summary>
    public void Compare(Table table, Func<Case, (Action Fill, Action Points)> rival)
    {
        double? Row(Case c, bool grid)
        {
            string name = $"{(grid ? "grid" : "points")}, {c}";
            if (!table.Wants(name))
            {
                return null;
            }

            Sampler sampler = c.Field.Compile();
            return grid
                ? table.Row(name, Checked(Fill(c), Workload.Fill(sampler, c.Dimensions)), rival(c).Fill)
                : table.Row(name, Checked(Points(c), Workload.Points(sampler, c.Dimensions)), rival(c).Points);
        }

        Table.Mean("lattice grids", Cases().Where(c => c.Noise != "simplex").Select(c => Row(c, grid: true)));
        Table.Mean("simplex grids", Cases().Where(c => c.Noise == "simplex").Select(c => Row(c, grid: true)));
        Table.Mean("points", Cases().Select(c => Row(c, grid: false)));
    }
}
