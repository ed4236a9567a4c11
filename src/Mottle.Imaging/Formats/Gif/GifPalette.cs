using System.Numerics;

namespace Mottle.Imaging.Formats.Gif;

/// <summary>The colours that stand for a picture's: its own if they fit, and else the means of groups of similar ones.</summary>
internal sealed class GifPalette
{
    /// <summary>Colours are counted, and their nearest entries kept, in cubes of four levels a side.</summary>
    private const int Cubes = 1 << 18;

    private readonly Dictionary<Vector3, int> exact = [];
    private readonly int[] nearest = new int[Cubes];

    public GifPalette(IEnumerable<Vector3> pixels, int room)
    {
        var cubes = new Cube[Cubes];
        foreach (var pixel in pixels)
        {
            ref var cube = ref cubes[CubeOf(pixel)];
            cube.Count++;
            cube.Mean += (pixel - cube.Mean) / cube.Count;
            if (exact.Count <= room)
            {
                exact.TryAdd(pixel, exact.Count);
            }
        }

        IsExact = exact.Count <= room;
        Colours = IsExact
            ? [.. exact.OrderBy(entry => entry.Value).Select(entry => entry.Key)]
            : Reduce([.. cubes.Where(cube => cube.Count > 0)], room);
        Array.Fill(nearest, -1);
    }

    public bool IsExact { get; }

    public Vector3[] Colours { get; }

    public int IndexOf(Vector3 colour)
    {
        if (IsExact)
        {
            return exact[colour];
        }

        ref int entry = ref nearest[CubeOf(colour)];
        if (entry < 0)
        {
            entry = Enumerable.Range(0, Colours.Length).MinBy(index => Vector3.DistanceSquared(Colours[index], colour));
        }

        return entry;
    }

    private static int CubeOf(Vector3 colour) => ((int)colour.X >> 2 << 12) | ((int)colour.Y >> 2 << 6) | ((int)colour.Z >> 2);

    /// <summary>Halves the group with the most error, across its widest axis, until the palette is full.</summary>
    private static Vector3[] Reduce(Cube[] cubes, int room)
    {
        List<Group> groups = [Group.Of(cubes)];
        while (groups.Count < room && groups.Where(group => group.Cubes.Length > 1).MaxBy(group => group.Error.LengthSquared()) is { } worst)
        {
            int axis = Enumerable.Range(0, 3).MaxBy(axis => worst.Error[axis]);
            Cube[] sorted = [.. worst.Cubes.OrderBy(cube => cube.Mean[axis])];
            int below = Math.Clamp(sorted.Count(cube => cube.Mean[axis] < worst.Mean[axis]), 1, sorted.Length - 1);
            groups.Remove(worst);
            groups.AddRange([Group.Of(sorted[..below]), Group.Of(sorted[below..])]);
        }

        return [.. groups.Select(group => new Vector3(MathF.Round(group.Mean.X), MathF.Round(group.Mean.Y), MathF.Round(group.Mean.Z)))];
    }

    private record struct Cube(Vector3 Mean, int Count);

    private sealed record Group(Cube[] Cubes, Vector3 Mean, Vector3 Error)
    {
        public static Group Of(Cube[] cubes)
        {
            Vector3 Sum(Func<Vector3, Vector3> term) => cubes.Aggregate(Vector3.Zero, (sum, cube) => sum + (term(cube.Mean) * cube.Count));
            var mean = Vector3.Min(Sum(colour => colour) / cubes.Sum(cube => cube.Count), new Vector3(byte.MaxValue));
            return new Group(cubes, mean, Sum(colour => (colour - mean) * (colour - mean)));
        }
    }
}
