namespace Mottle.Export;

/// <summary>
/// A shader for Unity's Universal Render Pipeline, from Unity 2021.1 on. Every pass has the same per-material buffer, which the SRP Batcher
/// needs, and places a vertex by the same function, which depth priming needs.
/// </summary>
internal static class Urp
{
    public const string Library = "Packages/com.unity.render-pipelines.universal/ShaderLibrary";

    /// <summary>Entities Graphics hands over its lightmaps as properties of the material.</summary>
    private static readonly string[] LightmapArrays = [.. new[] { "unity_Lightmaps", "unity_LightmapsInd", "unity_ShadowMasks" }
        .Select(name => $"[HideInInspector] [NoScaleOffset] {name} (\"{name}\", 2DArray) = \"\" {{}}")];

    /// <summary>As in URP's own shaders, what is blended writes no depth and casts no shadow.</summary>
    public static string Of(Material material) => ShaderLab.Shader(material, "UniversalPipeline", Layout.Paragraphs(
    [
        Shared(material),
        UrpForward.Pass(material),
        .. material.Blends ? []
            : new[] { UrpPasses.ShadowCaster(material), UrpPasses.DepthOnly(material), UrpPasses.DepthNormals(material), UrpPasses.Motion(material) },
        UrpPasses.Meta(material),
    ]), material.Lit is null ? [] : LightmapArrays);

    /// <param name="name">What the frame debugger calls it.</param>
    /// <param name="mode">Its LightMode, or null for the one that every renderer draws.</param>
    /// <param name="state">ShaderLab commands.</param>
    /// <param name="program">Defines vert and frag.</param>
    public static string Pass(string name, string? mode, string? state, string program) => "Pass {\n" + Layout.Indent(Layout.Lines(
    [
        $"Name \"{name}\"",
        mode is null ? null : $"Tags {{ {ShaderLab.Tag("LightMode", mode)} }}",
        state,
        $"\nHLSLPROGRAM\n#pragma vertex vert\n#pragma fragment frag\n{program}\nENDHLSL",
    ])) + "\n}";

    /// <summary>A call that gives the colour or the lit surface at a pixel's Varyings.</summary>
    public static string Shade(Material material, string varyings) => material.Lit is null
        ? $"{material.Name}_shade({varyings}.uv, {varyings}.positionWS)"
        : $"{material.Name}_shade({varyings}.uv, {varyings}.anchor, {varyings}.normalWS)";

    /// <summary>The keyword for <see cref="LayeredFragment"/>.</summary>
    public static string LayersKeyword => """
        #if UNITY_VERSION >= 202220
        #pragma multi_compile_fragment _ _WRITE_RENDERING_LAYERS
        #pragma target 4.5 _WRITE_RENDERING_LAYERS
        #endif
        """;

    /// <summary>A frag that gives NAME_pixel's result, and beside it the rendering layers that decals and deferred lights may ask for.</summary>
    public static string LayeredFragment(string name, string varyings) => $$"""
        #if !defined(_WRITE_RENDERING_LAYERS)
        float4 frag({{varyings}} IN) : SV_Target { return {{name}}_pixel(IN); }
        #elif UNITY_VERSION >= 60020000
        void frag({{varyings}} IN, out float4 colour : SV_Target0, out uint layers : SV_Target1) {
            colour = {{name}}_pixel(IN);
            layers = EncodeMeshRenderingLayer();
        }
        #else
        void frag({{varyings}} IN, out float4 colour : SV_Target0, out float4 layers : SV_Target1) {
            colour = {{name}}_pixel(IN);
            layers = float4(EncodeMeshRenderingLayer(GetMeshRenderingLayer()), 0.0, 0.0, 0.0);
        }
        #endif
        """;

    private static string Shared(Material material) => Layout.Paragraphs(
    [
        Layout.Lines(
        [
            """
            HLSLINCLUDE
            #pragma target 3.5
            #pragma multi_compile_instancing
            #if UNITY_VERSION >= 202220
            #pragma multi_compile _ LOD_FADE_CROSSFADE
            #pragma multi_compile _ DOTS_INSTANCING_ON
            #pragma target 4.5 DOTS_INSTANCING_ON
            #endif
            """,
            material.Blends ? "#define _SURFACE_TYPE_TRANSPARENT 1" : null,
            $"#include \"{Library}/Core.hlsl\"\n#ifdef LOD_FADE_CROSSFADE\n#include \"{Library}/LODCrossFade.hlsl\"\n#endif",
        ]),
        $"CBUFFER_START(UnityPerMaterial)\n{Layout.Indent(Unity.Variables(material))}\nCBUFFER_END",
        Unity.Functions(material),
        Structs(material),
        Place(material),
        Layout.Lines(
        [
            "// What every pass does first for a pixel.",
            $"void {material.Name}_begin(Varyings IN) {{",
            "    UNITY_SETUP_INSTANCE_ID(IN);\n    UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(IN);",
            "#ifdef LOD_FADE_CROSSFADE\n    LODFadeCrossFade(IN.positionCS);\n#endif",
            "}\nENDHLSL",
        ]),
    ]);

    private static string Structs(Material material) => $$"""
        struct Attributes {
            float4 positionOS : POSITION;
            float3 normalOS : NORMAL;
            float2 uv : TEXCOORD0;
            float2 staticUV : TEXCOORD1;
            float2 dynamicUV : TEXCOORD2;
            float3 previousOS : TEXCOORD4;
            UNITY_VERTEX_INPUT_INSTANCE_ID
        };

        struct Varyings {
            float4 positionCS : SV_POSITION;
            float2 uv : TEXCOORD0;
            float3 positionWS : TEXCOORD1;
            float3 normalWS : TEXCOORD2;{{(material.Lit is null ? "" : "\n    float3 anchor : TEXCOORD3;")}}
            UNITY_VERTEX_INPUT_INSTANCE_ID
            UNITY_VERTEX_OUTPUT_STEREO
        };
        """;

    private static string Place(Material material)
    {
        string name = material.Name, body = Material.Body(
            "Varyings OUT = (Varyings)0;",
            "UNITY_SETUP_INSTANCE_ID(IN);",
            "UNITY_TRANSFER_INSTANCE_ID(IN, OUT);",
            "UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(OUT);",
            "OUT.uv = IN.uv;",
            "OUT.normalWS = TransformObjectToWorldNormal(IN.normalOS);",
            "precise float3 world = TransformObjectToWorld(IN.positionOS.xyz);",
            material.Lit is null ? null : $"OUT.anchor = {name}_anchor(world, TransformObjectToWorld(float3(0.0, 0.0, 0.0)));",
            material.Lit?.Displacement is null ? null : $"world += OUT.normalWS * {name}_lift_at(IN.uv, world, _Time.y);",
            "OUT.positionWS = world;",
            "OUT.positionCS = TransformWorldToHClip(world);",
            "return OUT;");
        return $"// Every pass places a vertex by this, so that their depths are equal.\nVaryings {name}_place(Attributes IN) {{\n{body}\n}}";
    }
}
