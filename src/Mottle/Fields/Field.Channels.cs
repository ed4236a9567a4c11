using System.Globalization;
using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

public sealed partial class Field
{
    private const string ChannelNames = "rgba";

    /// <summary>The first channel.</summary>
    public Field R => Channel(0);

    /// <summary>The second channel.</summary>
    public Field G => Channel(1);

    /// <summary>The third channel.</summary>
    public Field B => Channel(2);

    /// <summary>The fourth channel.</summary>
    public Field A => Channel(3);

    /// <summary>The channels of all the parts, in order: at most four.</summary>
    public static Field Vec(params Field[] parts) => Join(new("vec", [.. Arguments.Given(parts)]), [.. parts], nameof(parts));

    /// <summary>A colour from one-channel fields, each from 0 to 1, with an alpha channel if <paramref name="a"/> is given.</summary>
    public static Field Rgb(Field r, Field g, Field b, Field? a = null)
    {
        Field[] colour = [Arguments.Single(r), Arguments.Single(g), Arguments.Single(b)];
        return Join(new("rgb", r, g, b, a), a is null ? colour : [.. colour, Arguments.Single(a)], nameof(a));
    }

    /// <summary>A colour from its hue, saturation and value, with an alpha channel if <paramref name="a"/> is given.</summary>
    /// <param name="h">In turns, so it repeats: 0 is red, 1/3 green and 2/3 blue.</param>
    /// <param name="s">From 0, grey, to 1.</param>
    /// <param name="v">From 0, black, to 1.</param>
    /// <param name="a">Opacity.</param>
    public static Field Hsv(Field h, Field s, Field v, Field? a = null)
    {
        (h, s, v) = (Arguments.Single(h), Arguments.Single(s), Arguments.Single(v));

        // Counted in sixths of a turn, a primary is whole within 1 of its own hue, and gone from 2 away.
        Field apart = (h.Fract() * 6 - Vec(0, 2, 4)).Abs();
        Field colour = v * (1 - s * (apart.Min(6 - apart) - 1).Saturate());
        return (a is null ? colour : Vec(colour, Arguments.Single(a))).Spelled(new("hsv", h, s, v, a));
    }

    /// <summary>A colour written as <c>#rgb</c>, <c>#rgba</c>, <c>#rrggbb</c> or <c>#rrggbbaa</c>.</summary>
    public static Field Colour(string hex)
    {
        if (Arguments.Given(hex).Length is not (4 or 5 or 7 or 9) || hex[0] != '#' || !hex.Skip(1).All(Uri.IsHexDigit))
        {
            throw new ArgumentException($"'{hex}' is not a colour: write #rrggbb, #rrggbbaa or #rgb", nameof(hex));
        }

        int digits = hex.Length > 5 ? 2 : 1;
        Field Part(int i) => int.Parse(hex.AsSpan(1 + i * digits, digits), NumberStyles.HexNumber, CultureInfo.InvariantCulture) / (digits == 2 ? 255.0 : 15.0);
        return Join(new("colour", hex), Values.Times((hex.Length - 1) / digits, Part), nameof(hex));
    }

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

    internal Field Channel(int index) => index < Channels
        ? new(new("." + ChannelNames[index], this), region => [region.Of(this)[index]], scope => [scope.Read(this)[index]])
        : throw new ArgumentException($"'.{ChannelNames[index]}' needs {index + 1} channels, and this field has {Channels}");

    private static Field Join(Spelling spelling, Field[] parts, string name)
    {
        int channels = parts.Sum(part => Arguments.Given(part, name).Channels);
        return channels is >= 1 and <= 4
            ? new(spelling, region => parts.Aggregate((Interval[])[], (before, part) => [.. before, .. region.Of(part)]), scope => [.. parts.SelectMany(scope.Read)])
            : throw Arguments.Refuse(name, $"a field has 1 to 4 channels, not {channels}");
    }
}
