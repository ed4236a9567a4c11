namespace Mottle.Scattering;

/// <summary>Places darts in the world, and keeps those that are in a box and that the density lets through.</summary>
internal sealed class Harvest
{
    private const int Batch = 2048;

    private readonly double[] xs = new double[Batch], ys = new double[Batch], zs = new double[Batch];
    private readonly ulong[] darts = new ulong[Batch];
    private readonly float[] densities = new float[Batch];

    private Sampler? density;
    private List<ScatterPoint>? points;
    private (double X, double Y, double Z) min, max;
    private double side;
    private int dimensions, count;

    public void Begin(Sampler field, int dims, double cellSide, (double, double, double) from, (double, double, double) to, List<ScatterPoint> found) =>
        (density, dimensions, side, min, max, points, count) = (field, dims, cellSide, from, to, found, 0);

    /// <summary>Takes a dart that lies so many units from a cell's corner.</summary>
    public void Add(in Cell corner, int unitsX, int unitsY, int unitsZ, ulong dart)
    {
        double x = Place(corner.X, unitsX), y = Place(corner.Y, unitsY), z = Place(corner.Z, unitsZ);
        if (x >= min.X && x < max.X && y >= min.Y && y < max.Y && z >= min.Z && z < max.Z)
        {
            (xs[count], ys[count], zs[count], darts[count]) = (x, y, z, dart);
            if (++count == Batch)
            {
                Thin();
            }
        }
    }

    /// <summary>Passes on what is waiting.</summary>
    public void Thin()
    {
        if (count == 0)
        {
            return;
        }

        if (dimensions == 2)
        {
            density!.Sample(xs.AsSpan(0, count), ys.AsSpan(0, count), densities.AsSpan(0, count));
        }
        else
        {
            density!.Sample(xs.AsSpan(0, count), ys.AsSpan(0, count), zs.AsSpan(0, count), densities.AsSpan(0, count));
        }

        for (int i = 0; i < count; i++)
        {
            if (densities[i] > Darts.ThresholdOf(darts[i]))
            {
                points!.Add(new ScatterPoint(xs[i], ys[i], zs[i], Darts.IdOf(darts[i])));
            }
        }

        count = 0;
    }

    /// <summary>Lets go of the caller's objects, since a thread keeps its harvest.</summary>
    public void End() => (density, points) = (null, null);

    /// <summary>The sum is of whole numbers, so the result does not depend on which corner it was counted from.</summary>
    private double Place(long cell, int units) => (cell * Darts.Units + units) * (side / Darts.Units);
}
