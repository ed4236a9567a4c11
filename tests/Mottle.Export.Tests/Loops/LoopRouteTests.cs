namespace Mottle.Export.Tests;

/// <summary>The printed loops, on each compiler. The presets and noises of the other tests add the common ones.</summary>
[Collection(nameof(Web))]
public class LoopRouteTests(Web web)
{
    /// <summary>Between them: a table too small for Godot's literals, carried weights and slopes, a branch, turns, nesting, erosion and a texture.</summary>
    private static readonly Trial[] Trials =
    [
        .. new[] { 2, 3, 7, 11, 17, 21, 23 }.Select(i => FractalRecipes.All[i])
            .Select(recipe => new Trial(recipe, FractalRecipes.Make(recipe, recipe.Contains("0.1,") ? 7 : 3), 2, 100, continuous: false, points: 256)),
        new("an image", (Field.Image("a.png", TestImages.Speckled(13, 7, channels: 1), 300, ImageWrap.Mirror) * Noise.Simplex(90)).Fbm(octaves: 3), 2, 100, false, 256),
    ];

    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross", "chromium")]
    public Task EveryRouteKeepsItsPromise() => Agreement.CheckEverySample(Route.ForEachLanguage(web), Trials);

    [ToolFact("wine", "clang", Direct3D.Tool)]
    public void MicrosoftsCompilersGiveNoWarning() =>
        Direct3D.Check([.. Trials.Select(trial => new HlslShader(trial.Label, Hlsl.Shader(trial.For(ExportTarget.Hlsl, "field"))))]);
}
