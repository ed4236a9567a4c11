using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>Finds the rows on which each cell stage of a grid must run, as a bit for each stage on each row, in scratch memory.</summary>
internal sealed unsafe class CellChanges
{
    /// <summary>The entries for each word of 32 stages: a block of rows, and room for a last vector.</summary>
    public const int WordStride = GridRunner.RowBlock + 16;

    private readonly Guard[][] words;
    private readonly int stages;
    private readonly bool byVectors;

    /// <param name="cells">In order.</param>
    /// <param name="slots">Where their guards are kept for each row.</param>
    /// <param name="scratch">Where to keep the bits.</param>
    public CellChanges(Stage[] cells, Dictionary<Value, Slot> slots, Scratch scratch)
    {
        Guard[] GuardsOf(Stage[] word) => word.SelectMany(stage => stage.Guards).Distinct()
            .Map(guard => new Guard(BitsFor(guard, word), slots[guard].Offset, guard.Kind == Kind.Double));
        words = Values.Times((cells.Length + 31) / 32, word => GuardsOf([.. cells.Skip(32 * word).Take(32)]));
        byVectors = cells.All(stage => stage.Guards.All(guard => guard.Kind != Kind.Double));
        (stages, Offset) = (cells.Length, scratch.Reserve(Kind.Int, words.Length * WordStride).Offset);
    }

    /// <summary>Of the first word's bits for the first row.</summary>
    public int Offset { get; }

    /// <summary>Sets a stage's bit on the first row, and on each where one of its guards differs from the row before.</summary>
    [MethodImpl(Frame.Hot)]
    public void Mark(byte* scratch, int rows)
    {
        int* changes = (int*)(scratch + Offset);
        for (int word = 0; word < words.Length; word++, changes += WordStride)
        {
            changes[0] = -1 >>> Math.Max(0, 32 * (word + 1) - stages);
            if (Vector.IsHardwareAccelerated && byVectors)
            {
                MarkVectors(words[word], scratch, changes, rows);
            }
            else
            {
                MarkRows(words[word], scratch, changes, rows);
            }
        }
    }

    private static int BitsFor(Value guard, Stage[] word)
    {
        int bits = 0;
        for (int i = 0; i < word.Length; i++)
        {
            bits |= Array.IndexOf(word[i].Guards, guard) >= 0 ? 1 << i : 0;
        }

        return bits;
    }

    /// <summary>A last vector may read on into other scratch memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MarkVectors(Guard[] guards, byte* scratch, int* changes, nint rows)
    {
        for (nint row = 1; row < rows; row += Vector<int>.Count)
        {
            Vector<int> bits = Vector<int>.Zero;
            foreach (Guard guard in guards)
            {
                int* at = (int*)(scratch + guard.Offset) + row;
                bits |= Vector.AndNot(new Vector<int>(guard.Bits), Vector.Equals(*(Vector<int>*)at, *(Vector<int>*)(at - 1)));
            }

            *(Vector<int>*)(changes + row) = bits;
        }
    }

    [MethodImpl(Frame.Hot)]
    private static void MarkRows(Guard[] guards, byte* scratch, int* changes, int rows)
    {
        for (int row = 1; row < rows; row++)
        {
            int bits = 0;
            foreach (Guard guard in guards)
            {
                byte* at = scratch + guard.Offset;
                bits |= (guard.IsDouble ? ((long*)at)[row] != ((long*)at)[row - 1] : ((int*)at)[row] != ((int*)at)[row - 1]) ? guard.Bits : 0;
            }

            changes[row] = bits;
        }
    }

    /// <summary>A bit for each stage that it guards, and where it is kept.</summary>
    private readonly record struct Guard(int Bits, int Offset, bool IsDouble);
}
