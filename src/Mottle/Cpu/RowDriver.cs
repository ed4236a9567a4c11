using System.Runtime.CompilerServices;

namespace Mottle.Cpu;

/// <summary>Runs the rows of a slice with a kernel for each stage: each cell stage where <see cref="CellChanges"/> says, and the samples between.</summary>
internal sealed unsafe class RowDriver(Kernel[] cells, Kernel samples, int changesOffset)
{
    /// <summary>A <see cref="Kernel"/>, which must start at row 0.</summary>
    [MethodImpl(Frame.Hot)]
    public void Run(Frame* frame, nint done, nint rowEnd)
    {
        int* changes = (int*)(frame->Scratch + changesOffset);
        for (nint row = done; row < rowEnd; row++)
        {
            for (int first = 0; first < cells.Length; first += 32)
            {
                for (int bits = changes[first / 32 * CellChanges.WordStride + row]; bits != 0; bits &= bits - 1)
                {
                    if (done < row)
                    {
                        samples(frame, done, row);
                        done = row;
                    }

                    cells[first + LowestBit(bits)](frame, row, row + 1);
                }
            }
        }

        samples(frame, done, rowEnd);
    }

#if NET
    private static int LowestBit(int bits) => System.Numerics.BitOperations.TrailingZeroCount(bits);
#else
    private static int LowestBit(int bits) => (bits & 1) != 0 ? 0 : 1 + LowestBit(bits >>> 1);
#endif
}
