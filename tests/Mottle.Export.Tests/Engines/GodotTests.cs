using System.Globalization;
using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>Godot takes seconds to start, so each test has it draw several pictures.</summary>
[Collection(nameof(Web))]
public class GodotTests(Web web, Xunit.Abstractions.ITestOutputHelper log)
{
    private static readonly Field Hills = Recipe.Parse(Picture.Hills);
    private static readonly Dictionary<string, string> Still = new() { ["animate"] = "false" };

    [ToolTheory("chromium", GodotRunner.Tool)]
    [InlineData(ExportTarget.Godot)]
    [InlineData(ExportTarget.GodotCanvas)]
    public async Task GodotDrawsTheCpusPicture(ExportTarget target)
    {
        Field colours = Recipe.Parse("value(scale: 90, channels: 3).unit()"), waves = Recipe.Parse(Picture.Waves);
        Sampler hills = Hills.Compile();
        string shader = Hills.Export(target, new() { RecipeText = Picture.Hills });
        var started = new ExportOptions
        {
            Seed = -5,
            Time = 2,
            Parameters = new Dictionary<string, double> { ["size"] = 20 },
            Space = ExportSpace.World
        };
        string texture = $"{{\"width\": {Picture.Repainted.Width}, \"height\": {Picture.Repainted.Height}, \"rgba\": \"{Picture.Repainted.Encoded()}\"}}";
        (GodotScene Scene, Picture Expected)[] cases =
        [
            (new(shader, Set: Still), Picture.Of(hills, Picture.UvGrid)),
            (new(shader, Set: new(Still) { ["seed"] = "2147483647", ["time_offset"] = "1.5", ["size"] = "300.0", ["lift"] = "-0.2" }),
                Picture.Of(hills.WithSeed(int.MaxValue).WithTime(1.5).With("size", 300).With("lift", -0.2), Picture.UvGrid)),
            (new(Hills.Export(target, started), Set: Still),
                Picture.Of(hills.WithSeed(-5).WithTime(2).With("size", 20), Picture.WorldGrid)),
            (new(colours.Export(target, new() { Dimensions = 3, Name = "value" }), Set: new() { ["field_offset"] = "Vector3(0, 0, 40)" }),
                Picture.Of(colours.Compile(), new Grid(Picture.Side, Picture.Side, 1) { Origin = (3.5, 3.5, 40), Step = 8 }, black: 0)),
            (new(Picture.Painted.Export(target), Set: new() { ["picture0"] = texture }), Picture.OfRepainted),
        ];
        GodotPicture[] drawn = await GodotRunner.Draw(web,
        [
            .. cases.Select(entry => entry.Scene),
            new(shader),
            new(waves.Export(target, new() { Dimensions = 1 })),
            new(waves.Export(target, new() { Dimensions = 1, Size = (1024, 1024) })),
        ]);

        // In 3D this renderer goes from sRGB and back by two approximations, which do not cancel near black.
        float darkest = target == ExportTarget.Godot ? 0.2f : 0;
        Assert.All(cases, (entry, i) => Assert.InRange(Picture.FromBytes(drawn[i].Pixels).Distance(entry.Expected, darkest), 0, 1.5));
        Assert.StartsWith("16.0,1024.0", drawn[0].Uniforms["size"]);
        Assert.True(Picture.FromBytes(drawn[^3].Pixels).Distance(cases[0].Expected) > 3, "the clock should move the picture");
        Picture.FromBytes(drawn[^2].Pixels).Flipped().AssertIsLineOf(waves.Compile(), 512);
        Picture.FromBytes(drawn[^1].Pixels).Flipped().AssertIsLineOf(waves.Compile(), 1024);
    }

    /// <summary>Only the Compatibility renderer runs here, so the last scene takes the others' path with a colour made linear by hand.</summary>
    [ToolFact("chromium", GodotRunner.Tool)]
    public async Task PickersAndOutputsGiveTheRecipesNumbers()
    {
        var recipe = RecipeDocument.Parse("""
            param tint = #fc9
            output albedo = tint * (0.6 + 0.4 * select(x > 200, value(90).fbm().unit(), 0.5))
            output height = 1 - albedo.g
            """);
        Sampler albedo = recipe.Result.Compile();
        Picture Expected(Sampler sampler) => Picture.Of(sampler, Picture.UvGrid, black: 0);
        string spatial = recipe.ExportRecipe(ExportTarget.Godot), include = recipe.ExportRecipe(ExportTarget.GodotInclude);
        Dictionary<string, string> picked = new() { ["tint"] = "Color(0.6, 0.8, 1, 1)" };
        Picture repainted = Expected(albedo.WithColour("tint", "#9cf"));
        (GodotScene Scene, Picture Expected)[] cases =
        [
            (new(spatial), Expected(albedo)),
            (new(spatial, Set: picked), repainted),
            (new(recipe.ExportRecipe(ExportTarget.GodotCanvas), Set: picked), repainted),
            (new("""
                shader_type canvas_item;
                #define MOTTLE_SRGB_COLOURS
                #include "field.gdshaderinc"
                void fragment() { COLOR = vec4(vec3(mottle_outputs_at(UV, vec3(0.0), 0.0).height), 1.0); }
                """, include), Expected(recipe.Outputs["height"].Compile())),
            (new(spatial.Replace("== RENDERER_COMPATIBILITY", "== RENDERER_MOBILE"), Set: new() { ["tint"] = "Color(0.31855, 0.60383, 1, 1)" }), repainted),
        ];
        GodotPicture[] drawn = await GodotRunner.Draw(web, [.. cases.Select(entry => entry.Scene)]);
        Assert.All(cases, (entry, i) => Assert.InRange(Picture.FromBytes(drawn[i].Pixels).Distance(entry.Expected), 0, 1.5));
        Assert.DoesNotContain("tint_r", drawn[0].Uniforms.Keys);
    }

    /// <summary>
    /// The Compatibility renderer keeps to sRGB, with HDR 2D too. The other scenes take the path of Forward+ and Mobile, with what those do to a
    /// colour done by hand, and must give linear light.
    /// </summary>
    [ToolFact("chromium", GodotRunner.Tool)]
    public async Task ColoursAreRightInEveryColourSpaceAndTheManualsExampleToo()
    {
        var recipe = RecipeDocument.Parse("param tint = #fc9; param fine = 0 in 0..0.005; tint * (0.8 + 0.2 * value(90).unit())");
        Picture plain = Picture.Of(recipe.Result.Compile(), Picture.UvGrid, black: 0), linear = plain.Map(Picture.Linear);
        string canvas = recipe.ExportRecipe(ExportTarget.GodotCanvas), include = recipe.ExportRecipe(ExportTarget.GodotInclude, new() { Name = "water" });
        string example = Regex.Match(File.ReadAllText(Repository.PathOf("docs/engine-shaders.md")), "```glsl\n(shader_type spatial;[^`]*)```").Groups[1].Value
            .Replace("water.gdshaderinc", "field.gdshaderinc").Replace("spatial;", "spatial; render_mode unshaded;");
        const string Grey = "Color(0.214, 0.214, 0.214, 1)", Tint = "Color(1, 0.60383, 0.31855, 1)";
        (GodotScene Scene, Picture Expected)[] cases =
        [
            (new(example, include), plain),
            (new(example.Replace("OUTPUT_IS_SRGB", "false"), include), linear),
            (new(canvas, Stage: Stage.Hdr), plain),
            (new(canvas, Set: new() { ["mottle_leave_grey"] = Grey, ["tint"] = Tint }), linear),
            (new(canvas.Replace("canvas_item;", "canvas_item;\n#define MOTTLE_LINEAR_CANVAS")), linear),
            (new("""
                shader_type canvas_item;
                #define MOTTLE_CANVAS
                #include "field.gdshaderinc"
                void fragment() { COLOR.rgb = water_canvas(water_at(UV, vec3(0.0), TIME)); }
                """, include, new() { ["water_leave_grey"] = Grey, ["water_param_tint"] = Tint }), linear),
            (new(canvas, Stage: Stage.Modulated), Picture.Of((recipe.Result * Field.Vec(1, 0.5, 0)).Compile(), Picture.UvGrid, black: 0)),
        ];
        GodotPicture[] drawn = await GodotRunner.Draw(web, [.. cases.Select(entry => entry.Scene)]);
        Assert.All(cases, (entry, i) => Assert.InRange(Picture.FromBytes(drawn[i].Pixels).Distance(entry.Expected), 0, 1.5));
        Assert.Equal(1e-5, double.Parse(drawn[2].Uniforms["fine"].Split(',')[2], CultureInfo.InvariantCulture), 1e-9);
    }

    /// <summary>The picture holds the bits of one channel's floats, so it shows any digit that Godot's own compiler loses.</summary>
    [ToolFact("chromium", GodotRunner.Tool)]
    public async Task IncludesGiveTheCpusNumbersForEveryPreset()
    {
        Field[] fields =
            [Hills, Recipe.Parse("perlin(scale: 90).withGradient(3).at(x, y, 5).dx() * 90"), .. Presets.Names.Select(Presets.Get)];
        GodotPicture[] drawn = await GodotRunner.Draw(web, [.. fields.Select(field => new GodotScene($$"""
            shader_type canvas_item;
            render_mode blend_disabled;
            #include "field.gdshaderinc"
            #include "field.gdshaderinc"
            uniform float size;
            void fragment() {
                uint bits = floatBitsToUint(first_at(FRAGCOORD.xy / 64.0, vec3(0.0), 0.0){{(field.Channels > 1 ? ".x" : "")}});
                COLOR = vec4(uvec4(bits, bits >> 8u, bits >> 16u, bits >> 24u) & uvec4(255u)) / 255.0;
            }
            """, field.Export(ExportTarget.GodotInclude, new() { Name = "first" }) + Hills.Export(ExportTarget.GodotInclude, new() { Name = "second" })))]);

        Assert.All(fields, (field, f) =>
        {
            float[] expected = new float[Picture.Side * Picture.Side * field.Channels];
            field.Compile(engine: Engine.Interpreter).Fill(expected, Picture.UvGrid);
            float[] errors = [.. Enumerable.Range(0, Picture.Side * Picture.Side)
                .Select(i => Math.Abs(expected[i * field.Channels] - BitConverter.ToSingle(drawn[f].Pixels, 4 * i)))];
            log.WriteLine($"field {f}: worst error {errors.Max():G2}");
            Assert.All(errors, error => Assert.InRange(error, 0, Agreement.Tolerance));
        });
    }
}
