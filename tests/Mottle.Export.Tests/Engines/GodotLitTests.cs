using System.Numerics;

namespace Mottle.Export.Tests;

[Collection(nameof(Web))]
public class GodotLitTests(Web web)
{
    private const string MapOfHills = "output normal = (perlin(90).normal(40) * vec(1, -1, 1)).unit()";

    /// <summary>A light function of the test's own shows the normal and the shadow as Godot's lighting gets them.</summary>
    [ToolFact("chromium", GodotRunner.Tool)]
    public async Task GodotLightsWithTheExactNormalAndDisplacesShadows()
    {
        static GodotScene Scene(string recipe, ExportOptions options, string light, Stage stage = Stage.Sunlit) => new(
            RecipeDocument.Parse(recipe).ExportRecipe(ExportTarget.Godot, options).Replace("spatial;", "spatial; render_mode ambient_light_disabled;")
                + $"void light() {{ DIFFUSE_LIGHT = {light}; }}",
            Set: new() { ["base_colour"] = "Color(1, 1, 1, 1)" }, Stage: stage);

        const string Normal = "mat3(INV_VIEW_MATRIX) * NORMAL * 0.4 + 0.5", Wall = "output height = abs(x - 130) < 20; output alpha = y < 256";
        var flat = new ExportOptions { Lit = new(), Origin = (0, 0) };
        GodotPicture[] drawn = await GodotRunner.Draw(web,
        [
            Scene(MapOfHills, flat, Normal),
            Scene("perlin(90)", flat with { Lit = new() { Displacement = 5 } }, Normal),
            Scene("perlin(30)", flat with { Lit = new() { Displacement = 5 }, Space = ExportSpace.World }, Normal),
            Scene(Wall, flat with { Lit = new() { Displacement = 8, AlphaCutoff = 0.5 } }, "vec3(ATTENUATION)", Stage.Shadowed),
            new(Picture.Painted.Export(ExportTarget.Godot, flat), Stage: Stage.Sunlit),
        ]);

        // The square spans 64 in the world and 512 by UV, so a displacement of 5 is as steep as a normal map of 40.
        (int Scale, int Span, int Rise)[] cases = [(90, 512, 40), (90, 512, 40), (30, 64, 5)];
        Assert.All(cases, (hills, i) =>
        {
            Sampler dx = Noise.Perlin(hills.Scale).Dx().Compile(), dy = Noise.Perlin(hills.Scale).Dy().Compile();
            Picture.FromBytes(drawn[i].Pixels).Map(level => (Picture.Linear(level) - 0.5) / 0.4).AssertNormals(tolerance: 0.02, (u, v) =>
                new Vector3(-hills.Rise * dx.Sample(u * hills.Span, v * hills.Span), 1, -hills.Rise * dy.Sample(u * hills.Span, v * hills.Span)));
        });

        // The wall ends at x = 19, and the sun is 45 degrees up in the west.
        Picture shadow = Picture.FromBytes(drawn[3].Pixels);
        Assert.All([8, 22, 24, 31], x => Assert.Equal(x is > 19 and < 27 ? 0 : 1, shadow[x, 12, 0], 0.1));
        Assert.Equal((1, 0), (shadow[40, 30, 3], shadow[40, 34, 3]));
        Assert.Contains("picture0", drawn[4].Uniforms.Keys);
    }

    /// <summary>With MOTTLE_UPDATE_DOCS=1, this draws two more, which are slow to compile, and saves the manual's picture.</summary>
    [ToolFact("chromium", GodotRunner.Tool, "convert")]
    public async Task APresetIsALitMaterial()
    {
        bool update = Environment.GetEnvironmentVariable("MOTTLE_UPDATE_DOCS") == "1";
        GodotScene Scene(string preset, Stage stage, ExportOptions options) =>
            new(RecipeDocument.Parse(Presets.Text(preset)).ExportRecipe(ExportTarget.Godot, options), Stage: stage, Side: update ? 800 : Picture.Side);

        GodotScene bricks = Scene("bricks", Stage.Ball, new() { Lit = new() { Displacement = 0.05 }, Size = (1024, 512) });
        GodotPicture[] drawn = await GodotRunner.Draw(web, !update ? [bricks] :
        [
            Scene("stone", Stage.Ball, new() { Lit = new(), Size = (1024, 512) }),
            bricks,
            Scene("mountains", Stage.Land, new() { Lit = new() { Displacement = 0.6 } }),
        ]);
        Assert.All(drawn, picture => Assert.InRange(picture.Pixels.Chunk(4).Select(pixel => pixel[0]).Distinct().Count(), 50, 256));
        if (update)
        {
            using var folder = new TempFolder();
            File.WriteAllBytes(folder.PathOf("all.rgba"), [.. drawn.SelectMany(picture => picture.Pixels)]);
            Tools.Run("convert", ["-size", "800x800", "-depth", "8", folder.PathOf("all.rgba"), "+append", "-resize", "50%", "-quality", "88",
                Repository.PathOf("docs/images/lit-godot.jpg")]).Succeeded();
        }
    }
}
