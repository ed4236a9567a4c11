namespace Mottle.Fields;

internal static class Decimals
{
    /// <summary>The decimal that a float was written as: 0.1 for 0.1f, where a cast gives 0.10000000149.</summary>
    public static double Shortest(float value)
    {
        // Powers of ten are exact up to 1e22, so each quotient is the double nearest to that decimal.
        for (double scale = 1; scale <= 1e22; scale *= 10)
        {
            double candidate = Math.Round(value * scale) / scale;
            if ((float)candidate == value)
            {
                return candidate;
            }
        }

        return value;
    }

    /// <summary>For a float, the decimal that it was written as; for such a decimal, its float. Any other number has no twin but itself.</summary>
    public static double Twin(double number)
    {
        float near = (float)number;
        return near == number ? Shortest(near) : Shortest(near) == number ? near : number;
    }
}
