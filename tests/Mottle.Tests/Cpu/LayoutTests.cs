using System.Runtime.InteropServices;

namespace Mottle.Tests.Cpu;

public class LayoutTests
{
    private static readonly Field Wide = Noise.Value(9, channels: 4) * 1.2;

    public static TheoryData<int, bool> Shapes => new() { { 1, false }, { 2, false }, { 3, false }, { 4, false }, { 3, true } };

    [Theory, MemberData(nameof(Shapes))]
    public void EachSampleLandsWhereTheLayoutSaysAndNothingElseIsWritten(int channels, bool planar)
    {
        Sampler sampler = Field.Vec([.. new[] { Wide.R, Wide.G, Wide.B, Wide.A }.Take(channels)]).Compile();
        var random = new Random(channels);
        int[][] sizes = [[300], [64, 64], [133, 170], [1, 37], [5, 3], [32, 32, 32], [17, 1, 40], [19, 35, 33], [6, 5, 4, 9]];
        Assert.All(sizes.SelectMany(size => Enumerable.Repeat(size, 4)), size =>
        {
            int[] order = [.. Enumerable.Range(0, size.Length)];
            random.Shuffle(order);
            int margin = random.Next(2) * 3;
            Axes<int> at = Probe.AxesOf(_ => random.Next(margin + 1));
            var layout = new BufferLayout
            {
                Order = string.Concat(order.Select(axis => "xyzw"[axis])),
                Size = Probe.AxesOf(axis => size.ElementAtOrDefault(axis) + margin),
                At = at,
                Planar = planar,
            };
            Check(sampler, Probe.GridOf(size) with { Offset = -7 }, layout, order);
        });
    }

    [Fact]
    public void HalvesAreTheNearestAtEveryEdge()
    {
        // Every half, the points midway between them, and the floats beside those: as a grid, and one at a time.
        Assert.All(Enumerable.Range(-26, 45), exponent => Assert.All([0, 1e-7, -1e-7], nudge =>
        {
            Sampler sampler = ((Field.X / 4096 + nudge) * Math.Pow(2, exponent)).Interpreted();
            Assert.All([new Grid(16384) { Offset = -8192 }, new Grid(3) { Offset = 4097 }], grid =>
            {
                ushort[] halves = new ushort[grid.Count];
                sampler.FillHalves(halves, grid);
                Assert.True(Array.ConvertAll(sampler.Bake(grid), value => BitConverter.HalfToUInt16Bits((Half)value)).AsSpan().SequenceEqual(halves));
            });
        }));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(100)]
    public void NaNIsZeroInIntegersAndLeftOutOfTheExtremes(int width)
    {
        Sampler sampler = ((Field.X - 1) / (Field.X - 1) * Field.X).Compile();
        (byte[] bytes, ushort[] halves) = (new byte[width], new ushort[width]);
        Assert.Equal(new Bounds(0, width - 1), sampler.FillBytes(bytes, new Grid(width), 2, -253));
        Assert.Equal([2, 0, 0], bytes[..3]);
        sampler.FillHalves(halves, new Grid(width));
        Assert.True(Half.IsNaN(MemoryMarshal.Cast<ushort, Half>(halves)[1]));
        Assert.Equal(new Bounds(float.PositiveInfinity, float.NegativeInfinity), sampler.FillFloats(new float[1], new Grid(1) { Offset = 1 }));
    }

    [Fact]
    public void ALayoutThatDoesNotSuitTheGridIsRefusedByName()
    {
        Sampler sampler = Noise.Value().Compile();
        float[] buffer = new float[12];
        string Refusal(BufferLayout layout) => Assert.Throws<ArgumentException>(() => sampler.FillFloats(buffer, new Grid(4, 3), layout)).Message;
        Assert.All(["x", "xx", "xz", "yxz", "", "xX"], order => Assert.Contains($"not '{order}'", Refusal(new() { Order = order })));
        Assert.Contains("from 1 along y do not fit in an array of 3", Refusal(new() { Size = (4, 3), At = (0, 1) }));
        Assert.Contains("from -1 along x", Refusal(new() { At = (-1, 0) }));
        Assert.Contains("need exactly 25", Refusal(new() { Size = 5 }));
        Assert.Contains("need exactly", Refusal(new() { Size = int.MaxValue }));
        Assert.Contains("two different", Assert.Throws<ArgumentException>(() => sampler.FillBytes(new byte[1], new Grid(1), 1, 1)).Message);
        Assert.Equal(new float[12], buffer);
    }

    [Fact]
    public void OutputsShareTheirWorkAndKeepTheirBits()
    {
        OutputSet outputs = RecipeDocument.Parse("""
            param tint = #a53
            output height = simplex(40).fbm(6)
            output albedo = tint * height
            output copy = height
            output slope = vec(height * 2, 1)
            """).Outputs;
        Assert.All([new Grid(150, 131), new Grid(32, 5, 3), new Grid(3)], grid =>
        {
            float[][] buffers = [.. outputs.Select(output => new float[grid.Count * output.Field.Channels])];
            outputs.CompileAll().WithSeed(3).WithColour("tint", "#123").Fill(grid, buffers[0], buffers[1], buffers[2], buffers[3]);
            Assert.All(outputs, (output, i) => Expect.SameBits(output.Field.Compile().WithSeed(3).WithColour("tint", "#123").Bake(grid), buffers[i], output.Name));
        });

        var watched = new Watched(1);
        long Work(Field field) => watched.Work(() => watched.Compile(field).Bake(new Grid(32, 32)));
        Assert.InRange(Work(OutputSampler.Join(outputs)), 1, 1.05 * Work(outputs["height"]));
    }

    [Fact]
    public void WrongBuffersForOutputsAreRefusedByName()
    {
        OutputSampler sampler = new OutputSet(("a", Field.X), ("b", Field.Vec(1, 2))).CompileAll();
        float[] shared = new float[12];
        string Refusal(params Memory<float>[] buffers) => Assert.Throws<ArgumentException>(() => sampler.Fill(new Grid(4), buffers)).Message;
        Assert.Contains("each of the 2 outputs", Refusal(shared));
        Assert.Contains("'b' holds 4 floats", Refusal(new float[4], new float[4]));
        Assert.Contains("'a' and 'b' overlap", Refusal(shared.AsMemory(0, 4), shared.AsMemory(3, 8)));
        Assert.Contains("no outputs", Assert.Throws<ArgumentException>(() => new OutputSet().CompileAll()).Message);
    }

    private static void Check(Sampler sampler, Grid grid, BufferLayout layout, int[] order)
    {
        float[] plain = sampler.Bake(grid);
        int channels = sampler.Channels, samples = order.Aggregate(1, (product, axis) => product * layout.Size[axis]);
        int[] places = [.. Cloud.Of(grid with { Offset = 0 }).Points
            .Select(p => Enumerable.Reverse(order).Aggregate(0, (place, axis) => place * layout.Size[axis] + layout.At[axis] + (int)p[axis]))
            .SelectMany(place => Enumerable.Range(0, channels).Select(c => layout.Planar ? c * samples + place : place * channels + c))];

        void Agrees<T>(Func<T[], Bounds> fill, Func<float, T> encode, T untouched)
        {
            T[] expected = [.. Enumerable.Repeat(untouched, samples * channels)], found = [.. expected];
            for (int i = 0; i < plain.Length; i++)
            {
                expected[places[i]] = encode(plain[i]);
            }

            Assert.Equal(new Bounds(plain.Min(), plain.Max()), fill(found));
            Assert.True(expected.SequenceEqual(found), $"{typeof(T).Name} in {layout}");
        }

        static double Level(float value, int top) => Math.Round(Math.Clamp((value + 1) * (top / 2f), 0, top));
        Agrees(buffer => sampler.FillFloats(buffer, grid, layout), value => value, 9f);
        Agrees(buffer => sampler.FillBytes(buffer, grid, -1, 1, layout), value => (byte)Level(value, 255), (byte)9);
        Agrees(buffer => sampler.FillUInt16s(buffer, grid, -1, 1, layout), value => (ushort)Level(value, 65535), (ushort)9);
        Agrees(buffer => sampler.FillHalves(buffer, grid, layout), value => BitConverter.HalfToUInt16Bits((Half)value), (ushort)9);
    }
}
