namespace Mottle.Tests.Recipes;

public class ParameterTests
{
    [Theory]
    [InlineData("#a53", "#08f")]
    [InlineData("#aa553380", "#12345678")]
    public void AColourParameterEqualsTheLiteral(string first, string second)
    {
        Field field = Recipe.Parse($"param tint = {first}\ntint * value()");
        Samples.AssertSame(Field.ColourParam("tint", Field.Colour(first)) * Noise.Value(), field);
        Assert.Equal(Fill(Recipe.Parse($"{first} * value()").Compile()), Fill(field.Compile()));
        Assert.Equal(Fill(Recipe.Parse($"{second} * value()").Compile()), Fill(field.Compile().WithColour("TINT", second)));
    }

    [Fact]
    public void AColourIsAGroupOfOrdinaryParametersEvenIfUnused()
    {
        Field field = Recipe.Parse("param a = 1\nparam glass = #ff000080\nparam tint = rgb(0.25, 0.5, 1)\nglass");
        Assert.Equal(["a", "glass_r", "glass_g", "glass_b", "glass_a", "tint_r", "tint_g", "tint_b"], field.Parameters.Select(p => p.Name));
        Assert.Null(field.Parameters[0].Colour);
        Assert.Equal(field.Parameters.Skip(5), field.Parameters[6].Colour!.Channels);
        Assert.Equal(new Bounds(0, 1), field.Bounds);

        Sampler sampler = field.Compile().WithColour("glass", "#0f0").WithColour("tint", 1, 0, 0.5).With("tint_g", 0.75);
        Assert.Equal([0, 1, 0, 1], sampler.ColourOf("glass"));
        Assert.Equal([1, 0.75, 0.5], sampler.ColourOf("tint"));
        Assert.Contains("has no alpha", Assert.Throws<ArgumentException>(() => sampler.WithColour("tint", "#1234")).Message);
        Assert.Contains("it has glass, tint", Assert.Throws<ArgumentException>(() => sampler.WithColour("a", "#123")).Message);
        Assert.Throws<ArgumentException>(() => sampler.WithColour("tint", 2, 0, 0));
        Assert.Throws<ArgumentException>(() => Field.ColourParam("c", Noise.Value(channels: 3)));
    }

    [Fact]
    public void TwoPresetsCombineOnceAParameterIsRenamed()
    {
        Field hills = Presets.Get("hills"), renamed = hills.Rename("SIZE", "hillSize");
        Assert.Equal(hills.Parameters.Select(p => (p.Name == "size" ? "hillSize" : p.Name, p.Default, p.Min, p.Max)),
            renamed.Parameters.Select(p => (p.Name, p.Default, p.Min, p.Max)));
        Assert.Equal(Fill(hills.Compile().With("size", 100)), Fill(renamed.Compile().With("hillSize", 100)));
        Assert.Contains(
            (renamed + Presets.Get("clouds")).Compile().With("size", 90).With("hillSize", 100).Field.Parameters, p => p.Name == "size");
    }

    [Fact]
    public void BindingANumberGivesTheBitsOfSettingIt() => Assert.All(Presets.Names.Select(Presets.Get), preset =>
    {
        Parameter first = preset.Parameters[0];
        double value = (first.Default + first.Max) / 2;
        Field bound = preset.Bind(first.Name, value);
        Assert.Equal(preset.Parameters.Skip(1).Select(p => p.Name), bound.Parameters.Select(p => p.Name));
        Assert.Equal(Fill(preset.Interpreted().With(first.Name, value)), Fill(bound.Interpreted()));
    });

    [Fact]
    public void AnyFieldThatMayStandThereCanBeBound()
    {
        Field field = Recipe.Parse("param size = 9 in 1..99\nparam gain = 0.5\nparam tint = #f00\ntint * perlin(size).fbm(gain: gain)");
        Samples.AssertSame(
            Recipe.Parse("param k = 4\n#123 * perlin(k * 2).fbm(gain: value().unit())"),
            field.Bind("size", Field.Param("k", 4) * 2).Bind("gain", Noise.Value().Unit()).Rename("tint", "c").Bind("c", Field.Colour("#123")));
        Assert.Contains("cannot vary with position", Assert.Throws<ArgumentException>(() => field.Bind("size", Field.X)).Message);
        Assert.Contains("must lie in 1..99", Assert.Throws<ArgumentException>(() => field.Bind("size", 100)).Message);
        Assert.Contains("did you mean 'size'?", Assert.Throws<ArgumentException>(() => field.Bind("szie", 5)).Message);
        Assert.Contains("'gain' already", Assert.Throws<ArgumentException>(() => field.Rename("size", "GAIN")).Message);
        Assert.Contains("cannot name", Assert.Throws<ArgumentException>(() => field.Rename("size", "a b")).Message);
    }

    private static int[] Fill(Sampler sampler) => Array.ConvertAll(sampler.Bake(new Grid(8, 8) { Step = 37.3 }), BitConverter.SingleToInt32Bits);
}
