using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Noises;

namespace Mottle.Scattering;

/// <summary>
/// The darts of a block of cells, laid out so that each is hashed and judged once. It gives the answers of
/// <see cref="Darts.Stays"/>, and asks that about a dart on its rim, whose neighbours it lacks.
/// </summary>
internal sealed class DartBoard
{
    /// <summary>Cells around the block. With two, few chains of darts reach the rim.</summary>
    private const int Margin = 2;

    private const int PlaneSide = 64, SpaceSide = 16, RowBits = 3 * Darts.MostInACell;
    private const int MostCells = (SpaceSide + 2 * Margin) * (SpaceSide + 2 * Margin) * (SpaceSide + 2 * Margin);
    private const int Capacity = MostCells * Darts.MostInACell + Probe.Lanes;

    /// <summary>The index of each cell's first dart. Those of three cells in a row lie together.</summary>
    private readonly int[] starts = new int[MostCells + 1];
    private readonly ulong[] hashes = new ulong[Capacity];

    /// <summary>In units from the board's corner.</summary>
    private readonly int[] xs = new int[Capacity], ys = new int[Capacity], zs = new int[Capacity];

    /// <summary>A dart's time above its index, which fits 16 bits and settles ties.</summary>
    private readonly int[] turns = new int[Capacity];
    private readonly ulong[] rivals = new ulong[Capacity];
    private readonly Fate[] fates = new Fate[Capacity];

    private Darts darts;
    private Cell corner;
    private int width, height, depth;

    private enum Fate : byte
    {
        Unknown,

        /// <summary>Its rivals in its own slice are known.</summary>
        Scanned,
        Stays,
        Falls,
    }

    /// <summary>The most cells along each side of a block.</summary>
    public static int SideFor(int dimensions) => dimensions == 2 ? PlaneSide : SpaceSide;

    /// <summary>Throws the darts of the cells from one to another, both included, and of their margin.</summary>
    public void Throw(in Darts source, Cell first, Cell last)
    {
        (darts, corner) = (source, new Cell(first.X - Margin, first.Y - Margin, first.Z - Margin * source.Depth));
        (width, height) = ((int)(last.X + Margin - corner.X) + 1, (int)(last.Y + Margin - corner.Y) + 1);
        depth = (int)(last.Z + Margin * source.Depth - corner.Z) + 1;
        int count = 0;
        for (int row = 0; row < height * depth; row++)
        {
            count = ThrowRow(row % height, row / height, count);
        }

        starts[width * height * depth] = count;
        Array.Clear(fates, 0, count);
    }

    /// <summary>Hands over each dart of the block itself that stays.</summary>
    public void Collect(Harvest harvest)
    {
        int rows = (height - 2 * Margin) * (depth - 2 * Margin * darts.Depth);
        for (int row = 0; row < rows; row++)
        {
            var (first, end) = DartsOfBlockRow(row);
            Scan(first, end);
        }

        for (int row = 0; row < rows; row++)
        {
            for (var (i, end) = DartsOfBlockRow(row); i < end; i++)
            {
                if (Stays(i))
                {
                    harvest.Add(corner, xs[i], ys[i], zs[i], hashes[i]);
                }
            }
        }
    }

    private (int First, int End) DartsOfBlockRow(int row)
    {
        int y = Margin + row % (height - 2 * Margin), z = Margin * darts.Depth + row / (height - 2 * Margin), cell = (z * height + y) * width;
        return (starts[cell + Margin], starts[cell + width - Margin]);
    }

    /// <summary>In two passes, since a loop over each cell's darts would end where the processor cannot predict.</summary>
    private int ThrowRow(int y, int z, int first)
    {
        Span<ulong> cells = stackalloc ulong[width];
        Span<byte> cellsEnded = stackalloc byte[width * Darts.MostInACell + 1];
        Span<int> rowStarts = starts.AsSpan((z * height + y) * width, width);
        cellsEnded.Clear();
        ulong row = darts.Row(corner.Y + y, corner.Z + z);
        int count = 0;
        for (int x = 0; x < cells.Length; x++)
        {
            rowStarts[x] = first + count;
            count += darts.CountIn(cells[x] = WideHash.At(row, corner.X + x));
            cellsEnded[count]++;
        }

        for (int i = first, x = 0; i < first + count; i++)
        {
            x += cellsEnded[i - first];
            ulong dart = hashes[i] = Darts.DartOf(cells[x], i - rowStarts[x]);
            xs[i] = x * Darts.Units + Darts.XOf(dart);
            ys[i] = y * Darts.Units + Darts.YOf(dart);
            zs[i] = z * Darts.Units + darts.ZOf(dart);
            turns[i] = Darts.TimeOf(dart) << 16 | i;
        }

        return first + count;
    }

    /// <summary>Finds rivals in a loop without branches, where the work on several darts overlaps. In a plane, a dart with none stays.</summary>
    private void Scan(int first, int end)
    {
        for (int dart = first; dart < end; dart++)
        {
            ulong found = rivals[dart] = RivalsAround(dart, CellOf(dart));
            fates[dart] = Fate.Scanned + (byte)((found | (uint)darts.Depth) == 0 ? 1 : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(int dart) => ((zs[dart] >> Darts.UnitBits) * height + (ys[dart] >> Darts.UnitBits)) * width + (xs[dart] >> Darts.UnitBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Stays(int dart) => (fates[dart] < Fate.Stays ? fates[dart] = Judge(dart) : fates[dart]) == Fate.Stays;

    private Fate Judge(int dart)
    {
        if (fates[dart] == Fate.Unknown)
        {
            int x = xs[dart] >> Darts.UnitBits, y = ys[dart] >> Darts.UnitBits, z = zs[dart] >> Darts.UnitBits;
            if (x == 0 || x == width - 1 || y == 0 || y == height - 1 || z < darts.Depth || z >= depth - darts.Depth)
            {
                return darts.Stays(new Cell(corner.X + x, corner.Y + y, corner.Z + z), hashes[dart]) ? Fate.Stays : Fate.Falls;
            }

            Scan(dart, dart + 1);
        }

        int cell = CellOf(dart), slice = width * height;
        bool beaten = AnyStays(rivals[dart], cell) || (darts.Depth != 0 && (IsBeatenAround(dart, cell - slice) || IsBeatenAround(dart, cell + slice)));
        return beaten ? Fate.Falls : Fate.Stays;
    }

    private bool IsBeatenAround(int dart, int cell) => AnyStays(RivalsAround(dart, cell), cell);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AnyStays(ulong around, int cell)
    {
        for (; around != 0; around &= around - 1)
        {
            int bit = BitOperations.TrailingZeroCount(around), row = bit / RowBits;
            if (Stays(starts[cell + (row - 1) * width - 1] + bit - row * RowBits))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A bit for each rival, which is an earlier dart that is too near, in the three rows of three cells around one. Each row has
    /// <see cref="RowBits"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong RivalsAround(int dart, int cell)
    {
        var probe = new Probe(xs, ys, darts.Depth == 0 ? null : zs, turns, dart);
        var (first, above, below) = (starts, cell - width, cell + width);
        return probe.Among(first[above - 1], first[above + 2])
            | probe.Among(first[cell - 1], first[cell + 2]) << RowBits
            | probe.Among(first[below - 1], first[below + 2]) << 2 * RowBits;
    }
}
