using System.Numerics;
using Mottle.Surfaces;
using Triangle = (System.Numerics.Vector3 A, System.Numerics.Vector3 B, System.Numerics.Vector3 C);

namespace Mottle.Tests.Surfaces;

public class SurfaceTests
{
    private static readonly Grid Around = new(45, 45, 45) { Offset = -22 };

    /// <summary>White noise meets every case beside every other. Whole radii put samples exactly at the level.</summary>
    [Theory]
    [InlineData("select(distance() < 21, white(), -1)")]
    [InlineData("select(distance() < 21, floor(white() * 2), -1)")]
    [InlineData("d = max(20 - distance(), 0); abs(d / d) + 1")]
    [InlineData("1 / max(distance() - 9, 0) - 1e9")]
    [InlineData("20 - distance()")]
    public void ASurfaceInsideTheGridIsClosedAndSharesItsVertices(string recipe)
    {
        var mesh = Mesh(Recipe.Parse(recipe).Compile(), Around);
        AssertClosed(Triangles(mesh));
        Assert.Equal(mesh.Positions.Count, mesh.Positions.Distinct().Count());
        Assert.Equal(mesh.Positions.Count, mesh.Indices.Distinct().Count());
        Assert.DoesNotContain(mesh.Normals, normal => !(Math.Abs(normal.Length() - 1) < 1e-6));
        Assert.DoesNotContain(Triangles(mesh), t => !(Vector3.Cross(t.B - t.A, t.C - t.A).Length() > 0));
        Assert.True(Volume(mesh) > 1000);
    }

    [Fact]
    public void EachCaseUsesExactlyItsCutEdges() => Assert.All(Enumerable.Range(0, 256), solid => Assert.Equal(
        Enumerable.Range(0, 8 * 3).Where(edge => (solid >> edge / 3 & 1) != (solid >> (edge / 3 | 1 << edge % 3) & 1)),
        CubeCases.Triangles[solid].Select(edge => (int)edge).Distinct().Order()));

    [Theory]
    [InlineData(1, 1, false)]
    [InlineData(-1, 1, false)]
    [InlineData(-1, -0.8, false)]
    [InlineData(1, 1, true)]
    public void ABallHasItsSizeAndFacesOutwards(double stepX, double stepZ, bool reversed)
    {
        var mesh = new SurfaceMesh { Reversed = reversed };
        Recipe.Parse("-distance()").Compile().FillSurface(mesh, Around with { Step = (stepX, 1, stepZ) }, level: -15.5);
        Assert.InRange(Volume(mesh) / (4 * Math.PI / 3 * Math.Pow(15.5, 3)) * (reversed ? -1 : 1), 0.995, 1);
        Assert.DoesNotContain(mesh.Positions.Zip(mesh.Normals), vertex =>
            Math.Abs(vertex.First.Length() - 15.5) > 0.01 || Vector3.Distance(Vector3.Normalize(vertex.First), vertex.Second) > 1e-6);
    }

    [Theory]
    [InlineData(Engine.Jit)]
    [InlineData(Engine.Interpreter)]
    public void NormalsAreTheExactSlopesAtTheSamplersSettings(Engine engine)
    {
        var sampler = Recipe.Parse("param a = 1; param unused = 2; param b = 9; simplex(b).fbm(2) + a * t * y").Compile(engine: engine)
            .WithSeed(3).WithTime(0.01).With("a", 2).With("b", 14);
        var mesh = Mesh(sampler, new Grid(20, 20, 20) { Step = 0.7 });
        Assert.True(mesh.Positions.Count > 100);
        Assert.All(mesh.Positions.Zip(mesh.Normals), vertex =>
        {
            sampler.SampleGradient(vertex.First.X, vertex.First.Y, vertex.First.Z, out Vector3 slope);
            Assert.InRange(Vector3.Distance(-Vector3.Normalize(slope), vertex.Second), 0, 1e-6);
        });
    }

    [Fact]
    public void WithoutASlopeANormalPointsIntoTheAir() =>
        Assert.Equal([Vector3.UnitY], Mesh(Recipe.Parse("y < 2.5").Compile(), new Grid(4, 9, 4) { Step = -1, Origin = 5 }).Normals.Distinct());

    [Theory]
    [InlineData(Precision.Single, 0)]
    [InlineData(Precision.Double, 10_000_000_000)]
    public void ChunksMakeTheWholeBitForBit(Precision precision, long far)
    {
        var sampler = Noise.Simplex(9).Fbm(2).Compile(precision);
        var whole = new Grid(73, 41, 37) { Origin = 0.1, Step = 0.3, Offset = (far - 30, -7, 5) };
        var mesh = new SurfaceMesh { Anchor = (far * 0.3, 0, 0) };
        IEnumerable<(Triangle, Vector3)> Shaded(Grid grid)
        {
            sampler.FillSurface(mesh, grid, level: 0.1);
            return [.. Triangles(mesh).Select((triangle, i) => (triangle, mesh.Normals[mesh.Indices[3 * i]]))];
        }

        var chunks = Enumerable.Range(0, 24).SelectMany(i =>
            Shaded(whole with { Size = (25, 21, 10, 1), Offset = (far - 30 + i % 3 * 24, -7 + i / 3 % 2 * 20, 5 + i / 6 * 9) })).ToList();
        Assert.True(chunks.Count > 5000);
        Assert.True(chunks.ToHashSet().SetEquals(Shaded(whole)));
        Assert.Equal(chunks.Count, mesh.Indices.Count / 3);
    }

    /// <summary>Sampling all of this grid would take years.</summary>
    [Theory]
    [InlineData("9 + 2 * perlin(8) - distance()")]
    [InlineData("distance() + 2 * simplex(8).fbm(2) - 9")]
    public void AirAndSolidArePassedOver(string recipe)
    {
        var (mesh, blocks) = (new SurfaceMesh(), 0);
        var grid = new Grid(1 << 19, 1 << 19, 1 << 19) { Offset = -200_000 };
        Meshing.Fill(Recipe.Parse(recipe).Compile(), mesh, grid, 0, _ => Assert.True(++blocks < 1000));
        AssertClosed(Triangles(mesh));
    }

    [Fact]
    public void AWarmFillAllocatesNothingAndAnEmptyOneLeavesNothing()
    {
        var sampler = Noise.Simplex(20).Compile();
        var mesh = Mesh(sampler, Around);
        long before = GC.GetAllocatedBytesForCurrentThread();
        sampler.FillSurface(mesh, Around);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        sampler.FillSurface(mesh, Around, level: 2);
        Assert.Equal(0, mesh.Positions.Count + mesh.Normals.Count + mesh.Indices.Count);
    }

    [Fact]
    public void BadArgumentsAreRefusedByTheirCause()
    {
        var mesh = Mesh(Field.X.Compile(), Around);
        void Refused(string cause, Field field, Grid grid, double level = 0) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(() => field.Compile().FillSurface(mesh, grid, level)).Message);
        Refused("one channel", Field.Vec(1, 2), Around);
        Refused("2x2x2", Field.X, new Grid(9, 9));
        Refused("2x2x2", Field.X, new Grid(9, 1, 9));
        Refused("level", Field.X, Around, double.NaN);
        Refused("along y", Field.X, Around with { Step = (1, 0, 1) });
        Refused("along z", Field.X, Around with { Origin = (0, 0, 1e39) });
        Assert.True(mesh.Indices.Count > 0);
    }

    private static SurfaceMesh Mesh(Sampler sampler, Grid grid)
    {
        var mesh = new SurfaceMesh();
        sampler.FillSurface(mesh, grid);
        return mesh;
    }

    private static Triangle[] Triangles(SurfaceMesh mesh) =>
        [.. mesh.Indices.Chunk(3).Select(corners => (mesh.Positions[corners[0]], mesh.Positions[corners[1]], mesh.Positions[corners[2]]))];

    private static double Volume(SurfaceMesh mesh) => Triangles(mesh).Sum(t => Vector3.Dot(t.A, Vector3.Cross(t.B, t.C)) / 6.0);

    /// <summary>Each side is passed once in each direction.</summary>
    private static void AssertClosed(Triangle[] triangles)
    {
        var sides = triangles.SelectMany(t => new[] { (From: t.A, To: t.B), (From: t.B, To: t.C), (From: t.C, To: t.A) }).ToHashSet();
        Assert.NotEmpty(sides);
        Assert.Equal(3 * triangles.Length, sides.Count);
        Assert.DoesNotContain(sides, side => !sides.Contains((side.To, side.From)));
    }
}
