namespace Mottle.Imaging;

/// <summary>What a bake wrote.</summary>
public sealed class BakeResult
{
    internal BakeResult()
    {
    }

    /// <summary>The files written, in order, without the manifest and the tiles that were kept.</summary>
    public IReadOnlyList<string> Files { get; internal init; } = [];

    /// <summary>The total size of <see cref="Files"/>.</summary>
    public long Bytes { get; internal init; }

    /// <summary>The path of a tiled bake's manifest.</summary>
    public string? Manifest { get; internal init; }

    /// <summary>How many tiles an earlier run had finished.</summary>
    public int KeptTiles { get; internal init; }

    /// <summary>The values that became black and white, or the ends of the ramp; null if no range was used.</summary>
    /// <remarks>Where <see cref="ChannelRanges"/> differ, this spans them all.</remarks>
    public (double Low, double High)? Range { get; internal init; }

    /// <summary>The range of each of the field's channels; null if no range was used.</summary>
    public IReadOnlyList<(double Low, double High)>? ChannelRanges { get; internal init; }

    /// <summary>The height that a normal map, relief or mesh was made with.</summary>
    public double? Height { get; internal init; }

    /// <summary>How many pixels or vertices held a NaN that the format could not, and were written with 0 in its place.</summary>
    public long NaNs { get; internal init; }

    /// <summary>Things that were allowed but are probably not what was meant.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
