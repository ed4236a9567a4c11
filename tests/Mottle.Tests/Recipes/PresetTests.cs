namespace Mottle.Tests.Recipes;

public class PresetTests
{
    private static readonly string[] OneChannel = ["caves", "hills", "islands", "mountains"];
    private static readonly string[] Animated = ["clouds", "fire", "plasma", "smoke", "water"];

    public static TheoryData<string> Names => [.. Presets.Names];

    [Fact]
    public void AllAreEmbedded() => Assert.Equal(
        "bricks caves clouds dissolve fire hills islands marble mountains planet plasma smoke stone water wood world",
        string.Join(' ', Presets.Names));

    [Fact]
    public void ANameIgnoresCaseAndAWrongOneGetsASuggestion()
    {
        Assert.Equal(Presets.Text("wood"), Presets.Text("WOOD"));
        Assert.Contains("did you mean 'marble'?", Assert.Throws<ArgumentException>("name", () => Presets.Get("marbel")).Message);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void APresetIsDescribedPicturedAndFitsAnImagesRange(string name)
    {
        Field field = Presets.Get(name);
        Assert.StartsWith($"// {Presets.Description(name)}\n", Presets.Text(name));
        Assert.All([name, name + "-outputs"], picture => Assert.True(File.Exists(Repository.PathOf($"docs/images/{picture}.jpg")), "run scripts/pictures"));
        Assert.Equal(OneChannel.Contains(name), field.Channels == 1);
        Assert.InRange(field.Bounds.Min, -1e-4, 1);
        Assert.InRange(field.Bounds.Max, 0, 1 + 1e-4);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryParameterMattersAndIsSafeAtBothEnds(string name)
    {
        Sampler sampler = Compile(name).WithTime(1);
        Assert.NotEmpty(sampler.Field.Parameters);
        foreach (Parameter parameter in sampler.Field.Parameters)
        {
            float[] low = Render(sampler.With(parameter.Name, parameter.Min)), high = Render(sampler.With(parameter.Name, parameter.Max));
            Assert.False(low.SequenceEqual(high), $"{parameter.Name} changes nothing");
            Assert.True(low.Concat(high).All(sampler.Bounds.Contains), $"{parameter.Name} takes a sample out of bounds");
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void APresetChangesWithTheSeedAndOnlyAnAnimatedOneWithTime(string name)
    {
        Sampler sampler = Compile(name);
        Assert.NotEqual(Render(sampler), Render(sampler.WithSeed(1)));
        Assert.Equal(Animated.Contains(name), !Render(sampler).SequenceEqual(Render(sampler.WithTime(0.5))));
    }

    [Theory]
    [InlineData("caves")]
    [InlineData("planet")]
    public void ASolidPresetChangesWithDepth(string name) =>
        Assert.NotEqual(Render(Compile(name), z: 10), Render(Compile(name), z: 60));

    [Fact]
    public void FireIsBrightestAtTheBottomAndRises()
    {
        Sampler fire = Presets.Get("fire").G.Interpreted();
        float[] Frame(double time, double top) => fire.WithTime(time).Bake(new Grid(64, 32) { Origin = (0, top), Step = 8 });
        double Change(double top) => Frame(0, 200).Zip(Frame(0.05, top), (a, b) => Math.Abs(a - b)).Sum();
        Assert.True(Frame(0, 256).Sum() > 3 * Frame(0, 0).Sum());
        Assert.True(Change(200 - 6) < Change(200 + 6));
    }

    private static Sampler Compile(string name) => Presets.Get(name).Interpreted();

    private static float[] Render(Sampler sampler, double? z = null) =>
        sampler.Bake(z is null ? new Grid(32, 32) { Step = 16 } : new Grid(32, 32, 1) { Origin = (0, 0, z.Value), Step = 16 });
}
