using Mottle.Fields;
using Mottle.Ir;

namespace Mottle.Cpu;

/// <summary>
/// The levels below which fixed shares of a field's values lie, measured at each knot that its settings can come between.
/// A literal is blended between the same knots as a parameter, so the two give the same bits. Stored worlds depend on every step.
/// </summary>
internal sealed class Quantiles
{
    /// <summary>A measured share then has a standard error of at most 0.2 points.</summary>
    private const int Samples = 1 << 16;

    /// <summary>Each takes some milliseconds to measure, and a few dozen instructions to blend.</summary>
    private const int MostTables = 1000;

    /// <summary>The most that may lie at one value, since no level can part it.</summary>
    private const double MostAtOneValue = 0.02;

    /// <summary>Closer together in the tails, where the curve between them bends most.</summary>
    private static readonly double[] Shares = [0, 0.005, 0.025, 0.07, 0.14, 0.22, 0.31, 0.405, 0.5, 0.595, 0.69, 0.78, 0.86, 0.93, 0.975, 0.995, 1];

    private readonly (Field Field, double[] Knots)[] settings;

    /// <summary>For each choice of knots, by their places in <see cref="settings"/>: the levels of each channel.</summary>
    private readonly (int[] Knots, float[][] Levels)[] tables;

    public Quantiles(Census census)
    {
        settings = census.Settings.Map(setting => (setting.Field, Around(setting.Field.Ranges[0], setting.Knots)));
        if (settings.Aggregate(1.0, (count, setting) => count * setting.Knots.Length) > MostTables)
        {
            string names = string.Join(" and ", settings.SelectMany(setting => setting.Field.Parameters).OrderBy(parameter => parameter.Order)
                .Select(parameter => $"'{parameter.Name}'").Distinct());
            throw new FieldException($"equalize would have to measure its source at over {MostTables} settings; "
                + (names == "" ? "equalize a simpler one" : $"give {names} narrower ranges"))
            { HasCulprit = true };
        }

        Sampler sampler = AsField(census).Compile(engine: Engine.Interpreter);
        float[] samples = new float[Samples * sampler.Channels], sorted = new float[Samples];
        bool anyEven = false;
        float[][] Measure(int[] knots)
        {
            knots.Select((knot, i) => (Name: "s" + i, Value: settings[i].Knots[knot])).Aggregate(sampler, (set, next) => set.With(next.Name, next.Value))
                .Fill(samples, new Grid(Samples));
            bool even = true;
            float[][] levels = Values.Times(sampler.Channels, channel =>
            {
                Sort(samples, channel, sorted);
                even &= IsEven(sorted);
                return Shares.Map(share => sorted[(int)(share * (Samples - 1))]);
            });
            anyEven |= even;
            return levels;
        }

        IEnumerable<int[]> choices = [[]];
        choices = settings.Aggregate(choices, (before, setting) => before.SelectMany(knots => setting.Knots.Select((_, i) => (int[])[.. knots, i])));
        tables = choices.Map(knots => (knots, Measure(knots)));
        if (!anyEven)
        {
            throw Census.Refusal("it has one value over a wide area");
        }
    }

    /// <summary>The share of a field that lies below a value: a smooth, rising curve through its levels.</summary>
    public static Value ShareBelow(Value value, Value[] levels)
    {
        int last = Shares.Length - 1;
        Value[] widths = Values.Times(last, i => (levels[i + 1] - levels[i]).Max(1e-30));
        Value Rise(int i) => (Shares[i + 1] - Shares[i]) / widths[i];

        // A cubic cannot overshoot while the slopes at its ends are at most three times that of its chord.
        Value[] slopes = Values.Times(last + 1, i => i == 0 || i == last ? value.Like(0)
            : ((Shares[i + 1] - Shares[i - 1]) / (widths[i - 1] + widths[i])).Min(Rise(i - 1).Min(Rise(i)) * 3));
        Value[] Piece(int i)
        {
            (Value start, Value end, double rise) = (slopes[i] * widths[i], slopes[i + 1] * widths[i], Shares[i + 1] - Shares[i]);
            return [levels[i], 1 / widths[i], value.Like(Shares[i]), start, 3 * rise - start * 2 - end, start + end - 2 * rise];
        }

        Value[] piece = Enumerable.Range(1, last - 1).Aggregate(Piece(0), (below, i) => Piece(i).Map((part, k) => (value < levels[i]).Select(below[k], part)));

        return Function.Call("share", [("value", value), .. piece.Select((part, k) => ("k" + k, part))], x =>
        {
            Value t = ((x[0] - x[1]) * x[2]).Clamp(0, 1).Named("t");
            return [(x[3] + t * (x[4] + t * (x[5] + t * x[6]))).Clamp(0, 1)];
        })[0];
    }

    /// <summary>Each channel's levels at the settings of a scope. Those depend on the call alone, and fold to numbers if they can.</summary>
    public Value[][] In(Scope scope)
    {
        Value one = scope.Number(1).As(Kind.Float);
        Value[][] weights = settings.Map(setting => Weights(scope.Read(setting.Field)[0].As(Kind.Float), setting.Knots));
        Value[] shares = tables.Map(table => table.Knots.Select((knot, i) => weights[i][knot]).Aggregate(one, (product, weight) => product * weight));
        return tables[0].Levels.Map((levels, c) => levels.Map((_, k) => tables.Select((table, i) => shares[i] * table.Levels[c][k]).Total()));
    }

    /// <summary>The knots in a range, and the nearest beyond each end that falls between two.</summary>
    private static double[] Around(Interval range, double[] knots)
    {
        int first = Math.Max(0, Array.FindLastIndex(knots, knot => knot <= range.Low)), last = Array.FindIndex(knots, knot => knot >= range.High);
        return [.. knots.Take(last < 0 ? knots.Length : last + 1).Skip(first)];
    }

    /// <summary>The weight of each knot in a straight-line blend. It is exactly 0 for all but the two around the setting.</summary>
    private static Value[] Weights(Value setting, double[] knots)
    {
        Value[] passed = Values.Times(knots.Length + 1, i => i == 0 ? setting.Like(1) : i == knots.Length ? setting.Like(0)
            : ((setting - knots[i - 1]) / (knots[i] - knots[i - 1])).Max(0).Min(1));
        return knots.Map((_, i) => passed[i] - passed[i + 1]);
    }

    /// <summary>The census with x as the sample's number, and a parameter for each setting.</summary>
    private static Field AsField(Census census)
    {
        Field[] given = [Field.X, .. census.Settings.Select((_, i) => Field.Param("s" + i, 0.0))];
        int[] inputs = [0, .. census.Settings.Select(setting => setting.Input)];
        return new Field(new("census", [.. given]), _ => census.Function.Outputs.Map(_ => Interval.Unknown), scope =>
        {
            Value Argument(Value input) => Array.IndexOf(inputs, input.Id) is >= 0 and int i ? scope.Real(given[i]) : scope.Seed.Graph.Constant(0, input.Kind);
            return Rewriting.Substitute(scope.Seed.Graph, census.Function.Body, census.Function.Outputs, census.Function.Inputs.ToDictionary(input => input, Argument));
        });
    }

    private static void Sort(float[] samples, int channel, float[] sorted)
    {
        for (int i = 0, channels = samples.Length / Samples; i < Samples; i++)
        {
            // Adding zero leaves no -0, which could be sorted either side of 0.
            sorted[i] = float.IsFinite(samples[i * channels + channel]) ? samples[i * channels + channel] + 0f : throw Census.Refusal("it is NaN or infinite in places");
        }

        Array.Sort(sorted);
    }

    private static bool IsEven(float[] sorted)
    {
        const int Run = (int)(Samples * MostAtOneValue);
        bool even = true;
        for (int i = Run; i < Samples; i++)
        {
            even &= sorted[i] != sorted[i - Run];
        }

        return even;
    }
}
