using System.Numerics;
using Mottle.Export;

namespace Mottle.Playground.Preview;

/// <summary>Asks for the surface where a field crosses a level, within the cube whose middle slice is the grid.</summary>
internal sealed record SurfaceRequest(Scene Scene, ViewGrid Grid, double Level)
{
    private const int LargestSide = 129;

    /// <summary>A field as busy as white noise is meshed more coarsely, or a slow GPU would take many seconds over each frame.</summary>
    private const int MostTriangles = 400_000;

    /// <summary>The page keeps the field in 16-bit floats, which end at 65,504.</summary>
    private const float LargestHalf = 60_000;

    /// <summary>Without colours, what faces up is paler than the walls.</summary>
    private static readonly Vector3 Floor = new(0.86f, 0.79f, 0.66f), Wall = new(0.72f, 0.6f, 0.5f);

    /// <summary>Positions in a cube of side 1, normals, colours and indices; and the field less the level, to close the cube's faces with.</summary>
    public ReadOnlyMemory<byte> Evaluate(Samplers samplers, CancellationToken cancellation)
    {
        var cube = Grid.ToCube(LargestSide);
        var solid = samplers.Of(Scene with { Relief = true });
        double span = (cube.Size.X - 1) * cube.Step.X;
        var mesh = new SurfaceMesh { Anchor = (cube.Origin.X + (span / 2), cube.Origin.Y + (span / 2), cube.Origin.Z + (span / 2)) };
        while (!TryMesh(solid, mesh, cube, cancellation))
        {
            int cells = (cube.Size.X - 1) * 2 / 3;
            cube = new Grid(cells + 1, cells + 1, cells + 1) { Origin = cube.Origin, Step = span / cells };
        }

        float[] values = new float[cube.Count];
        solid.FillParallel(values.AsSpan(), cube, cancellationToken: cancellation);
        var (low, high) = Shades.Extremes(values);
        float gain = high > low ? 1 / (high - low) : 1;
        float AboveLevel(float value) => float.IsNaN(value) ? -1 : Math.Clamp((value - (float)Level) * gain, -LargestHalf, LargestHalf);
        var head = new { Side = cube.Size.X, Triangles = mesh.Indices.Count / 3, Seen = low <= high ? new[] { low, high } : null };
        return new Packet(head)
            .Add<Vector3>([.. mesh.Positions.Select(position => position / (float)span)])
            .Add<Vector3>(mesh.Normals)
            .Add<byte>(Colours(samplers, mesh))
            .Add<int>(mesh.Indices)
            .Add<float>(Array.ConvertAll(values, AboveLevel))
            .Bytes;
    }

    private bool TryMesh(Sampler solid, SurfaceMesh mesh, Grid cube, CancellationToken cancellation)
    {
        Meshing.Fill(solid, mesh, cube, Level, _ => cancellation.ThrowIfCancellationRequested());
        return mesh.Indices.Count <= MostTriangles * 3;
    }

    private byte[] Colours(Samplers samplers, SurfaceMesh mesh)
    {
        var shades = PaintOf(samplers) is { } paint ? Sample(paint, mesh) : null;
        byte[] colours = new byte[mesh.Positions.Count * 4];
        for (int vertex = 0; vertex < mesh.Positions.Count; vertex++)
        {
            var plain = Vector3.Lerp(Wall, Floor, Math.Clamp(mesh.Normals[vertex].Y, 0, 1));
            for (int channel = 0; channel < 3; channel++)
            {
                colours[(vertex * 4) + channel] = Shades.ToByte(shades?.Colour(vertex, channel) ?? plain[channel]);
            }
        }

        return colours;
    }

    /// <summary>The recipe's albedo, or else the colours on show, if there are any.</summary>
    private Sampler? PaintOf(Samplers samplers) => samplers.DocumentOf(Scene).Outputs.IndexOf("albedo") >= 0
        ? samplers.Of(Scene.OfOutput("albedo"))
        : samplers.Of(Scene) is { Channels: > 1 } colours ? colours : null;

    private static Shades Sample(Sampler paint, SurfaceMesh mesh)
    {
        double[] Axis(int axis, double anchor) => [.. mesh.Positions.Select(position => anchor + position[axis])];
        float[] samples = new float[mesh.Positions.Count * paint.Channels];
        paint.Sample(Axis(0, mesh.Anchor.X), Axis(1, mesh.Anchor.Y), Axis(2, mesh.Anchor.Z), samples);
        return new Shades(samples, Levels.Of(paint.Field, 3));
    }
}
