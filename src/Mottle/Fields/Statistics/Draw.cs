using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>
/// One of the cases that a field is averaged over. Across them all, each noise takes every level of its
/// <see cref="Distribution"/> once, and unrelated noises take theirs in unrelated orders: a rank-1 lattice rule.
/// </summary>
/// <param name="number">From -<see cref="Last"/> to <see cref="Last"/>. Opposite numbers draw opposite levels.</param>
internal sealed class Draw(int number)
{
    /// <summary>A prime, so that multiplying by any number reorders the draws.</summary>
    public const int Count = 61;

    public const int Last = Count / 2;

    /// <summary>Takes one noise's order to the next's. Of all multipliers, its first eight powers leave normal variables least correlated.</summary>
    private const int NextNoise = 6;

    /// <summary>Takes a noise's order to that of the same noise at another scale. Its square is -1, which leaves no correlation at all.</summary>
    private const int OtherScale = 11;

    private readonly Dictionary<(string Name, Value Seed), (int Level, Value Frequency)> drawn = [];
    private int next = number;

    /// <summary>How many unrelated noises have been drawn.</summary>
    public int Noises => drawn.Count;

    /// <summary>The number for a noise. Reading it again with the same seed and frequency gives the same one.</summary>
    /// <param name="name">The kind of noise.</param>
    /// <param name="site">Where it is read, which matters only to its slope.</param>
    /// <param name="frequency">Its cells in each unit of length.</param>
    /// <param name="blend">Distributions, and shares of them that sum to 1.</param>
    /// <param name="sloped">Whether its slope will be taken.</param>
    public Value Take(string name, Site site, Value frequency, (Distribution Distribution, Value Share)[] blend, bool sloped)
    {
        if (!drawn.TryGetValue((name, site.Seed), out var first))
        {
            drawn[(name, site.Seed)] = first = (next, frequency);
            next = Reordered(next, NextNoise);
        }

        Value At(int level) => blend.Select(part => Plane(part.Distribution, level, site, sloped) * part.Share).Total();
        return frequency == first.Frequency ? At(first.Level)
            : frequency.EqualTo(first.Frequency).Select(At(first.Level), At(Reordered(first.Level, OtherScale)));
    }

    private static int Reordered(int level, int multiplier) => ((level * multiplier + Last) % Count + Count) % Count - Last;

    /// <summary>A level's value, as a plane with that level's slope.</summary>
    private static Value Plane(Distribution distribution, int level, Site site, bool sloped)
    {
        Value height = site.Amplitude.Like(distribution.ValueAt(level));
        return !sloped ? height : height + site.Position
            .Select((position, axis) => (position - Derivatives.Frozen(position)).As(Kind.Float) * distribution.SlopeAt(level, axis)).Total();
    }
}
