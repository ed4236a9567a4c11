namespace Mottle.Export.Tests;

/// <summary>A field, some calls of it with varied positions, seeds, times and parameters, and what the CPU gives for them.</summary>
internal sealed class Trial
{
    private const int Settings = 4;

    private readonly Field field;
    private readonly int dimensions;
    private readonly List<float[]> rows = [];
    private readonly List<float> expected = [];

    /// <param name="reach">How far from the origin the positions go along each axis.</param>
    /// <param name="continuous">Whether the targets without <c>precise</c> promise to be close at every one of them.</param>
    public Trial(string label, Field field, int dimensions, double reach, bool continuous, int points = 1024)
    {
        (Label, this.field, this.dimensions, Continuous) = (label, field, dimensions, continuous);
        var random = new Random(label.Sum(c => c));
        Sampler sampler = field.Compile(engine: Engine.Interpreter);
        for (int setting = 0; setting < Settings; setting++)
        {
            // A quarter of the positions are whole numbers, where borders lie.
            float[][] axes = [.. Enumerable.Range(0, dimensions).Select(_ => Enumerable.Range(0, points / Settings)
                .Select(i => (random.NextDouble() * 2 - 1) * reach).Select((x, i) => (float)(i % 4 == 0 ? Math.Floor(x) : x)).ToArray())];
            Record(sampler, axes);
            sampler = sampler.WithSeed(random.Next(int.MinValue, int.MaxValue)).WithTime(random.NextSingle() * 10);
            foreach (Parameter parameter in field.Parameters.Where(parameter => double.IsFinite(parameter.Max - parameter.Min)))
            {
                double between = parameter.Default + (parameter.Max - parameter.Default) * random.NextDouble();
                sampler = sampler.With(parameter.Name, Math.Clamp((float)between, parameter.Min, parameter.Max));
            }
        }
    }

    public string Label { get; }

    public bool Continuous { get; }

    public Job For(ExportTarget target, string name) =>
        new(name, field.Export(target, new ExportOptions { Dimensions = dimensions, Name = name }), dimensions, field.Channels,
            [.. rows])
        {
            Images = [.. field.Images.Select(image => image.Pixels)],
        };

    /// <summary>Each number that the CPU gave, beside the one in a route's four floats a row.</summary>
    public (float Expected, float Actual)[] Pair(float[] results) =>
        [.. expected.Select((value, i) => (value, results[i / field.Channels * 4 + i % field.Channels]))];

    private void Record(Sampler sampler, float[][] axes)
    {
        float[] results = new float[axes[0].Length * field.Channels];
        switch (dimensions)
        {
            case 1: sampler.Sample(axes[0], results); break;
            case 2: sampler.Sample(axes[0], axes[1], results); break;
            case 3: sampler.Sample(axes[0], axes[1], axes[2], results); break;
            default: sampler.Sample(axes[0], axes[1], axes[2], axes[3], results); break;
        }

        float[] shared =
            [BitConverter.Int32BitsToSingle((int)sampler.Seed), (float)sampler.Time,
                .. field.Parameters.Select(p => (float)sampler[p.Name])];
        rows.AddRange(axes[0].Select((_, i) => (float[])[.. axes.Select(axis => axis[i]), .. shared]));
        expected.AddRange(results);
    }
}
