namespace Mottle.Export;

/// <summary>Unity's shaders: ShaderLab around HLSL, and an include for Shader Graph.</summary>
internal static class Unity
{
    public static string Urp(Material material) => Shader(material, "\"RenderPipeline\" = \"UniversalPipeline\" ", $$"""
        Pass {
        {{Layout.Indent(Layout.Lines([material.HasAlpha ? "Blend SrcAlpha OneMinusSrcAlpha\nZWrite Off" : null, UrpProgram(material)]))}}
        }
        """);

    public static string Surface(Material material) => Shader(material, "", $$"""
        CGPROGRAM
        #pragma surface surf Standard vertex:vert fullforwardshadows{{(material.HasAlpha ? " alpha:fade" : "")}}
        #pragma target 3.5

        struct Input {
            float2 fieldUv;
            float3 worldPos;
        };

        // Unity finds out what surf reads with an older compiler that has no integers, so that one gets a substitute.
        #ifdef SHADER_TARGET_SURFACE_ANALYSIS
        float4 {{material.Name}}_shade(float2 uv, float3 world) { return float4(world + uv.xyx, 1.0); }
        #else
        {{Variables(material)}}

        {{Functions(material)}}
        #endif

        void vert(inout appdata_full v, out Input o) {
            UNITY_INITIALIZE_OUTPUT(Input, o);
            o.fieldUv = v.texcoord.xy;
        }

        void surf(Input IN, inout SurfaceOutputStandard o) {
            float4 shown = {{material.Name}}_shade(IN.fieldUv, IN.worldPos);
            o.Albedo = shown.rgb;
            o.Alpha = shown.a;
        }
        ENDCG
        """);

    private static string UrpProgram(Material material) => $$"""
        HLSLPROGRAM
        #pragma target 3.5
        #pragma vertex vert
        #pragma fragment frag
        #pragma multi_compile_instancing
        #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"

        CBUFFER_START(UnityPerMaterial)
        {{Layout.Indent(Variables(material))}}
        CBUFFER_END

        {{Functions(material)}}

        struct Attributes {
            float4 positionOS : POSITION;
            float2 uv : TEXCOORD0;
            UNITY_VERTEX_INPUT_INSTANCE_ID
        };

        struct Varyings {
            float4 positionCS : SV_POSITION;
            float2 uv : TEXCOORD0;
            float3 positionWS : TEXCOORD1;
            UNITY_VERTEX_OUTPUT_STEREO
        };

        Varyings vert(Attributes IN) {
            Varyings OUT;
            UNITY_SETUP_INSTANCE_ID(IN);
            UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(OUT);
            OUT.positionWS = TransformObjectToWorld(IN.positionOS.xyz);
            OUT.positionCS = TransformWorldToHClip(OUT.positionWS);
            OUT.uv = IN.uv;
            return OUT;
        }

        float4 frag(Varyings IN) : SV_Target {
            return {{material.Name}}_shade(IN.uv, IN.positionWS);
        }
        ENDHLSL
        """;

    private static string Shader(Material material, string pipeline, string body) => $$"""
        Shader "Mottle/{{material.Name}}" {
            Properties {
        {{Layout.Indent(Layout.Lines(material.Images.Select(TextureProperty).Concat(material.Controls.Select(Property))), 2)}}
            }

            SubShader {
                Tags { {{pipeline}}"RenderType" = {{(material.HasAlpha ? "\"Transparent\" \"Queue\" = \"Transparent\"" : "\"Opaque\"")}} }

        {{Layout.Indent(body, 2)}}
            }
        }
        """;

    private static string Functions(Material material) => Layout.Paragraphs(
    [
        material.Images.Length == 0 ? null : Layout.Lines(material.Images.Select(image => $"{image.TypeIn(material.Language)} {Variable(image)};")),
        material.Code,
        Picked(material),
        material.At(Read, "xz"),
        material.ColourFunction(),
        material.LinearFunction(),
        $$"""
        float4 {{material.Name}}_shade(float2 uv, float3 world) {
        {{Material.Body($"float4 shown = {material.Colour($"{material.Name}_at(uv, world, _Time.y)", Read, "uv.y")};")}}
        {{Decode(material.Name, "shown")}}
            return shown;
        }
        """,
    ]);

    public static string? Picked(Material material) => !material.HasPickers ? null : $$"""
        // In a linear project Unity hands over a colour as linear light, and the recipe's numbers are sRGB.
        float3 {{material.Name}}_picked(float3 c) {
        #ifdef UNITY_COLORSPACE_GAMMA
            return c;
        #else
        {{Material.Body($"return {material.Encoded()};")}}
        #endif
        }
        """;

    public static string Decode(string name, string colour) =>
        $"#ifndef UNITY_COLORSPACE_GAMMA\n    {colour}.rgb = {name}_linear({colour}.rgb);\n#endif";

    /// <summary>Unity's own variables have a capital after the underscore. A parameter's name never starts with one.</summary>
    private static string Variable(Control control) => "_" + (control.IsOwn ? control.Name
        : string.Concat(control.Name.Split('_').Select(word => char.ToUpperInvariant(word[0]) + word[1..])));

    /// <summary>A Vector property is always a float4 and a toggle a float.</summary>
    private static string Read(Control control) => control.Kind == ControlKind.Toggle ? Variable(control) + " != 0.0"
        : control.Start.Length is 2 or 3 ? $"{Variable(control)}.{"xyz"[..control.Start.Length]}"
        : Variable(control);

    private static string Variables(Material material) =>
        Layout.Lines(material.Controls.OrderBy(control => control.Start.Length == 1).Select(control =>
        $"{(control.Kind == ControlKind.Whole ? "int" : control.Start.Length > 1 ? "float4" : "float")} {Variable(control)};"));

    private static string TextureProperty(Control image) =>
        $"[NoScaleOffset] {Variable(image)} (\"{image.Label}\", {image.TextureDimensions}D) = \"black\" {{}}";

    private static string Property(Control control)
    {
        string[] numbers = [.. control.Start.Select(number => Literals.Plain(Control.Finite(number))), "0", "0"];
        var (type, start) = control.Kind == ControlKind.Whole ? ("Integer", control.StartIn(Languages.Hlsl))
            : control.Kind == ControlKind.Colour ? ("Color", $"({string.Join(", ", numbers.Take(control.Start.Length).Append("1").Take(4))})")
            : control.Start.Length > 1 ? ("Vector", $"({string.Join(", ", numbers.Take(4))})")
            : control.Slider is var (min, max) ? ($"Range({Literals.Plain(min)}, {Literals.Plain(max)})", numbers[0])
            : ("Float", numbers[0]);
        return $"{(control.Kind == ControlKind.Toggle ? "[ToggleUI] " : "")}{Variable(control)} (\"{control.Label}\", {type}) = {start}";
    }
}
