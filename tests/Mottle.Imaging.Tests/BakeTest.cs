namespace Mottle.Imaging.Tests;

/// <summary>A folder to bake into, and fields to bake.</summary>
public abstract class BakeTest : IDisposable
{
    private readonly TempFolder folder = new();

    /// <summary>Looks different under every flip, turn and transposition: on a 5x3 grid, sample (x, y) is (x + 10y) / 255.</summary>
    protected static Field Asymmetric { get; } = ((Field.X + (10 * Field.Y) + (50 * Field.Z)) / 255).Saturate();

    protected static int[] AsymmetricLevels { get; } = [0, 1, 2, 3, 4, 10, 11, 12, 13, 14, 20, 21, 22, 23, 24];

    protected static Field Hills { get; } = Noise.Value(scale: 40).Fbm(octaves: 3);

    protected static Grid Small { get; } = new(5, 3);

    /// <summary>Several bands, the last of them short, and a width that no vector divides.</summary>
    protected static Grid Large { get; } = new(1031, 603) { Origin = (-20.5, 7), Step = 0.75 };

    protected BakeResult Result { get; private set; } = null!;

    public void Dispose()
    {
        folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Noise from 0 to 1 with a different value in each channel.</summary>
    protected static Field Colours(int channels) => Noise.Value(scale: 9, channels: channels).Unit();

    protected static float[] Samples(Field field, Grid grid, double time = 0)
    {
        var samples = new float[grid.Count * field.Channels];
        field.Compile().WithTime(time).Fill(samples, grid);
        return samples;
    }

    /// <summary>Two channels are stored as red and green, with no blue.</summary>
    protected static float[] AsStored(float[] samples, int channels) =>
        channels == 2 ? [.. samples.Chunk(2).SelectMany(pair => pair.Append(0))] : samples;

    protected static void AssertNear(IEnumerable<double> expected, int[] actual, double tolerance)
    {
        double[] wanted = [.. expected];
        Assert.Equal(wanted.Length, actual.Length);
        Assert.InRange(wanted.Zip(actual, (a, b) => Math.Abs(a - b)).Max(), 0, tolerance);
    }

    protected static void AssertSame<T>(T[] expected, T[] actual)
        where T : IEquatable<T> => Assert.Equal<T>(expected.AsSpan(), actual.AsSpan());

    protected string PathOf(string name) => folder.PathOf(name);

    /// <summary>The names of all files in the folder, hidden ones included.</summary>
    protected string[] Listing() => [.. Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(folder.Root, path)).Order(StringComparer.Ordinal)];

    protected string Bake(Field field, string name, Grid grid, BakeOptions? options = null) =>
        Bake(field.Compile(), name, grid, options);

    protected string Bake(Sampler sampler, string name, Grid grid, BakeOptions? options = null)
    {
        Result = sampler.Bake(PathOf(name), grid, options);
        return PathOf(name);
    }

    /// <summary>The message of a bake that must be refused without writing anything.</summary>
    protected string Refusal(Field field, string name, Grid grid, BakeOptions? options = null)
    {
        string[] before = Listing();
        string message = Assert.Throws<ArgumentException>(() => Bake(field, name, grid, options)).Message;
        Assert.Equal(before, Listing());
        return message;
    }

    protected sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
