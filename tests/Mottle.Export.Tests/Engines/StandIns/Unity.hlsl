// Stands in for the little that the exported shaders use of URP's Core.hlsl and of the built-in pipeline's includes.
#define CBUFFER_START(name) cbuffer name {
#define CBUFFER_END };
#define UNITY_VERTEX_INPUT_INSTANCE_ID
#define UNITY_VERTEX_OUTPUT_STEREO
#define UNITY_SETUP_INSTANCE_ID(input)
#define UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(output)
#define UNITY_INITIALIZE_OUTPUT(type, name) name = (type)0;

// Two seconds in.
static const float4 _Time = float4(0.1, 2.0, 4.0, 6.0);

// The object is a unit square on the ground, scaled by 64.
float3 TransformObjectToWorld(float3 position) { return position * 64.0; }
float4 TransformWorldToHClip(float3 position) { return float4(position.xz / 32.0 - 1.0, 0.0, 1.0); }

// What a Shader Graph hands to a custom function for a texture.
struct UnityTexture2D { Texture2D tex; };

struct appdata_full { float4 vertex : POSITION; float4 texcoord : TEXCOORD0; };
struct SurfaceOutputStandard { float3 Albedo; float Alpha; };
