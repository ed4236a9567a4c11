using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>Swizzles and logic, as shaders have them.</summary>
public sealed partial class Field
{
    /// <summary>1 where neither is zero and 0 elsewhere: a recipe's <c>&amp;&amp;</c>.</summary>
    public static Field operator &(Field a, Field b) => Channelwise.Test("&&", a, b, (p, q) => !(p.EqualTo(0) | q.EqualTo(0)));

    /// <summary>1 where either is not zero and 0 elsewhere: a recipe's <c>||</c>.</summary>
    public static Field operator |(Field a, Field b) => Channelwise.Test("||", a, b, (p, q) => !(p.EqualTo(0) & q.EqualTo(0)));

    /// <summary>1 where it is zero and 0 elsewhere.</summary>
    public static Field operator !(Field a) => Channelwise.Of("!", a, p => p.EqualTo(0).Select(p.Like(1), p.Like(0)), _ => Interval.Unit);

    /// <summary>Channels picked by one to four letters, all from <c>xyzw</c>, from <c>rgba</c> or from <c>stpq</c>: a recipe's <c>.zyx</c>.</summary>
    public Field Swizzle(string letters)
    {
        int[] indices = ChannelIndices(Arguments.Given(letters))
            ?? throw Arguments.Refuse(nameof(letters), $"'{letters}' picks no channels: write one to four letters, all from xyzw or all from rgba");
        if (indices.Max() >= Channels)
        {
            throw Arguments.Refuse(nameof(letters), $"'.{letters}' needs {indices.Max() + 1} channels, and this field has {Channels}");
        }

        return indices is [var only] ? Channel(only) : Vec(indices.Map(Channel));
    }

    /// <summary>The channels that a swizzle picks, or null if it is none.</summary>
    internal static int[]? ChannelIndices(string letters)
    {
        string lower = letters.Length is >= 1 and <= 4 ? letters.ToLowerInvariant() : "?";
        string[] alphabets = ["rgba", "xyzw", "stpq"];
        return Array.Find(alphabets, each => lower.All(each.Contains)) is { } alphabet ? lower.Map(letter => alphabet.IndexOf(letter)) : null;
    }

    /// <summary>Each channel as a field of its own.</summary>
    internal Field[] Split() => Channels == 1 ? [this] : Values.Times(Channels, Channel);
}
