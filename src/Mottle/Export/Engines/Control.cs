using Mottle.Ir;

namespace Mottle.Export;

internal enum ControlKind
{
    Floats,
    Whole,
    Toggle,
    Colour,
    Texture,
    Volume,
}

/// <summary>One setting of an engine's shader.</summary>
/// <param name="Name">Its name, before the engine's own style is put on it.</param>
/// <param name="Label">What an inspector shows. It needs no escaping.</param>
/// <param name="Kind">Its type.</param>
/// <param name="Start">Its first value, or one for each component.</param>
/// <param name="Parameter">The field's parameter that it sets, if any; for a colour, its red.</param>
internal sealed record Control(string Name, string Label, ControlKind Kind, double[] Start, Parameter? Parameter = null)
{
    /// <summary>A texture's number of dimensions, and null for any other control.</summary>
    public int? TextureDimensions => Kind switch { ControlKind.Texture => 2, ControlKind.Volume => 3, _ => null };

    /// <summary>Whether it comes from the field, and so has a name that its author chose.</summary>
    public bool IsOwn => Parameter is not null || TextureDimensions is not null;

    /// <summary>The limits of a control that has no parameter to give them.</summary>
    public (float Min, float Max)? Ends { get; init; }

    /// <summary>The ends of its slider. Without both it is a plain number.</summary>
    public (float Min, float Max)? Slider =>
        Kind != ControlKind.Colour && Parameter is { } p && float.IsFinite((float)p.Min) && float.IsFinite((float)p.Max) && (float)p.Min < (float)p.Max
            ? ((float)p.Min, (float)p.Max)
            : Ends;

    /// <summary>Its first value as plain numbers, for a person to type in.</summary>
    public string Listed => string.Join(", ", Start.Select(part => Literals.Plain(Finite(part))));

    /// <summary>A control for each parameter, at the sampler's values. With <paramref name="pickers"/>, a colour's channels share one.</summary>
    public static Control[] ForParameters(Sampler sampler, Names names, bool pickers)
    {
        var controls = new List<Control>();
        IReadOnlyList<Parameter> all = sampler.Field.Parameters;
        for (int i = 0; i < all.Count; i += controls[^1].Start.Length)
        {
            // A colour with a channel bound or renamed is no longer whole.
            ColourParameter? colour = pickers && all[i].Colour is { } of && all.Skip(i).Take(of.Channels.Count).SequenceEqual(of.Channels) ? of : null;
            string name = names.Take(colour?.Name ?? all[i].Name);
            double[] start = (colour?.Channels ?? [all[i]]).Map(channel => sampler[channel.Name]);
            controls.Add(new Control(name, name, colour is null ? ControlKind.Floats : ControlKind.Colour, start, all[i]));
        }

        return [.. controls];
    }

    /// <summary>The nearest float that has a literal.</summary>
    public static float Finite(double number) => (float)Math.Clamp(number, float.MinValue, float.MaxValue);

    public string TypeIn(Language language) => TextureDimensions is { } dimensions ? language.Textures!.Type(dimensions)
        : Kind switch { ControlKind.Whole => "int", ControlKind.Toggle => "bool", _ => language.Floats(Start.Length) };

    /// <summary>A declaration that gives it its first value, less any qualifier.</summary>
    public string DefinitionIn(Language language, string name) => $"{TypeIn(language)} {name} = {StartIn(language)};";

    public string StartIn(Language language) => Kind switch
    {
        ControlKind.Whole => ((int)Start[0]).ToString(System.Globalization.CultureInfo.InvariantCulture),
        ControlKind.Toggle => Start[0] != 0 ? "true" : "false",
        _ when Start.Length == 1 => Literals.Float(Finite(Start[0])),
        _ => $"{TypeIn(language)}({string.Join(", ", Start.Select(part => Literals.Float(Finite(part))))})",
    };
}
