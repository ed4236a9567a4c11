using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Cpu;

namespace Mottle;

// Coordinates are doubles alone. A float converts to one exactly, where a float overload would capture large ints and round them.
public sealed unsafe partial class Sampler
{
    /// <summary>The binding of a one-channel <c>Sample</c> in each dimension, one step from the sampler.</summary>
    private Binding? line, plane, space, hyperspace;

    /// <summary>A one-channel field's value at a point in 1D. For many points, a batch or a grid is several times faster.</summary>
    /// <exception cref="InvalidOperationException">The field has several channels: use <see cref="SampleVector(double)"/>.</exception>
    public float Sample(double x) => One(ref line, 1, x, 0, 0, 0);

    /// <summary>A one-channel field's value at a point in 2D.</summary>
    public float Sample(double x, double y) => One(ref plane, 2, x, y, 0, 0);

    /// <summary>A one-channel field's value at a point in 3D.</summary>
    public float Sample(double x, double y, double z) => One(ref space, 3, x, y, z, 0);

    /// <summary>A one-channel field's value at a point in 4D.</summary>
    public float Sample(double x, double y, double z, double w) => One(ref hyperspace, 4, x, y, z, w);

    /// <summary>Every channel at a point in 1D. Those that the field lacks are 0.</summary>
    public Vector4 SampleVector(double x) => All(1, x, 0, 0, 0);

    /// <summary>Every channel at a point in 2D.</summary>
    public Vector4 SampleVector(double x, double y) => All(2, x, y, 0, 0);

    /// <summary>Every channel at a point in 3D.</summary>
    public Vector4 SampleVector(double x, double y, double z) => All(3, x, y, z, 0);

    /// <summary>Every channel at a point in 4D.</summary>
    public Vector4 SampleVector(double x, double y, double z, double w) => All(4, x, y, z, w);

    /// <summary>A one-channel field's value and exact slope at a point in 1D. For batches and grids, see <see cref="Slopes.WithGradient"/>.</summary>
    public float SampleGradient(double x, out float gradient)
    {
        float value = WithGradient(1, x, 0, 0, 0, out Vector4 slopes);
        gradient = slopes.X;
        return value;
    }

    /// <summary>A one-channel field's value and exact gradient at a point in 2D.</summary>
    public float SampleGradient(double x, double y, out Vector2 gradient)
    {
        float value = WithGradient(2, x, y, 0, 0, out Vector4 slopes);
        gradient = new Vector2(slopes.X, slopes.Y);
        return value;
    }

    /// <summary>A one-channel field's value and exact gradient at a point in 3D.</summary>
    public float SampleGradient(double x, double y, double z, out Vector3 gradient)
    {
        float value = WithGradient(3, x, y, z, 0, out Vector4 slopes);
        gradient = new Vector3(slopes.X, slopes.Y, slopes.Z);
        return value;
    }

    /// <summary>A one-channel field's value and exact gradient at a point in 4D.</summary>
    public float SampleGradient(double x, double y, double z, double w, out Vector4 gradient) => WithGradient(4, x, y, z, w, out gradient);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float One(ref Binding? kept, int dimensions, double x, double y, double z, double w) =>
        kept is { } binding ? binding.Point(binding.PointUniforms, x, y, z, w, null) : First(ref kept, dimensions, x, y, z, w);

    /// <summary>It takes the coordinates, or the caller would store them round this call, and load them again on its quick path too.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private float First(ref Binding? kept, int dimensions, double x, double y, double z, double w)
    {
        RequireOneChannel();
        Binding binding = Bind(new Request(Way.Point, dimensions));
        Volatile.Write(ref kept, binding.Better is null ? binding : null);
        return binding.Point(binding.PointUniforms, x, y, z, w, null);
    }

    /// <summary>Returns the first output, and gives the four that follow from <paramref name="from"/> on. Missing ones are 0.</summary>
    private float Evaluate(Request request, double x, double y, double z, double w, int from, out Vector4 outputs)
    {
        Binding binding = Bind(request);
        ulong* cells = stackalloc ulong[] { 0, 0, 0, 0, 0 };
        float first = *(float*)cells = binding.Point(binding.PointUniforms, x, y, z, w, cells);
        outputs = new Vector4(*(float*)(cells + from), *(float*)(cells + from + 1), *(float*)(cells + from + 2), *(float*)(cells + from + 3));
        return first;
    }

    private Vector4 All(int dimensions, double x, double y, double z, double w)
    {
        Evaluate(new Request(Way.Point, dimensions), x, y, z, w, 0, out Vector4 channels);
        return channels;
    }

    private float WithGradient(int dimensions, double x, double y, double z, double w, out Vector4 gradient)
    {
        RequireOneChannel();
        return Evaluate(new Request(Way.Gradient, dimensions), x, y, z, w, 1, out gradient);
    }

    private void RequireOneChannel()
    {
        if (Channels != 1)
        {
            throw new InvalidOperationException($"this field has {Channels} channels; use SampleVector, or compile one channel such as field.R");
        }
    }
}
