namespace Mottle.Export.Tests;

/// <summary>
/// 32 bits of a GPU's register. An operation that is not precise is loose, and takes the liberties that a driver may:
/// a product is fused with the sum that reads it, and a division multiplies by a reciprocal.
/// </summary>
/// <param name="Unrounded">A loose product's exact value, and otherwise 0.</param>
internal readonly record struct Lane(uint Bits, double Unrounded = 0)
{
    public float Float => BitConverter.UInt32BitsToSingle(Bits);

    public int Int => (int)Bits;

    public static implicit operator Lane(uint bits) => new(bits);

    public static implicit operator Lane(int number) => new((uint)number);

    public static implicit operator Lane(float number) => new(BitConverter.SingleToUInt32Bits(number));

    public static implicit operator Lane(bool truth) => new(truth ? uint.MaxValue : 0);

    public static Lane Multiply(Lane a, Lane b, bool loose) => (Lane)(a.Float * b.Float) with { Unrounded = loose ? (double)a.Float * b.Float : 0 };

    public static Lane Divide(Lane a, Lane b, bool loose) => loose ? Multiply(a, 1 / b.Float, loose) : a.Float / b.Float;

    public static Lane Add(Lane a, Lane b, bool loose) =>
        loose && a.Unrounded != 0 ? (float)(a.Unrounded + b.Float)
        : loose && b.Unrounded != 0 ? (float)(a.Float + b.Unrounded)
        : a.Float + b.Float;

    public Lane Negate() => new(Bits ^ 0x8000_0000, -Unrounded);

    public Lane Abs() => Bits & 0x7FFF_FFFF;

    public Lane Saturate() => Float > 0 ? Math.Min(Float, 1) : 0f;
}

/// <summary>The textures of <see cref="Hlsl.Shader"/>: the job's words in register 0, and then its images.</summary>
internal sealed class BoundTextures(Job job)
{
    private readonly uint[] words = job.Words;
    private readonly Pixels[] images = [.. job.Images.Select(pixels => pixels.WithChannels(4))];

    public Lane Size(int register, int axis) => images[register - 1].Sizes.ElementAtOrDefault(axis);

    public Lane Load(int register, int x, int y, int z, int channel)
    {
        if (register == 0)
        {
            return words[y * job.Stride + x];
        }

        Pixels image = images[register - 1];
        z = image.Dimensions == 2 ? 0 : z;
        Assert.True((uint)x < image.Width && (uint)y < image.Height && (uint)z < image.Depth, "a read outside a texture");
        return image.Values[((z * image.Height + y) * image.Width + x) * 4 + channel];
    }
}
