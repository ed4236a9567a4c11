using System.Runtime.InteropServices;

namespace Mottle.Playground.Preview;

/// <summary>Asks for the CPU's samples: of one point under the pointer, or of a whole picture where no shader can run.</summary>
internal sealed record ValuesRequest(Scene Scene, ViewGrid Grid)
{
    private const int LargestSide = 2048;

    /// <summary>The samples as bare float32, channels interleaved.</summary>
    public ReadOnlyMemory<byte> Evaluate(Samplers samplers, CancellationToken cancellation)
    {
        Grid.Check(LargestSide, "a preview");
        var sampler = samplers.Of(Scene);
        float[] samples = new float[Grid.Width * Grid.Height * sampler.Channels];
        if (Grid.Globe is { } globe)
        {
            Parallel.For(0, Grid.Height, new ParallelOptions { CancellationToken = cancellation }, row =>
                globe.FillRow(sampler, Grid, row, samples));
        }
        else
        {
            sampler.FillParallel(samples.AsSpan(), Grid.ToGrid(Scene.Dimensions), cancellationToken: cancellation);
        }

        return MemoryMarshal.AsBytes(samples.AsSpan()).ToArray();
    }
}
