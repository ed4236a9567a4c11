using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>The sum that every fractal is. <see cref="Fractals.Fbm"/> describes its settings.</summary>
internal sealed class Octaves(Field source, int octaves, Field? lacunarity, Field? gain, Field? rotate, Field? shift, Field? weight,
    bool normalize, Field? erosion, Field? finest)
{
    public const int Limit = 32;

    /// <summary>No frequency passes this or its reciprocal, so a position of 1e15 in the smallest cells stays finite.</summary>
    public const double FrequencyLimit = 1e13;

    private readonly int octaves = Arguments.Count(octaves, Limit);
    private readonly Field? lacunarity = CheckLacunarity(lacunarity);
    private readonly Field? gain = Census.Knotted(CheckGain(gain), Knots.Gain);
    private readonly Field? rotate = Arguments.PerCall(rotate);
    private readonly Field? shift = Arguments.PerCall(shift, perAxis: true);
    private readonly Field? weight = Census.Knotted(Arguments.Within(weight, 0, 1), Knots.Share);

    private Field? linedUp;

    public Field? Erosion { get; } = Census.Knotted(Arguments.Within(erosion, 0, 1e15), Knots.Erosion);

    public Field? Finest { get; } = Arguments.Within(finest, 0, 1e15);

    /// <summary>The checked arguments that all fractals share, in their order.</summary>
    public object?[] Settings => [octaves, lacunarity, gain, rotate, shift, weight, normalize];

    private Field Gain => gain ?? 0.5;

    /// <summary>For a census: 1 if each octave's lattice has exactly two cells to each of the last one's, and else 0.</summary>
    private Field LinedUp
    {
        get
        {
            Field test = (lacunarity ?? 2).Equal(2) * (rotate ?? 0).Equal(0) * (shift ?? 0).Length().Equal(0);
            Interlocked.CompareExchange(ref linedUp, test.TryGetConstant(out double known) ? known : Census.Knotted(test, Knots.YesOrNo), null);
            return linedUp;
        }
    }

    public static Field? CheckLacunarity(Field? lacunarity) => Arguments.PerCall(lacunarity, 0.001, 1000);

    /// <summary>16³¹ is the most that a float holds.</summary>
    public static Field? CheckGain(Field? gain) => Arguments.Within(gain, -16, 16);

    /// <summary>The next octave's frequency.</summary>
    public static Value Finer(Value frequency, Value lacunarity) => (frequency * lacunarity).Clamp(1e-13, FrequencyLimit).Named("frequency");

    /// <summary>The region that holds every octave up to this one.</summary>
    public static Region Finer(Region region, Interval lacunarity, int octave) =>
        region.Scaled(Math.Max(Math.Pow(lacunarity.Low, octave), 1 / FrequencyLimit), Math.Clamp(Math.Pow(lacunarity.High, octave), 1, FrequencyLimit));

    /// <summary>The sum of octaves of <paramref name="shaped"/>, which is the source or a function of it.</summary>
    public Field Build(Spelling spelling, Field shaped) => new(spelling.AsFractalOf(source),
        region => Reach(region).Of(shaped).Map(octave => Range(octave, region.Of(Gain)[0])), scope => Trace(scope, shaped));

    private static bool IsOn(Field? setting) => setting is not null && !(setting.TryGetConstant(out double value) && value == 0);

    private static Value SumOfSizes(Value[] powers)
    {
        var series = new SeriesRecorder(powers[0].Graph);
        Value? total = null;
        foreach (Value power in powers)
        {
            total = (total is null ? power.Abs() : total + power.Abs()).Hinted("total");
            series.EndOctave([total]);
        }

        series.End();
        return total!;
    }

    private Value[] Trace(Scope outer, Field shaped)
    {
        Value? Setting(Field? setting) => IsOn(setting) ? outer.Read(setting!)[0] : null;
        var damping = new Damping(Setting(weight), octaves > 1 ? Setting(Erosion) : null);
        Scope scope = damping.Erosion is null ? outer : outer.Varied();
        Value[] amplitudes = Amplitudes(outer.Read(Gain)[0]);
        Value frequency = outer.Frequency;
        OctaveSum[] sums = Values.Times(shaped.Channels, c =>
            new OctaveSum(damping, Setting(Finest), () => outer.Lowering.Averages.Of(outer, shaped, source.Spelling.Grain.CellSize ?? 1, damping)[c]));
        Census.Octave? counted = null;
        var series = new SeriesRecorder(frequency.Graph);
        for (int i = 0; i < octaves; i++)
        {
            outer.Lowering.Census?.BeginOctave(counted, outer.Read(LinedUp)[0]);
            Value[] terms = Scaled(i == 0 ? scope : Octave(scope, i, frequency), shaped, amplitudes[i]);
            counted = outer.Lowering.Census?.EndOctave();
            Value? cellSize = damping.Erosion is not null || IsOn(Finest) ? CellSize(outer, frequency) : null;
            var duals = damping.Erosion is null ? null : Differentiate(scope, terms, cellSize!);
            for (int c = 0; c < terms.Length; c++)
            {
                sums[c].Add(duals?[c].Value ?? terms[c], duals?[c].Slopes, amplitudes[i], cellSize);
            }

            series.EndOctave(sums.SelectMany(sum => sum.Carried(scope.Space.Length)));
            frequency = Finer(frequency, outer.Real(lacunarity ?? 2));
        }

        series.End();
        return sums.Map(sum => sum.Total!);
    }

    /// <summary>A census takes its slopes across a cell already.</summary>
    private static (Value Value, Value[] Slopes)[] Differentiate(Scope scope, Value[] terms, Value cellSize) => scope.Lowering.Census is { } census
        ? census.Differentiate(terms).Map(dual => (dual.Value, dual.Slopes.Map(slope => slope / cellSize)))
        : scope.Differentiate(terms);

    /// <summary>The size of an octave's cells. Only fading needs it in a census, which is otherwise spared the scale's parameters.</summary>
    private Value CellSize(Scope outer, Value frequency) => outer.Lowering.Census is not null && !IsOn(Finest)
        ? outer.Number(1)
        : outer.Real(source.Spelling.Grain.CellSize ?? 1) * outer.Frequency / frequency;

    private Value[] Amplitudes(Value ratio)
    {
        Value power = ratio.Like(1);
        Value[] powers = Values.Times(octaves, i => i == 0 ? power : power = (power * ratio).Hinted("power"));
        Value total = normalize ? SumOfSizes(powers) : ratio.Like(1);
        return powers.Map(p => (p / total).Named("amplitude"));
    }

    private Scope Octave(Scope scope, int i, Value frequency)
    {
        // A line has no xy plane to turn in.
        Scope turned = rotate is null || scope.Space.Length == 1 ? scope : scope.Turned(scope.Real(rotate) * i, "a turned octave ('rotate:')");
        Value[] offset = shift is null ? [] : shift.Channels > 1 ? scope.Reals(shift) : scope.Space.Map(_ => scope.Real(shift));
        Scope shifted = turned.Shifted(offset.Map(part => 0 - part * i / frequency));
        return shifted.Reseeded(Purpose.Octave, source.Spelling.Grain.FractalDepth * Limit + i) with { Frequency = frequency };
    }

    private Value[] Scaled(Scope scope, Field shaped, Value amplitude) => shaped.Spelling.Grain.Amplified is { } amplified && !Gain.Has(Traits.Position)
        ? scope.Lowering.Descend(here => amplified(here, amplitude.As(Kind.Float)), scope)
        : scope.Read(shaped).Map(value => value * amplitude.As(value.Kind));

    /// <summary>The region that holds every octave. A shift is divided by the frequency before it is added.</summary>
    private Region Reach(Region region)
    {
        double turn = rotate is null ? 0 : region.SizeOf(rotate) * octaves;
        double move = shift is null ? 0 : region.SizeOf(shift) * octaves * FrequencyLimit;
        Region turned = turn == 0 ? region : region.Turned();
        return Finer(turned.Moved(turn < float.MaxValue ? move : double.PositiveInfinity), region.Of(lacunarity ?? 2)[0], octaves - 1);
    }

    private Interval Range(Interval octave, Interval ratio)
    {
        Interval term = IsOn(weight) || IsOn(Erosion) || IsOn(Finest) ? octave.Hull(0) : octave;
        Interval power = 1, sum = term;
        for (int i = 1; i < octaves && !normalize; i++)
        {
            power *= ratio;
            sum += term * power;
        }

        // Normalised amplitudes' sizes sum to 1, so the result is a mean of octaves, or of octaves and their negatives.
        sum = normalize && ratio.Low < 0 ? term.Hull(-term) : sum;
        double rounding = (octaves + 2) * 2e-7;
        bool cancels = !normalize && ratio.Low < 0;
        return (cancels ? sum + new Interval(-rounding, rounding) * Spread(term, ratio) : sum.Widen(rounding)).OrNaN(octave.IsWild);
    }

    /// <summary>The sum of the terms' sizes, which is what rounding scales with when they have mixed signs.</summary>
    private double Spread(Interval term, Interval ratio) => Enumerable.Range(0, octaves).Aggregate(0.0, (sum, _) => sum * ratio.Magnitude + term.Magnitude);
}
