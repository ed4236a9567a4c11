using Mottle.Fields;

namespace Mottle.Recipes;

/// <summary>What a <c>param</c> line says. Whoever builds the file decides what its name then stands for.</summary>
/// <param name="Name">As it is written.</param>
/// <param name="Defaults">One number, or a colour's three or four.</param>
/// <param name="Min">The lowest value allowed.</param>
/// <param name="Max">The highest value allowed.</param>
internal sealed record Declared(string Name, double[] Defaults, double Min, double Max)
{
    public Field AsParameter(string name) => Defaults is [var value] ? Field.Param(name, value, Min, Max) : ColourParameter.Make(name, Defaults);

    public Field AsConstant() => Defaults is [var value]
        ? value
        : Field.Rgb(Defaults[0], Defaults[1], Defaults[2], Defaults is [_, _, _, var alpha] ? (Field)alpha : null);

    /// <summary>A field to stand in its place. A number must lie in the range; what varies cannot be checked.</summary>
    public Field Accept(Field value)
    {
        bool lacksAlpha = value.Channels == 3 && Defaults.Length == 4;
        if (value.Channels != 1 && value.Channels != Defaults.Length && !lacksAlpha)
        {
            throw Arguments.Refuse(nameof(value), $"parameter '{Name}' has {Suggestions.Channels(Defaults.Length)}, but this has {value.Channels}");
        }

        foreach (Field channel in value.Split())
        {
            if (channel.TryGetConstant(out double number))
            {
                _ = Field.Param(Name, number, Min, Max);
            }
        }

        Field colour = value.Channels == 1 && Defaults.Length > 1 ? Field.Rgb(value, value, value) : value;
        return colour.Channels < Defaults.Length ? Field.Vec(colour, 1) : colour;
    }
}
