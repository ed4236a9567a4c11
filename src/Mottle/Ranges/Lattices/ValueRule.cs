using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Ranges.Lattices;

/// <summary>
/// Value noise. Along one axis, the blend over a range is a weighted mean of a few control values, with weights that are
/// never negative. Replacing the lattice's values by those, one axis after another, leaves values that hold the noise between them.
/// </summary>
internal sealed unsafe class ValueRule : AmplitudeRule
{
    /// <summary>Each of four blends is out by 34 roundings of its weight, on a difference of 2, and by 4 of its own.</summary>
    private const int Roundings = 512;

    /// <summary>More points than this all but fill the range.</summary>
    private const int MostPoints = 64;

    /// <summary>A cubic across two cells on each of three axes. In 4D it leaves room for one cell.</summary>
    private const int MostControls = 7 * 7 * 7;

    /// <summary>A curve that never falls between 0 and 1, or null for the cubic.</summary>
    private readonly Func<double, double>? ease;
    private readonly double scale;

    private ValueRule(NoiseName name, Func<double, double>? ease)
        : base(name, shifted: false, widest: 16)
    {
        this.ease = ease;
        scale = Site.HashToUnit * Site.Headroom / (ease is null ? Math.Pow(Interpolation.Cubic.Overshoot, Dimensions) : 1);
    }

    public override int Cost => 60 + (ease is null ? 12 << 2 * Dimensions : 20 << Dimensions);

    public static ValueRule? For(NoiseName name, string curve) => curve switch
    {
        "" => new(name, u => u * u * (3 - 2 * u)),
        "linear" => new(name, u => u),
        "quintic" => new(name, PerlinRule.Quintic),
        "cosine" => new(name, u => 0.5 - 0.5 * Math.Cos(u * Math.PI)),
        "easein" => new(name, u => u * u),
        "easeout" => new(name, u => u * (2 - u)),
        "cubic" => new(name, null),
        _ => null,
    };

    [SkipLocalsInit]
    protected override Enclosure Look(ref Patch patch, in Enclosure amplitude)
    {
        if (ease is null ? CubicControls(ref patch) > MostControls : patch.PointCount(extra: 1) > MostPoints)
        {
            return Whole(amplitude);
        }

        uint* hashes = stackalloc uint[MostControls];
        double* values = stackalloc double[MostControls];
        double* next = stackalloc double[MostControls];
        int extra = ease is null ? 3 : 1, count = patch.Hashes(before: extra / 2, extra, hashes);
        for (int i = 0; i < count; i++)
        {
            values[i] = (int)hashes[i];
        }

        for (int axis = 0; axis < Dimensions; axis++)
        {
            // Each pass reads along the fastest axis and writes it as the slowest, which brings up the next.
            int points = patch.Cells[axis] + extra, lines = count / points;
            count = lines * (ease is null
                ? Cubic(values, next, lines, points, patch.Low[axis], patch.High[axis])
                : Eased(values, next, lines, points, ease(patch.Low[axis]), ease(patch.High[axis])));
            double* spare = values;
            values = next;
            next = spare;
        }

        double low = values[0], high = low;
        for (int i = 1; i < count; i++)
        {
            (low, high) = (Math.Min(low, values[i]), Math.Max(high, values[i]));
        }

        return Amplified(low * scale, high * scale, Roundings, amplitude);
    }

    /// <summary>The controls are the values at the two ends and at the points between, so the range is exact.</summary>
    private static int Eased(double* p, double* controls, int lines, int points, double from, double to)
    {
        int last = points - 1;
        for (int line = 0; line < lines; line++, p += points)
        {
            controls[line] = p[0] + (p[1] - p[0]) * from;
            for (int i = 1; i < last; i++)
            {
                controls[i * lines + line] = p[i];
            }

            controls[last * lines + line] = p[last - 1] + (p[last] - p[last - 1]) * to;
        }

        return points;
    }

    /// <summary>The controls are the Bézier points of each cell's piece: its ends, and a third of the way along their tangents.</summary>
    private static int Cubic(double* values, double* controls, int lines, int points, double from, double to)
    {
        int cells = points - 3;
        for (int cell = 0; cell < cells; cell++)
        {
            double u = cell == 0 ? from : 0, v = cell == cells - 1 ? to : 1, third = (v - u) / 3;
            for (int line = 0; line < lines; line++)
            {
                double* p = values + line * points + cell, piece = controls + 3 * cell * lines + line;
                double a = (p[3] - p[0]) * 0.5 + (p[1] - p[2]) * 1.5, b = (p[0] + p[2]) * 0.5 - p[1] - a, c = (p[2] - p[0]) * 0.5;
                double start = ((a * u + b) * u + c) * u + p[1], end = ((a * v + b) * v + c) * v + p[1];
                piece[0] = start;
                piece[lines] = start + ((3 * a * u + 2 * b) * u + c) * third;
                piece[2 * lines] = end - ((3 * a * v + 2 * b) * v + c) * third;
                piece[3 * lines] = end;
            }
        }

        return 3 * cells + 1;
    }

    private int CubicControls(ref Patch patch)
    {
        int count = 1;
        for (int axis = 0; axis < Dimensions; axis++)
        {
            count *= 3 * patch.Cells[axis] + 1;
        }

        return count;
    }
}
