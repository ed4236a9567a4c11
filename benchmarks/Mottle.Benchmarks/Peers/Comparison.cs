using static Mottle.Benchmarks.Workload;

namespace Mottle.Benchmarks.Peers;

/// <summary>Mottle against its peers on one thread, with the same scale, octaves and output buffer.</summary>
internal static class Comparison
{
    private const float Turn = 0.5f;

    public static void Run(string[] words)
    {
        Console.WriteLine(Machine);
        var table = new Table(words);
        if (PeerFiles.Find("FASTNOISE2_LIB", "FastNoise2") is { } library)
        {
            var peer = new FastNoise2(library);
            Console.WriteLine($"FastNoise2 at {peer.InstructionSet}");
            table.Start("Mottle", "FastNoise2");
            PlainNoises(table, peer);
            AwkwardWork(table, peer);
        }

        if (PeerFiles.Find("FASTNOISELITE_DLL", "FastNoiseLite") is { } assembly)
        {
            var peer = new FastNoiseLite(assembly);
            table.Start("Mottle", "FastNoiseLite");
            Table.Mean("one Sample call", Cases().Select(c => table.Row($"one Sample call, {c}",
                FastNoiseLite.Loop(c.Field.Compile(), c.Dimensions), peer.Loop(c.Noise, c.Octaves, c.Dimensions), FastNoiseLite.Calls, tiered: true)));
        }
    }

    private static void PlainNoises(Table table, FastNoise2 peer)
    {
        foreach (var c in Cases())
        {
            table.Row($"grid, {c}", Fill(c.Field.Compile(), c.Dimensions), peer.Fill(peer.Noise(c.Noise, c.Octaves), c.Dimensions));
        }

        Table.Mean("points", Cases().Select(c => table.Row($"points, {c}",
            Points(c.Field.Compile(), c.Dimensions), peer.Points(peer.Noise(c.Noise, c.Octaves), c.Dimensions))));
    }

    private static void AwkwardWork(Table table, FastNoise2 peer)
    {
        Sampler hills = FieldOf("value", 5).Compile();
        table.Row("chunks of 16³, value, 5 oct", Chunks(grid => hills.Fill(Output.AsSpan(0, (int)grid.Count), grid)), Chunks(peer.Filler(peer.Noise("value", 5))));
        foreach (int n in Dimensions)
        {
            table.Row($"one sample a cell, value {n}D", Fill(FieldOf("value", 1, 1.1f).Compile(), n), peer.Fill(peer.Noise("value", 1, 1.1f), n));
        }

        foreach (int n in Dimensions)
        {
            nint warp = peer.Node("DomainWarpSimplex", ("Source", peer.Noise("perlin", 5)), ("Feature Scale", 100f), ("Warp Amplitude", 20f));
            table.Row($"simplex warp, perlin {n}D, 5 oct", Fill(FieldOf("perlin", 5).Warp(Noise.Simplex(100), 20).Compile(), n), peer.Fill(warp, n));
        }

        // FastNoise2's fractal cannot turn its octaves, so the same sum is built from its nodes. Its plain fractal is shown too.
        nint Octave(int i) => peer.Node("DomainRotate", ("Source", peer.Noise("value", 1, Scale / (1 << i))), ("Yaw", Turn * i));
        nint sum = Enumerable.Range(1, 3).Reverse().Select(Octave).Append(peer.Noise("value", 1))
            .Aggregate(Octave(4), (finer, octave) => peer.Node("Add", ("LHS", octave), ("RHS", peer.Node("Multiply", ("LHS", finer), ("RHS", 0.5f)))));
        Sampler turned = Noise.Value(Scale).Fbm(5, rotate: Turn).Compile();
        foreach (int n in Dimensions)
        {
            table.Row($"turned octaves, value {n}D, 5 oct", Fill(turned, n), peer.Fill(sum, n));
            table.Row($"turned octaves against unturned, value {n}D, 5 oct", Fill(turned, n), peer.Fill(peer.Noise("value", 5), n));
        }
    }

    private static Action Chunks(Action<Grid> fill) => () =>
    {
        for (int i = 0; i < 64; i++)
        {
            fill(new Grid(16, 16, 16) { Offset = (i % 4 * 16, i / 4 % 4 * 16, i / 16 * 16) });
        }
    };
}
