namespace Mottle.Benchmarks;

/// <summary>What scattering and surfaces cost. Each call takes the next chunk, so no branch is learnt by heart.</summary>
internal static class Voxels
{
    private const int Chunks = 64;

    public static void Run()
    {
        Console.WriteLine(Workload.Machine);
        Console.WriteLine("\n| scatter | points a box | million points a second |\n|---|--:|--:|");
        Points("plane, 256 spacings a side", "1", (scatter, points, i) => scatter.Fill(points, (256.0 * i, 0), (256.0 * (i + 1), 256)));
        Points("plane, 16 spacings a side", "1", (scatter, points, i) => scatter.Fill(points, (16.0 * i, 0), (16.0 * (i + 1), 16)));
        Points("plane, 256 a side, half kept by 5 octaves", "perlin(40).fbm(5).unit()",
            (scatter, points, i) => scatter.Fill(points, (256.0 * i, 0), (256.0 * (i + 1), 256)));
        Points("space, 32 spacings a side", "1", (scatter, points, i) => scatter.Fill(points, (32.0 * i, 0, 0), (32.0 * (i + 1), 32, 32)));

        Console.WriteLine("\n| surface of 32³ cells | triangles | µs in all | 32³ of 5 simplex octaves, µs | in such fills | less its own fill |"
            + "\n|---|--:|--:|--:|--:|--:|");
        Surface("simplex(64).fbm(5) * 24 - y + 16");
        Surface("simplex(64).fbm(5)");
        Surface("simplex(32).fbm(5)");
        Surface("simplex(64).fbm(5) * 24 - y - 32");
    }

    private static void Points(string name, string density, Action<Scatter, List<ScatterPoint>, int> fill)
    {
        var (scatter, points, next) = (new Scatter(Recipe.Parse(density).Compile(), 1), new List<ScatterPoint>(), 0);
        void Fill() => fill(scatter, points, next++);
        double seconds = Turns.Compare(Fill, Fill, tiered: true).First;
        double count = Enumerable.Range(0, Chunks).Average(i =>
        {
            fill(scatter, points, i);
            return points.Count;
        });
        Console.WriteLine($"| {name} | {count:N0} | {count / seconds / 1e6:0.0} |");
    }

    private static void Surface(string recipe)
    {
        var (sampler, simplex, mesh) = (Recipe.Parse(recipe).Compile(), Noise.Simplex(64).Fbm(5).Compile(), new SurfaceMesh());
        var (samples, next) = (new float[32 * 32 * 32], 0);
        void Mesh() => sampler.FillSurface(mesh, new Grid(33, 33, 33) { Offset = (32 * (next++ % Chunks), 0, 0) });
        var (meshing, fill, ratio) = Turns.Compare(Mesh, () => simplex.Fill(samples, new Grid(32, 32, 32)), tiered: true);
        var (_, _, own) = Turns.Compare(Mesh, () => sampler.Fill(samples, new Grid(32, 32, 32) { Offset = (32 * (next++ % Chunks), 0, 0) }), tiered: false);
        double triangles = Enumerable.Range(0, Chunks).Average(_ =>
        {
            Mesh();
            return mesh.Indices.Count / 3;
        });
        Console.WriteLine($"| `{recipe}` | {triangles:N0} | {meshing * 1e6:0} | {fill * 1e6:0} | {1 / ratio:0.00} | {Math.Max(1 - own, 0) / ratio:0.00} |");
    }
}
