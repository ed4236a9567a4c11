namespace Mottle.Export;

/// <summary>The built-in functions that the wrappers use and that GLSL and HLSL name differently.</summary>
internal sealed record BuiltIns(string Mix, string AlongX, string AlongY)
{
    public static BuiltIns Of(Language language) => language.Vector(2) == "vec2" ? new("mix", "dFdx", "dFdy") : new("lerp", "ddx", "ddy");
}
