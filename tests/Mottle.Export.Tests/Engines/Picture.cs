using System.Numerics;

namespace Mottle.Export.Tests;

/// <summary>A square of colours from 0 to 1, four to a pixel, with row 0 where v is 0.</summary>
internal sealed class Picture(float[] rgba)
{
    public const int Side = 64;

    /// <summary>A field with a parameter, time and no symmetry, so that each control shows in its picture.</summary>
    public const string Hills = """
        // Hills /* that "drift" \
        param size = 100 in 16..1024
        param lift = 0.1
        (simplex(size).fbm(octaves: 3).translate(t * 20) * 0.8 + lift).clamp(-1, 1)
        """;

    /// <summary>Waves that are shallow at this size, and steep at four times it.</summary>
    public const string Waves = "sin(x / 80)";

    public float this[int x, int y, int channel] => rgba[(y * Side + x) * 4 + channel];

    /// <summary>A field of one image, and the pixels of another size that an engine is given in its place.</summary>
    public static Field Painted { get; } = Field.Image("picture0.png", TestImages.Speckled(4, 4, channels: 3), 300, ImageWrap.Mirror);

    /// <inheritdoc cref="Painted"/>
    public static Pixels Repainted { get; } = TestImages.Speckled(9, 5, channels: 3);

    public static Picture OfRepainted => Of(Painted.Compile().WithImage("picture0.png", Repainted), UvGrid, black: 0);

    public static Picture FromBytes(byte[] bytes) => new([.. bytes.Select(level => level / 255f)]);

    /// <summary>What the CPU gives on a grid, mapped as an image is, without any help from the exporter.</summary>
    public static Picture Of(Sampler sampler, Grid grid, double black = -1, double white = 1)
    {
        int channels = sampler.Channels;
        float[] samples = new float[Side * Side * channels];
        sampler.Fill(samples, grid);
        float Level(int pixel, int c) => (float)Math.Clamp((samples[pixel * channels + c] - black) / (white - black), 0, 1);
        return new([.. from pixel in Enumerable.Range(0, Side * Side)
                       from c in Enumerable.Range(0, 4)
                       select c < channels ? Level(pixel, c) : c == 3 ? 1 : channels == 1 ? Level(pixel, 0) : 0]);
    }

    /// <summary>The pixels' centres under the default UV origin and size.</summary>
    public static Grid UvGrid => new(Side, Side) { Origin = 3.5, Step = 8 };

    /// <summary>The pixels' centres on a square that spans 0 to 64 in the world.</summary>
    public static Grid WorldGrid => new(Side, Side) { Origin = 0.5 };

    public static double Linear(double srgb) => srgb <= 0.04045 ? srgb / 12.92 : Math.Pow((srgb + 0.055) / 1.055, 2.4);

    public Vector3 Vector(int x, int y) => new(this[x, y, 0], this[x, y, 1], this[x, y, 2]);

    /// <summary>Changes red, green and blue.</summary>
    public Picture Map(Func<double, double> change) => new([.. rgba.Select((level, i) => i % 4 == 3 ? level : (float)change(level))]);

    /// <summary>Checks that each pixel holds the unit vector along what is expected for its u and v.</summary>
    public void AssertNormals(double tolerance, Func<float, float, Vector3> expected) => Assert.InRange(Enumerable.Range(0, Side * Side).Max(i =>
        (double)Vector3.Distance(Vector(i % Side, i / Side), Vector3.Normalize(expected((i % Side + 0.5f) / Side, (i / Side + 0.5f) / Side)))), 0, tolerance);

    public Picture Flipped() => new([.. rgba.Chunk(Side * 4).Reverse().SelectMany(row => row)]);

    /// <summary>
    /// The largest difference in any channel, in 8-bit levels. Shades below <paramref name="darkest"/> count as that shade.
    /// </summary>
    public double Distance(Picture other, float darkest = 0) =>
        rgba.Select((level, i) => Math.Abs(Math.Max(level, darkest) - Math.Max(other[i / 4 % Side, i / 4 / Side, i % 4], darkest)))
            .Max() * 255;

    /// <summary>
    /// Checks that each column of a 1D plot, with row 0 at the bottom, has one pixel's width of ink centred on the curve.
    /// </summary>
    public void AssertIsLineOf(Sampler sampler, double size)
    {
        double Height(double column) => (0.05 + 0.9 * (sampler.Sample(-0.5 + (column + 0.5) / Side * size) + 1) / 2) * Side - 0.5;
        for (int x = 0; x < Side; x++)
        {
            double[] ink = [.. Enumerable.Range(0, Side).Select(y => (double)this[x, y, 0])];

            // Screen-space derivatives are taken across each pair of columns.
            double slope = Height(x | 1) - Height(x & ~1);
            Assert.InRange(ink.Sum() / Math.Sqrt(1 + slope * slope), 0.85, 1.15);
            Assert.InRange(ink.Select((level, y) => level * y).Sum() / ink.Sum() - Height(x), -0.25, 0.25);
        }
    }
}
