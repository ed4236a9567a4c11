namespace Mottle.Export.Tests;

/// <summary>No name or comment can break a target's code.</summary>
[Collection(nameof(Web))]
public class NameTests(Web web)
{
    private const string Comment =
        "a \\\nbroken(\n*/ broken( /* ??/\nbroken(\rbroken(\u2028broken(\u0085broken(\u2029broken(\fbroken(\0\n"
        + "#include \"missing\"\n#pragma broken\n\" ENDCG endhlsl CGPROGRAM é 🌍 $pin {0} \\";

    /// <summary>
    /// Keywords, built-in functions, macros, the exporter's own names, and names that come out alike once they are made safe.
    /// </summary>
    private static readonly Field Awkward = ("""
        float half half2 vec2 float4x4 sampler2D in out line point sample shared filter target type self fn let loop int uint object
        params base checked floor abs min select mix step clamp length p seed t x result value uv world time shown animate uv_size
        colour at linear mottle mottle_toInt mottle_reseed gl_Position unity_FogColor _Color __LINE__ a__b a_b _ PI VERTEX Math
        texture textureScale tex2D filter_linear
        iTime iMouse fragColor hint_range source_color global instance größe grüße 高さ 幅 v v2 sum cellX var value2
        iFrame iChannel0 albedo alpha normal slope height roughness bump displacement n across
        """).Split((char[])[' ', '\n']).Select((name, i) => Field.Param(name, i, 0, 100) / (i + 100))
        .Aggregate(Noise.Perlin(7).Fbm(2), (sum, term) => sum + term);

    /// <summary>And those that C keeps, or that the code of a fill uses.</summary>
    private static readonly Field AwkwardInFills = "width depth count offset_x offsetY output f v0 v1 grid setup scattered memory fabsf xor errno unix size_t"
        .Split(' ').Select((name, i) => Field.Param(name, i, 0, 100) / (i + 100)).Aggregate(Awkward, (sum, term) => sum + term.Abs());

    private static readonly ExportOptions Options = new() { RecipeText = Comment };

    [Fact]
    public Task CSharpSurvives() => Check(Route.DotNet);

    [ToolTheory("gcc", "g++"), InlineData("gcc"), InlineData("g++ -x c++")]
    public void CSurvives(string compiler)
    {
        CTests.Check([new FillTrial("awkward", AwkwardInFills, 3)], compiler);
        Tools.Run("gcc", ["-std=c99", "-Wall", "-Werror", "-fsyntax-only", "-x", "c", "-"], input: Awkward.Export(ExportTarget.C, Options)).Succeeded();
    }

    [Theory, InlineData(ExportFills.Scalar), InlineData(ExportFills.Vector), InlineData(ExportFills.Burst)]
    public void CSharpFillsSurvive(ExportFills fills) => Drivers.CheckOnDotNet([new("awkward", AwkwardInFills, 3)], fills);

    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross", "chromium")]
    public async Task EveryShadingLanguageSurvives()
    {
        foreach (Route route in new[] { Route.Glsl450, Route.GlslEs320, Route.HlslViaSpirv, Route.WebGl(web), Route.WebGpu(web) })
        {
            await Check(route);
        }
    }

    [ToolFact("glslangValidator", "chromium", GodotRunner.Tool)]
    public async Task EveryEngineSurvives()
    {
        using var folder = new TempFolder();
        Hlsl.Compile(folder, new UnityShader(Awkward.Export(ExportTarget.UnityUrp, Options)).Program(), "frag", "frag");
        ExportOptions lit = Options with { Lit = new() { Displacement = 1 } };
        Hlsl.Compile(folder, new UnityShader(Awkward.Export(ExportTarget.UnityUrp, lit)).Program(), "frag", "frag");
        Hlsl.Compile(folder, Awkward.Export(ExportTarget.UnityGraph, Options)
            + "float4 main() : SV_Target { return 0.0; }", "frag", "main");
        await web.DrawWebGl([ShadertoyTests.Host(Awkward.Export(ExportTarget.Shadertoy, Options))], 1);
        GodotPicture[] drawn = await GodotRunner.Draw(web,
        [
            new(Awkward.Export(ExportTarget.Godot, Options)),
            new(Awkward.Export(ExportTarget.Godot, lit with { Name = "normal" })),
            new(Awkward.Export(ExportTarget.GodotCanvas, Options)),
            new("shader_type spatial;\n#include \"field.gdshaderinc\"\n", Awkward.Export(ExportTarget.GodotInclude, Options)),
        ]);
        Assert.All(drawn, picture => Assert.Equal(Awkward.Parameters.Count,
            picture.Uniforms.Values.Count(hint => hint.StartsWith("0.0,100.0", StringComparison.Ordinal))));
    }

    [Fact]
    public void AnExportIsPrintableAsciiAndItsHeaderHoldsNothingThatUnityActsOn()
    {
        string text = Awkward.Export(ExportTarget.Hlsl, Options);
        Assert.DoesNotMatch(@"[^\n -~]|\\", text);
        Assert.DoesNotMatch("(?i)ENDCG|ENDHLSL|CGPROGRAM|#pragma|#include", text.Replace(Languages.Hlsl.Directives!, ""));
    }

    [ToolFact(Mesa.Tool)]
    public void TwoExportsShareAShader()
    {
        var trial = new Trial("shared", Recipe.Parse("simplex(7).fbm(2).sin()"), 2, 100, continuous: true);
        Job job = trial.For(ExportTarget.Glsl, "second");
        job = job with { Source = trial.For(ExportTarget.Glsl, "first").Source + job.Source };
        Assert.All(trial.Pair(Mesa.Run(job, job.Glsl("450"))), pair => Assert.Equal(pair.Expected, pair.Actual));
    }

    private static async Task Check(Route route)
    {
        var trial = new Trial("awkward", Awkward, 2, 100, continuous: true, points: 16);
        Job job = trial.For(route.Target, "mottle") with { Source = Awkward.Export(route.Target, Options) };
        Assert.All(trial.Pair((await route.Run([job]))[0]), pair => Assert.Equal(pair.Expected, pair.Actual, Agreement.Tolerance));
    }
}
