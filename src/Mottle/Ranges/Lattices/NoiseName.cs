using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Ranges.Lattices;

/// <summary>What the name that <see cref="Site.Call"/> gave a function says of it.</summary>
/// <param name="Dimensions">How many coordinates it takes.</param>
/// <param name="Real">Their kind.</param>
/// <param name="Tiled">The axes that take a period, in order.</param>
/// <param name="SharesLattice">Whether a last argument shifts the lattice in place of the seed.</param>
internal sealed record NoiseName(int Dimensions, Kind Real, int[] Tiled, bool SharesLattice)
{
    private const string Tile = "tile";

    /// <summary>The rule for the words of a name, or null unless every one is understood: a new noise or variant is then walked through.</summary>
    public static Rule? RuleFor(string[] words, Kind real)
    {
        int dimensions = words[0][^1] - '0';
        if (dimensions is < 1 or > 4)
        {
            return null;
        }

        string? tile = Array.Find(words, word => word.StartsWith(Tile, StringComparison.Ordinal));
        var name = new NoiseName(dimensions, real, (tile ?? Tile)[Tile.Length..].Map(letter => Site.AxisNames.IndexOf(letter)), words.Contains("shared"));
        string variant = string.Join("_", words.Skip(1).Where(word => word != tile && word is not ("shared" or "double")));
        return (words[0][..^1], variant) switch
        {
            ("white", "") or ("value", "step") => new FlatRule(name),
            ("value", _) => ValueRule.For(name, variant),
            ("perlin", "") => new PerlinRule(name),
            ("simplex", _) => SimplexRule.For(name, variant, wide: false),
            ("supersimplex", _) => SimplexRule.For(name, variant, wide: true),
            ("cellular", _) => CellularRule.For(name, variant),
            _ => null,
        };
    }

    public Enclosure Seed(Enclosure[] arguments) => arguments[Dimensions];

    /// <summary>For cellular noise it is the jitter.</summary>
    public ref readonly Enclosure Amplitude(Enclosure[] arguments) => ref arguments[Dimensions + 1];

    /// <summary>The period of the axis that is number <paramref name="which"/> among <see cref="Tiled"/>.</summary>
    public Enclosure Period(Enclosure[] arguments, int which) => arguments[Dimensions + 2 + which];

    public Enclosure LatticeSeed(Enclosure[] arguments) => SharesLattice ? arguments[Dimensions + 2 + Tiled.Length] : Seed(arguments);

    /// <summary>Whether no position is NaN, or so large that the simplex skew, which multiplies it by 6 at most, could overflow.</summary>
    public bool HasTamePosition(Enclosure[] arguments)
    {
        double limit = Real == Kind.Double ? 1e307 : 1e37;
        bool tame = true;
        for (int axis = 0; axis < Dimensions; axis++)
        {
            ref Enclosure position = ref arguments[axis];
            tame &= position.Low > -limit && position.High < limit && !position.MayBeNaN;
        }

        return tame;
    }
}
