using System.Numerics;
using Xunit.Abstractions;

namespace Mottle.Tests.Noises;

/// <summary>The figures in docs/choosing.md, which describes the method.</summary>
public class DirectionalBiasTests(ITestOutputHelper log)
{
    private const int Side = 128, Scale = 8, Seeds = 256, RingWidth = 2, Sectors = 12;

    private static readonly Dictionary<string, Func<Orientation, Field>> Sources = new()
    {
        ["value"] = turn => Noise.Value(Scale, orientation: turn),
        ["cubic"] = turn => Noise.Value(Scale, curve: Curve.Cubic, orientation: turn),
        ["perlin"] = turn => Noise.Perlin(Scale, orientation: turn),
        ["simplex"] = turn => Noise.Simplex(Scale, orientation: turn),
        ["supersimplex"] = turn => Noise.SuperSimplex(Scale, orientation: turn),
        ["cellular"] = turn => Noise.Cellular(Scale, orientation: turn),
    };

    [Theory]
    [InlineData("value", 4.0, 3.8, 2.3)]
    [InlineData("cubic", 8.6, 8.8, 3.0)]
    [InlineData("perlin", 4.4, 3.9, 2.5)]
    [InlineData("simplex", 1.6, 1.6, 1.5)]
    [InlineData("supersimplex", 1.8, 1.9, 1.8)]
    [InlineData("cellular", 4.6, 2.3, 2.4)]
    public void IsAsDocumented(string name, double flat, double slice, double turnedSlice)
    {
        Field Sliced(Orientation turn) => Sources[name](turn).At(Field.X, Field.Y, Field.T);
        double[] found = [Bias(Sources[name](Orientation.Lattice)), Bias(Sliced(Orientation.Lattice)), Bias(Sliced(Orientation.XY))];
        log.WriteLine($"{name}: {found[0]:F1}% in 2D; in slices of 3D {found[1]:F1}%, and {found[2]:F1}% with orientation xy");
        Expect.Close([flat, slice, turnedSlice], [.. found.Select(bias => (float)bias)], 0.06);
    }

    [Fact]
    public void AFieldTurnedEveryWayShowsOnlyTheMethodsOwnError()
    {
        double bias = Bias(Noise.Simplex(Scale).Rotate(Field.T));
        log.WriteLine($"no direction: {bias:F1}%");
        Assert.Equal(1.7, bias, 0.06);
    }

    [Fact]
    public void TheTwoOrientationsAreOneLatticeWithYAndZExchanged() => Assert.All(Sources.Keys.Take(3), name =>
    {
        var cloud = Cloud.Scattered(3, 200, 100);
        Expect.Close(Sources[name](Orientation.XY).Over(cloud), Sources[name](Orientation.XZ).At(Field.X, Field.Z, Field.Y).Over(cloud), 2e-5);
    });

    /// <summary>The percentage of the slope's power that would have to change direction for every frequency to be even all round.</summary>
    private static double Bias(Field field)
    {
        double[] power = SlopePower(field.Compile());
        var rings = (
            from i in Enumerable.Range(0, Side * Side)
            let k = Frequency(i)
            where k.Magnitude is >= 4 and < Side / 2
            let sector = (int)Math.Round((k.Phase / Math.PI + 1) * Sectors) % Sectors
            group power[i] by (Ring: (int)k.Magnitude / RingWidth, sector) into patch
            group (Sum: patch.Sum(), Count: patch.Count()) by patch.Key.Ring).ToArray();
        double uneven = rings.Sum(ring => ring.Sum(patch => Math.Abs(patch.Sum - patch.Count * ring.Sum(p => p.Sum) / ring.Sum(p => p.Count))));
        return 100 * uneven / 2 / rings.Sum(ring => ring.Sum(patch => patch.Sum));
    }

    private static double[] SlopePower(Sampler sampler)
    {
        float[] window = [.. Enumerable.Range(0, Side).Select(i => MathF.Pow(MathF.Sin(MathF.PI * i / Side), 2))];
        double[] power = new double[Side * Side];
        var pair = new Complex[Side * Side];
        for (int seed = 0; seed < Seeds; seed += 2)
        {
            // Two pictures share a transform. What each adds to the other's power cancels between opposite directions.
            float[] Picture(int n) => sampler.WithSeed(n).WithTime(n * 7.3).Bake(new Grid(Side, Side));
            float[] first = Picture(seed), second = Picture(seed + 1);
            for (int i = 0; i < pair.Length; i++)
            {
                pair[i] = new Complex(first[i], second[i]) * (window[i % Side] * window[i / Side]);
            }

            Complex[] spectrum = Fourier.Transform(pair);
            for (int i = 0; i < power.Length; i++)
            {
                power[i] += spectrum[i].Power();
            }
        }

        return [.. power.Select((height, i) => height * Frequency(i).Power())];
    }

    private static Complex Frequency(int index) => new((index + Side / 2) % Side - Side / 2, (index / Side + Side / 2) % Side - Side / 2);
}
