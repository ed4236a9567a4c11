using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>
/// Unreal is not run. Its function around a Custom node's code is made here from the instructions at the top of that code,
/// so these test the instructions too.
/// </summary>
public class UnrealTests
{
    private const int Points = 64, Seed = 77, Far = 640_000_000;
    private const float Time = 1.25f;

    private static readonly ExportOptions OnUv = new() { Origin = (-3, 5), Size = (64, 32) }, InWorld = new() { Space = ExportSpace.World };

    private static readonly Lazy<Node[]> Nodes = new(() =>
    [
        new(Recipe.Parse("param size = 29.2 in 9..99; perlin(size).animate().fbm(5, erosion: 1)"), OnUv),
        new(Recipe.Parse("vec(simplex(7.3), cellular(7.3, lookup: value(9)), x)"), InWorld with { Dimensions = 3 }),
        new(Recipe.Parse("vec(x, y, z, w)"), InWorld with { Dimensions = 4 }),
        new(Recipe.Parse("vec(x, z)"), OnUv with { Dimensions = 3 }),
        new(Recipe.Parse("param size = 73; value(size).fbm(6)"), InWorld with { Dimensions = 1, Freeze = true, Seed = Seed }),
        new(Field.Image("mask.png", TestImages.Speckled(13, 7, channels: 3), wrap: ImageWrap.Repeat), InWorld),
        new(RecipeDocument.Parse("n = value(7.3); output height = n; output flow = vec(n * 2, y); n + 1"), InWorld),
        new(Recipe.Parse("param tint = #a53; param glass = #10c08040; tint * glass.rgb * glass.a"), OnUv) { Tolerance = 1e-5 },
        new(Recipe.Parse("value(7.3)"), InWorld with { Precision = Precision.Double }) { Tolerance = Agreement.Tolerance },
        new(Recipe.Parse("value(7.3).translate(t * 9)"), OnUv with { Precision = Precision.Double, Origin = (Far + 0.25, -Far), Time = 1e7 }) { Tolerance = Agreement.Tolerance },
    ]);

    [ToolTheory("wine", "clang", Direct3D.Tool), InlineData(false), InlineData(true)]
    public async Task FxcAndDxcGiveTheSameBits(bool dxc) => Check(Nodes.Value, await (dxc ? Route.Dxc : Route.Fxc).Run([.. Nodes.Value.Select(node => node.Job)]));

    /// <summary>glslang takes the methods of a local struct for recursion, so here the struct moves above the function. Its methods cannot read a texture.</summary>
    [ToolFact(Mesa.Tool, "glslangValidator", "spirv-cross")]
    public async Task MesaGivesTheSameBits()
    {
        Node[] nodes = [.. Nodes.Value.Where(node => node.Job.Images.Length == 0)];
        Check(nodes, await Route.HlslViaSpirv.Run([.. nodes.Select(node => node.Job with
        {
            Source = Regex.Replace(node.Job.Source, @"(?s)(// Begins.*?\n\{\n)(.*)(?=mottle_Functions mottle_functions;)", "$2$1"),
        })]));
    }

    /// <summary>Unreal writes a node out again for each stage that reads it, as World Position Offset does.</summary>
    [ToolFact("wine", "clang", Direct3D.Tool)]
    public void TwoCopiesShareAVertexShaderInOlderHlslToo()
    {
        string source = Nodes.Value[6].Job.Source;
        HlslShader shader = new("two nodes", $$"""
            {{source}}
            {{Regex.Replace(source[source.IndexOf("// Begins", StringComparison.Ordinal)..], "CustomExpression0|node(?=\\(float3 p)", "$0b")}}
            float4 main(float3 at : POSITION) : SV_Position { return node(at, 1u, 0.0) + nodeb(at, 2u, 0.0); }
            """, "vs_5_0");
        Assert.Contains("vs_5_0", Direct3D.Fxc.Compile(shader)[0]);
        Assert.Contains("Vertex Shader", Direct3D.Dxc2018.Compile(shader)[0]);
    }

    private static void Check(Node[] nodes, float[][] results) => Assert.All(nodes, (node, n) => Assert.All(Enumerable.Range(0, Points), row =>
        Assert.All(node.Expected(row), (value, c) => Assert.Equal(value, results[n][4 * row + c], node.Tolerance))));

    /// <summary>A node's code inside the function that Unreal makes, with a caller that gives its result and then its other outputs.</summary>
    private sealed class Node
    {
        private readonly Field[] parts;
        private readonly ExportOptions options;

        public Node(Field field, ExportOptions options)
            : this(field.Export(ExportTarget.Unreal, options), [field], options)
        {
        }

        public Node(RecipeDocument recipe, ExportOptions options)
            : this(recipe.ExportRecipe(ExportTarget.Unreal, options), [recipe.Result, .. recipe.Outputs.Select(output => output.Field)], options)
        {
        }

        private Node(string code, Field[] parts, ExportOptions options)
        {
            (this.parts, this.options) = (parts, options);
            var random = new Random(1);
            float[][] rows = [.. Enumerable.Range(0, Points).Select(_ =>
                (float[])[.. Enumerable.Range(0, 3).Select(_ => random.Next(-9000, 9000) / 256f), BitConverter.Int32BitsToSingle(Seed), Time])];
            Job = new Job("node", Surround(code, parts.Sum(part => part.Channels)), 3, 4, rows) { Images = [.. parts[0].Images.Select(image => image.Pixels)] };
        }

        public Job Job { get; }

        public double Tolerance { get; init; }

        public float[] Expected(int row)
        {
            float[] at = Job.Rows[row];
            double far = options.Precision == Precision.Double ? Far : 0, time = options.Time + Time;
            double[] p = options.Space == ExportSpace.World ? [far + at[0], far + at[1], far + at[2], 0]
                : [options.Origin.X + at[0] * options.Size.X, options.Origin.Y + at[1] * options.Size.Y, 0, 0];
            Grid grid = FixedSamples.Square(side: 1, options.Dimensions);
            return [.. parts.SelectMany(part =>
            {
                float[] values = new float[part.Channels];
                part.Compile(options.Precision, Engine.Interpreter).WithSeed(Seed).WithTime(time).Fill(values, grid with { Origin = (p[0], p[1], p[2], p[3]) });
                return values;
            })];
        }

        private static string Surround(string code, int channels)
        {
            MatchCollection pins = Regex.Matches(code[code.IndexOf("Add these Inputs", StringComparison.Ordinal)..].Split("\n\n")[0], @"(?m)^//     (\w+): (.*)");
            var wired = pins.Select(pin => Wire(pin.Groups[1].Value, pin.Groups[2].Value)).ToArray();
            var outputs = wired.Where(pin => pin.Declared.StartsWith("inout ", StringComparison.Ordinal)).ToArray();
            string type = Floats(Regex.Match(code, @"Output Type to CMOT Float (\d)").Groups[1].Value);
            return $$"""
                #define MaterialFloat float
                #define MaterialFloat2 float2
                #define MaterialFloat3 float3
                #define MaterialFloat4 float4
                struct FMaterialPixelParameters { float4 SvPosition; };
                SamplerState Filter;
                // Begins the node.
                {{type}} CustomExpression0(FMaterialPixelParameters Parameters, {{string.Join(", ", wired.Select(pin => pin.Declared))}})
                {
                {{code}}
                }
                float4 node(float3 p, uint seed, float t{{(code.Contains("Texture Object") ? ", Texture2D picture" : "")}}) {
                    {{string.Concat(outputs.Select(pin => pin.Declared["inout ".Length..] + " = 0; "))}}
                    {{type}} result = CustomExpression0((FMaterialPixelParameters)0, {{string.Join(", ", wired.Select(pin => pin.Given))}});
                    return float4({{string.Join(", ", outputs.Select(pin => pin.Given).Prepend("result").Concat(Enumerable.Repeat("0", 4 - channels)))}});
                }
                """;
        }

        private static string Floats(string count) => "MaterialFloat" + count.Replace("1", "");

        private static (string Declared, string Given) Wire(string name, string note) => note.Split(' ') switch
        {
            ["CMOT", _, var count] => ($"inout {Floats(count)} {name}", name),
            ["Absolute", ..] => ($"float3 {name}", "p"),
            ["Floor(Absolute", ..] => ($"float3 {name}", $"float3({Far}.0, {Far}.0, {Far}.0)"),
            [_, "floating", .., var x, var y] => ($"float2 {name}", $"float2{x} {y}"),
            [_, "TextureCoordinate", ..] => ($"MaterialFloat2 {name}", "p.xy"),
            [_, "whole", ..] => ($"MaterialFloat {name}", "float(seed)"),
            [_, "Time", ..] => ($"MaterialFloat {name}", "t"),
            [_, "Texture", ..] => ($"Texture2D {name}, SamplerState {name}Sampler", "picture, Filter"),
            [_, "Scalar", _, _, var start, ..] => ($"MaterialFloat {name}", start.TrimEnd(',')),
            [_, "Vector", _, var channels, .., var hex] => ($"MaterialFloat{channels.Length - 1} {name}", $"float{channels.Length - 1}(" + string.Join(", ",
                Convert.FromHexString(hex).Take(channels.Length - 1).Select((level, i) => Literals.Float((float)(i == 3 ? level / 255.0 : Picture.Linear(level / 255.0))))) + ")"),
            _ => throw new InvalidOperationException($"no instructions for {name}: {note}"),
        };
    }
}
