namespace Mottle.Export;

/// <summary>
/// A surface shader for Unity's built-in pipeline. Unity makes the forward, deferred and meta passes from it, with instancing, stereo and
/// fog. The shadow pass, which also fills the camera's depth texture, has to be asked for.
/// </summary>
internal static class SurfaceShader
{
    public static string Of(Material material) => ShaderLab.Shader(material, pipeline: null, $$"""
        CGPROGRAM
        #pragma surface surf Standard vertex:vert fullforwardshadows {{(material.Blends ? "alpha:fade" : "addshadow")}}
        #pragma target 3.5

        // Unity finds out what surf reads with an older compiler that has no integers, so that one gets a substitute.
        #ifdef SHADER_TARGET_SURFACE_ANALYSIS
        {{Substitute(material)}}
        #else
        {{Unity.Variables(material)}}

        {{Unity.Functions(material)}}
        #endif

        {{(material.Lit is { } lit ? Lit(material.Name, lit) : Plain(material.Name))}}
        ENDCG
        """);

    /// <summary>Each result depends on every input, so that Unity passes them all to every pass.</summary>
    private static string Substitute(Material material) => material.Lit is not { } lit
        ? $"float4 {material.Name}_shade(float2 uv, float3 world) {{ return float4(world + uv.xyx, 1.0); }}"
        : Layout.Lines(
        [
            lit.SurfaceStruct,
            $"float3 {material.Name}_anchor(float3 world, float3 origin) {{ return world - origin; }}",
            lit.Displacement is null ? null : $"float {material.Name}_lift_at(float2 uv, float3 world, float time) {{ return uv.x + world.x; }}",
            $"{lit.SurfaceType} {material.Name}_shade(float2 uv, float3 world, float3 normal) {{",
            "    float3 sum = world + normal + uv.xyx;",
            lit.Cutoff is null ? null : "    clip(sum);",
            $"    {lit.SurfaceType} shown = {{ sum, sum.x, sum.y, sum.z, sum }};",
            "    return shown;\n}",
        ]);

    private static string Plain(string name) => $$"""
        struct Input {
            float2 fieldUv;
            float3 worldPos;
        };

        void vert(inout appdata_full v, out Input o) {
            UNITY_INITIALIZE_OUTPUT(Input, o);
            o.fieldUv = v.texcoord.xy;
        }

        void surf(Input IN, inout SurfaceOutputStandard o) {
            float4 shown = {{name}}_shade(IN.fieldUv, IN.worldPos);
            o.Albedo = shown.rgb;
            o.Alpha = shown.a;
        }
        """;

    private static string Lit(string name, Lighting lit)
    {
        string place = Material.Body(
            "float3 world = mul(unity_ObjectToWorld, float4(v.vertex.xyz, 1.0)).xyz;",
            "o.fieldUv = v.texcoord.xy;",
            $"o.fieldPosition = {name}_anchor(world, mul(unity_ObjectToWorld, float4(0.0, 0.0, 0.0, 1.0)).xyz);",
            "o.fieldNormal = UnityObjectToWorldNormal(v.normal);",
            lit.Displacement is null ? null
                : $"v.vertex.xyz += mul((float3x3)unity_WorldToObject, o.fieldNormal * {name}_lift_at(o.fieldUv, world, _Time.y));");
        return $$"""
            struct Input {
                float2 fieldUv;
                float3 fieldPosition;
                float3 fieldNormal;
                float3 worldNormal;
                INTERNAL_DATA
            };

            void vert(inout appdata_full v, out Input o) {
                UNITY_INITIALIZE_OUTPUT(Input, o);
            {{place}}

                // Any tangent that leaves the normal will do, and a mesh may have none.
                if (length(cross(v.tangent.xyz, v.normal)) < 0.1) {
                    v.tangent = float4(normalize(cross(v.normal, float3(0.36, 0.48, 0.8))), 1.0);
                }
            }

            void surf(Input IN, inout SurfaceOutputStandard o) {
                {{lit.SurfaceType}} shown = {{name}}_shade(IN.fieldUv, IN.fieldPosition, IN.fieldNormal);
                o.Albedo = shown.albedo;
                o.Alpha = shown.alpha;
                o.Smoothness = 1.0 - shown.roughness;
                o.Metallic = shown.metallic;

                // Unity wants the normal in the mesh's tangent frame, which need not be square. This inverts the frame.
                float3 x = WorldNormalVector(IN, float3(1.0, 0.0, 0.0));
                float3 y = WorldNormalVector(IN, float3(0.0, 1.0, 0.0));
                float3 z = WorldNormalVector(IN, float3(0.0, 0.0, 1.0));
                float3 inFrame = mul(float3x3(cross(y, z), cross(z, x), cross(x, y)), shown.normal);
                o.Normal = inFrame * (dot(x, cross(y, z)) < 0.0 ? -1.0 : 1.0) * rsqrt(max(dot(inFrame, inFrame), 1.0e-12));
            }
            """;
    }
}
