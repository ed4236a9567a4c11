namespace Mottle.Tests.Recipes;

/// <summary>What makes a preset an asset: maps that mean what engines expect, tiles that join and loops that close.</summary>
public class PresetAssetTests
{
    private static readonly Grid Picture = new(48, 48) { Origin = (0.3, 0.3), Step = 10.7 };

    public static TheoryData<string> Materials => ["bricks", "marble", "stone", "water", "wood"];

    public static TheoryData<string> Surfaces => [.. Presets.Names.Except(["fire", "planet", "smoke"])];

    public static TheoryData<string> Animated => [.. Presets.Names.Where(name => Presets.Get(name).UsesTime)];

    [Theory]
    [InlineData("bricks marble stone water wood", "albedo:3 height:1 normal:3 roughness:1")]
    [InlineData("clouds fire smoke", "albedo:3 alpha:1 sprite:4")]
    [InlineData("dissolve", "albedo:3 alpha:1")]
    [InlineData("hills islands", "height:1 albedo:3")]
    [InlineData("mountains", "height:1 gullies:1 albedo:3")]
    [InlineData("planet", "height:1 albedo:3 clouds:1")]
    public void EachOutputRunsFromZeroToOneAndShowsSomething(string names, string outputs) => Assert.All(names.Split(' '), name =>
    {
        OutputSet maps = Outputs(name);
        Assert.Equal(outputs, string.Join(' ', maps.Select(map => $"{map.Name}:{map.Field.Channels}")));
        Assert.All(maps, map =>
        {
            Assert.True(map.Field.Bounds is { Min: >= -1e-4f, Max: <= 1.0001f }, $"{map.Name} has the bounds {map.Field.Bounds}");
            float[] samples = Bake(map.Field);
            Assert.All(samples, sample => Assert.InRange(sample, -1e-4, 1.0001));
            Assert.True(samples.Channel(0, map.Field.Channels).Deviation() > 0.002, $"{map.Name} is flat");
        });
    });

    [Theory]
    [MemberData(nameof(Materials))]
    public void TheNormalMapFollowsTheHeightWithGreenUp(string name)
    {
        OutputSet maps = Outputs(name);
        Field normal = maps["normal"] * 2 - 1;
        Sampler height = maps["height"].Interpreted();
        float[] Rise(double x, double y) =>
            [.. height.Bake(Picture with { Origin = (0.3 + x, 0.3 + y) }).Zip(height.Bake(Picture), (there, here) => there - here)];
        float[] leaning = Bake(Field.Vec(normal.R / normal.B, normal.G / normal.B, normal.Length()));
        Assert.InRange(Statistics.Correlation(leaning.Channel(0, 3), Rise(-0.01, 0)), 0.9, 1);
        Assert.InRange(Statistics.Correlation(leaning.Channel(1, 3), Rise(0, 0.01)), 0.9, 1);
        Assert.All(leaning.Channel(2, 3), length => Assert.Equal(1, length, 1e-4));
    }

    [Theory]
    [MemberData(nameof(Materials))]
    public void TheAlbedoIsNoBrighterOnSlopesThatFaceOneWay(string name) => Assert.InRange(Lighting(name, Outputs(name)["albedo"]), 0, 0.06);

    [Theory, InlineData("bricks"), InlineData("stone"), InlineData("water")]
    public void ALitResultIsBrighterOnThem(string name) => Assert.InRange(Lighting(name, Presets.Get(name)), 0.15, 1);

    [Theory, InlineData("clouds"), InlineData("fire"), InlineData("smoke")]
    public void AlphaRunsFromClearToNearlySolid(string name)
    {
        float[] alpha = Bake(Outputs(name)["alpha"]);
        Assert.InRange(alpha.Count(value => value < 0.01), alpha.Length / 10, alpha.Length);
        Assert.InRange(alpha.Max(), 0.8, 1);
    }

    /// <summary>A tile wraps the position, so it always repeats. It joins only if its two edges agree.</summary>
    [Theory]
    [MemberData(nameof(Surfaces))]
    public void EveryMapOfASurfaceJoinsItself(string name) => Assert.All(Maps(name), map =>
    {
        Sampler tile = map.Seamless(new Grid(512, 512)).Interpreted().WithTime(1);
        double[] along = [.. Enumerable.Range(0, 32).Select(i => 3.3 + 16 * i)];
        float[] Edge(bool upright, double at) => tile.Over(new Cloud(along, along).Changed((p, axis) => axis == (upright ? 0 : 1) ? at : p));
        Assert.All([true, false], upright => Assert.InRange(Change(Edge(upright, 511.999), Edge(upright, 0.001)), 0, 0.002));
    });

    /// <summary>The refusal shows the line that cannot tile, and a comment there gives the reason.</summary>
    [Theory, InlineData("fire"), InlineData("planet"), InlineData("smoke")]
    public void WhatIsNoSurfaceSaysSoWhenItIsTiled(string name) =>
        Assert.Contains("is not a surface", Assert.Throws<FieldException>(() => Presets.Get(name).Seamless(new Grid(512, 512))).Message);

    [Fact]
    public void AWallOfFireJoinsItself()
    {
        Sampler wall = Outputs("fire")["sprite"].Tile(512, 0).Interpreted().WithTime(1);
        float[] Edge(double x) => wall.Bake(new Grid(1, 32) { Origin = (x, 0), Step = 16 });
        Assert.InRange(Change(Edge(511.999), Edge(0.001)), 0, 0.002);
    }

    [Theory]
    [MemberData(nameof(Materials))]
    public void AMaterialFitsTheDefaultTileAsItIsDrawn(string name) =>
        Assert.All(Maps(name), map => Assert.Empty(map.Seamless(new Grid(512, 512)).Interpreted().Warnings(2)));

    [Theory]
    [MemberData(nameof(Animated))]
    public void TheLastFrameLeadsToTheFirstLikeAnyOther(string name)
    {
        Sampler sampler = Presets.Get(name).Interpreted();
        double loop = Assert.NotNull(sampler.Loop);
        Assert.All(Maps(name), map => Assert.Equal(loop, map.Interpreted().Loop));

        const int Frames = 64;
        float[][] frames = [.. Enumerable.Range(0, Frames).Select(i => sampler.WithTime(i * loop / Frames).Bake(new Grid(24, 24) { Step = 21 }))];
        double[] changes = [.. frames.Select((frame, i) => Change(frame, frames[(i + 1) % Frames]))];
        Assert.InRange(changes[^1] / ((changes[^2] + changes[0]) / 2), 0.8, 1.25);
        Assert.InRange(changes.Max() / changes.Min(), 1, 2);
    }

    [Theory]
    [InlineData("clouds", "wind"), InlineData("fire", "speed"), InlineData("smoke", "speed"), InlineData("water", "speed")]
    public void TwiceTheSpeedPlaysTheSameLoopInHalfTheTime(string name, string speed)
    {
        Sampler slow = Presets.Get(name).Interpreted().With(speed, 16), fast = slow.With(speed, 32);
        Assert.Equal(slow.Loop, 2 * fast.Loop);
        Expect.Close(slow.WithTime(3).Bake(Picture), fast.WithTime(1.5).Bake(Picture), 1e-4);
    }

    private static OutputSet Outputs(string name) => RecipeDocument.Parse(Presets.Text(name)).Outputs;

    private static Field[] Maps(string name) => [Presets.Get(name), .. Outputs(name).Select(output => output.Field)];

    private static float[] Bake(Field field) => field.Interpreted().Bake(Picture);

    private static double Change(float[] a, float[] b) => a.Zip(b, (p, q) => Math.Abs(p - q)).Average();

    /// <summary>How closely a colour follows the normal's lean, along whichever axis it does so more.</summary>
    private static double Lighting(string name, Field colour)
    {
        var cloud = Cloud.Scattered(2, 8000, 2000);
        float[] normal = Outputs(name)["normal"].Over(cloud), green = colour.G.Over(cloud);
        return Enumerable.Range(0, 2).Max(axis => Math.Abs(Statistics.Correlation(normal.Channel(axis, 3), green)));
    }
}
