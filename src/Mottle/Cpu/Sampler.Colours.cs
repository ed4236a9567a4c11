using Mottle.Fields;

namespace Mottle;

public sealed partial class Sampler
{
    /// <summary>The same sampler with a colour parameter changed.</summary>
    /// <param name="parameter">The colour's name.</param>
    /// <param name="hex"><c>#rgb</c>, <c>#rgba</c>, <c>#rrggbb</c> or <c>#rrggbbaa</c>. Without an alpha, it is opaque.</param>
    /// <exception cref="ArgumentException">There is no such colour parameter, or the text is no colour for it.</exception>
    public Sampler WithColour(string parameter, string hex) => WithChannels(parameter, ColourParameter.ChannelsOf(Field.Colour(hex), nameof(hex)));

    /// <summary>The same sampler with a colour parameter changed to channels from 0 to 1. Without an alpha, it is opaque.</summary>
    /// <exception cref="ArgumentException">There is no such colour parameter, or a channel is outside its range.</exception>
    public Sampler WithColour(string parameter, double r, double g, double b, double a = 1) => WithChannels(parameter, [r, g, b, a]);

    /// <summary>A colour parameter's three or four channels.</summary>
    /// <exception cref="ArgumentException">There is no such colour parameter.</exception>
    public double[] ColourOf(string parameter) => [.. FindColour(parameter).Channels.Select(channel => this[channel.Name])];

    private Sampler WithChannels(string parameter, double[] values)
    {
        IReadOnlyList<Parameter> channels = FindColour(parameter).Channels;
        if (channels.Count == 3 && values is [_, _, _, not 1])
        {
            throw Arguments.Refuse(nameof(parameter), $"colour '{parameter}' has no alpha; declare it as #rrggbbaa to give it one");
        }

        return Enumerable.Range(0, channels.Count).Aggregate(this, (sampler, i) => sampler.With(channels[i].Name, i < values.Length ? values[i] : 1.0));
    }

    private ColourParameter FindColour(string parameter)
    {
        ColourParameter[] colours = [.. Field.Parameters.Select(each => each.Colour).OfType<ColourParameter>().Distinct()];
        string known = colours.Length == 0 ? "it has none" : "it has " + string.Join(", ", colours.Select(colour => colour.Name));
        return Array.Find(colours, colour => string.Equals(colour.Name, parameter, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException($"the field has no colour parameter '{parameter}'; {known}", nameof(parameter));
    }
}
