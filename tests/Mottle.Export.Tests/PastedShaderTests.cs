using Xunit.Abstractions;

namespace Mottle.Export.Tests;

/// <summary>
/// Snippets of the kind that tutorials teach, each run as a recipe and as a shader on Mesa. Each defines <c>shade</c>, a
/// colour from a position and a time.
/// </summary>
public class PastedShaderTests(ITestOutputHelper log)
{
    private const int Side = 64;
    private const double Time = 1.25;

    private const string GlslNoise = """
        // Whole numbers below 2^24 are exact, so this hash is the same on every GPU.
        vec4 scramble(vec4 n) { return mod((n * 14.0 + 331.0) * n, 1024.0); }

        float noise(in vec2 st) {
            vec2 i = mod(floor(st), 256.0);
            vec2 f = fract(st);
            vec4 corner = scramble(mod(scramble(i.xxxx + vec4(0., 1., 0., 1.)) + i.y * 37. + vec4(vec2(0.), vec2(37.)), 1024.)) / 1023.;
            vec2 u = f*f*(3.0-2.0*f);
            return mix(corner.x, corner.y, u.x) +
                    (corner.z - corner.x)* u.y * (1.0 - u.x)
                   +(corner.w - corner.y) * u.x * u.y;
        }

        """;

    private const string GlslFbm = GlslNoise + """
        const mat2 turn = mat2(0.80, 0.60, -0.60, 0.80);

        float fbm(vec2 p)
        {
            float f = 0.0;
            f += 0.5000*noise(p); p = turn*p*2.02;
            f += 0.2500*noise(p); p *= turn * 2.03;
            f += 0.1250*noise(p);
            return f/0.875;
        }

        """;

    private const string HlslNoise = """
        inline float scramble(float n) { return fmod((n * 14 + 331) * n, 1024); }
        float random(float2 cell)
        {
            cell = abs(cell) % 256;
            return scramble(fmod(scramble(cell.x) + cell.y * 37, 1024)) / 1023.0f;
        }

        float easeInOut(float interpolator) {
            float easeIn = interpolator * interpolator, easeOut = 1 - (1 - interpolator) * (1 - interpolator);
            return lerp(easeIn, easeOut, interpolator);
        }

        float valueNoise(float2 value) {
            float upper = lerp(random(floor(value)), random(float2(ceil(value.x), floor(value.y))), easeInOut(frac(value.x)));
            float lower = lerp(random(float2(floor(value.x), ceil(value.y))), random(ceil(value)), easeInOut(frac(value.x)));
            return lerp(upper, lower, easeInOut(frac(value.y)));
        }

        """;

    private static readonly Dictionary<string, string> GlslSnippets = new()
    {
        ["hash"] = """
            float hash(float n) { n = fract(n * 0.1171875); n *= n + 7.25; return fract(n * 3.5); }
            float hash(vec2 p) { return hash(p.x + 19.0 * hash(p.y)); }
            vec2 hash2(vec2 p) {
                vec3 q = fract(p.xyx * vec3(.3125, .4375, .5625));
                q += dot(q, q.zxy + 5.5);
                return fract((q.xy + q.zz) * q.yx);
            }
            vec4 shade(vec2 uv, float time) {
                vec2 cell = floor(uv * 8.0);
                return vec4(hash2(cell), hash(cell), hash(round(uv.x * 4.0) * sign(uv.y)));
            }
            """,
        ["value noise"] = GlslNoise + "vec4 shade(vec2 uv, float time) { return vec4(vec3(noise(uv * 5.0 + time)), 1.0); }",
        ["warp"] = GlslFbm + """
            vec4 shade(vec2 p, float time) {
                vec2 q;
                q.x = fbm(p + 0.1 * time);
                q.y = fbm(p + vec2(3.7, 8.1));
                float f = fbm(p + 2.0 * normalize(q + 0.5) * distance(q, vec2(-1.0)));
                vec3 colour = mix(vec3(0.1, 0.3, 0.5), vec3(0.9, 0.8, 0.4), clamp(f * f * 2.0, 0.0, 1.0));
                colour.rg *= 0.8 + 0.2 * tan(q.yx);
                return vec4(colour, 1.0);
            }
            """,
        ["dissolve"] = GlslNoise + """
            vec4 shade(vec2 uv, float time) {
                const float width = 0.1;
                float amount = 0.4 + 0.1 * sin(time), n = noise(uv * 6.0);
                bool gone = n < amount;
                vec4 colour = vec4(0.2, 0.5, 0.9, gone ? 0.0 : 1.0);
                if (!gone && n < amount + width) {
                    colour.rgb = mix(vec3(1.0, 0.9, 0.2), colour.rgb, (n - amount) / width);
                }
                else if (uv.x > 0.8 || uv.y < -0.8)
                    colour.bg /= 2.0;
                return colour;
            }
            """,
        ["fire"] = GlslFbm + """
            vec4 shade(vec2 uv, float time) {
                vec2 q = uv * vec2(3.0, 2.0);
                q.y -= time * 1.5;
                float n = fbm(q + fbm(q * 1.5));
                float heat = 1.0 - smoothstep(0.0, 1.2, length(uv * vec2(1.6, 0.8)) + n * (uv.y + 1.0) * 0.4);
                return vec4(1.5 * heat, 1.5 * pow(heat + 0.01, 3.0), exp2(-8.0 * (1.0 - heat)), atan(heat, 0.5));
            }
            """,
    };

    /// <summary>No <c>fmod</c> here is of a negative number, for which glslang gives GLSL's <c>mod</c>.</summary>
    private static readonly Dictionary<string, string> HlslSnippets = new()
    {
        ["hash"] = """
            float rand3dTo1d(float3 value, float3 direction = float3(1.8125, 7.4375, 3.5625)) {
                float3 small = frac(value * 0.21875f);
                return frac(dot(small, direction) * (small.x + 11.5));
            }
            float4 shade(float2 uv, float time) {
                float3 cell = float3(floor(uv * 8), round(time));
                half2 pair = half2(rand3dTo1d(cell), rand3dTo1d(cell.yzx, float3(5.0625, 2.6875, 9.3125)));
                return float4(pair, (float2)rand3dTo1d(cell.zxy * sign(uv.x)));
            }
            """,
        ["value noise"] = HlslNoise + "float4 shade(float2 uv, float time) { float n = valueNoise(uv * 5 + time); return n; }",
        ["warp"] = HlslNoise + """
            float2 turned(float2 uv, float angle) {
                float s = sin(angle), c = cos(angle);
                return mul(float2x2(c, -s, s, c), uv);
            }
            float4 shade(float2 uv, float time) {
                float2 push = float2(valueNoise(uv * 3), valueNoise(uv.yx * 3 + 17)) * 2 - 1;
                uv += push * 0.3;
                uv = turned(uv, radians(20) * time);
                return float4(valueNoise(uv * 4).xx, normalize(float3(push, 1)).xy * rsqrt(4 + distance(uv, push)));
            }
            """,
        ["dissolve"] = HlslNoise + """
            static const float _Amount = 0.45, _Edge = 0.08;
            float4 shade(in float2 uv, in float time) {
                float left = valueNoise(uv * 6) - _Amount;
                if (left < 0) return float4(0, 0, 0, 0);
                float3 glow = 0;
                glow += float3(4, 1.5, 0.2) * (1 - saturate(left / _Edge));
                return float4(left > _Edge && !(uv.x > 0.5) ? float3(0.2, 0.5, 0.9) : glow, 1);
            }
            """,
        ["fire"] = HlslNoise + """
            float4 shade(float2 uv, float time)
            {
                float2 scroll = float2(0, -time);
                float n = valueNoise(uv * 4 + scroll) * 0.65f + valueNoise(uv * 9 + scroll * 2) * 0.35f;
                float gradient = saturate(0.5 - uv.y * 0.5);
                float outer = step(n, gradient), inner = smoothstep(n, n + 0.4, gradient);
                float4 colour = float4(lerp(float3(0.9, 0.2, 0), float3(1, 0.9, 0.3), inner), outer);
                colour.rgb *= colour.a;
                colour.b -= fmod(uv.x + 1, 0.3) * atan2(uv.y, 2);
                return colour;
            }
            """,
    };

    public static TheoryData<string> Names => [.. GlslSnippets.Keys];

    [ToolTheory(Mesa.Tool), MemberData(nameof(Names))]
    public void GlslMeansWhatItDoesOnMesa(string name) => Compare(GlslSnippets[name], FormattableString.Invariant($$"""
        #version 450
        {{GlslSnippets[name]}}
        out uvec4 bits;
        void main() { bits = floatBitsToUint(shade(gl_FragCoord.xy / 32.0 - 1.0, {{Time}})); }
        """));

    [ToolTheory(Mesa.Tool, "glslangValidator", "spirv-cross"), MemberData(nameof(Names))]
    public void HlslMeansWhatItDoesOnMesa(string name) => Compare(HlslSnippets[name], Hlsl.ToGlsl(FormattableString.Invariant($$"""
        {{HlslSnippets[name]}}
        uint4 main(float4 pixel : SV_Position) : SV_Target { return asuint(shade(pixel.xy / 32 - 1, {{Time}})); }
        """)));

    private void Compare(string snippet, string shader)
    {
        var recipe = RecipeDocument.Parse(snippet + "\nshade(vec(x, y), t)");
        float[] ours = new float[Side * Side * 4], theirs = Mesa.Draw(shader, Side, Side);
        recipe.Result.Compile().WithTime(Time).Fill(ours, new Grid(Side, Side) { Origin = -1 + 0.5 / 32, Step = 1.0 / 32 });
        double worst = ours.Zip(theirs, (a, b) => float.IsNaN(a - b) ? double.PositiveInfinity : Math.Abs(a - b)).Max();
        log.WriteLine($"worst error {worst:G2}");
        Assert.InRange(worst, 0, Agreement.Tolerance);
        Assert.InRange(theirs.Distinct().Count(), 100, theirs.Length);
        Assert.Empty(recipe.Warnings);
    }
}
