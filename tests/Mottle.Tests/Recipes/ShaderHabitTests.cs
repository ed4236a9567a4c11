using System.Reflection;
using System.Runtime.CompilerServices;
using Mottle.Recipes;
using static Mottle.ShaderMaths;

namespace Mottle.Tests.Recipes;

public class ShaderHabitTests
{
    [Theory]
    [InlineData("vec4(1, 2, 3, 4).wzyx", 4, 3, 2, 1)]
    [InlineData("vec(1, 2, 3).bbr + vec(10, 20).tst", 23, 13, 21)]
    [InlineData("x.xxx", 3, 3, 3)]
    [InlineData("float3(7)", 7, 7, 7)]
    [InlineData("half4(vec2(1, 2), 3, x)", 1, 2, 3, 3)]
    [InlineData("vec2(vec3(1, 2, 3))", 1, 2)]
    [InlineData("vec3(9, vec3(1, 2, 3))", 9, 1, 2)]
    [InlineData("(float3)2 * (float)x + float(vec(1, 2))", 7, 7, 7)]
    [InlineData("const highp vec2 a = vec2(1, 2), b = a * 2.; a + b", 3, 6)]
    [InlineData("precision mediump float;\nstatic const float3 c = 0; c = 2; c", 2, 2, 2)]
    [InlineData("float2 a = vec(1, 2, 3); a", 1, 2)]
    [InlineData("int a = -2.7; bool b = 5; vec(a, b, int(x / 2), true + false)", -2, 1, 1, 1)]
    [InlineData("vec3 q; q.x = 1; q.zy = vec(2, 3); q.xy *= 2 + 1; q", 3, 9, 2)]
    [InlineData("a = 10; a += 2; a -= 1 + 1; a *= 1 + 2; a /= 2; a %= 4; a", 3)]
    [InlineData("vec(x > 1 ? 10 : 20, 0 ? 1 : 0 ? 2 : 3, 1 ? 0 ? 4 : 5 : 6, max(a: 0 ? x : y, b: 0))", 10, 3, 5, 5)]
    [InlineData("vec(2 && -3, 1 || 0 && 0, x < 4 && y < 4, !x + !0)", 1, 1, 0, 1)]
    [InlineData("round(vec(0.5, 1.5, -2.5, 0.49999997))", 0, 2, -2, 0)]
    [InlineData("round(vec(2.6, -0.6, 8388609, -3.5))", 3, -1, 8388609, -4)]
    [InlineData("vec(sign(vec(-3, 0, 0.1)), trunc(-1.9))", -1, 0, 1, -1)]
    [InlineData("vec(mod(-1, 3), fmod(-4, 3), fmod(4, -3), frac(-0.25))", 2, -1, 1, 0.75)]
    [InlineData("vec(normalize(vec(3, -4)), normalize(vec(0, 0)))", 0.6, -0.8, 0, 0)]
    [InlineData("vec(lerp(2, 4, 0.25), distance(vec(1, 1), vec(4, 5)), x.distance(y), distance(vec(3, 0)))", 2.5, 5, 2, 5)]
    [InlineData("vec(tan(1), atan(1), atan(1, -1), degrees(radians(30) * 2))", 1.5574077, 0.7853982, 2.3561945, 60)]
    [InlineData("vec(exp2(-x), log2(32), rsqrt(4))", 0.125, 5, 0.5)]
    [InlineData("cross(vec(1, 2, 3), vec(4, 5, 7))", -1, 5, -3)]
    [InlineData("float f(void)\n{\n  float a = 5.0\n    -1.0;\n  return -a;\n}\nreturn f();", -4)]
    [InlineData("float3 grey(in float v) { return v; } grey(2)", 2, 2, 2)]
    [InlineData("mat2 m = mat2(1, 2, 3, 4); vec2 p = vec2(10, 1), q = p; q *= m; vec4(m * p, q)", 13, 24, 12, 34)]
    [InlineData("float2x2 m = float2x2(1, 2, 3, 4); float2 p = float2(10, 1); float4(mul(m, p), mul(p, m))", 12, 34, 13, 24)]
    [InlineData("mat2 m = mat2(vec2(1, 2), vec2(3, 4)); vec4(2. * -m * mat2(0, 1, 1, 1) * vec2(1, 0), (m / 2 + mat2(1)) * vec2(0, 1))", -6, -8, 1.5, 3)]
    [InlineData("m = float2x2(1, 2, 3, 4); float4(mul(mul(m, float2x2(0, 1, 1, 1)), float2(1, 0)), mul(m * m, float2(1, 0)))", 2, 4, 1, 9)]
    [InlineData("a = 1; b = 2\nif (x > 1) a = 5; else b = 6\nif (y > 9) { a = 7 }\nelse if (y > 4) { float a = 8; b += a; }\nvec(a, b)", 5, 10)]
    [InlineData("if (x > 9) c = 1\nelse c = 2\nvec2 p = 0; if (c == 2) if (y < 0) p = 3; else p.y = 4; p", 0, 4)]
    [InlineData("fn f(v) { if (v < 2) { if (v < 1) return 10; v = 50; } if (v > 9) return v; else return -v; }\nvec(f(0), f(1), f(x))", 10, 50, -3)]
    public void AHabitMeansWhatItDoesInAShader(string recipe, params object[] expected)
    {
        Field field = Recipe.Parse(recipe);
        foreach (Precision precision in new[] { Precision.Single, Precision.Double })
        {
            float[] actual = new float[field.Channels];
            field.Compile(precision, Engine.Interpreter).Sample([3f], [5f], actual);
            Assert.Equal(expected.Cast<IConvertible>().Select(value => value.ToDouble(null)), actual.Select(value => (double)value), (a, b) => Math.Abs(a - b) <= Math.Min(1e-3, 1e-6 * Math.Abs(a)));
        }
    }

    [Theory]
    [InlineData("perlin(x/64, y/64)", "perlin(1).at(x/64, y/64)")]
    [InlineData("perlin(x/64, seed: 2)", "perlin(1).at(x/64)")]
    [InlineData("x.perlin(y)", "perlin(1).at(x)")]
    [InlineData("tex2D(_MainTex, uv)", "image(")]
    [InlineData("texture(iChannel0, uv).rgb", "image(")]
    [InlineData("a = 1; a++; a", "a += 1")]
    [InlineData("a = 1\na--\nb = a", "a -= 1")]
    public void AShaderHabitIsToldWhatToWrite(string recipe, string hint) =>
        Assert.Contains(hint, Assert.Throws<RecipeException>(() => Recipe.Parse(recipe)).Reason);

    [Theory]
    [InlineData("fixed4 f(float2 uv : TEXCOORD0) : SV_Target { return fixed4(uv, 0, 1); }\nf(vec(x, y)).y", 3)]
    [InlineData("x++y", 5)]
    public void SemanticsAndDoubledSignsAreAccepted(string recipe, float value) => Assert.Equal(value, Recipe.Parse(recipe).Compile().Sample(2, 3));

    [Fact]
    public void OneUsingGivesShaderStyleMaths()
    {
        Field p = Vec2(Field.X, Field.Y) / 9, f = Fract(p);
        Samples.AssertSame(
            Recipe.Parse("vec2 p = vec2(x, y) / 9., f = fract(p); mix(f.yx, normalize(p), smoothstep(0, 1, distance(p, f))) * (f.x > 0.5 && !floor(p.y) || f.y < 0.2)"),
            Mix(f.Swizzle("yx"), Normalize(p), SmoothStep(0, 1, Distance(p, f))) * (f.R > 0.5 & !Floor(p.G) | f.G < 0.2));
    }

    [Fact]
    public void ShaderMathsHasAllOfMathsAndEveryShaderSpelling()
    {
        var wanted = typeof(Maths).GetMethods().Where(method => method.IsDefined(typeof(ExtensionAttribute))).Select(method => method.Name)
            .Concat(Catalogue.Functions.Where(function => function.Group == Catalogue.ShaderGroup).Select(function => function.Name));
        Assert.Empty(wanted.Except(typeof(ShaderMaths).GetMethods().Select(method => method.Name), StringComparer.OrdinalIgnoreCase));
    }

    [Fact]
    public void EachMethodOfShaderMathsIsItsRecipeNamesake()
    {
        var methods = typeof(ShaderMaths).GetMethods(BindingFlags.Public | BindingFlags.Static).Where(method => method.Name is not ("Equal" or "NotEqual"));
        Assert.All(methods, method =>
        {
            bool joins = method.GetParameters()[0].ParameterType.IsArray;
            Field[] values = [.. method.GetParameters().Select((_, i) => Noise.Value(seed: i, channels: joins ? 4 : 3) * 3)];
            Samples.AssertSame(
                (Field)method.Invoke(null, joins ? [values] : [.. values])!,
                Recipe.Parse($"{method.Name}({string.Join(", ", values.Select(value => Recipe.Format(value)))})"));
        });
    }
}
