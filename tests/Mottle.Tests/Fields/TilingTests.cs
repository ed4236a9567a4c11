using Mottle.Tests.Noises;

namespace Mottle.Tests.Fields;

public class TilingTests
{
    private static readonly double[] Periods = [100, 64, 37.5];

    private static readonly Dictionary<string, Field> Composites = new()
    {
        ["fractal"] = Noise.Simplex(40).Fbm(3, lacunarity: 1.9, shift: Field.Vec(13, 7), weight: 0.5),
        ["eroded"] = Noise.Value(30).Fbm(3, erosion: 1),
        ["ridged"] = Noise.Perlin(30).Ridged(3),
        ["warped"] = Noise.Perlin(30).Warp(Noise.Value(50), 9, octaves: 2),
        ["warped by a vector"] = Noise.Value(30).Warp(Noise.Simplex(50, channels: 2), 9),
        ["moved"] = Noise.Value(20).Zoom(Field.Vec(1.3, 2)).Translate(5.5, -70),
        ["swapped"] = Noise.Value(20).At(Field.Y, Field.X),
        ["slope"] = Noise.Simplex(30).Dx() * 5,
        ["corner"] = Noise.Value(20, corner: (Field.X * 1.3 + Field.Y * 2.1 + Field.Z).Sin()),
        ["nested"] = Noise.Value(10).Tile(45),
    };

    public static TheoryData<string, int> CompositeNames => Probe.InEachDimension([.. Composites.Keys]);

    [Theory, MemberData(nameof(Family.All), MemberType = typeof(Family))]
    public void WholePeriodsGiveTheSameBits(string name, int dims)
    {
        Cloud cloud = Cloud.Scattered(dims, 500, 200).Snapped(1.0 / 64);
        foreach (Precision precision in Enum.GetValues<Precision>())
        {
            Sampler sampler = Tiled(Family.Make(name, 16)).Interpreted(precision);
            float[] values = sampler.Over(cloud);
            Assert.InRange(values.Deviation(), 0.02, 1);
            Assert.All(Enumerable.Range(0, Math.Min(dims, 3)), axis => Expect.SameBits(values, sampler.Over(cloud.Moved(axis, -3 * Periods[axis]))));
        }
    }

    [Theory, MemberData(nameof(Family.Continuous), MemberType = typeof(Family))]
    public void NoiseHasNoSeam(string name, int dims) => Assert.All(new[] { 5, 16, 29, 500 }, scale => AssertSeamless(Family.Make(name, scale), dims));

    [Theory, MemberData(nameof(CompositeNames))]
    public void FractalsAndWarpsHaveNoSeam(string name, int dims) => AssertSeamless(Composites[name], dims);

    [Theory]
    [InlineData("regions(30, 0.4, value(9), 1, perlin(11), choose: value(50).unit())")]
    [InlineData("perlin(50).erode(20, octaves: 3)")]
    [InlineData("perlin(20).coarse(7)")]
    [InlineData("perlin(20).fbm(2).equalize()")]
    public void AWorldFunctionTilesWithoutASeam(string recipe)
    {
        Sampler sampler = Recipe.Parse(recipe).Tile(200, 120).Interpreted();
        Expect.Close(sampler.Bake(new Grid(1, 120) { Origin = (199.9995, 0) }), sampler.Bake(new Grid(1, 120)), 1e-3);
        Expect.Close(sampler.Bake(new Grid(200, 1) { Origin = (0, 119.9995) }), sampler.Bake(new Grid(200, 1)), 1e-3);
    }

    [Theory, MemberData(nameof(Family.All), MemberType = typeof(Family))]
    public void ContrastIsThatOfTheUntiledField(string name, int dims)
    {
        // Each seed gives few cells, so pool many. A cross-fade would be weakest in the middle, and a window at the edge.
        float[] Pooled(Sampler sampler, Cloud cloud) => [.. Enumerable.Range(0, 400).SelectMany(seed => sampler.WithSeed(seed).Over(cloud))];
        Sampler plain = Family.Make(name, 32).Interpreted(), tiled = Family.Make(name, 32).Tile(128).Interpreted();
        Assert.All(new[] { 0, 64 }, centre =>
        {
            Cloud cloud = Cloud.Scattered(dims, 32, 32).Changed((p, _) => p + centre);
            Assert.InRange(Pooled(tiled, cloud).Deviation() / Pooled(plain, cloud).Deviation(), 0.9, 1.1);
        });
    }

    [Theory, MemberData(nameof(Family.All), MemberType = typeof(Family))]
    public void ATinyPeriodIsNeitherConstantNorAMirrorNorAShorterRepeat(string name, int dims)
    {
        Sampler sampler = Family.Make(name, 64).Tile(1).Interpreted();
        float[] Row(int seed) => sampler.WithSeed(seed).Bake(Probe.GridOf(new[] { 60, 1, 1, 1 }[..dims]) with { Step = 1 / 60.0, Origin = 1 / 120.0 });
        float[][] rows = [.. Enumerable.Range(0, 20).Select(Row)];
        bool Matches(float[] row, Func<int, int> image) => Enumerable.Range(0, 60).All(i => Math.Abs(row[i] - row[image(i) % 60]) < 1e-4);
        bool Symmetric(float[] row) => Enumerable.Range(1, 60).Any(k => Matches(row, i => k + 60 - i) || (k < 60 && Matches(row, i => i + k)));

        // A line through cells can cross as few as two of them, and gradients can happen to mirror each other.
        Assert.InRange(rows.Count(Symmetric), 0, 5);
    }

    [Fact]
    public void FlatCellsAndCheckersFitThePeriod()
    {
        float[] Row(Field field) => field.Tile(60).Interpreted().Bake(new Grid(60));
        Assert.Equal([15, 15, 15, 15], Row(Noise.White(16)).CountBy(value => value).Select(run => run.Value));
        Assert.Equal(Enumerable.Range(0, 60).Select(x => x / 15 % 2 == 0 ? 1f : -1f), Row(Noise.Checker(19)));
    }

    [Fact]
    public void ACellKeepsItsValueAcrossTheSeam()
    {
        var edge = new Cloud(new double[500], Cloud.Scattered(1, 500, 100).Axes[0]);
        foreach (Field cells in new[] { Noise.Cellular(16, output: CellOutput.Cell), Noise.Cellular(16, lookup: Noise.Perlin(23)) })
        {
            Expect.SameBits(Tiled(cells).Over(edge.Moved(0, -1e-4)), Tiled(cells).Over(edge.Moved(0, 1e-4)));
        }
    }

    [Fact]
    public void AnAxisLeftOpenDoesNotRepeatAndMayBeRead()
    {
        Cloud cloud = Cloud.Scattered(2, 2000, 4000).Snapped(1);
        Field field = (Noise.Value(8) + Field.Y * 1e-9).Tile(64, 0);
        Expect.SameBits(field.Over(cloud), field.Over(cloud.Moved(0, 64)));
        Expect.Unrelated(field.Over(cloud), field.Over(cloud.Moved(1, 64)));
    }

    [Fact]
    public void WhatCannotTileIsNamed()
    {
        (Field Field, string Part)[] cases =
        [
            (Noise.Value() + Field.X, "'x'"), (Noise.Value().Fbm(rotate: 0.5), "turned octave"), (Noise.Value().Rotate(1), "'rotate'"),
            (Noise.Rings(), "'rings'"), (Noise.Distance(), "'distance'"), (Noise.Value().At(Field.Y * Field.Y), "'y'"),
            (Noise.Perlin(orientation: Orientation.XY), "'orientation'"),
        ];
        Assert.All(cases, entry => Assert.Contains(entry.Part, Assert.Throws<FieldException>(() => entry.Field.Tile(64).Compile().Validate(3)).Message));
    }

    [Theory, MemberData(nameof(Family.Continuous), MemberType = typeof(Family))]
    public void AnimationIsSmoothAndLoopsExactly(string name, int dims)
    {
        var cloud = Cloud.Scattered(dims, 500, 5000);
        Field source = Family.Make(name, 16);
        if (dims == 4)
        {
            Assert.Contains("animate", Assert.Throws<FieldException>(() => source.Animate().Compile().Prepare(4)).Message);
            return;
        }

        foreach (Field field in new[] { source.Animate(20, 2.5), source.Animate(-20, 2.5).Tile(500), source.Tile(500).Animate(0.1, 2.5) })
        {
            Sampler sampler = field.Interpreted();
            float[] At(double time) => sampler.WithTime(time).Over(cloud);
            Assert.Equal(2.5, sampler.Loop);
            Expect.SameBits(At(0.75), At(0.75 + 2.5 * 3));
            Expect.Close(At(2.5 - 1e-4), At(1e-4), 5e-3, "across the loop's end");
            Assert.InRange(Statistics.Correlation(At(0), At(1.25)), -0.7, 0.7);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TimeIsOneMoreAxisPassingAtTheGivenSpeed(int dims)
    {
        var cloud = Cloud.Scattered(dims, 200, 300);
        Field source = Noise.Perlin(20).Fbm(3).Zoom(2);
        Sampler sampler = source.Animate(12).Interpreted();
        Assert.Null(sampler.Loop);
        Expect.SameBits(source.Over(new Cloud([.. cloud.Axes, [.. Enumerable.Repeat(18.0, 200)]])), sampler.WithTime(1.5).Over(cloud));
    }

    private static Field Tiled(Field field) => field.Tile(Periods[0], Periods[1], Periods[2]);

    private static void AssertSeamless(Field field, int dims)
    {
        Sampler sampler = Tiled(field).Interpreted();
        for (int axis = 0; axis < Math.Min(dims, 3); axis++)
        {
            Cloud seam = Cloud.Scattered(dims, 300, 100).Changed((p, i) => i == axis ? 0 : p);
            Expect.Close(sampler.Over(seam.Moved(axis, -1e-4)), sampler.Over(seam.Moved(axis, 1e-4)), 1e-3, $"axis {axis}");
        }
    }
}
