using Mottle.Ir;

namespace Mottle.Export.Far;

/// <summary>Sines to 48 bits, as a turn needs: far out, an error in the last of 24 would move the position by whole cells.</summary>
internal static class Angles
{
    /// <summary>Within a quarter turn, the terms from r¹³ on are under 2⁻²⁴, so single Floats serve for them.</summary>
    private const int WideTerms = 6, Terms = 10;

    public static Wide Sin(Wide angle) => Wide.Call("sin", [angle], x => Sine(x[0], quarters: 0));

    public static Wide Cos(Wide angle) => Wide.Call("cos", [angle], x => Sine(x[0], quarters: 1));

    /// <summary>The same direction, as a Float within half a turn of zero.</summary>
    public static Value Reduced(Wide angle) => Wide.Call("angle", [angle], x =>
        x[0] - (x[0] * x[0].Like(0.5 / Math.PI) + x[0].Like(0.5)).Floor() * x[0].Like(2 * Math.PI)).High;

    /// <summary>The sine of an angle and some quarter turns.</summary>
    private static Wide Sine(Wide angle, int quarters)
    {
        Wide halfTurns = (angle * angle.Like(1 / Math.PI) + angle.Like(0.5 + 0.5 * quarters)).Floor().Named("halfTurns");
        Wide r = (angle - (halfTurns - angle.Like(0.5 * quarters)) * angle.Like(Math.PI)).Named("r"), r2 = (r * r).Named("r2");
        Wide sum = r.Like(Coefficient(Terms - 1));
        for (int k = Terms - 2; k >= 0; k--)
        {
            sum = (k >= WideTerms ? new Wide(sum.High * r2.High + Coefficient(k)) : sum * r2 + r.Like(Coefficient(k))).Named("sum");
        }

        Value index = halfTurns.Wrapped();
        return Wide.Select((index & index.Like(1)).ToFloat() > 0, -r, r) * sum;
    }

    private static double Coefficient(int k) => k == 0 ? 1 : -Coefficient(k - 1) / (2 * k * (2 * k + 1));
}
