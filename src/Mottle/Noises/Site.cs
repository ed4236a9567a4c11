using Mottle.Ir;

namespace Mottle.Noises;

/// <summary>Everything that a noise's formula is given.</summary>
/// <param name="Position">In cells, on one to four axes.</param>
/// <param name="Periods">The whole number of cells after which each axis repeats, or null where it does not.</param>
/// <param name="Seed">Already well mixed.</param>
/// <param name="Amplitude">Multiplies the result. A formula applies it early, where a grid pays for it once a cell.</param>
internal sealed record Site(Value[] Position, Value?[] Periods, Value Seed, Value Amplitude)
{
    /// <summary>Just under 1, so that rounding in a noise, or in a sum of 32 of them, cannot carry it past ±1.</summary>
    public const double Headroom = 1 - 1.0 / (1 << 15);

    /// <summary>Takes <see cref="Hash.Number"/> to [-1, 1].</summary>
    public const double HashToUnit = 1.0 / (1u << 31);

    public const string AxisNames = "xyzw";

    /// <summary>Where set, it decides <see cref="Shifted"/> in place of the seed.</summary>
    public Value? LatticeSeed { get; init; }

    /// <summary>Further arguments that only some formulas have. A variant must always be given the same ones.</summary>
    public (string Name, Value Value)[] Settings { get; init; } = [];

    public int Dimensions => Position.Length;

    public bool IsTiled => Array.Exists(Periods, period => period is not null);

    /// <summary>The site with one more of the <see cref="Settings"/>.</summary>
    public Site With(string name, Value setting) => this with { Settings = [.. Settings, (name, setting)] };

    /// <summary>Splits each coordinate into cell and fraction.</summary>
    public LatticeAxis[] Split() => Position.Map((position, axis) => new LatticeAxis(position, axis, Periods[axis], Seed));

    /// <summary>The site moved by a fraction of a cell that depends on the seed.</summary>
    public Site Shifted() => this with { Position = Position.Map((p, axis) => p + Hash.Shift(LatticeSeed ?? Seed, axis).As(p.Kind)) };

    /// <summary>Evaluates a formula as a function of its own, named for the noise, the dimension and the variant.</summary>
    public Value[] Call(string noise, string? variant, Func<Site, Value[]> formula, string amplitudeName = "amplitude")
    {
        int[] tiled = Array.FindAll(Values.Times(Dimensions, axis => axis), axis => Periods[axis] is not null);
        string name = noise + Dimensions + (variant is null ? "" : "_" + variant)
            + (IsTiled ? "_tile" + string.Concat(tiled.Select(axis => AxisNames[axis])) : "") + (LatticeSeed is null ? "" : "_shared");
        (string, Value)[] arguments =
        [
            .. Position.Map((p, axis) => (AxisNames[axis].ToString(), p)),
            ("seed", Seed),
            (amplitudeName, Amplitude),
            .. tiled.Map(axis => (AxisNames[axis] + "Period", Periods[axis]!)),
            .. Settings,
            .. LatticeSeed is null ? [] : new[] { ("lattice", LatticeSeed) },
        ];
        return Function.Call(name, arguments, inputs => formula(new Site(
            [.. inputs.Take(Dimensions)],
            Periods.Map((period, axis) => period is null ? null : inputs[Dimensions + 2 + Array.IndexOf(tiled, axis)]),
            inputs[Dimensions],
            inputs[Dimensions + 1])
        {
            LatticeSeed = LatticeSeed is null ? null : inputs[^1],
            Settings = Settings.Map((setting, i) => (setting.Name, inputs[Dimensions + 2 + tiled.Length + i])),
        }));
    }
}
