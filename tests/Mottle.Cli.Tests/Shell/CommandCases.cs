namespace Mottle.Cli.Tests.Shell;

/// <summary>
/// Command lines that between them pass every option and choice, each with text that shows its options took effect. That text
/// is looked for in what the command prints, in the names and bytes of the files that it leaves (a PNG holds its settings as
/// JSON), and for <c>play</c> in what the page starts from. Text after a <c>!</c> must not be there.
/// </summary>
internal static class CommandCases
{
    /// <summary>Standard input for every command, and the file <c>points.csv</c>.</summary>
    public const string Points = "1,5\n";

    /// <summary>The file <c>grey.raw</c>: 2x2 samples of 16 bits.</summary>
    public static byte[] Grey => [0, 0, 1, 1, 2, 2, 3, 3];

    /// <summary>At the origin this is <see cref="Tuned"/> only if all of <see cref="Tuning"/> arrived.</summary>
    private const string Tunable = "'param k = 1; white().at(0) + k * t + x'";
    private const string Tuning = "--seed 7 --time 2 --set k=50";

    private const string Pair = "'param tint = #a53; output low = 7; output high = tint.g * 255 + 100'";
    private const string Second = "--only HIGH --allow .. --set tint=#000200";

    private const string TooLate = "t --time 123456789";
    private const string Coarse = "cannot resolve a time";

    private static readonly string GreyHash = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(Grey));

    private static readonly float Tuned = Noise.White().At(0).Compile().WithSeed(7).Sample(0) + 100;

    private static string Scattered
    {
        get
        {
            List<ScatterPoint> points = [];
            new Scatter((Field.X + Tuned).Compile().WithSeed(7), 3, layer: 2).Fill(points, (-99, 5), (-90, 14));
            return FormattableString.Invariant($"{points[0].X},{points[0].Y},{points[0].Id}");
        }
    }

    public static Dictionary<string, string[]> All { get; } = new()
    {
        [$"render {Tunable} {Tuning} -o a.png --size 4x2 --origin 3,4 --step 2 --offset 5,6 --dims 3 --precision single --engine jit"] =
        [
            "\"seed\":7,\"time\":2,\"parameters\":{\"k\":50},\"precision\":\"single\"",
            "\"size\":[4,2,1],\"origin\":[3,4,0],\"step\":[2,2,2],\"offset\":[5,6,0]",
        ],
        ["render x -o a.png --size 4 --extent 2 --crop 1,0,2,3 --range auto --depth 16 --precision double --engine interpreter"] =
            ["\"step\":[0.5,0.5]", "2x3, 16-bit grey, range 0..1.5 (measured)", "\"precision\":\"double\""],
        ["render x -o a.raw --size 33 --depth 8 --for unity --range -1..40 --threads 1"] = ["8-bit grey, range -1..40"],
        ["render 'vec(x, y)' -o a.png --size 4 --range 0..3,4..-1"] = ["\"ranges\":[[0,3],[4,-1]]"],
        ["render x -o a.raw --size 8 --for unreal"] = ["a.json", "\"bpp\": 16"],
        ["render x -o a.png --size 4 --for godot --normals opengl --height 3"] = ["\"for\":\"godot\",\"normals\":\"opengl\",\"height\":3"],
        ["render x -o a.png --size 4 --for unity --normals directx"] = ["Unity expects --normals opengl"],
        ["render x -o a.png --size 4 --sphere 9 --ramp terrain --relief"] = ["\"ramp\":\"terrain\",\"relief\":true", "\"sphere\":9"],
        ["render t -o a.png --size 2 --frames 6 --fps 5 --sheet --columns 2"] = ["6 frames at 5 fps, 2x3 sheet"],
        ["render x -o a.r16 --size 5 --tiles 2x2 --edges split"] = ["\"widths\": [2,3]"],
        ["render x -o a.png --size 5 --tiles 2x2 --edges shared --shard 1/4"] = ["\"widths\": [3,3]", "a_x1_y0.png", "!a_x0_y0.png"],
        ["render x -o a.png --size 4 --cube 9 --origin 1,2,3"] = ["\"cube\":9", "\"origin\":[1,2,3]", "6x1 sheet"],
        ["render x -o a.glb --size 3x2x2 --level 0.5"] = ["surface of 2 triangles", "NORMAL"],

        [$"scatter {Tunable} {Tuning} --spacing 3 --origin -99,5 --extent 9,9 --layer 2 --precision single --engine jit"] = [Scattered],
        ["scatter 'output none = 0; output all = 1' --only all --allow .. --spacing 1 --extent 3"] = [","],
        ["scatter x --spacing 1 --origin 0,1e9 --extent 3"] = ["near y = 1000000000", "add --precision double"],
        [$"scatter {TooLate} --spacing 1 --extent 9 --precision double --engine interpreter"] = [",", $"!{Coarse}"],

        [$"render {Pair} {Second} -o a.png --size 2"] = ["\"version\":3", "\"output\":\"high\""],
        ["render 'output a = perlin(); output b = -a' -o m_{output}.png --size 64 --seamless --depth b=16 --range 0..2 --range a=1..3"] =
            ["m_a.png: 64x64, 8-bit grey, range 1..3", "m_b.png: 64x64, 16-bit grey, range 0..2", "\"seamless\":true"],
        [$"render 'image(\"grey.raw\")' -o a.png --size 2 --hash grey.raw={GreyHash}"] = [$"\"images\":{{\"grey.raw\":\"{GreyHash}\"}}"],
        ["render 'recipe(\"k.mottle\")' -o a.png --size 2 --file k.mottle=y"] = ["\"files\":{\"k.mottle\":\"y\"}"],

        [$"sample {Pair} {Second}"] = ["102"],
        [$"plot {Pair}+floor(x/256) {Second} -o a.svg --range auto"] = ["range 102.."],
        [$"export {Pair} {Second} --target godot"] = ["tint : source_color = vec3(0.0, 0.007843138, 0.0)", "!mottle_outputs"],
        [$"export {Pair} --target glsl"] = ["mottle_Outputs mottle_outputs(vec2 p"],
        [$"play {Pair} {Second} --port 0 --no-open"] = ["\"output\":\"HIGH\"", "\"tint_r\":0"],
        [$"info {Pair} {Second}"] = ["tint = #000200", "outputs:", "low   1 channel  7..7", "bounds:       100..355", "percentiles:  1% "],

        [$"sample {Tunable}.at(0) {Tuning} --precision single --engine jit"] = [$"{Tuned}"],
        ["sample 'x + 1e9 - 1e9' --decimal comma --precision double --engine interpreter"] = ["1.5"],
        ["sample 'vec(x, y, dz(z))' --points points.csv --decimal point --dims 3"] = ["1,5,1"],

        [$"plot {Tunable}.at(0)+floor(x/256) {Tuning} -o a.png --range auto --precision single --engine jit"] = [$"range {Tuned}.."],
        ["plot x -o a.svg --size 200x130 --origin 3 --extent 4 --range -2..9 --line-width 7"] =
            ["200x130, x 3..7, range -2..9", "stroke-width=\"7\""],
        ["plot x -o a.svg --origin 1e9"] = ["near x = 1000000000", "add --precision double"],
        [$"plot {TooLate} -o a.svg --precision double --engine interpreter"] = ["<svg", $"!{Coarse}"],

        [$"export {Tunable} {Tuning} --target godot --space world --origin 3,4 --size 5x6 --range -2..9 -o a.gdshader"] =
        [
            "a.gdshader", "shader_type spatial", "seed = 7", "time_offset = 2.0", "k = 50.0", "use_world = true", "vec2(3.0, 4.0)",
            "vec2(5.0, 6.0)", "vec2(-2.0, 9.0)",
        ],
        ["export x --target godot-canvas --space uv"] = ["shader_type canvas_item", "use_world = false"],
        ["export x --target godot-include"] = ["#ifndef", "uniform int"],
        ["export x --target glsl --dims 3 --name rock"] = ["float rock(vec3 p"],
        [$"export {Tunable} {Tuning} --target glsl --freeze"] = ["mottle(vec2 p, float t)", "frozen at seed"],
        ["export x --target glsl --precision single"] = ["float mottle(vec2 p", "!warning"],
        ["export x --target glsl --precision double"] = ["float mottle(vec2 origin, vec2 p"],
        ["export x --target glsl-es"] = ["float mottle(vec2 p"],
        ["export x --target hlsl"] = ["float mottle(float2 p"],
        ["export x --target wgsl"] = ["fn mottle("],
        ["export x --target glsl --kernel none"] = ["float mottle(vec2 p", "!main"],
        ["export x --target hlsl --kernel buffer"] = ["RWStructuredBuffer<float> mottle_out"],
        ["export x --target wgsl --kernel texture --dims 3"] = ["texture_storage_3d<r32float"],
        ["export x --target unreal"] = ["Custom node", "mottle_node(UV, Seed, Time)"],
        ["export x --target csharp --fills none"] = ["public static", "!mottle_fill"],
        ["export x --target csharp --fills scalar"] = ["void mottle_fill(float[] output"],
        ["export x --target csharp --fills vector"] = ["void mottle_fill(Span<float> output"],
        ["export x --target csharp --fills burst"] = ["struct mottle_FillJob : IJob"],
        ["export x --target c"] = ["void mottle_fill(float *out"],
        ["export x --target shadertoy"] = ["void mainImage("],
        ["export x --target unity-urp"] = ["UniversalPipeline"],
        ["export x --target unity-urp --lit"] = ["UniversalFragmentPBR", "!_Displacement"],
        ["export vec(x,y,0,x).saturate() --target unity-surface --cutout 0.25"] = ["Range(0, 1)) = 0.25", "addshadow"],
        ["export x --target godot --displace -2.5"] = ["uniform float displacement = -2.5;", "!unshaded"],
        ["export x --target unity-surface"] = ["#pragma surface"],
        ["export x --target unity-graph"] = ["void mottle_float("],

        [$"play {Tunable} {Tuning} --port 0 --no-open --precision single --engine jit"] =
            ["\"seed\":7,\"time\":2,\"values\":{\"k\":50},\"precision\":\"single\"", "!:7341"],
        ["play x --port 0 --no-open --precision double --engine interpreter"] = ["\"precision\":\"double\""],

        ["info 'param k = 1; k * t' --seed 7 --set k=50 --time 123456789 --precision single --engine jit"] = ["k = 50", Coarse],
        [$"info {TooLate} --precision double --engine interpreter"] = ["animated", $"!{Coarse}"],
        ["info baked.png --shell posix"] = [@"'x // it'\''s'"],
        ["info baked.png --shell powershell"] = ["'x // it''s'"],
    };
}
