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

    internal Field Channel(int index) => index < Channels
        ? new(new("." + ChannelNames[index], this), region => [region.Of(this)[index]], scope => [scope.Read(this)[index]])
        : throw new ArgumentException($"'.{ChannelNames[index]}' needs {index + 1} channels, and this field has {Channels}");

    private static Field Join(Spelling spelling, Field[] parts, string name)
    {
        int channels = parts.Sum(part => Arguments.Given(part, name).Channels);
        return channels is >= 1 and <= 4
            ? new(spelling, region => [.. parts.SelectMany(region.Of)], scope => [.. parts.SelectMany(scope.Read)])
            : throw Arguments.Refuse(name, $"a field has 1 to 4 channels, not {channels}");
    }
}
