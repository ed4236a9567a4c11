namespace Mottle.Export;

/// <summary>URP's passes for all but colour: shadows, depth, normals, motion and the lightmapper.</summary>
internal static class UrpPasses
{
    public static string ShadowCaster(Material material) => Urp.Pass("ShadowCaster", "ShadowCaster", "ColorMask 0", $$"""
        #pragma multi_compile_vertex _ _CASTING_PUNCTUAL_LIGHT_SHADOW
        #include "{{Urp.Library}}/Lighting.hlsl"

        float3 _LightDirection;
        float3 _LightPosition;

        Varyings vert(Attributes IN) {
            Varyings OUT = {{material.Name}}_place(IN);
        #ifdef _CASTING_PUNCTUAL_LIGHT_SHADOW
            float3 toLight = normalize(_LightPosition - OUT.positionWS);
        #else
            float3 toLight = _LightDirection;
        #endif
            OUT.positionCS = TransformWorldToHClip(ApplyShadowBias(OUT.positionWS, OUT.normalWS, toLight));

            // What lies before the light's near plane still casts a shadow.
        #if UNITY_REVERSED_Z
            OUT.positionCS.z = min(OUT.positionCS.z, UNITY_NEAR_CLIP_VALUE);
        #else
            OUT.positionCS.z = max(OUT.positionCS.z, UNITY_NEAR_CLIP_VALUE);
        #endif
            return OUT;
        }

        float4 frag(Varyings IN) : SV_Target {
        {{Coverage(material, "IN")}}
            return 0.0;
        }
        """);

    /// <summary>Where URP cannot read a depth buffer, it takes the depth from red.</summary>
    public static string DepthOnly(Material material) => Urp.Pass("DepthOnly", "DepthOnly", "ColorMask R", $$"""

        Varyings vert(Attributes IN) { return {{material.Name}}_place(IN); }

        float4 frag(Varyings IN) : SV_Target {
        {{Coverage(material, "IN")}}
            return IN.positionCS.z;
        }
        """);

    /// <summary>Of URP's two tags for normals, this one is drawn by the deferred renderer too.</summary>
    public static string DepthNormals(Material material) => Urp.Pass("DepthNormalsOnly", "DepthNormalsOnly", null, $$"""
        #pragma multi_compile_fragment _ _GBUFFER_NORMALS_OCT
        {{Urp.LayersKeyword}}

        Varyings vert(Attributes IN) { return {{material.Name}}_place(IN); }

        float4 {{material.Name}}_pixel(Varyings IN) {
            {{material.Name}}_begin(IN);
            float3 normal = {{(material.Lit is null ? "normalize(IN.normalWS)" : Urp.Shade(material, "IN") + ".normal")}};
        #ifdef _GBUFFER_NORMALS_OCT
            normal = PackFloat2To888(saturate(PackNormalOctQuadEncode(normal) * 0.5 + 0.5));
        #endif
            return float4(normal, 0.0);
        }

        {{Urp.LayeredFragment(material.Name, "Varyings")}}
        """);

    /// <summary>Without it, Unity 6 smears a moving object under temporal anti-aliasing. Unity 2021.1 never draws it.</summary>
    public static string Motion(Material material)
    {
        string name = material.Name, lift = material.Lit?.Displacement is null ? "" : $"""

            #if UNITY_VERSION >= 202330
                float then = _LastTimeParameters.x;
            #else
                float then = _Time.y - unity_DeltaTime.x;
            #endif
                before += normalize(mul((float3x3)UNITY_PREV_MATRIX_M, TransformWorldToObjectDir(OUT.surface.normalWS)))
                    * {name}_lift_at(IN.uv, before, then);
            """;
        return Urp.Pass("MotionVectors", "MotionVectors", "ColorMask RG", $$"""

            #if UNITY_VERSION < 202120
            #define UNITY_PREV_MATRIX_M UNITY_MATRIX_M
            #define unity_MotionVectorsParams float4(0.0, 0.0, 0.0, 0.0)
            #endif
            #if UNITY_VERSION < 202220
            #define _NonJitteredViewProjMatrix UNITY_MATRIX_VP
            #ifdef USING_STEREO_MATRICES
            float4x4 _PrevViewProjMStereo[2];
            #define _PrevViewProjMatrix _PrevViewProjMStereo[unity_StereoEyeIndex]
            #endif
            #endif

            struct {{name}}_Motion {
                float4 now : TEXCOORD4;
                float4 before : TEXCOORD5;
                Varyings surface;
            };

            {{name}}_Motion vert(Attributes IN) {
                {{name}}_Motion OUT;
                OUT.surface = {{name}}_place(IN);
                bool isSkinned = unity_MotionVectorsParams.x > 0.0;
                float3 before = mul(UNITY_PREV_MATRIX_M, float4(isSkinned ? IN.previousOS : IN.positionOS.xyz, 1.0)).xyz;{{lift}}
                OUT.now = mul(_NonJitteredViewProjMatrix, float4(OUT.surface.positionWS, 1.0));
                OUT.before = mul(_PrevViewProjMatrix, float4(before, 1.0));
                return OUT;
            }

            float4 frag({{name}}_Motion IN) : SV_Target {
            {{Coverage(material, "IN.surface")}}
                float2 moved = 0.5 * (IN.now.xy / IN.now.w - IN.before.xy / IN.before.w);
            #if UNITY_UV_STARTS_AT_TOP
                moved.y = -moved.y;
            #endif
                bool isWanted = unity_MotionVectorsParams.y != 0.0;
                return float4(isWanted ? moved : float2(0.0, 0.0), 0.0, 0.0);
            }
            """);
    }

    /// <summary>Gives the lightmapper the colour that light bounces with.</summary>
    public static string Meta(Material material) => Urp.Pass("Meta", "Meta", "Cull Off", $$"""
        #if UNITY_VERSION >= 202120
        #pragma shader_feature EDITOR_VISUALIZATION
        #endif
        #include "{{Urp.Library}}/MetaInput.hlsl"

        struct {{material.Name}}_Meta {
            float2 viewUV : TEXCOORD4;
            float4 lightCoord : TEXCOORD5;
            Varyings surface;
        };

        {{material.Name}}_Meta vert(Attributes IN) {
            {{material.Name}}_Meta OUT = ({{material.Name}}_Meta)0;
            OUT.surface = {{material.Name}}_place(IN);
            OUT.surface.positionCS =
                MetaVertexPosition(IN.positionOS, IN.staticUV, IN.dynamicUV, unity_LightmapST, unity_DynamicLightmapST);
        #ifdef EDITOR_VISUALIZATION
            UnityEditorVizData(IN.positionOS.xyz, IN.uv, IN.staticUV, IN.dynamicUV, OUT.viewUV, OUT.lightCoord);
        #endif
            return OUT;
        }

        float4 frag({{material.Name}}_Meta IN) : SV_Target {
            MetaInput bounce = (MetaInput)0;
            bounce.Albedo = {{Urp.Shade(material, "IN.surface")}}.{{(material.Lit is null ? "rgb" : "albedo")}};
        #ifdef EDITOR_VISUALIZATION
            bounce.VizUV = IN.viewUV;
            bounce.LightCoord = IN.lightCoord;
        #endif
            return MetaFragment(bounce);
        }
        """);

    /// <summary>Statements that drop a pixel which is faded out or in a hole.</summary>
    private static string Coverage(Material material, string varyings) =>
        Material.Body($"{material.Name}_begin({varyings});", material.Lit?.Cutoff is null ? null : Urp.Shade(material, varyings) + ";");
}
