using System.Numerics;

namespace Mottle.Tests.Fields;

public class PaletteTests
{
    public static TheoryData<Palette> All => [.. Enum.GetValues<Palette>()];

    [Theory]
    [MemberData(nameof(All))]
    public void APaletteIsAColourThatHoldsItsEndsBeyondZeroAndOne(Palette palette)
    {
        Field field = Field.X.Palette(palette);
        Sampler sampler = field.Compile();
        Assert.Equal(3, field.Channels);
        Assert.True(field.Bounds is { Min: >= 0, Max: <= 1 });
        Assert.Equal(sampler.SampleVector(0), sampler.SampleVector(-5));
        Assert.Equal(sampler.SampleVector(1), sampler.SampleVector(5));
        Assert.NotEqual(sampler.SampleVector(0), sampler.SampleVector(1));
    }

    [Fact]
    public void NoTwoPalettesAreAlike() => Assert.Distinct(Enum.GetValues<Palette>().Select(palette => Colour(palette, 0.3)));

    [Theory]
    [InlineData(Palette.Grey)]
    [InlineData(Palette.Fire)]
    [InlineData(Palette.Water)]
    [InlineData(Palette.Ice)]
    [InlineData(Palette.Heat)]
    public void HigherIsLighter(Palette palette)
    {
        Sampler sampler = Field.X.Palette(palette).Dot(Field.Vec(0.3, 0.59, 0.11)).Compile();
        Assert.All(Enumerable.Range(0, 50), i => Assert.True(sampler.Sample(i / 50.0) < sampler.Sample((i + 1) / 50.0)));
    }

    [Fact]
    public void TerrainHasItsCoastAtOneHalf()
    {
        Assert.True(Colour(Palette.Terrain, 0.49) is var sea && sea.Z > sea.X);
        Assert.True(Colour(Palette.Terrain, 0.51) is var land && land.Z < land.X);
    }

    [Fact]
    public void AnUnknownPaletteIsRefusedByName() => Assert.Throws<ArgumentException>("name", () => Field.X.Palette((Palette)99));

    private static Vector4 Colour(Palette palette, double value) => Field.X.Palette(palette).Compile().SampleVector(value);
}
