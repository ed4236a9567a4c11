using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mottle.Cpu;

/// <summary>Where a cell stage's guard is kept for each row, and that stage's bit in a word of 32 stages.</summary>
internal sealed record Guard(int Bit, int Offset, bool IsDouble);

/// <summary>Finds the rows on which each cell stage of a grid must run.</summary>
internal static unsafe class CellEvents
{
    /// <summary>Lists each (row, cell kernel) in order, and ends with (rows, -1). Every kernel runs on the first row.</summary>
    [MethodImpl(Frame.Hot)]
    public static void List(GridRunner runner, byte* scratch, int rows)
    {
        int* changes = (int*)(scratch + runner.Changes), next = (int*)(scratch + runner.Events);
        Guard[][] words = runner.Guards;
        for (int word = 0; word < words.Length; word++)
        {
            MarkChanges(words[word], scratch, changes + word * GridRunner.RowBlock, rows, Vector.IsHardwareAccelerated && !runner.HasDoubleGuards);
        }

        for (int cell = 0, cells = runner.Cells.Length; cell < cells; cell++, next += 2)
        {
            (next[0], next[1]) = (0, cell);
        }

        for (int row = 1; row < rows; row++)
        {
            for (int word = 0; word < words.Length; word++)
            {
                for (int bits = changes[word * GridRunner.RowBlock + row - 1]; bits != 0; bits &= bits - 1, next += 2)
                {
                    (next[0], next[1]) = (row, 32 * word + LowestBit(bits));
                }
            }
        }

        (next[0], next[1]) = (rows, -1);
    }

    /// <summary>For each row but the last, a bit for each guard that differs on the next. A vector may read on into other scratch memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MarkChanges(Guard[] guards, byte* scratch, int* changes, int rows, bool vectors)
    {
        for (int row = 0; vectors && row < rows - 1; row += Vector<int>.Count)
        {
            Vector<int> bits = Vector<int>.Zero;
            foreach (Guard guard in guards)
            {
                int* at = (int*)(scratch + guard.Offset) + row;
                bits |= Vector.AndNot(new Vector<int>(guard.Bit), Vector.Equals(*(Vector<int>*)at, *(Vector<int>*)(at + 1)));
            }

            *(Vector<int>*)(changes + row) = bits;
        }

        for (int row = 0; !vectors && row < rows - 1; row++)
        {
            int bits = 0;
            foreach (Guard guard in guards)
            {
                byte* at = scratch + guard.Offset;
                bits |= (guard.IsDouble ? ((long*)at)[row] != ((long*)at)[row + 1] : ((int*)at)[row] != ((int*)at)[row + 1]) ? guard.Bit : 0;
            }

            changes[row] = bits;
        }
    }

#if NET
    private static int LowestBit(int bits) => BitOperations.TrailingZeroCount(bits);
#else
    private static int LowestBit(int bits) => (bits & 1) != 0 ? 0 : 1 + LowestBit(bits >>> 1);
#endif
}
