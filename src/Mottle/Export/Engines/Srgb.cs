namespace Mottle.Export;

/// <summary>Between a recipe's colours, which are sRGB, and linear light. The constants are those of the sRGB standard.</summary>
internal static class Srgb
{
    /// <summary>An expression for the sRGB of c, which is linear light.</summary>
    public static string Encoded(this Material material) =>
        $"{material.BuiltIns.Mix}(c * 12.92, 1.055 * pow(abs(c), {material.Language.Vector(3)}(0.41666666, 0.41666666, 0.41666666)) - 0.055, "
        + "step(0.0031308, c))";

    /// <summary>Defines NAME_linear.</summary>
    public static string LinearFunction(this Material material)
    {
        string vec3 = material.Language.Vector(3);
        return $$"""
            // From sRGB, so that a linear pipeline shows the colour as an image viewer would.
            {{vec3}} {{material.Name}}_linear({{vec3}} c) {
                return {{material.BuiltIns.Mix}}(c / 12.92, pow(abs(c + 0.055) / 1.055, {{vec3}}(2.4, 2.4, 2.4)), step(0.04045, c));
            }
            """;
    }
}
