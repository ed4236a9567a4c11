using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Ranges.Lattices;

/// <summary>White noise, and value noise with flat cells: the very values of the cells that a box meets.</summary>
internal sealed unsafe class FlatRule(NoiseName name) : AmplitudeRule(name, shifted: false, widest: MostCells)
{
    /// <summary>More cells than this all but fill the range.</summary>
    private const int MostCells = 32;

    public override int Cost => 60;

    [SkipLocalsInit]
    protected override Enclosure Look(ref Patch patch, in Enclosure amplitude)
    {
        if (patch.CellCount > MostCells)
        {
            return Whole(amplitude);
        }

        uint* hashes = stackalloc uint[MostCells];
        int count = patch.Hashes(before: 0, extra: 0, hashes);
        double low = double.MaxValue, high = double.MinValue;
        for (int i = 0; i < count; i++)
        {
            double number = Patch.Number(hashes[i]);
            (low, high) = (Semantics.Min(low, number), Semantics.Max(high, number));
        }

        Enclosure scale = Arithmetic.Multiply(amplitude, Enclosure.Exactly(Site.HashToUnit * Site.Headroom)).RoundedTo(Kind.Float);
        return Arithmetic.Multiply(new Enclosure(low, high), scale).RoundedTo(Kind.Float);
    }
}
