// Stands in for what the exported shaders use of URP's and the built-in pipeline's includes. Only the names and shapes are Unity's.
#ifndef UNITY_VERSION
#define UNITY_VERSION 60020000
#endif
#define CBUFFER_START(name) cbuffer name {
#define CBUFFER_END };
#define UNITY_INITIALIZE_OUTPUT(type, name) name = (type)0;
#define half float
#define half3 float3

#ifdef STEREO_INSTANCING_ON
static uint unity_StereoEyeIndex;
#define USING_STEREO_MATRICES
#define UNITY_VERTEX_INPUT_INSTANCE_ID uint instanceID : SV_InstanceID;
#define UNITY_VERTEX_OUTPUT_STEREO uint eye : SV_RenderTargetArrayIndex;
#define UNITY_SETUP_INSTANCE_ID(input) unity_StereoEyeIndex = input.instanceID & 1u
#define UNITY_TRANSFER_INSTANCE_ID(input, output) output.instanceID = input.instanceID
#define UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(output) output.eye = unity_StereoEyeIndex
#define UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(input) unity_StereoEyeIndex = input.eye
#else
#define UNITY_VERTEX_INPUT_INSTANCE_ID
#define UNITY_VERTEX_OUTPUT_STEREO
#define UNITY_SETUP_INSTANCE_ID(input)
#define UNITY_TRANSFER_INSTANCE_ID(input, output)
#define UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(output)
#define UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(input)
#endif

// Two seconds in, and a quarter of a second after the last frame.
static const float4 _Time = float4(0.1, 2.0, 4.0, 6.0);
static const float4 unity_DeltaTime = float4(0.25, 4.0, 0.25, 4.0);
static const float4 _LastTimeParameters = float4(1.75, 0.0, 0.0, 0.0);

// The object is scaled unevenly, so that a unit square on the ground spans 64, and clip space is the world itself.
static const float4x4 unity_ObjectToWorld = float4x4(64, 0, 0, 0, 0, 16, 0, 5, 0, 0, 64, 0, 0, 0, 0, 1);
static const float4x4 unity_WorldToObject = float4x4(0.015625, 0, 0, 0, 0, 0.0625, 0, -0.3125, 0, 0, 0.015625, 0, 0, 0, 0, 1);
static const float4x4 UNITY_MATRIX_VP = float4x4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
static const float4x4 _PrevViewProjMatrix = UNITY_MATRIX_VP, _NonJitteredViewProjMatrix = UNITY_MATRIX_VP;
#define UNITY_MATRIX_M unity_ObjectToWorld
#if UNITY_VERSION >= 202120
#define UNITY_PREV_MATRIX_M unity_ObjectToWorld
static const float4 unity_MotionVectorsParams = float4(0.0, 1.0, 0.0, 0.0);
#endif
#define UNITY_NEAR_CLIP_VALUE -1000.0
float3 TransformObjectToWorld(float3 position) { return mul(unity_ObjectToWorld, float4(position, 1.0)).xyz; }
float3 TransformObjectToWorldNormal(float3 normal) { return normalize(mul(normal, (float3x3)unity_WorldToObject)); }
float3 TransformWorldToObjectDir(float3 direction) { return normalize(mul((float3x3)unity_WorldToObject, direction)); }
float4 TransformWorldToHClip(float3 position) { return float4(position, 1.0); }
float3 GetWorldSpaceNormalizeViewDir(float3 position) { return float3(0.0, 1.0, 0.0); }
float2 GetNormalizedScreenSpaceUV(float4 pixel) { return pixel.xy / 64.0; }
float3 ComputeNormalizedDeviceCoordinatesWithZ(float3 position, float4x4 toClip) { return position; }

// Fog is red, and total at a depth of 64.
float ComputeFogFactor(float depth) { return depth / 64.0; }
#ifdef FOG_LINEAR
float3 MixFog(float3 colour, float factor) { return lerp(colour, float3(1.0, 0.0, 0.0), factor); }
#else
float3 MixFog(float3 colour, float factor) { return colour; }
#endif

// Lighting gives back the part of its input that SHOW names.
#ifndef SHOW
#define SHOW place.normalWS
#endif
struct SurfaceData { float3 albedo; float alpha; float smoothness; float metallic; float occlusion; };
struct InputData {
    float3 positionWS; float3 normalWS; float3 viewDirectionWS; float2 normalizedScreenSpaceUV;
    float3 vertexLighting; float4 shadowCoord; float4 shadowMask; float3 bakedGI;
};
float4 UniversalFragmentPBR(InputData place, SurfaceData surface) { return float4(SHOW, 1.0); }
float3 VertexLighting(float3 position, float3 normal) { return normal; }
float4 TransformWorldToShadowCoord(float3 position) { return float4(position, 0.0); }
float3 ApplyShadowBias(float3 position, float3 normal, float3 toLight) { return position; }
static const float4 unity_LightmapST = float4(1.0, 1.0, 0.0, 0.0), unity_DynamicLightmapST = unity_LightmapST;
#define OUTPUT_SH(normal, probe) probe = normal
#define SAMPLE_SHADOWMASK(uv) uv.xyxy
#if defined(DYNAMICLIGHTMAP_ON)
#define SAMPLE_GI(uv, dynamicUv, probe, normal) (uv.xyx + dynamicUv.xyx + probe + normal)
#elif defined(PROBE_VOLUMES_L1)
#define SAMPLE_GI(probe, position, normal, view, pixel, vertexOcclusion, occlusion) (probe + position + normal + view + pixel.xyx)
#else
#define SAMPLE_GI(uv, probe, normal) (uv.xyx + probe + normal)
#endif

struct AmbientOcclusionFactor { float directAmbientOcclusion; };
AmbientOcclusionFactor GetScreenSpaceAmbientOcclusion(float2 uv) { AmbientOcclusionFactor factor = { uv.x }; return factor; }
void ApplyDecalToBaseColor(float4 pixel, inout float3 colour) { colour *= pixel.xyz; }
void ApplyDecalToSurfaceData(float4 pixel, inout SurfaceData surface, inout InputData place) { surface.albedo *= pixel.xyz; }
#ifdef LOD_FADE_CROSSFADE
void LODFadeCrossFade(float4 pixel) { clip(pixel.x - 1.0); }
#endif
float2 PackNormalOctQuadEncode(float3 normal) { return normal.xy; }
float3 PackFloat2To888(float2 pair) { return pair.xyx; }
uint GetMeshRenderingLayer() { return 1u; }
#if UNITY_VERSION >= 60020000
uint EncodeMeshRenderingLayer() { return 1u; }
#else
float EncodeMeshRenderingLayer(uint layers) { return float(layers); }
#endif

struct MetaInput { float3 Albedo; float2 VizUV; float4 LightCoord; };
float4 MetaVertexPosition(float4 position, float2 uv1, float2 uv2, float4 scale1, float4 scale2) { return float4(uv1, 0.0, 1.0); }
void UnityEditorVizData(float3 position, float2 uv0, float2 uv1, float2 uv2, out float2 uv, out float4 light) { uv = uv0; light = uv1.xyxy; }
float4 MetaFragment(MetaInput bounce) { return float4(bounce.Albedo, 1.0); }

// What a Shader Graph hands to a custom function for a texture.
struct UnityTexture2D { Texture2D tex; };

struct appdata_full { float4 vertex : POSITION; float4 texcoord : TEXCOORD0; float3 normal : NORMAL; float4 tangent : TANGENT; };
struct SurfaceOutputStandard { float3 Albedo; float Alpha; float3 Normal; float Smoothness; float Metallic; };
#define UnityObjectToWorldNormal TransformObjectToWorldNormal
#define INTERNAL_DATA float3 toWorld0; float3 toWorld1; float3 toWorld2;
#define WorldNormalVector(input, normal) (normal.x * input.toWorld0 + normal.y * input.toWorld1 + normal.z * input.toWorld2)
