namespace Mottle.Benchmarks.Shaders;

/// <summary>Five octaves of each noise as a fragment shader, beside FastNoiseLite's, whose settings are all literals.</summary>
internal static class ShaderFigures
{
    public static readonly string[] Noises = ["value", "perlin", "simplex", "cellular"];

    public static Field FiveOctaves(string noise) => Recipe.Parse($"{noise}(scale: 50).fbm(octaves: 5)");

    public static int Run(string[] words)
    {
        if (Peers.PeerFiles.Find("FASTNOISELITE_GLSL", "FastNoiseLite.glsl") is not { } path)
        {
            return 2;
        }

        using var renderer = new Llvmpipe();
        Console.WriteLine(renderer.Name);
        var table = new Table(words);
        table.Start("Mottle", "FastNoiseLite");
        var rows =
            from language in new[] { (Name: "glsl", Target: ExportTarget.Glsl), (Name: "glsl-es", Target: ExportTarget.GlslEs) }
            from dimensions in (int[])[2, 3]
            from noise in Noises
            from freeze in (bool[])[false, true]
            select (Name: $"{language.Name} {dimensions}D {noise}{(freeze ? " frozen" : "")}", language.Target, dimensions, noise, freeze);
        var peers = new Dictionary<string, Action>();
        foreach (var (name, target, dimensions, noise, freeze) in rows.Where(row => table.Wants(row.Name)))
        {
            string theirs = Shader(File.ReadAllText(path), dimensions, Peer(noise, dimensions));
            string ours = Shader(FiveOctaves(noise).Export(target, new() { Dimensions = dimensions, Freeze = freeze, Seed = 1337 }), dimensions,
                $"result = mottle(p, {(freeze ? "" : "seed, ")}0.0);");
            table.Row(name, renderer.Drawing("450", ours), peers[theirs] = peers.GetValueOrDefault(theirs) ?? renderer.Drawing("450", theirs), Llvmpipe.Size * Llvmpipe.Size);
        }

        return 0;
    }

    private static string Peer(string noise, int dimensions) => $"""
        fnl_state state = fnlCreateState(1337);
        state.noise_type = FNL_NOISE_{(noise == "simplex" ? "OPENSIMPLEX2" : noise.ToUpperInvariant())};
        state.cellular_distance_func = FNL_CELLULAR_DISTANCE_EUCLIDEAN;
        state.fractal_type = FNL_FRACTAL_FBM;
        state.octaves = 5;
        state.frequency = 0.02;
        result = fnlGetNoise{dimensions}D(state, p.x, p.y{(dimensions == 3 ? ", p.z" : "")});
        """;

    /// <summary>The slice through a 3D field is tilted, so that no axis is a constant.</summary>
    private static string Shader(string functions, int dimensions, string statements) => $$"""
        {{functions}}
        uniform uint seed = 1337u;
        out float result;
        void main() {
            vec{{dimensions}} p = vec{{dimensions}}(vec3(gl_FragCoord.xy, 0.3 * gl_FragCoord.x + 0.2 * gl_FragCoord.y));
            {{statements}}
        }
        """;
}
