namespace Mottle.Surfaces;

/// <summary>What one call of <see cref="Meshing.FillSurface"/> was asked for.</summary>
internal readonly record struct MeshJob(Sampler Sampler, SurfaceMesh Mesh, Grid Grid, float Level)
{
    /// <summary>Each negative step mirrors the cubes, which turns their triangles over.</summary>
    public bool IsReversed => Mesh.Reversed ^ Grid.Step.X < 0 ^ Grid.Step.Y < 0 ^ Grid.Step.Z < 0;
}
