using System.Runtime.CompilerServices;
using Mottle.Cpu;

namespace Mottle.Tests.Fields;

public class ImageTests
{
    private static readonly Pixels Picture = TestImages.Speckled(13, 7, channels: 3), Volume = TestImages.Speckled(5, 4, depth: 3);

    private static readonly double[] Wild = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 3e38, -3e38, 1e300, 2147483648, -1e12, 16777217, -0.0, 2.5];

    public static TheoryData<ImageWrap, ImageFilter> Ways
    {
        get
        {
            var ways = new TheoryData<ImageWrap, ImageFilter>();
            TestImages.Ways.ToList().ForEach(way => ways.Add(way.Wrap, way.Filter));
            return ways;
        }
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void AGridOfItsOwnSizeGivesAnImageBack(ImageWrap wrap, ImageFilter filter)
    {
        Expect.SameBits(Picture.Values, Field.Image("a", Picture, null, wrap, filter).Interpreted().Bake(new Grid(13, 7)));
        Expect.SameBits(Picture.Values, Field.Image("a", Picture, 52, wrap, filter).Interpreted().Bake(new Grid(13, 7) { Step = 4 }));
        Expect.SameBits(Volume.Values, Field.Image("a", Volume, null, wrap, filter).Interpreted(Precision.Double).Bake(new Grid(5, 4, 3)));
    }

    [Fact]
    public void ArraysAreIndexedWithXLastAndAreCopied()
    {
        float[,] flat = { { 1, 2, 3 }, { 4, 5, 6 } };
        Sampler sampler = Field.Image("a", flat).Interpreted();
        flat[1, 2] = 0;
        Assert.Equal([6, 3, 3], [sampler.Sample(2, 1), sampler.Sample(2), sampler.Sample(2, 0, 99)]);
        Assert.Equal(7, Field.Image("a", new float[,,] { { { 1, 2, 3, 4 } }, { { 5, 6, 7, 8 } } }).Interpreted().Sample(2, 0, 1));
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void ValuesAreThoseOfTheTextbookFilters(ImageWrap wrap, ImageFilter filter)
    {
        Cloud cloud = Cloud.Scattered(3, 200, reach: 20);
        foreach (Pixels pixels in new[] { Picture.WithChannels(1), Volume })
        {
            Field field = Field.Image("a", pixels, null, wrap, filter);
            float[] values = field.Over(cloud, Precision.Double);
            Expect.Close(Enumerable.Range(0, 200).Select(i => Textbook(pixels, wrap, filter, cloud[i])), values, 1e-5);
            Expect.InBounds(field, values);
        }
    }

    [Theory]
    [InlineData(ImageWrap.Clamp, ImageFilter.Linear, Precision.Single)]
    [InlineData(ImageWrap.Repeat, ImageFilter.Nearest, Precision.Double)]
    [InlineData(ImageWrap.Mirror, ImageFilter.Cubic, Precision.Single)]
    [InlineData(ImageWrap.Repeat, ImageFilter.Linear, Precision.Double)]
    public void EveryEngineAndRouteAgreesAndStaysInsideThePixels(ImageWrap wrap, ImageFilter filter, Precision precision)
    {
        Field image = Field.Image("a", Picture.WithChannels(2), 40, wrap, filter);
        Field field = Field.Vec(image, image.At(3, 4).G + image.At(Field.Y, 1).R);
        var grid = new Grid(37, 19) { Origin = (-20, -9.5), Step = 2.25 };
        var wild = new Cloud([[.. Wild.SelectMany(x => Wild.Select(_ => x))], [.. Wild.SelectMany(_ => Wild)]]);
        float[] expected = field.Over(Cloud.Of(grid), precision), far = field.Over(wild, precision);
        Assert.All(far, value => Assert.InRange(value, field.Bounds.Min, field.Bounds.Max));
        foreach (int lanes in new[] { 0, 1, 4, 8, 16 }.Where(lanes => lanes <= Lanes.Best))
        {
            Sampler sampler = lanes == 0 ? field.Interpreted(precision) : field.Compile(precision, Engine.Jit, lanes);
            Expect.SameBits(expected, sampler.Bake(grid), $"a grid at {lanes} lanes");
            Expect.SameBits(far, sampler.Over(wild), $"a batch at {lanes} lanes");
            Expect.SameBits(far, Enumerable.Range(0, Wild.Length * Wild.Length).SelectMany(i => sampler.At(wild[i])).ToArray(), $"points at {lanes} lanes");
        }
    }

    [Theory]
    [InlineData(ImageFilter.Linear)]
    [InlineData(ImageFilter.Cubic)]
    public void SlopesAreThoseOfTheValues(ImageFilter filter)
    {
        Sampler sampler = Field.Image("a", Picture.WithChannels(1), 26, ImageWrap.Mirror, filter).Interpreted(Precision.Double);
        foreach (double x in new[] { -30.5, 0.7, 13.1, 25.2 })
        {
            sampler.SampleGradient(x, 4.6, out System.Numerics.Vector2 slope);
            Assert.Equal((sampler.Sample(x + 0.01, 4.6) - sampler.Sample(x - 0.01, 4.6)) / 0.02, slope.X, 1e-3);
            Assert.Equal((sampler.Sample(x, 4.61) - sampler.Sample(x, 4.59)) / 0.02, slope.Y, 1e-3);
        }

        // A bake samples the pixels themselves, so the slope must not vanish there.
        Assert.Equal(2, Field.Image("a", new float[,] { { 0, 2, 4, 6 } }, filter: filter).Dx().Interpreted().Sample(1, 0));
    }

    [Fact]
    public void AnImageThatRepeatsIsFittedIntoATileAndAClampedOneIsRefused()
    {
        Sampler tiled = Field.Image("a", Picture.WithChannels(1), null, ImageWrap.Repeat, ImageFilter.Cubic).Tile(28).Interpreted();
        Assert.Equal(tiled.Sample(0, 0), tiled.Sample(14, 7), 1e-5);
        Assert.Equal(tiled.Sample(0, 0), tiled.Sample(27.9999, 27.9999), 1e-3);
        Assert.Empty(tiled.Warnings(2));
        Assert.Contains("wrap: repeat", Assert.Throws<FieldException>(() => Field.Image("a", Picture).Tile(28).Interpreted().Validate(2)).Message);
    }

    [Fact]
    public void ASwapGivesTheBitsAndBoundsOfAFieldMadeWithThosePixels()
    {
        static Field Make(Pixels pixels) => (Field.Image("a", pixels, 64, ImageWrap.Repeat) * 2 + Noise.Value()).Fbm(3, finest: 20);
        var other = new Pixels([.. TestImages.Speckled(31, 17).Values.ToArray().Select(value => value * 90 - 40)], 31, 17);
        var grid = new Grid(40, 30) { Step = 1.5 };
        Sampler first = Make(Picture.WithChannels(1)).Compile(), fresh = Make(other).Compile();
        float[] before = first.Bake(grid);
        first.BoundsOver(grid);
        Sampler swapped = first.WithImage("a", other).WithSeed(0).WithTime(0);

        Assert.Same(first.Bind(Request.For(grid)).Pipeline, swapped.Bind(Request.For(grid)).Pipeline);
        Expect.SameBits(fresh.Bake(grid), swapped.Bake(grid));
        Expect.SameBits(before, first.Bake(grid));
        Assert.Equal([fresh.Bounds, fresh.BoundsIn(2), fresh.BoundsIn(2, 0), fresh.BoundsOver(grid)],
            [swapped.Bounds, swapped.BoundsIn(2), swapped.BoundsIn(2, 0), swapped.BoundsOver(grid)]);
        Assert.NotEqual(first.Images[0].Hash, swapped.Images[0].Hash);
    }

    [Fact]
    public void RandomGraphsOfImagesHaveOneAnswerWithinTheirBounds() => RandomCase.Check(30, sample =>
    {
        Field field = RandomFields.Make(sample.Graph, sample.Dims, budget: 800, images: true);
        Field parsed = RecipeDocument.Parse(Recipe.Format(field), RecipeFiles.FromImages(field.Images)).Result;
        Sampler sampler = sample.Configured(field.Compile(sample.Precision));
        Grid grid = sample.Grid();
        float[] values = sampler.Bake(grid);
        Expect.SameBits(values, sample.Configured(parsed.Interpreted(sample.Precision)).Over(Cloud.Of(grid)));
        Expect.InBounds(field, values);
        Bounds over = sampler.BoundsOver(grid);
        Assert.DoesNotContain(values, value => value < over.Min || value > over.Max);
    });

    [Fact]
    public void OutputsShareASwap()
    {
        OutputSampler sampler = new OutputSet(("grey", Field.Image("a", new float[1, 1])), ("colour", Field.Image("a", Picture))).CompileAll();
        float[] grey = new float[1], colour = new float[3];
        sampler.WithImage("a", new float[,] { { 0.25f } }).Fill(new Grid(1, 1), grey, colour);
        Assert.Equal([0.25f, 0.25f, 0.25f, 0.25f], [.. grey, .. colour]);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void BoundsOverAGridHoldEverySample(ImageWrap wrap, ImageFilter filter)
    {
        var random = new Random(3);
        Sampler smooth = Noise.Perlin(30, channels: 2).Interpreted();
        Pixels[] all = [new(smooth.Bake(new Grid(150, 90)), 150, 90, 2), Pixels.Volume(smooth.Bake(new Grid(40, 30, 21)), 40, 30, 21, 2)];
        foreach (Sampler sampler in all.Select(pixels => Field.Image("a", pixels, null, wrap, filter).G.Interpreted()))
        {
            for (int i = 0; i < 40; i++)
            {
                var grid = new Grid(6, 5, 4) { Origin = Probe.AxesOf(_ => random.Next(-60, 160) / 3.0), Step = Math.Pow(2, random.Next(-2, 5)) };
                Bounds bounds = sampler.BoundsOver(grid);
                Assert.All(sampler.Bake(grid), value => Assert.InRange(value, bounds.Min, bounds.Max));
            }
        }
    }

    [Fact]
    public void WhereAMaskIsBlackItsBoundsAreZeroAndWhatItScalesIsSkipped()
    {
        float[,] paint = new float[256, 256];
        paint[200, 200] = 1;
        Field mask = Field.Image("mask", paint);
        Assert.Equal(new Bounds(0, 0), mask.Interpreted().BoundsOver(new Grid(150, 256) { Origin = (0.5, -9.5) }));

        Sampler sampler = (Noise.Value() + mask * Noise.Perlin().Fbm(8)).Compile();
        var grid = new Grid(256, 256);
        Assert.True(sampler.Bind(Request.For(grid)).Pipeline.Plan.Skips);
        Expect.SameBits(Cpu.Unskipped.Over(sampler, Cloud.Of(grid)), sampler.Bake(grid));
    }

    [Fact]
    public void PixelsLastAsLongAsTheUniformsThatPointToThemAndNoLonger()
    {
        Sampler sampler = Field.Image("a", new float[1, 1]).Compile();
        var uniforms = new StrongBox<uint[]?>();
        WeakReference table = Swap(sampler, uniforms);
        GC.Collect();
        Assert.True(table.IsAlive);
        uniforms.Value = null;
        GC.Collect();
        Assert.False(table.IsAlive);
    }

    [Fact]
    public void MistakesAreNamed()
    {
        Sampler sampler = Field.Image("a", Picture).Interpreted();
        Assert.Contains("it has a", Assert.Throws<ArgumentException>(() => sampler.WithImage("b", Picture)).Message);
        Assert.Contains("is 2D", Assert.Throws<ArgumentException>(() => sampler.WithImage("a", Volume)).Message);
        Assert.Contains("exactly 6", Assert.Throws<ArgumentException>(() => new Pixels(new float[5], 3, 2)).Message);
        Assert.Contains("0 x 2", Assert.Throws<ArgumentException>(() => new Pixels(new float[2, 0])).Message);
        Assert.Contains("32,768", Assert.Throws<ArgumentException>(() => new Pixels(new float[1, 40_000])).Message);
        Assert.Contains("named 'a'", Assert.Throws<FieldException>(() => (Field.Image("a", Volume) + Field.Image("a", new float[1, 1])).Images).Message);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Swap(Sampler sampler, StrongBox<uint[]?> uniforms)
    {
        Pixels pixels = TestImages.Speckled(9, 9);
        Sampler swapped = sampler.WithImage("a", pixels);
        swapped.BoundsOver(new Grid(4, 4));
        uniforms.Value = swapped.Bind(new Request(Way.Point, 2)).PointUniforms;
        return new WeakReference(pixels.Table);
    }

    /// <summary>The sum of the pixels around a position, each times its filter's kernel.</summary>
    private static double Textbook(Pixels pixels, ImageWrap wrap, ImageFilter filter, double[] p)
    {
        static int Modulo(int i, int n) => (i % n + n) % n;
        int Index(int i, int n) => wrap switch
        {
            ImageWrap.Clamp => Math.Clamp(i, 0, n - 1),
            ImageWrap.Repeat => Modulo(i, n),
            _ => Modulo(i, 2 * n) < n ? Modulo(i, n) : n - 1 - Modulo(i, n),
        };
        double Kernel(double d) => filter switch
        {
            ImageFilter.Nearest => d < 0.5 ? 1 : 0,
            ImageFilter.Linear => Math.Max(0, 1 - d),
            _ => d < 1 ? 1.5 * d * d * d - 2.5 * d * d + 1 : -0.5 * d * d * d + 2.5 * d * d - 4 * d + 2,
        };
        IEnumerable<(int Index, double Weight)> Along(int axis, int n) =>
            Enumerable.Range((int)Math.Floor(p[axis]) - 1, 4).Select(i => (Index(i, n), Kernel(Math.Abs(p[axis] - i))));

        return (from x in Along(0, pixels.Width)
                from y in Along(1, pixels.Height)
                from z in Along(2, pixels.Depth)
                select x.Weight * y.Weight * z.Weight * pixels.Values[(z.Index * pixels.Height + y.Index) * pixels.Width + x.Index]).Sum();
    }
}
