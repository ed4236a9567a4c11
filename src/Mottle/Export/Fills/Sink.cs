namespace Mottle.Export.Fills;

/// <summary>A buffer that a fill writes: that of the field, or of one named output.</summary>
/// <param name="Name">What the private methods call it.</param>
/// <param name="Channels">The floats in each of its samples.</param>
/// <param name="First">The place of its first channel among the function's results.</param>
/// <param name="Shown">What the public methods call it; null for a field's one buffer.</param>
internal sealed record Sink(string Name, int Channels, int First, string? Shown = null)
{
    /// <summary>Whether the loops can write it themselves, without going through planes.</summary>
    public static bool AreDirect(Sink[] sinks) => sinks is [{ Channels: 1 }];

    /// <summary>The method that copies planes into it.</summary>
    public string Interleave => Shown is null ? "interleave" : $"interleave{Channels}";

    /// <summary>A count of samples as a count of floats.</summary>
    public string Floats(string samples) => Channels == 1 ? samples : $"{samples} * {Channels}";
}
