using System.Collections.Concurrent;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>
/// How a noise's values are spread, as the means of <see cref="Draw.Count"/> equally likely levels. It is measured on
/// first use, at fixed points and by <see cref="Semantics"/> alone, so every runtime finds the same bits.
/// </summary>
internal sealed class Distribution
{
    /// <summary>Enough that a mean is good to about a hundredth of the noise's deviation.</summary>
    private const int SamplesPerLevel = 128;

    /// <summary>Far fewer than a census has, since each is a measurement of its own, yet close enough for a mean to within about 0.01.</summary>
    private static readonly double[] JitterKnots = [0, 0.5, 1], SoftnessKnots = [0, 0.25, 0.5, 0.75, 1];

    /// <summary>Likewise. Distances grow fast as the exponent falls.</summary>
    private static readonly double[] ExponentKnots = [0.5, 0.5625, 0.625, 0.75, 1, 1.5, 2, 3, 8];

    private static readonly ConcurrentDictionary<(string Noise, string? Variant, int Dimensions, double Amplitude), Distribution> Measured = new();

    private readonly double[] values;
    private readonly Lazy<double[][]> slopes;

    /// <param name="dimensions">The noise's axes.</param>
    /// <param name="amplitude">What the formula is given as its amplitude.</param>
    /// <param name="formula">The noise.</param>
    /// <param name="symmetric">Whether it is as often negative as positive. Opposite levels are then exact opposites.</param>
    private Distribution(int dimensions, double amplitude, Func<Site, Value> formula, bool symmetric)
    {
        Function noise = Compile(dimensions, amplitude, (site, _) => [formula(site)]);
        ulong[] memory = new ulong[noise.Body.Length];
        (float Value, int Number)[] samples = Values.Times(Draw.Count * SamplesPerLevel, i => (Evaluate(noise, i, memory)[0], i));
        samples = symmetric ? [.. samples, .. samples.Map(sample => (-sample.Value, ~sample.Number))] : samples;
        Array.Sort(samples);

        int each = samples.Length / Draw.Count;
        double[] means = Values.Times(Draw.Count, level => samples.Skip(level * each).Take(each).Aggregate(0.0, (sum, sample) => sum + sample.Value) / each);
        values = symmetric ? means.Map((mean, i) => (mean - means[^(i + 1)]) / 2) : means;

        int[] middles = Values.Times(Draw.Last + 1, level => samples[(Draw.Last + level) * each + each / 2].Number);
        slopes = new(() =>
        {
            Function gradient = Compile(dimensions, amplitude, (site, variables) => Derivatives.Of([formula(site)], variables)[0].Slopes);
            return middles.Map(number => Evaluate(gradient, Math.Max(number, ~number), new ulong[gradient.Body.Length]).Map(slope => (double)slope));
        });
    }

    /// <summary>The distribution of a noise that is as often negative as positive.</summary>
    public static Distribution Of(string noise, string? variant, int dimensions, Func<Site, Value> formula) =>
        Measured.GetOrAdd((noise, variant, dimensions, 1), _ => new Distribution(dimensions, 1, formula, symmetric: true));

    /// <summary>Cellular noise at a site's jitter and settings, as a blend of its distributions at a few values of each.</summary>
    public static (Distribution Distribution, Value Share)[] OfCells(string variant, Site site, Func<Site, Value> formula, bool symmetric)
    {
        var blend = new List<(Distribution, Value)>();
        void Add(double jitter, double[] settings, Value share)
        {
            if (settings.Length == site.Settings.Length)
            {
                Value AtKnots(Site at) => formula(at with { Settings = settings.Map((knot, i) => (site.Settings[i].Name, at.Amplitude.Like(knot))) });
                var key = ("cellular", variant + string.Concat(settings.Map(knot => $" {Semantics.BitsOf(knot)}")), site.Dimensions, jitter);
                blend.Add((Measured.GetOrAdd(key, _ => new Distribution(site.Dimensions, jitter, AtKnots, symmetric)), share));
                return;
            }

            var (name, setting) = site.Settings[settings.Length];
            double[] knots = name == "exponent" ? ExponentKnots : SoftnessKnots;
            for (int i = 0; i < knots.Length; i++)
            {
                if (ShareOf(knots, i, setting) is var part && MayCount(part))
                {
                    Add(jitter, [.. settings, knots[i]], share * part);
                }
            }
        }

        foreach (double jitter in JitterKnots)
        {
            if ((1 - (site.Amplitude - jitter).Abs() * 2).Max(0) is var share && MayCount(share))
            {
                Add(jitter, [], share);
            }
        }

        return [.. blend];
    }

    /// <summary>The value at a level from -<see cref="Draw.Last"/> to <see cref="Draw.Last"/>.</summary>
    public double ValueAt(int level) => values[Draw.Last + level];

    /// <summary>A slope that the noise has at a level. No noise leans any way, so opposite levels are given opposite slopes.</summary>
    public double SlopeAt(int level, int axis) => Math.Sign(level) * slopes.Value[Math.Abs(level)][axis];

    private static bool MayCount(Value share) => !share.IsConstant || share.Number != 0;

    /// <summary>1 where a setting is at a knot, falling in straight lines to 0 at those beside it.</summary>
    private static Value ShareOf(double[] knots, int i, Value setting)
    {
        Value From(int other) => other < 0 || other == knots.Length ? setting.Like(1) : (setting - knots[other]) / (knots[i] - knots[other]);
        return From(i - 1).Min(From(i + 1)).Max(0);
    }

    /// <summary>A function from a sample's number, which picks a seed and a point in the first cell, to what is measured there.</summary>
    private static Function Compile(int dimensions, double amplitude, Func<Site, Value[], Value[]> measure)
    {
        var graph = new Graph(limited: false);
        Value seed = Hash.Derive(graph.Input(Kind.Int, "number"), Purpose.Seed, 0);
        Value[] position = Values.Times(dimensions, axis =>
            Lowering.NewVariable(Hash.Number(Hash.Derive(seed, Purpose.Channel, axis)) * (Site.HashToUnit / 2) + 0.5));
        var site = new Site(position, new Value?[dimensions], seed, graph.Constant(amplitude, Kind.Float));
        return Rewriting.Inline(Rewriting.Finish("distribution", graph, measure(site, position)));
    }

    private static float[] Evaluate(Function function, int number, ulong[] bits)
    {
        foreach (Value value in function.Body)
        {
            Value[] x = value.Operands;
            bits[value.Id] = value.Op switch
            {
                Op.Constant => value.Data,
                Op.Input => (uint)number,
                _ => Semantics.Evaluate(value.Op, value.Kind, x[0].Kind, bits[x[0].Id], bits[x[Math.Min(1, x.Length - 1)].Id], bits[x[^1].Id]),
            };
        }

        return function.Outputs.Map(output => Semantics.AsFloat(bits[output.Id]));
    }
}
