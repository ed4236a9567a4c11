using Mottle.Ir;

namespace Mottle.Tests.Ranges;

/// <summary>Climbs to a box's highest and lowest samples, and moves the box to wherever those come nearest to its bounds.</summary>
internal sealed class Climber(Sampler sampler, int dims, Random random)
{
    private const int Moves = 8, Rounds = 3, Batch = 32;

    public static Grid BoxAt(double[] low, double[] widths) => Probe.GridOf(low.Map(_ => 2)) with
    {
        Origin = Probe.AxesOf(axis => low.ElementAtOrDefault(axis)),
        Step = Probe.AxesOf(axis => widths.ElementAtOrDefault(axis)),
    };

    /// <summary>Starts from a box within <paramref name="reach"/> of the origin: a cube, a slab or a line, from a hundredth of a unit to two.</summary>
    public void Attack(double reach)
    {
        double size = 0.01 * Math.Pow(200, random.NextDouble()), best = double.MaxValue;
        double[] widths = Values.Times(dims, axis => axis > 0 && random.Next(3) == 0 ? 0 : size * (0.5 + random.NextDouble() / 2));
        double[] low = Values.Times(dims, _ => (random.NextDouble() * 2 - 1) * reach);
        for (int move = 0; move < Moves; move++)
        {
            double[] next = low.Map(x => x + (random.NextDouble() - 0.5) / (1 + move));
            double margin = Margin(next, widths);
            (low, best) = margin < best ? (next, margin) : (low, best);
        }
    }

    private double Margin(double[] low, double[] widths)
    {
        Grid box = BoxAt(low, widths);
        Bounds bounds = sampler.BoundsOver(box);
        (float least, float most) = (Extreme(low, widths, -1), Extreme(low, widths, 1));
        if (!bounds.Contains(least) || !bounds.Contains(most))
        {
            Assert.Fail($"{bounds} lacks {least} to {most}, at {box.Origin} + {box.Step}, seed {sampler.Seed}, in {sampler.Precision}");
        }

        return Math.Min(least - bounds.Min, bounds.Max - most);
    }

    private float Extreme(double[] low, double[] widths, int side)
    {
        double[] best = widths.Map(_ => 0.5);
        double spread = 1.5;
        float found = float.NegativeInfinity;
        for (int round = 0; round < Rounds; round++, spread /= 5)
        {
            double[][] shares = best.Map(centre => Values.Times(Batch, _ => Math.Clamp(centre + (random.NextDouble() - 0.5) * spread, 0, 1)));
            float[] samples = sampler.Over(new Cloud(shares.Map((along, axis) => along.Map(share => low[axis] + share * widths[axis]))));
            for (int i = 0; i < Batch; i++)
            {
                (found, best) = samples[i] * side > found ? (samples[i] * side, shares.Map(along => along[i])) : (found, best);
            }
        }

        return found * side;
    }
}
