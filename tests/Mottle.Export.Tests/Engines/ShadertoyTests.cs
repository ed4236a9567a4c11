namespace Mottle.Export.Tests;

[Collection(nameof(Web))]
public class ShadertoyTests(Web web)
{
    private static readonly Field Hills = Recipe.Parse(Picture.Hills);

    [ToolFact("chromium")]
    public async Task ItDrawsTheCpusPicture()
    {
        Sampler hills = Hills.Compile();
        string Plain(ExportOptions options) =>
            Hills.Export(ExportTarget.Shadertoy, options).Replace("show_sliders = true", "show_sliders = false");
        Field tall = Recipe.Parse("vec(value(), y / 100)"), deep = Recipe.Parse("value(scale: 90, channels: 3) * 3");
        Picture[] drawn = await Draw(
            Host(Plain(new() { RecipeText = Picture.Hills, Seed = -5, Time = 1 }), time: "2.0"),
            Host(Plain(new() { Space = ExportSpace.World, Range = (1, -0.5) })),
            Host(tall.Export(ExportTarget.Shadertoy, new() { Origin = (0, 0), Size = (512, 1000) })),
            Host(deep.Export(ExportTarget.Shadertoy, new() { Dimensions = 4 })));

        Assert.InRange(drawn[0].Distance(Picture.Of(hills.WithSeed(-5).WithTime(3), Picture.UvGrid)), 0, 0.01);
        Assert.InRange(drawn[1].Distance(Picture.Of(hills, new Grid(Picture.Side, Picture.Side), black: 1, white: -0.5)), 0, 0.01);

        // An unbounded channel's range is measured: y reaches 10 here. The noise keeps its own.
        var tallGrid = new Grid(Picture.Side, Picture.Side) { Origin = (4, 1000 / 128.0), Step = (8, 1000 / 64.0) };
        Assert.InRange(drawn[2].Distance(Picture.Of(Recipe.Parse("vec(value().unit(), y / 1000)").Compile(), tallGrid, black: 0)), 0, 0.01);
        var deepGrid = new Grid(Picture.Side, Picture.Side, 1, 1) { Origin = (3.5, 3.5, 0, 0), Step = 8 };
        Assert.InRange(drawn[3].Distance(Picture.Of(deep.Compile(), deepGrid, deep.Bounds.Min, deep.Bounds.Max)), 0, 0.01);
    }

    [ToolTheory("chromium")]
    [InlineData("#246 + #f60 * value().unit() * 3", "#246 + #f60 * value().unit() * 3")]
    [InlineData("vec(perlin(), value().unit() * 100, x > 99)", "vec(perlin().unit(), value().unit(), x > 99)")]
    public async Task ChannelsAreScaledAsInABake(string recipe, string shown)
    {
        Picture[] drawn = await Draw(Host(Recipe.Parse(recipe).Export(ExportTarget.Shadertoy)));
        Assert.InRange(drawn[0].Distance(Picture.Of(Recipe.Parse(shown).Compile(), Picture.UvGrid, black: 0)), 0, 0.01);
    }

    [ToolFact("chromium")]
    public async Task DraggingASliderSetsItsParameter()
    {
        string shader = Hills.Export(ExportTarget.Shadertoy);
        Picture[] drawn =
            await Draw(Host(shader), Host(shader, mouse: "50.0, 40.0, -20.0, -15.0"), Host(shader, mouse: "50.0, 40.0, 20.0, 50.0"));
        double[] sizes = [100, 16 + (1024 - 16) / 4, 100];
        Assert.All(drawn, (picture, i) =>
        {
            Assert.Equal(Picture.Of(Hills.Compile().With("size", sizes[i]), Picture.UvGrid)[40, 50, 0], picture[40, 50, 0], 1e-4);
            Assert.Equal(sizes[i] > 100, picture[45, 15, 0] - picture[45, 15, 2] > 0.5);
        });
    }

    [ToolTheory("chromium"), InlineData(16), InlineData(512), InlineData(1024)]
    public async Task ACurveIsOnePixelWideAtAnyZoom(double size)
    {
        Field waves = Recipe.Parse(Picture.Waves);
        Picture[] drawn = await Draw(Host(waves.Export(ExportTarget.Shadertoy, new() { Dimensions = 1, Size = (size, size) })));
        drawn[0].AssertIsLineOf(waves.Compile(), size);
    }

    /// <summary>What Shadertoy puts around an image shader.</summary>
    internal static string Host(string shader, string time = "0.0", string mouse = "0.0") => $$"""
        #version 300 es
        precision highp float;
        const vec3 iResolution = vec3(64.0, 64.0, 1.0);
        const float iTime = {{time}};
        uniform int iFrame;
        uniform sampler2D iChannel0;
        const vec4 iMouse = vec4({{mouse}});
        {{shader}}
        out highp uvec4 bits;
        void main() {
            vec4 colour;
            mainImage(colour, gl_FragCoord.xy);
            bits = floatBitsToUint(colour);
        }
        """;

    private async Task<Picture[]> Draw(params string[] fragments) =>
        [.. (await web.DrawWebGl(fragments, Picture.Side)).Select(rgba => new Picture(rgba))];
}
