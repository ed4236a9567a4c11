using static Mottle.Recipes.Argument;

namespace Mottle.Recipes;

internal static partial class Catalogue
{
    private static RecipeFunction[] ShaderFunctions() =>
    [
        Vector("2", "vec2(value(), perlin()).yx", ShaderMaths.Vec2),
        Vector("3", "vec3(value().unit())", ShaderMaths.Vec3),
        Vector("4", "vec4(#ff8800, value().unit())", ShaderMaths.Vec4),
        new("mod", "a % b: the remainder with the sign of b, as in GLSL.", "mod(x, 64) / 64", [First, Second], c => ShaderMaths.Mod(c[0], c[1])),
        new("fmod", "The remainder with the sign of a, as in HLSL.", "fmod(x - 256, 64) / 64", [First, Second], c => ShaderMaths.FMod(c[0], c[1])),
        new("atan", "The angle whose tangent is y, or atan2(y, x).", "atan(4 * perlin())",
            [Any("y", "Any field."), Any("x", "The point's first coordinate.").Or("1")], c => ShaderMaths.Atan(c[0], c.Maybe(1))),
        Unary("exp2", "2 to the power of x.", "exp2(value())", ShaderMaths.Exp2),
        Unary("log2", "The logarithm to base 2.", "log2(value() + 2)", ShaderMaths.Log2),
        Unary("inversesqrt", "1 / sqrt(x).", "inversesqrt(value() + 2)", ShaderMaths.InverseSqrt) with { Aliases = ["rsqrt"] },
        Unary("radians", "Degrees as radians.", "checker().rotate(radians(30))", ShaderMaths.Radians),
        Unary("degrees", "Radians as degrees.", "degrees(atan2(y - 256, x - 256))", ShaderMaths.Degrees),
        new("cross", "The cross product of two vectors of three channels.", "cross(perlin(channels: 3), vec(0, 0, 1))",
            [First, Second], c => ShaderMaths.Cross(c[0], c[1])),
    ];

    private static RecipeFunction Vector(string size, string example, Func<Field[], Field> method) =>
        new("vec" + size, $"Joins exactly {size} channels. One channel fills them all, and the last part may have some to spare.", example,
            [Any("parts", "Fields whose channels follow each other.") with { Repeats = true }], c => method(c.Fields(0)))
        {
            Aliases = ["float" + size, "half" + size, "fixed" + size],
        };
}
