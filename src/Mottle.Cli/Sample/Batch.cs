using System.Globalization;

namespace Mottle.Cli.Sample;

/// <summary>Gathers points, so that they are sampled a vector at a time, and prints their values.</summary>
internal sealed class Batch(Sampler sampler, TextWriter output)
{
    private const int Capacity = 4096;

    private readonly double[][] axes = [new double[Capacity], new double[Capacity], new double[Capacity], new double[Capacity]];
    private readonly float[] values = new float[Capacity * sampler.Channels];
    private int count, dimensions;

    public void Add(ReadOnlySpan<double> point)
    {
        if (dimensions == 0)
        {
            Terminal.Warn(sampler.Warnings(point.Length));
        }

        dimensions = point.Length;
        for (var axis = 0; axis < point.Length; axis++)
        {
            axes[axis][count] = point[axis];
        }

        if (++count == Capacity)
        {
            Flush();
        }
    }

    public void Flush()
    {
        var (points, results) = (count, count * sampler.Channels);
        count = 0;
        if (points > 0)
        {
            Sample(points, values.AsSpan(0, results));
            Print(values.AsSpan(0, results));
        }
    }

    private void Sample(int points, Span<float> results)
    {
        ReadOnlySpan<double> Axis(int axis) => axes[axis].AsSpan(0, points);
        switch (dimensions)
        {
            case 1:
                sampler.Sample(Axis(0), results);
                break;
            case 2:
                sampler.Sample(Axis(0), Axis(1), results);
                break;
            case 3:
                sampler.Sample(Axis(0), Axis(1), Axis(2), results);
                break;
            default:
                sampler.Sample(Axis(0), Axis(1), Axis(2), Axis(3), results);
                break;
        }
    }

    private void Print(ReadOnlySpan<float> results)
    {
        Span<char> text = stackalloc char[32];
        for (var i = 0; i < results.Length; i++)
        {
            results[i].TryFormat(text, out var length, provider: CultureInfo.InvariantCulture);
            output.Write(text[..length]);
            output.Write((i + 1) % sampler.Channels == 0 ? '\n' : ',');
        }

        output.Flush();
    }
}
