using System.Numerics;
using System.Runtime.InteropServices;

namespace Mottle.Imaging.Tests.Planning;

public sealed class CubeMapTests : BakeTest
{
    private const int Side = 15;

    private static readonly Grid Face = new(Side, Side);

    [Fact]
    public void EachTexelIsWhereAGpuLooksItsDirectionUp()
    {
        var points = Read<Vector3>(Field.Vec(Field.X, Field.Y, Field.Z), Face with { Origin = (1, 2, 3) }, new() { Cube = 10 });
        Assert.Equal(6 * Side * Side, points.Length);
        Assert.All(points, (point, i) =>
        {
            var direction = point - new Vector3(1, 2, 3);
            var (face, s, t) = LookUp(direction);
            Assert.Equal(10, direction.Length(), tolerance: 1e-5);
            Assert.Equal(i / (Side * Side), face);
            Assert.InRange(Vector2.Distance(new Vector2(s, t) * Side, new((i % Side) + 0.5f, (i / Side % Side) + 0.5f)), 0, 1e-4);
        });
    }

    /// <summary>A plane that rises along y has, on a sphere, a slope to the north of the latitude's cosine.</summary>
    [Fact]
    public void NormalsFaceEastAndNorthOnEveryFace()
    {
        var directions = Read<Vector3>(Field.Vec(Field.X, Field.Y, Field.Z), Face, new() { Cube = 1 });
        var normals = Read<Vector3>(Field.Y, Face, new() { Cube = 7, Normals = NormalConvention.OpenGL });
        Assert.All(normals.Zip(directions), texel => Assert.InRange(Vector3.Distance((texel.First * 2) - Vector3.One,
            Vector3.Normalize(new(0, -new Vector2(texel.Second.X, texel.Second.Z).Length(), 1))), 0, 1e-5));
        var ahead = Read<Vector3>(Field.X, Face, new() { Cube = 7, Normals = NormalConvention.OpenGL })[(4 * Side * Side) + (Side * Side / 2)];
        Assert.InRange(Vector3.Distance((ahead * 2) - Vector3.One, Vector3.Normalize(new(-1, 0, 1))), 0, 1e-5);
    }

    [Fact]
    public void APictureIsARowOfFacesThatItsRecordMakesAgain()
    {
        string path = Bake(Hills, "a.png", Face with { Origin = (0, 0, 9) }, new() { Cube = 50, Ramp = "terrain", Relief = true, For = GameEngine.Unity });
        byte[] picture = File.ReadAllBytes(path);
        Assert.Equal((6 * Side, Side), (picture[19], picture[23]));
        var record = BakeRecord.Read(path)!;
        Assert.Equal(picture, File.ReadAllBytes(Bake(record.ToSampler(), "b.png", record.Grid, record.Options)));
        Assert.Contains("--cube 50", record.ToCommand("b.png"));
        Assert.Contains("--origin 0,0,9", record.ToCommand("b.png"));
    }

    [Fact]
    public void ANumberInTheNameGivesEachFaceAFile()
    {
        byte[] all = File.ReadAllBytes(Bake(Hills, "a.f32", Face, new() { Cube = 50 }));
        Bake(Hills, "face##.f32", Face, new() { Cube = 50 });
        Assert.Equal(6, Result.Files.Count);
        Assert.Equal(all, Result.Files.SelectMany(File.ReadAllBytes));
    }

    [Fact]
    public void WhatCannotBeACubeIsRefused()
    {
        Assert.Contains("six square faces", Refusal(Hills, "a.png", Small, new() { Cube = 1 }));
        Assert.Contains("--step", Refusal(Hills, "a.png", Face with { Step = 2 }, new() { Cube = 1 }));
        Assert.Contains("radius above 0", Refusal(Hills, "a.png", Face, new() { Cube = 0 }));
        Assert.Contains("not both", Refusal(Hills, "a.png", Face, new() { Cube = 1, Sphere = 1 }));
        Assert.Contains("--cube", Refusal(Hills, "a##.glb", Face, new() { Cube = 1 }));
    }

    /// <summary>The face, and the place on it from its top left, by the major axis, as the graphics APIs define them.</summary>
    private static (int Face, float S, float T) LookUp(Vector3 d)
    {
        var size = Vector3.Abs(d);
        float major = Math.Max(size.X, Math.Max(size.Y, size.Z));
        var (face, s, t) = major == size.X ? (d.X > 0 ? 0 : 1, -d.Z * Math.Sign(d.X), -d.Y)
            : major == size.Y ? (d.Y > 0 ? 2 : 3, d.X, d.Z * Math.Sign(d.Y))
            : (d.Z > 0 ? 4 : 5, d.X * Math.Sign(d.Z), -d.Y);
        return (face, ((s / major) + 1) / 2, ((t / major) + 1) / 2);
    }

    private T[] Read<T>(Field field, Grid grid, BakeOptions options)
        where T : struct => MemoryMarshal.Cast<byte, T>(File.ReadAllBytes(Bake(field, "a.f32", grid, options))).ToArray();
}
