using System.Numerics;
using Mottle;

namespace StreamedWorld;

/// <summary>A column of the world, ready for an engine. Its maps have a sample for each corner of its cells.</summary>
internal sealed record Chunk(float[] Heights, float[] Biomes, float[] Rivers, Layer[] Layers, Tree[] Trees);

/// <summary>The surface within one cube of a column, measured from the column's corner.</summary>
internal sealed record Layer(Vector3[] Positions, Vector3[] Normals, int[] Indices);

internal readonly record struct Tree(double X, double Y, double Z, long Id);

/// <summary>The <c>world</c> preset as solid ground with caves. y is up, and the sea is at 0. Any thread may build any chunk.</summary>
internal sealed class World
{
    public const int Cells = 32, Side = Cells + 1;

    /// <summary>World units from a height of 0 to one of 1. Four cubes hold it all.</summary>
    private const int Relief = 4 * Cells;

    private readonly OutputSampler maps;
    private readonly Sampler ground, solid;
    private readonly Scatter forest;

    public World(string seed)
    {
        OutputSet preset = RecipeDocument.Parse(Presets.Text("world")).Outputs;
        Field height = (preset["height"] - 0.5) * Relief;
        Field depth = height.At(Field.X, Field.Z) - Field.Y;

        // Two noises are both near zero along curves. The tunnels there close up before they reach the world's floor.
        Field rock = (Noise.Simplex(scale: 56, channels: 2).Length() - 0.2 * ((Field.Y + 48) / 16).Saturate()) * 30;

        // No tree stands where a tunnel comes out.
        Field firm = rock.At(Field.X, height, Field.Y) > 2;

        maps = new OutputSet(("height", height), ("biome", preset["biome"]), ("river", preset["river"])).CompileAll(Precision.Double).WithSeed(seed);
        ground = height.Compile(Precision.Double).WithSeed(seed);
        solid = depth.Min(rock).Compile(Precision.Double).WithSeed(seed);
        forest = new Scatter((preset["trees"] * firm).Compile(Precision.Double).WithSeed(seed), spacing: 3);
    }

    /// <summary>Builds a chunk in a worker's own mesh and list, and copies out what is kept.</summary>
    public Chunk Build(long column, long row, SurfaceMesh mesh, List<ScatterPoint> points)
    {
        long x = column * Cells, z = row * Cells;
        float[] heights = new float[Side * Side], biomes = new float[Side * Side], rivers = new float[Side * Side];
        maps.Fill(new Grid(Side, Side) { Offset = (x, z) }, heights, biomes, rivers);

        List<Layer> layers = [];
        mesh.Anchor = (x, 0, z);
        for (int y = -Relief / 2; y < Relief / 2; y += Cells)
        {
            solid.FillSurface(mesh, new Grid(Side, Side, Side) { Offset = (x, y, z) });
            if (mesh.Indices.Count > 0)
            {
                layers.Add(new Layer([.. mesh.Positions], [.. mesh.Normals], [.. mesh.Indices]));
            }
        }

        forest.Fill(points, (x, z), (x + Cells, z + Cells));
        return new Chunk(heights, biomes, rivers, [.. layers], [.. points.Select(p => new Tree(p.X, ground.Sample(p.X, p.Y), p.Y, p.Id))]);
    }
}
