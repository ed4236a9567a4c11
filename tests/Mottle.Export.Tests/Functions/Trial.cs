using System.Collections.Concurrent;
using Mottle.Ir;

namespace Mottle.Export.Tests;

/// <summary>Calls in single precision, with varied positions, seeds, times and parameters.</summary>
internal sealed class Trial : Calls
{
    private const int Settings = 4;

    /// <summary>Several routes run each target.</summary>
    private readonly ConcurrentDictionary<(ExportTarget, string), Job> jobs = [];

    /// <param name="reach">How far from the origin the positions go along each axis.</param>
    public Trial(string label, Field field, int dimensions, double reach, bool continuous, int points = 1024)
        : base(label, field, dimensions, continuous)
    {
        var random = new Random(label.Sum(c => c));
        Sampler sampler = field.Compile(engine: Engine.Interpreter);
        for (int setting = 0; setting < Settings; setting++, sampler = sampler.Varied(random))
        {
            // A quarter of the positions are whole numbers, where borders lie.
            float[][] axes = Values.Times(dimensions, _ => Values.Times(points / Settings, _ => (random.NextDouble() * 2 - 1) * reach)
                .Map((x, i) => (float)(i % 4 == 0 ? Math.Floor(x) : x)));
            float[] shared = [BitConverter.Int32BitsToSingle(sampler.Seed), (float)sampler.Time, .. field.Parameters.Select(p => (float)sampler[p.Name])];
            Rows.AddRange(axes[0].Select((_, i) => (float[])[.. axes.Select(axis => axis[i]), .. shared]));
            Expected.AddRange(sampler.At(axes.Map(axis => axis.Map(x => (double)x))));
        }
    }

    public Job For(ExportTarget target, string name) =>
        jobs.GetOrAdd((target, name), _ => JobOf(name, Field.Export(target, new() { Dimensions = Dimensions, Name = name })));
}
