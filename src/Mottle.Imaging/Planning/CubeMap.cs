namespace Mottle.Imaging.Planning;

/// <summary>
/// The six faces of a cube map, as the slices of a volume: +x, −x, +y, −y, +z, −z. Each is turned as OpenGL, Direct3D and
/// Vulkan look it up, with its top row first.
/// </summary>
internal static class CubeMap
{
    public const int Faces = 6;

    /// <summary>The volume that a square grid stands for.</summary>
    public static Grid Volume(Grid grid)
    {
        Refuse.If(grid.Size.X != grid.Size.Y || (grid.Dimensions, grid.Size.Z) is not ((2, _) or (3, Faces)),
            "--cube makes six square faces, so its size is one number: the side of a face");
        Refuse.If(grid.Step != 1 || grid.Offset != 0,
            "--cube places its own samples, so --step, --extent and --offset do not apply; --origin moves its centre");
        return new Grid(grid.Size.X, grid.Size.Y, Faces) { Origin = grid.Origin };
    }

    /// <summary>x runs right and y up a face from −1 to 1, at the centres of texels, which is where a GPU blends across an edge from.</summary>
    public static Grid Texels(Grid volume)
    {
        double side = volume.Size.X;
        return volume with { Origin = ((1 / side) - 1, 1 - (1 / side), 0), Step = (2 / side, -2 / side, 1) };
    }

    /// <summary>The unit vector towards a sample of <see cref="Texels"/>.</summary>
    public static Field Direction()
    {
        var (right, up, face) = (Field.X, Field.Y, Field.Z);
        Field[] faces =
        [
            Field.Vec(1, up, -right), Field.Vec(-1, up, right),
            Field.Vec(right, 1, -up), Field.Vec(right, -1, up),
            Field.Vec(right, up, 1), Field.Vec(-right, up, -1),
        ];
        var onCube = Enumerable.Range(1, Faces - 1).Aggregate(faces[0], (earlier, index) => (face < index).Select(earlier, faces[index]));
        return onCube / ((right * right) + (up * up) + 1).Sqrt();
    }

    /// <summary>
    /// A field's slopes to the east and north at a point of the sphere. Slopes along a face's own axes would turn at its edges.
    /// </summary>
    public static (Field East, Field North) Slopes(Field source, Field direction, Field point)
    {
        var gradient = Field.Vec(source.Dx(), source.Dy(), source.Dz()).At(point);
        var (x, y, z) = (direction.R, direction.G, direction.B);

        // A face of odd size has a texel on the pole itself, where there is no east.
        var ring = Field.Vec(x, z).Length().Max(1e-9);
        return (gradient.Dot(Field.Vec(z, 0, -x)) / ring, gradient.Dot(Field.Vec(-y * x / ring, ring, -y * z / ring)));
    }
}
