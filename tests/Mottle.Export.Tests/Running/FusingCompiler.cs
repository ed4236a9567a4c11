using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>
/// The software renderers never fuse a multiplication with an addition, and GPUs' compilers do. So GLSL and HLSL are also built
/// as C++, by a compiler that is told to fuse, reorder and multiply by reciprocals wherever it can.
/// </summary>
internal static class FusingCompiler
{
    private const string Prelude = """
        #include <stdio.h>
        typedef unsigned uint;
        struct vec2 { float x, y; vec2() = default; explicit vec2(float a) : x(a), y(a) {} vec2(float x, float y) : x(x), y(y) {} };
        struct vec3 { float x, y, z; vec3() = default; explicit vec3(float a) : x(a), y(a), z(a) {} vec3(float x, float y, float z) : x(x), y(y), z(z) {} };
        struct vec4 { float x, y, z, w; vec4() = default; explicit vec4(float a) : x(a), y(a), z(a), w(a) {} vec4(float x, float y, float z, float w) : x(x), y(y), z(z), w(w) {} };
        #define EACH2(f, g) vec2(f(g, x), f(g, y))
        #define EACH3(f, g) vec3(f(g, x), f(g, y), f(g, z))
        #define EACH4(f, g) vec4(f(g, x), f(g, y), f(g, z), f(g, w))
        #define ONE(g, c) g(a.c)
        #define TWO(g, c) a.c g b.c
        #define FUNCTION(n, name, g) static vec##n name(vec##n a) { return EACH##n(ONE, g); }
        #define OPERATOR(n, g) static vec##n operator g(vec##n a, vec##n b) { return EACH##n(TWO, g); } \
            static vec##n operator g(vec##n a, float b) { return a g vec##n(b); } static vec##n operator g(float a, vec##n b) { return vec##n(a) g b; }
        #define VECTOR(n) OPERATOR(n, +) OPERATOR(n, -) OPERATOR(n, *) OPERATOR(n, /) FUNCTION(n, operator-, -) \
            FUNCTION(n, abs, __builtin_fabsf) FUNCTION(n, floor, __builtin_floorf) FUNCTION(n, sqrt, __builtin_sqrtf)
        VECTOR(2) VECTOR(3) VECTOR(4)
        static float abs(float a) { return __builtin_fabsf(a); }
        static float floor(float a) { return __builtin_floorf(a); }
        static float sqrt(float a) { return __builtin_sqrtf(a); }
        static uint min(uint a, uint b) { return a < b ? a : b; }
        static uint floatBitsToUint(float x) { return __builtin_bit_cast(uint, x); }
        static float uintBitsToFloat(uint x) { return __builtin_bit_cast(float, x); }
        typedef vec2 float2; typedef vec3 float3; typedef vec4 float4;
        #define asuint floatBitsToUint
        #define asfloat uintBitsToFloat
        #define precise
        static int asint(float x) { return __builtin_bit_cast(int, x); }
        static int min(int a, int b) { return a < b ? a : b; }
        static uint row[256];
        static uint word(int i) { return row[i]; }
        template <class T> void put(T value) { float four[4] = {}; __builtin_memcpy(four, &value, sizeof value); fwrite(four, 4, 4, stdout); }

        """;

    public static float[][] Run(Job[] jobs)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("fields.cpp"), Prelude + string.Concat(jobs.Select(job => AsCpp(Regex.Replace(job.Source, @"\[(branch|loop|unroll)\]", "")))) + $$"""
            int main() {
                if (!freopen("words", "rb", stdin) || !freopen("results", "wb", stdout)) return 1;
                {{string.Join("\n", jobs.Select(job =>
                    $"for (int i = 0; i < {job.Rows.Length} && fread(row, 4, {job.Stride}, stdin); i++) put({job.Call(n => "vec" + n, "uintBitsToFloat")});"))}}
            }
            """);
        File.WriteAllBytes(folder.PathOf("words"), Job.Join(jobs));
        Tools.Run("g++", ["-std=c++20", "-O2", "-march=native", "-fsingle-precision-constant", "-ffp-contract=fast",
            "-funsafe-math-optimizations",
            "-fno-math-errno", "-fwhole-program", "fields.cpp", "-o", "fields"], folder.Root).Succeeded();
        Tools.Run(folder.PathOf("fields"), [], folder.Root).Succeeded();
        return Job.Share(File.ReadAllBytes(folder.PathOf("results")), jobs);
    }

    /// <summary>C++ has neither array constructors nor swizzles.</summary>
    private static string AsCpp(string glsl) => Regex.Replace(
        Regex.Replace(glsl.Replace("precision highp", "//"), @"= \w+\[\d+\]\(([^)]*)\)", "= { $1 }"),
        @"(\w+)\.([xyzw]{2,4})\b", match => $"vec{match.Groups[2].Length}({string.Join(", ", match.Groups[2].Value.Select(axis => $"{match.Groups[1]}.{axis}"))})");
}
