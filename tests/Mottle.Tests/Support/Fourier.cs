using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mottle.Tests.Support;

/// <summary>The discrete Fourier transform of a square picture whose side is a power of two.</summary>
internal static class Fourier
{
    public static Complex[] Transform(float[] picture) => Transform(Array.ConvertAll(picture, value => (Complex)value));

    public static Complex[] Transform(Complex[] picture)
    {
        int side = (int)Math.Sqrt(picture.Length);
        Complex[] turns = [.. Enumerable.Range(0, side / 2).Select(k => Complex.FromPolarCoordinates(1, -2 * Math.PI * k / side))];
        return RowsIntoColumns(RowsIntoColumns(picture, side, turns), side, turns);
    }

    public static double Power(this Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    /// <summary>Transforms every row at once by Cooley and Tukey's butterflies, so the inner loop is long and runs in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex[] RowsIntoColumns(Complex[] picture, int side, Complex[] turns)
    {
        var result = new Complex[picture.Length];
        for (int x = 0; x < side; x++)
        {
            Span<Complex> line = result.AsSpan(BitsReversed(x, side) * side, side);
            for (int y = 0; y < side; y++)
            {
                line[y] = picture[y * side + x];
            }
        }

        for (int half = 1; half < side; half *= 2)
        {
            for (int pair = 0; pair < side / 2; pair++)
            {
                int k = pair % half, first = (pair - k) * 2 + k;
                Complex turn = turns[k * (side / 2 / half)];
                Span<Complex> evens = result.AsSpan(first * side, side), odds = result.AsSpan((first + half) * side, side);
                for (int y = 0; y < evens.Length; y++)
                {
                    Complex even = evens[y], odd = odds[y] * turn;
                    (evens[y], odds[y]) = (even + odd, even - odd);
                }
            }
        }

        return result;
    }

    private static int BitsReversed(int index, int count) => count == 1 ? 0 : index % 2 * (count / 2) + BitsReversed(index / 2, count / 2);
}
