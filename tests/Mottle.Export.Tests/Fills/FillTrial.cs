using System.Runtime.InteropServices;
using Mottle.Ir;

namespace Mottle.Export.Tests;

/// <summary>What a driver is asked to do.</summary>
internal enum CallKind
{
    Grid,
    Batch,

    /// <summary>The same points, through C's function of one point. A C# driver runs the batch again.</summary>
    Points,
}

/// <summary>
/// A field, some calls of its fills, and the CPU's bits for them. A driver reads each call as <see cref="Header"/> doubles
/// and then the parameters, and writes its output with <see cref="Margin"/> untouched numbers on each side.
/// </summary>
internal sealed class FillTrial
{
    /// <summary>The kind, the number of floats, four sizes, four offsets in two halves each, the step, the seed and the time.</summary>
    public const int Header = 17;

    public const int Margin = 40;

    public const float Untouched = -12345;

    /// <summary>Along each axis. More than any block holds.</summary>
    public const int PointCount = 1100;

    /// <summary>Narrower than a vector, just past one, wider than a strip, and taller than a block of rows.</summary>
    private static readonly int[][] Sizes = [[1, 1, 1, 1], [5, 19, 2, 3], [16, 3, 1, 2], [17, 1, 3, 1], [47, 18, 2, 1], [1061, 2, 1, 1], [2, 261, 2, 1]];

    private static readonly double[] Steps = [1, 0.37, -2.5, 1, 0.8125, 0.11, 0.3];

    private readonly Field field;
    private readonly List<(string Label, float[] Expected)> calls = [];

    public FillTrial(string label, Field field, int dimensions, Precision precision = Precision.Single)
    {
        (Label, this.field, Dimensions, Precision) = ($"{label} in {dimensions}D", field, dimensions, precision);
        var random = new Random(label.Sum(c => c));
        Sampler sampler = field.Compile(precision, Engine.Interpreter);
        for (int i = 0; i < Sizes.Length; i++)
        {
            // The first grids cross zero, where a negative step could give -0, and the fourth lies where a double cannot count.
            long[] offsets = Values.Times(4, _ => i < 3 ? random.Next(-3, 1) : i == 3 ? (1L << 53) + random.Next(9) : random.Next(-900, 900) + (long)Far);
            AddGrid(sampler, Sizes[i], offsets, i == 3 ? 1e-13 : Steps[i]);
            sampler = sampler.Varied(random);
        }

        foreach (int count in Enumerable.Range(0, 34).Append(PointCount))
        {
            AddPoints(sampler, CallKind.Batch, count);
        }

        AddPoints(sampler, CallKind.Points, 64);
    }

    /// <summary>Each axis's coordinates. A quarter are whole numbers, where borders lie.</summary>
    public static float[][] Points { get; } = Values.Times(4, axis =>
    {
        var random = new Random(axis);
        return Values.Times(PointCount, i => i % 4 == 0 ? random.Next(-300, 300) : random.NextSingle() * 600 - 300);
    });

    public string Label { get; }

    public int Dimensions { get; }

    public Precision Precision { get; }

    /// <summary>The type of coordinates, the time and parameters.</summary>
    public string Real => Precision == Precision.Double ? "double" : "float";

    /// <summary>What is added to each of <see cref="Points"/>.</summary>
    public double Far => Precision == Precision.Double ? 1e11 : 0;

    public int Channels => this.field.Channels;

    public int Parameters => this.field.Parameters.Count;

    public Pixels[] Images => [.. this.field.Images.Select(image => image.Pixels)];

    public int Calls => calls.Count;

    public List<double> Words { get; } = [];

    public string Source(string name, ExportTarget target, ExportFills fills = ExportFills.None) =>
        field.Export(target, new ExportOptions { Name = name, Dimensions = Dimensions, Fills = fills, Precision = Precision });

    /// <summary>Takes this trial's share from the start of a driver's output, and says what is wrong with it.</summary>
    public List<string> Faults(ref ReadOnlySpan<int> output)
    {
        var faults = new List<string>();
        float[] margin = Values.Times(Margin, _ => Untouched);
        foreach (var (label, expected) in calls)
        {
            ReadOnlySpan<int> wanted = MemoryMarshal.Cast<float, int>((float[])[.. margin, .. expected, .. margin]);
            if (wanted.CommonPrefixLength(output) is var at && at < wanted.Length)
            {
                faults.Add($"{Label}, {label}: number {at - Margin} of {expected.Length} is {output[at]:X8}, not {wanted[at]:X8}");
            }

            output = output[wanted.Length..];
        }

        return faults;
    }

    private void AddGrid(Sampler sampler, int[] sizes, long[] offsets, double step)
    {
        Grid grid = Dimensions switch
        {
            1 => new Grid(sizes[0]),
            2 => new Grid(sizes[0], sizes[1]),
            3 => new Grid(sizes[0], sizes[1], sizes[2]),
            _ => new Grid(sizes[0], sizes[1], sizes[2], sizes[3]),
        };
        float[] expected = new float[grid.Count * Channels];
        sampler.Fill(expected, grid with { Offset = (offsets[0], offsets[1], offsets[2], offsets[3]), Step = step });
        Add(sampler, CallKind.Grid, $"grid {string.Join('x', sizes.Take(Dimensions))}", expected, sizes, offsets, step);
    }

    private void AddPoints(Sampler sampler, CallKind kind, int count)
    {
        float[] expected = sampler.At(Points.Take(Dimensions).Map(axis => axis[..count].Map(x => Far + x)));
        Add(sampler, kind, $"{kind} of {count}", expected, [count, 0, 0, 0], new long[4], 0);
    }

    private void Add(Sampler sampler, CallKind kind, string label, float[] expected, int[] sizes, long[] offsets, double step)
    {
        calls.Add((label, expected));
        Words.AddRange([(int)kind, expected.Length, .. sizes.Select(size => (double)size)]);
        Words.AddRange(offsets.SelectMany(offset => new double[] { offset / 1024, offset % 1024 }));
        Words.AddRange([step, (uint)sampler.Seed, sampler.Time, .. field.Parameters.Select(parameter => sampler[parameter.Name])]);
    }
}
