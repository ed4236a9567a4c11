using static Mottle.Recipes.Argument;

namespace Mottle.Recipes;

internal static partial class Catalogue
{
    private static Argument First => Any("a", "Any field.");

    private static Argument Second => Any("b", "Any field.");

    private static Argument Input => Any("x", "Any field.");

    private static RecipeFunction[] MathsFunctions() =>
    [
        Unary("abs", "The size without the sign: creases where a noise crosses zero.", "abs(perlin())", Maths.Abs),
        Unary("floor", "The nearest whole number at or below: flat bands.", "floor(value() * 4) / 4", Maths.Floor),
        Unary("ceil", "The nearest whole number at or above.", "ceil(value() * 4) / 4", Maths.Ceil),
        Unary("fract", "x - floor(x): a sawtooth from 0 to 1.", "fract(value() * 4)", Maths.Fract) with { Aliases = ["frac"] },
        Unary("round", "The nearest whole number. A half goes to the even one.", "round(value() * 4) / 4", Maths.Round),
        Unary("trunc", "The nearest whole number towards zero.", "trunc(value() * 4) / 4", Maths.Trunc),
        Unary("sign", "-1 below zero, 1 above it, and else 0.", "sign(perlin())", Maths.Sign),
        Unary("sqrt", "The square root. A negative input counts as 0.", "sqrt(value().unit())", Maths.Sqrt),
        Unary("sin", "The sine of an angle in radians: stripes.", "sin(x / 10 + 4 * perlin())", Maths.Sin),
        Unary("cos", "The cosine of an angle in radians.", "cos(12 * perlin())", Maths.Cos),
        Unary("tan", "The tangent of an angle in radians.", "tan(perlin())", Maths.Tan),
        Unary("exp", "e to the power of x.", "exp(-4 * cellular())", Maths.Exp),
        Unary("log", "The natural logarithm. Zero and below give minus infinity.", "log(value() + 2)", Maths.Log),
        new("pow", "x to the power of y: more contrast. A negative x counts as 0, unless y is a constant whole number.",
            "pow(value().unit(), 2.5)",
            [Any("x", "The base."), Any("y", "The exponent.")], c => c[0].Pow(c[1])),
        new("atan2", "The angle of the point (x, y) in radians, from -pi to pi.", "atan2(y - 256, x - 256)",
            [Any("y", "The point's second coordinate."), Any("x", "Its first coordinate.")], c => c[0].Atan2(c[1])),
        new("min", "The smaller of two.", "min(value(), perlin())", [First, Second], c => c[0].Min(c[1])),
        new("max", "The larger of two.", "max(value(), 0)", [First, Second], c => c[0].Max(c[1])),
        new("clamp", "Cuts off what lies outside a range.", "clamp(value(), -0.5, 0.5)",
            [Input, Any("low", "The lowest result."), Any("high", "The highest result.")], c => c[0].Clamp(c[1], c[2])),
        Unary("saturate", "Cuts off what lies outside [0, 1].", "saturate(value() * 2)", Maths.Saturate),
        new("mix", "Blends two fields: a * (1 - t) + b * t.", "mix(#204080, #ffffff, value().unit())",
            [
                Any("a", "The result where t is 0."), Any("b", "The result where t is 1."),
                Any("t", "The share of b. It is not clamped."),
            ],
            c => c[0].Mix(c[1], c[2])) { Aliases = ["lerp"] },
        new("step", "0 where x is below the edge and 1 elsewhere.", "step(0.2, value())",
            [Any("edge", "Where the result jumps."), Input], c => c[0].Step(c[1])),
        new("smoothstep", "An S-curve from 0 to 1 as x goes from low to high.", "smoothstep(-0.2, 0.2, value())",
            [Any("low", "Where the result is 0."), Any("high", "Where the result is 1."), Input], c => c[0].SmoothStep(c[1], c[2])),
        new("select", "One field or another, by a condition.", "select(x < 256, value(), perlin())",
            [
                Any("condition", "Usually a comparison."), Any("yes", "The result where it is not zero."),
                Any("no", "The result where it is zero."),
            ],
            c => c[0].Select(c[1], c[2])),
        new("dot", "The sum of the products of the channels.", "dot(perlin().normal(height: 30), vec(-0.6, -0.6, 0.5))",
            [First, Second], c => c[0].Dot(c[1])),
        Unary("length", "The length of the channels as a vector.", "length(perlin(channels: 2))", Maths.Length),
        Unary("normalize", "The channels as a vector of length 1. A vector of zeros stays as it is.",
            "normalize(perlin(channels: 3)).unit()", Maths.Normalize),
    ];

    private static RecipeFunction[] ShapingFunctions() =>
    [
        new("unit", "Maps [-1, 1] to [0, 1].", "value().unit()", [Source()], c => c[0].Unit()),
        new("remap", "Maps one range to another in a straight line, without clamping.", "value().remap(-1, 1, 0, 100)",
            [
                Source(), Any("fromLow", "One input."), Any("fromHigh", "Another input."),
                Any("toLow", "The result for fromLow."), Any("toHigh", "The result for fromHigh."),
            ],
            c => c[0].Remap(c[1], c[2], c[3], c[4])),
        new("threshold", "A mask: 0 below a level and 1 from it upwards.", "value().fbm().threshold(0.1, softness: 0.02)",
            [
                Source(), Any("level", "Where the edge lies.").Or("0"),
                Any("softness", "How far the edge fades to each side of the level.").Or("0"),
            ],
            c => c[0].Threshold(c.Maybe(1), c.Maybe(2))),
        new("terrace", "Level steps, like rice fields or mesas.", "perlin(scale: 128).terrace(steps: 5, softness: 0.3)",
            [
                Source(), Any("steps", "How many steps there are in each unit of height.").Or("4"),
                Any("softness", "The share of each step, from 0 to 1, that slopes up to the next.").Or("0"),
            ],
            c => c[0].Terrace(c.Maybe(1), c.Maybe(2))),
        new("terraces", "Level steps at heights of your own.", "perlin(scale: 128).terraces(0.3, -0.6, -0.1, 0, 0.2, 0.6)",
            [
                Source(), Any("softness", "The share of each step, from 0 to 1, that slopes up to the next."),
                Any("levels", "Two or more heights, rising. Values beyond the first or the last take that one.") with { Repeats = true },
            ],
            c => c[0].Terraces(c[1], c.Fields(2))),
        new("spline", "Reshapes heights by a smooth curve through some points. It never overshoots, and is level beyond them.",
            "perlin().spline(-1, -1, 0, -0.8, 0.2, 0.5, 1, 1)",
            [
                Source(),
                Number("points", "Two or more pairs of an input and its output, with the inputs rising.") with { Repeats = true },
            ],
            c => c[0].Spline(c.Numbers(1))),
        Rounded("smoothmin", "The smaller of two, with the crease rounded.", Shaping.SmoothMin),
        Rounded("smoothmax", "The larger of two, with the crease rounded.", Shaping.SmoothMax),
    ];

    private static RecipeFunction[] ChannelFunctions() =>
    [
        new("vec", "Joins channels, up to four.", "vec(value(), perlin(), 0)",
            [Any("parts", "Fields whose channels follow each other.") with { Repeats = true }],
            c => Field.Vec(c.Fields(0))),
        new("rgb", "A colour from its channels, each from 0 to 1.", "rgb(value().unit(), 0.4, 0.8)",
            [Any("r", "Red."), Any("g", "Green."), Any("b", "Blue."), Any("a", "Opacity, as a fourth channel.").Or()],
            c => Field.Rgb(c[0], c[1], c[2], c.Maybe(3))),
        new("hsv", "A colour from its hue, saturation and value.", "hsv(value(128), 0.7, 0.9)",
            [
                Any("h", "The hue in turns: 0 and 1 are red, 1/3 is green and 2/3 is blue."), Any("s", "From 0, grey, to 1."),
                Any("v", "From 0, black, to 1."), Any("a", "Opacity, as a fourth channel.").Or(),
            ],
            c => Field.Hsv(c[0], c[1], c[2], c.Maybe(3))),
        new("ramp", "Colours a field, blending between stops. Two equal stops make a hard edge.",
            "value().fbm().ramp(-0.5, #123a6b, 0, #e8d9a8, 0.5, #2f6b35)",
            [
                Source("One channel."),
                Any("stops", "Two or more pairs of a value and its colour, with the values rising.") with { Repeats = true },
            ],
            c => c[0].Ramp(c.Fields(1))),
        new("palette", "Colours values from 0 to 1 with a ready-made ramp.", "perlin(scale: 128).fbm().unit().palette(terrain)",
            [Source("One channel, from 0 to 1."), Choice<Palette>("name", "The ramp. In terrain, the coast lies at 0.5.")],
            c => c[0].Palette(c.Choice<Palette>(1))) { Parts = 100 },
    ];

    private static RecipeFunction Unary(string name, string summary, string example, Func<Field, Field> method) =>
        new(name, summary, example, [Input], c => method(c[0]));

    private static RecipeFunction Rounded(string name, string summary, Func<Field, Field, Field?, Field> method) =>
        new(name, summary, $"{name}(value(), perlin(), radius: 0.4)",
            [First, Second, Any("radius", "How near each other the two must be for rounding to start.").Or("0.25")],
            c => method(c[0], c[1], c.Maybe(2)));
}
