using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>Takes ShaderLab apart, and draws its programs against a stand-in for Unity's includes.</summary>
internal sealed class UnityShader(string text)
{
    public const string Gamma = "-DUNITY_COLORSPACE_GAMMA";

    /// <summary>A mesh, as statements that set position and normal in the object from uv. This one spans 0 to 64 on the ground.</summary>
    public const string Ground = "position = float3(uv.x, 0.0, uv.y); normal = float3(0.0, 1.0, 0.0);";

    public static string StandIn { get; } = File.ReadAllText(Repository.PathOf("tests/Mottle.Export.Tests/Engines/StandIns/Unity.hlsl"));

    public Dictionary<string, string> Properties { get; } =
        Regex.Matches(text, @"^ +(?:\[ToggleUI\] )?(_\w+) \(""[\w ]+"", (?:Float|Integer|Vector|Color|Range\(.+\))\) = (.+)$", RegexOptions.Multiline)
            .ToDictionary(match => match.Groups[1].Value, match => match.Groups[2].Value);

    /// <summary>URP's passes in order, the one for colour first. A surface shader has none.</summary>
    public string[] Passes { get; } = [.. Regex.Matches(text, @"^ +Name ""(\w+)""$", RegexOptions.Multiline).Select(match => match.Groups[1].Value)];

    public static string EntryPoint(string statements) => $$"""

        uint4 main(float4 pixel : SV_Position) : SV_Target {
            float2 uv = pixel.xy / 64.0;
            float4 colour;
            {{statements}}
            return asuint(colour);
        }
        """;

    public static Picture DrawProgram(string hlsl, params string[] flags) => new(Mesa.Draw(Hlsl.ToGlsl(hlsl, flags), Picture.Side, Picture.Side));

    /// <summary>A pass, by default the first, after all that Unity would put before it.</summary>
    public string Program(string? pass = null) => StandIn + Regex.Replace(Passes.Length == 0
        ? Between("CGPROGRAM", "ENDCG")
        : Between("HLSLINCLUDE", "ENDHLSL") + Between($"Name \"{pass ?? Passes[0]}\".*?HLSLPROGRAM", "ENDHLSL"), "#(include|include_with_pragmas|pragma) .*", "");

    /// <summary>
    /// A pixel shader that runs both stages for each point of a mesh, with the properties of a new material. Unless told what to show, it
    /// shows URP's result or a surface shader's albedo.
    /// </summary>
    /// <param name="show">A float4. It can use placed, which is what vert gave, and in a surface shader surface and corner.</param>
    public string Whole(string? pass = null, string mesh = Ground, string? show = null)
    {
        string program = Properties.Aggregate(Regex.Replace(Program(pass), @"^ +CBUFFER_.*", "", RegexOptions.Multiline), (code, property) =>
            Regex.Replace(code, $@"(float4?|int) {property.Key};", $"static $1 {property.Key} = $1({property.Value.Trim('(', ')')});"));
        return program + EntryPoint($"float3 position, normal;\n{mesh}\n" + (Passes.Length == 0 ? SurfaceStages(show) : $"""
            Attributes corner = (Attributes)0;
            corner.positionOS = float4(position, 1.0);
            corner.normalOS = normal;
            corner.uv = uv;
            {Regex.Match(program, @"(\w+) vert\(").Groups[1].Value} placed = vert(corner);
            colour = {show ?? "frag(placed)"};
            """));
    }

    public Picture Draw(params string[] flags) => DrawProgram(Whole(), flags);

    private string Between(string start, string end) => Regex.Match(text, $"{start}(.*?){end}", RegexOptions.Singleline).Groups[1].Value;

    /// <summary>What Unity writes around vert and surf. The mesh has no tangents.</summary>
    private string SurfaceStages(string? show) => $$"""
        appdata_full corner = { float4(position, 1.0), uv.xyxy, normal, float4(0.0, 0.0, 0.0, 0.0) };
        Input placed;
        vert(corner, placed);
        {{(text.Contains("INTERNAL_DATA") ? """
            placed.toWorld0 = normalize(mul((float3x3)unity_ObjectToWorld, corner.tangent.xyz) + float3(0.0, 9.0, 0.0));
            placed.toWorld2 = UnityObjectToWorldNormal(corner.normal);
            placed.toWorld1 = cross(placed.toWorld0, placed.toWorld2);
            """ : "placed.worldPos = TransformObjectToWorld(corner.vertex.xyz);")}}
        SurfaceOutputStandard surface = (SurfaceOutputStandard)0;
        surf(placed, surface);
        colour = {{show ?? "float4(surface.Albedo, surface.Alpha)"}};
        """;
}
