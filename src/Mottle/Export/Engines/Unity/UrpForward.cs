namespace Mottle.Export;

/// <summary>URP's pass for colour. The deferred renderer draws it forward as well, after its lights, and the 2D renderer draws the unlit one.</summary>
internal static class UrpForward
{
    /// <summary>What only a surface that writes depth can receive.</summary>
    private const string ScreenKeywords = """
        #pragma multi_compile_fragment _ _SCREEN_SPACE_OCCLUSION
        #if UNITY_VERSION >= 202120
        #pragma multi_compile_fragment _ _DBUFFER_MRT1 _DBUFFER_MRT2 _DBUFFER_MRT3
        #endif
        """;

    /// <summary>Forward+ and Deferred+ need one keyword, which Unity 6.1 renamed.</summary>
    private const string LightKeywords = """
        #pragma multi_compile _ _MAIN_LIGHT_SHADOWS _MAIN_LIGHT_SHADOWS_CASCADE _MAIN_LIGHT_SHADOWS_SCREEN
        #pragma multi_compile _ _ADDITIONAL_LIGHTS_VERTEX _ADDITIONAL_LIGHTS
        #pragma multi_compile_fragment _ _ADDITIONAL_LIGHT_SHADOWS
        #pragma multi_compile_fragment _ _SHADOWS_SOFT _SHADOWS_SOFT_LOW _SHADOWS_SOFT_MEDIUM _SHADOWS_SOFT_HIGH
        #pragma multi_compile _ LIGHTMAP_ON
        #pragma multi_compile _ DIRLIGHTMAP_COMBINED
        #pragma multi_compile _ LIGHTMAP_SHADOW_MIXING
        #pragma multi_compile _ SHADOWS_SHADOWMASK
        #if UNITY_VERSION >= 202120
        #pragma multi_compile _ DYNAMICLIGHTMAP_ON
        #pragma multi_compile _ _LIGHT_LAYERS
        #pragma multi_compile_fragment _ _LIGHT_COOKIES
        #pragma multi_compile_fragment _ _REFLECTION_PROBE_BLENDING
        #pragma multi_compile_fragment _ _REFLECTION_PROBE_BOX_PROJECTION
        #pragma instancing_options renderinglayer
        #endif
        #if UNITY_VERSION >= 60010000
        #pragma multi_compile _ _CLUSTER_LIGHT_LOOP
        #pragma multi_compile_fragment _ _REFLECTION_PROBE_ATLAS
        #elif UNITY_VERSION >= 202220
        #pragma multi_compile _ _FORWARD_PLUS
        #endif
        #if UNITY_VERSION >= 202330
        #pragma multi_compile _ USE_LEGACY_LIGHTMAPS
        #include_with_pragmas "Packages/com.unity.render-pipelines.universal/ShaderLibrary/ProbeVolumeVariants.hlsl"
        #include_with_pragmas "Packages/com.unity.render-pipelines.core/ShaderLibrary/FoveatedRenderingKeywords.hlsl"
        #endif
        """;

    public static string Pass(Material material) => Urp.Pass(
        material.Lit is null ? "Unlit" : "ForwardLit",
        material.Lit is null ? null : "UniversalForwardOnly",
        material.Blends ? "Blend SrcAlpha OneMinusSrcAlpha, One OneMinusSrcAlpha\nZWrite Off" : null,
        Layout.Paragraphs(
        [
            Layout.Lines(
            [
                "#pragma multi_compile_fog",
                material.Blends ? null : ScreenKeywords,
                material.Lit is null ? null : LightKeywords,
                Urp.LayersKeyword,
                $"#include \"{Urp.Library}/Lighting.hlsl\"",
            ]),
            material.Lit is null ? Unlit(material) : Lit(material),
            Urp.LayeredFragment(material.Name, material.Name + "_Forward"),
        ]));

    /// <summary>Fog is worked out for each pixel, since a clamp at the corners of a large triangle would smear it.</summary>
    private static string Unlit(Material material) => $$"""
        struct {{material.Name}}_Forward {
            float depth : TEXCOORD4;
            Varyings surface;
        };

        {{material.Name}}_Forward vert(Attributes IN) {
            {{material.Name}}_Forward OUT;
            OUT.surface = {{material.Name}}_place(IN);
            OUT.depth = OUT.surface.positionCS.z;
            return OUT;
        }

        float4 {{material.Name}}_pixel({{material.Name}}_Forward IN) {
            {{material.Name}}_begin(IN.surface);
            float4 shown = {{Urp.Shade(material, "IN.surface")}};
            half3 colour = half3(shown.rgb);
        #ifdef _DBUFFER
            ApplyDecalToBaseColor(IN.surface.positionCS, colour);
        #endif
        #ifdef _SCREEN_SPACE_OCCLUSION
            colour *= GetScreenSpaceAmbientOcclusion(GetNormalizedScreenSpaceUV(IN.surface.positionCS)).directAmbientOcclusion;
        #endif
            return float4(MixFog(colour, half(ComputeFogFactor(IN.depth))), shown.a);
        }
        """;

    private static string Lit(Material material) => $$"""
        struct {{material.Name}}_Forward {
            float4 lightmapUVs : TEXCOORD4;
            float4 lightAndDepth : TEXCOORD5;
            float3 probe : TEXCOORD6;
            Varyings surface;
        };

        {{material.Name}}_Forward vert(Attributes IN) {
            {{material.Name}}_Forward OUT = ({{material.Name}}_Forward)0;
            OUT.surface = {{material.Name}}_place(IN);
            OUT.lightAndDepth = float4(VertexLighting(OUT.surface.positionWS, OUT.surface.normalWS), OUT.surface.positionCS.z);
            OUTPUT_SH(OUT.surface.normalWS, OUT.probe);
        #ifdef LIGHTMAP_ON
            OUT.lightmapUVs.xy = IN.staticUV * unity_LightmapST.xy + unity_LightmapST.zw;
        #endif
        #ifdef DYNAMICLIGHTMAP_ON
            OUT.lightmapUVs.zw = IN.dynamicUV * unity_DynamicLightmapST.xy + unity_DynamicLightmapST.zw;
        #endif
            return OUT;
        }

        float4 {{material.Name}}_pixel({{material.Name}}_Forward IN) {
            {{material.Name}}_begin(IN.surface);
            {{material.Lit!.SurfaceType}} shown = {{Urp.Shade(material, "IN.surface")}};
            SurfaceData surface = (SurfaceData)0;
            surface.albedo = shown.albedo;
            surface.alpha = shown.alpha;
            surface.smoothness = 1.0 - shown.roughness;
            surface.metallic = shown.metallic;
            surface.occlusion = 1.0;

            InputData place = (InputData)0;
            place.positionWS = IN.surface.positionWS;
            place.normalWS = shown.normal;
            place.viewDirectionWS = GetWorldSpaceNormalizeViewDir(place.positionWS);
            place.normalizedScreenSpaceUV = GetNormalizedScreenSpaceUV(IN.surface.positionCS);
            place.vertexLighting = IN.lightAndDepth.xyz;
        #if defined(_MAIN_LIGHT_SHADOWS_SCREEN) && !defined(_SURFACE_TYPE_TRANSPARENT)
            place.shadowCoord = float4(ComputeNormalizedDeviceCoordinatesWithZ(place.positionWS, UNITY_MATRIX_VP), 1.0);
        #elif defined(MAIN_LIGHT_CALCULATE_SHADOWS)
            place.shadowCoord = TransformWorldToShadowCoord(place.positionWS);
        #endif
        #ifdef _DBUFFER
            ApplyDecalToSurfaceData(IN.surface.positionCS, surface, place);
        #endif

            place.shadowMask = SAMPLE_SHADOWMASK(IN.lightmapUVs.xy);
        #if defined(DYNAMICLIGHTMAP_ON)
            place.bakedGI = SAMPLE_GI(IN.lightmapUVs.xy, IN.lightmapUVs.zw, IN.probe, place.normalWS);
        #elif !defined(LIGHTMAP_ON) && (defined(PROBE_VOLUMES_L1) || defined(PROBE_VOLUMES_L2))
            place.bakedGI = SAMPLE_GI(IN.probe, place.positionWS, place.normalWS, place.viewDirectionWS,
                IN.surface.positionCS.xy, float4(1.0, 1.0, 1.0, 1.0), place.shadowMask);
        #else
            place.bakedGI = SAMPLE_GI(IN.lightmapUVs.xy, IN.probe, place.normalWS);
        #endif
            half3 colour = UniversalFragmentPBR(place, surface).rgb;
            return float4(MixFog(colour, half(ComputeFogFactor(IN.lightAndDepth.w))), shown.alpha);
        }
        """;
}
