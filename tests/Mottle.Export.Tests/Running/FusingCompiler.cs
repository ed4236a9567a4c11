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
        struct vec2 { float x, y; vec2(float x, float y) : x(x), y(y) {} };
        struct vec3 { float x, y, z; vec3(float x, float y, float z) : x(x), y(y), z(z) {} };
        struct vec4 { float x, y, z, w; vec4(float x, float y, float z, float w) : x(x), y(y), z(z), w(w) {} };
        #define abs __builtin_fabsf
        #define floor __builtin_floorf
        #define sqrt __builtin_sqrtf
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

    private static string AsCpp(string glsl) => Regex.Replace(glsl.Replace("precision highp", "//"), @"= \w+\[\d+\]\(([^)]*)\)", "= { $1 }");
}
