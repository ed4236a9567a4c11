#if FASTNOISELITE
using static Mottle.RuntimeCheck.Speed.Workload;
#endif

namespace Mottle.RuntimeCheck.Speed;

/// <summary>A workload on FastNoiseLite, which has only single calls, so a grid is the same walk along rows.</summary>
internal static class Peer
{
#if FASTNOISELITE
    public static bool IsPresent => true;

    public static Work For(Workload workload)
    {
        var peer = new FastNoiseLite(seed: 0);
        peer.SetNoiseType(workload.Kind switch
        {
            "value" => FastNoiseLite.NoiseType.Value,
            "perlin" => FastNoiseLite.NoiseType.Perlin,
            "simplex" => FastNoiseLite.NoiseType.OpenSimplex2,
            _ => FastNoiseLite.NoiseType.Cellular,
        });
        peer.SetCellularDistanceFunction(FastNoiseLite.CellularDistanceFunction.Euclidean);
        peer.SetFrequency(1 / Scale);
        peer.SetFractalType(FastNoiseLite.FractalType.FBm);
        peer.SetFractalOctaves(Octaves);
        return (workload.Route, workload.Dimensions) switch
        {
            (Route.Points, 2) => (first, count) => Visit(peer, Scattered[0], Scattered[1], Output, first, count),
            (Route.Points, _) => (first, count) => Visit(peer, Scattered[0], Scattered[1], Scattered[2], Output, first, count),
            (_, 2) => (first, count) => WalkSquare(peer, Output, first, count),
            _ => (first, count) => WalkCube(peer, Output, first, count),
        };
    }

    private static void Visit(FastNoiseLite peer, float[] x, float[] y, float[] output, int first, int count)
    {
        for (var i = first; i < first + count; i++)
        {
            output[i] = peer.GetNoise(x[i], y[i]);
        }
    }

    private static void Visit(FastNoiseLite peer, float[] x, float[] y, float[] z, float[] output, int first, int count)
    {
        for (var i = first; i < first + count; i++)
        {
            output[i] = peer.GetNoise(x[i], y[i], z[i]);
        }
    }

    private static void WalkSquare(FastNoiseLite peer, float[] output, int first, int count)
    {
        for (var i = first; i < first + count; i++)
        {
            output[i] = peer.GetNoise(i % SquareSide, i / SquareSide);
        }
    }

    private static void WalkCube(FastNoiseLite peer, float[] output, int first, int count)
    {
        for (var i = first; i < first + count; i++)
        {
            output[i] = peer.GetNoise(i % CubeSide, i / CubeSide % CubeSide, i / (CubeSide * CubeSide));
        }
    }
#else
    public static bool IsPresent => false;

    public static Work For(Workload workload) => throw new InvalidOperationException($"{workload.Name} needs FastNoiseLite");
#endif
}
