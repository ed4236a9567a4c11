using System.Globalization;
using Mottle.Fields;

namespace Mottle;

/// <summary>
/// A named colour that can change without recompiling. It is three or four ordinary parameters from 0 to 1, named
/// <c>NAME_r</c>, <c>NAME_g</c>, <c>NAME_b</c> and <c>NAME_a</c>, each of which leads here by <see cref="Parameter.Colour"/>.
/// </summary>
public sealed class ColourParameter
{
    private ColourParameter(string name, Parameter[] channels) => (Name, Channels) = (name, Array.AsReadOnly(channels));

    /// <summary>The name, which is matched without regard to letter case.</summary>
    public string Name { get; }

    /// <summary>Red, green, blue, and alpha if the default has it.</summary>
    public IReadOnlyList<Parameter> Channels { get; }

    /// <summary>The default as <c>#rrggbb</c> or <c>#rrggbbaa</c>, if that is exact.</summary>
    internal string? ExactHex => Channels.All(channel => Math.Round(channel.Default * 255) / 255 == channel.Default && !double.IsNegative(channel.Default))
        ? "#" + string.Concat(Channels.Select(channel => ((int)Math.Round(channel.Default * 255)).ToString("x2", CultureInfo.InvariantCulture)))
        : null;

    /// <summary>The colour parameter that a part is the whole of, if it is.</summary>
    internal static ColourParameter? In(Spelling part)
    {
        static Parameter? Read(Field channel) => channel.Spelling is { Name: "param", Arguments: [Parameter parameter] } ? parameter : null;
        return part.Name == "rgb" && Read(part.Fields.First())?.Colour is { } colour && part.Fields.Select(Read).SequenceEqual(colour.Channels)
            ? colour
            : null;
    }

    /// <summary>The channels of a constant colour.</summary>
    internal static double[] ChannelsOf(Field colour, string name) => Arguments.Given(colour, name).Channels >= 3
        ? [.. colour.Split().Select(channel =>
            channel.TryGetConstant(out double value) ? value : throw Arguments.Refuse(name, $"{name} must be a constant colour"))]
        : throw Arguments.Refuse(name, $"a colour has three or four channels, not {colour.Channels}");

    internal static Field Make(string name, double[] defaults)
    {
        // The suffix would let an empty name pass.
        Arguments.CheckName(name, "a parameter", nameof(name));
        Field[] channels = [.. defaults.Select((value, i) => Field.Param($"{name}_{"rgba"[i]}", value, 0, 1))];
        var colour = new ColourParameter(name, [.. channels.Select(channel => channel.Parameters[0])]);
        foreach (Parameter channel in colour.Channels)
        {
            channel.Colour = colour;
        }

        return Field.Rgb(channels[0], channels[1], channels[2], channels.ElementAtOrDefault(3));
    }
}
