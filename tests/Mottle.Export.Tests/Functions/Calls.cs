namespace Mottle.Export.Tests;

/// <summary>Some calls of a field's exported function, and what the CPU gives for them.</summary>
/// <param name="continuous">Whether a target that is not exact promises to be close at every one, and not only away from a jump.</param>
internal abstract class Calls(string label, Field subject, int dimensions, bool continuous)
{
    public string Label => label;

    public bool Continuous => continuous;

    protected Field Field => subject;

    protected int Dimensions => dimensions;

    /// <summary>Each call's arguments.</summary>
    protected List<float[]> Rows { get; } = [];

    protected List<float> Expected { get; } = [];

    /// <summary>Each number that the CPU gave, beside the one in a route's four floats a row.</summary>
    public (float Expected, float Actual)[] Pair(float[] results) =>
        [.. Expected.Select((value, i) => (value, results[i / Field.Channels * 4 + i % Field.Channels]))];

    protected Job JobOf(string name, string source) =>
        new(name, source, dimensions, Field.Channels, [.. Rows]) { Images = [.. Field.Images.Select(image => image.Pixels)] };
}
