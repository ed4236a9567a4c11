using System.Buffers.Binary;

namespace Mottle.Export.Kernels;

/// <summary>A kernel's arguments as bytes. GLSL, HLSL and WGSL lay them out alike, and those of a frozen kernel come first.</summary>
internal static class KernelBlock
{
    public const int BytesPerAxis = 32;

    /// <summary>Every API wants a multiple of 16.</summary>
    public static int Size(int dimensions, int scalars) => BytesPerAxis * dimensions + (scalars + 3) / 4 * 16;

    public static byte[] For(Sampler sampler, Grid grid)
    {
        if (grid.Dimensions == 0)
        {
            throw new ArgumentException("the grid has no size; make one with new Grid(width, height)", nameof(grid));
        }

        float whole = (float)sampler.Time;
        float[] times = sampler.Precision == Precision.Double ? [(float)(sampler.Time - whole), whole] : [whole];
        int[] scalars =
        [
            .. times.Select(BitConverter.SingleToInt32Bits), sampler.Seed,
            .. sampler.Field.Parameters.Select(parameter => BitConverter.SingleToInt32Bits((float)sampler[parameter.Name])),
        ];
        byte[] bytes = new byte[Size(grid.Dimensions, scalars.Length)];
        for (int axis = 0; axis < grid.Dimensions; axis++)
        {
            Span<byte> part = bytes.AsSpan(BytesPerAxis * axis);
            BinaryPrimitives.WriteInt64LittleEndian(part, BitConverter.DoubleToInt64Bits(grid.Origin[axis]));
            BinaryPrimitives.WriteInt64LittleEndian(part[8..], BitConverter.DoubleToInt64Bits(grid.Step[axis]));
            BinaryPrimitives.WriteInt64LittleEndian(part[16..], grid.Offset[axis]);
            BinaryPrimitives.WriteInt32LittleEndian(part[24..], grid.Size[axis]);
        }

        for (int i = 0; i < scalars.Length; i++)
        {
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(BytesPerAxis * grid.Dimensions + 4 * i), scalars[i]);
        }

        return bytes;
    }
}
