using System.Globalization;
using System.Text.RegularExpressions;
using Mottle.Export.Tests;

namespace Mottle.Shipping.Tests.Samples;

public class SampleTests
{
    [ToolFact(Mesa.Tool)]
    public void TheEndlessTerrainsCollisionHeightsAreItsShadersBits()
    {
        using var folder = new TempFolder();
        var walk = Run("EndlessTerrain", folder.PathOf("ground.glsl")).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), text => float.Parse(text, CultureInfo.InvariantCulture))).ToList();
        Assert.True(walk.DistinctBy(step => step[2]).Count() > 20);

        float[][] arguments = [.. walk.Select(step => new[] { step[0], step[1], BitConverter.Int32BitsToSingle(7), 0 })];
        var job = new Job("ground", File.ReadAllText(folder.PathOf("ground.glsl")), Dimensions: 2, Channels: 1, arguments);
        Assert.Equal(walk.Select(step => step[2]), Mesa.Run(job, job.Glsl("450")).Chunk(4).Select(pixel => pixel[0]));
    }

    [Fact]
    public void TheVoxelChunkHasSkyAboveAndCavesInItsRock()
    {
        var lines = Run("VoxelCaves");
        Assert.Matches("^ +$", lines[0]);
        Assert.Contains(lines, line => Regex.IsMatch(line, @"#\.+#"));
        var counts = Regex.Matches(lines[^1], "[0-9]+").Select(count => int.Parse(count.Value, CultureInfo.InvariantCulture)).ToArray();
        Assert.Equal(96 * 40 * 32, counts.Sum());
        Assert.InRange(counts[1], counts[3] / 50, counts[3] / 2);
    }

    [Fact]
    public void TheStreamedWorldBuildsOnlyNewChunksAndHasRiversCavesAndTrees()
    {
        var lines = Run("StreamedWorld");
        var steps = lines[..4].Select(line => Regex.Matches(line, "[0-9]+").Select(count => int.Parse(count.Value, CultureInfo.InvariantCulture)).ToArray());
        Assert.Equal([(25, 0), (5, 5), (5, 5), (5, 5)], steps.Select(step => (step[0], step[1])));
        Assert.All(steps, step =>
        {
            var (triangles, roofs, trees) = (step[2], step[3], step[4]);
            Assert.InRange(triangles, 25 * 32 * 32 * 2, 1_000_000);
            Assert.InRange(roofs, 1000, triangles / 4);
            Assert.InRange(trees, 100, 25 * 32 * 32 / 9);
        });
        string map = string.Concat(lines[4..^1]);
        Assert.All("T=~:", letter => Assert.InRange(map.Count(each => each == letter), 20, map.Length / 2));
    }

    /// <summary>Godot's .NET build is not available, so this runs the part of the script that needs no engine.</summary>
    [Fact]
    public void TheGodotScriptsSquaresJoinAndFaceUp()
    {
        var hills = Noise.Perlin(scale: 60) * 20;
        var (vertices, normals, indices) = GodotTerrain.RecipeTerrain.Build(hills, seed: 7, cells: 8, new(-8, 0, 3));
        var next = GodotTerrain.RecipeTerrain.Build(hills, seed: 7, cells: 8, new(0, 0, 3));
        Assert.All(Enumerable.Range(0, 9), z =>
            Assert.Equal((vertices[(9 * z) + 8].Y, normals[(9 * z) + 8]), (next.Vertices[9 * z].Y, next.Normals[9 * z])));

        Assert.Equal(8 * 8 * 6, indices.Length);
        Assert.All(indices.Chunk(3), corners =>
        {
            // Godot's plane through three points faces the side from which they run clockwise.
            var face = new Godot.Plane(vertices[corners[0]], vertices[corners[1]], vertices[corners[2]]);
            Assert.InRange(face.Normal.Dot(normals[corners[0]]), 0.99, 1.001);
        });
    }

    private static string[] Run(string sample, params string[] arguments) =>
        Tools.Run("dotnet", [Path.Combine(AppContext.BaseDirectory, $"{sample}.dll"), .. arguments]).Succeeded()
            .ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
