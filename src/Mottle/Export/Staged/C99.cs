using Mottle.Ir;

namespace Mottle.Export.Staged;

/// <summary>
/// C99 that is C++ too. A Bool is a 0 or a 1, and no helper has a side that cannot be worked out for every lane, so
/// that a loop of them has no branch. Its code needs stdint.h, string.h and math.h.
/// </summary>
internal static class C99
{
    private static readonly (Op, string)[] Comparisons =
        [(Op.Less, "(uint32_t)({0} < {1})"), (Op.LessOrEqual, "(uint32_t)({0} <= {1})"), (Op.Equal, "(uint32_t)({0} == {1})")];

    public static Dialect Dialect { get; } = new Dialect
    {
        Types = new() { [Kind.Float] = "float", [Kind.Double] = "double", [Kind.Int] = "uint32_t", [Kind.Bool] = "uint32_t" },
        Literal = (kind, bits) => Dialect.ScalarLiteral(kind, kind == Kind.Bool ? bits & 1 : bits),
        Helpers = Helpers(),
    }
        .WithOperators().WithScalarCalls().With(Kind.Float, Comparisons).With(Kind.Double, Comparisons)
        .With(Kind.Float, (Op.Abs, "fabsf({0})"), (Op.Sqrt, "$sqrt({0})"))
        .With(Kind.Double, (Op.Abs, "fabs({0})"), (Op.Sqrt, "sqrt({0})"), (Op.Floor, "floor({0})"))
        .With(Kind.Int, (Op.ToFloat, "(float)(int32_t){0}"))
        .With(Kind.Bool, (Op.Not, "{0} ^ 1u"));

    private static Dictionary<string, string> Helpers() => new()
    {
        ["min"] = "static inline float $min(float a, float b) { return a < b ? a : b; }",
        ["max"] = "static inline float $max(float a, float b) { return a > b ? a : b; }",
        ["minDouble"] = "static inline double $minDouble(double a, double b) { return a < b ? a : b; }",
        ["maxDouble"] = "static inline double $maxDouble(double a, double b) { return a > b ? a : b; }",
        ["select"] = "static inline float $select(uint32_t test, float yes, float no) { return test ? yes : no; }",
        ["selectInt"] = "static inline uint32_t $selectInt(uint32_t test, uint32_t yes, uint32_t no) { return test ? yes : no; }",
        ["selectDouble"] = "static inline double $selectDouble(uint32_t test, double yes, double no) { return test ? yes : no; }",
        ["toInt"] = """
            // A plain conversion is undefined out of range.
            static inline uint32_t $toInt(float x) {
                return fabsf(x) < 2147483648.0f ? (uint32_t)(int32_t)x : 0x80000000u;
            }
            """,
        ["floor"] = """
            static inline float $floor(float x) {
            #if defined(__SSE4_1__) || defined(__AVX__) || defined(__aarch64__) || defined(_M_ARM64) || defined(__wasm__)
                return floorf(x);
            #else
                // floorf would be a call. A float of 2^23 or more is whole already.
                float within = fabsf(x) < 8388608.0f ? x : 0.0f, whole = (float)(int32_t)within;
                float below = whole - (whole > within ? 1.0f : 0.0f);
                return whole == within ? x : below;
            #endif
            }
            """,
        ["sqrt"] = """
            // sqrtf may set errno, and a loop that does is not vectorised.
            #if defined(__clang__)
            float $sqrt(float x) __asm__("llvm.sqrt.f32");
            #else
            #if defined(__GNUC__) && defined(__cplusplus)
            extern "C" __typeof__(sqrtf) sqrtf __attribute__((const));
            #elif defined(__GNUC__)
            __typeof__(sqrtf) sqrtf __attribute__((const));
            #endif
            static inline float $sqrt(float x) { return sqrtf(x); }
            #endif
            """,
        ["compassX"] = $"static inline float $compassX(uint32_t bits) {{\n    return {Compass.FromBits(0)};\n}}",
        ["compassY"] = $"static inline float $compassY(uint32_t bits) {{\n    return {Compass.FromBits(1)};\n}}",
        ["bits"] = "static inline uint32_t $bits(float x) { uint32_t bits; memcpy(&bits, &x, 4); return bits; }",
        ["fromBits"] = "static inline float $fromBits(uint32_t bits) { float x; memcpy(&x, &bits, 4); return x; }",
        ["highBits"] = "static inline uint32_t $highBits(double x) { uint64_t all; memcpy(&all, &x, 8); return (uint32_t)(all >> 32); }",
        ["lowBits"] = "static inline uint32_t $lowBits(double x) { uint64_t all; memcpy(&all, &x, 8); return (uint32_t)all; }",
        ["fromHighBits"] = """
            static inline double $fromHighBits(uint32_t bits) {
                uint64_t all = (uint64_t)bits << 32;
                double x;
                memcpy(&x, &all, 8);
                return x;
            }
            """,
    };
}
