// Walks east through the `world` preset, keeping the chunks around the walker loaded, and prints a map of the last view.
using System.Collections.Concurrent;
using Mottle;
using StreamedWorld;

const int Reach = 2, Steps = 4;

var world = new World(seed: args is [var seed] ? seed : "Larch");
var loaded = new ConcurrentDictionary<(long Column, long Row), Chunk>();
using var buffers = new ThreadLocal<(SurfaceMesh Mesh, List<ScatterPoint> Points)>(() => (new(), []));

for (int step = 0; step < Steps; step++)
{
    var wanted = (from column in Around(step) from row in Around(0) select (Column: column, Row: row)).ToHashSet();
    int dropped = loaded.Keys.Except(wanted).Count(place => loaded.TryRemove(place, out _));
    var missing = wanted.Except(loaded.Keys).ToList();
    Parallel.ForEach(missing, place => loaded[place] = world.Build(place.Column, place.Row, buffers.Value.Mesh, buffers.Value.Points));

    var layers = loaded.Values.SelectMany(chunk => chunk.Layers).ToList();
    Console.WriteLine($"built {missing.Count}, dropped {dropped}: {layers.Sum(layer => layer.Indices.Length / 3)} triangles, "
        + $"{layers.Sum(layer => layer.Normals.Count(normal => normal.Y < -0.5))} vertices on cave roofs, {loaded.Values.Sum(chunk => chunk.Trees.Length)} trees");
}

// A letter covers 2 by 4 cells.
foreach (long row in Around(0))
{
    for (int z = 0; z < World.Cells; z += 4)
    {
        Console.WriteLine(string.Concat(
            from column in Around(Steps - 1) from x in Enumerable.Range(0, World.Cells / 2) select Letter(loaded[(column, row)], 2 * x, z)));
    }
}

Console.WriteLine("T tree, = river, ~ sea, : desert, . grassland, ; forest, _ tundra");

static IEnumerable<long> Around(int centre) => Enumerable.Range(centre - Reach, 2 * Reach + 1).Select(index => (long)index);

static char Letter(Chunk chunk, int x, int z)
{
    static long Within(double position) => (long)Math.Floor(position) & (World.Cells - 1);
    if (chunk.Trees.Any(tree => Within(tree.X) / 2 == x / 2 && Within(tree.Z) / 4 == z / 4))
    {
        return 'T';
    }

    int sample = z * World.Side + x;
    return chunk.Rivers[sample] > 0 ? '=' : chunk.Heights[sample] < 0 ? '~' : ":.;_"[(int)chunk.Biomes[sample]];
}
