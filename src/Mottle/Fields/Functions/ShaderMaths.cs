using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>
/// Maths on fields as GLSL and HLSL spell it. After <c>using static Mottle.ShaderMaths;</c>, write
/// <c>Mix(a, b, SmoothStep(0, 1, Fract(x)))</c>.
/// </summary>
public static partial class ShaderMaths
{
    /// <summary>Two channels from the parts' own, in order. One channel fills both, and the last part may have some to spare.</summary>
    public static Field Vec2(params Field[] parts) => Fitted(2, parts);

    /// <summary>Three channels, by the rules of <see cref="Vec2"/>.</summary>
    public static Field Vec3(params Field[] parts) => Fitted(3, parts);

    /// <summary>Four channels, by the rules of <see cref="Vec2"/>.</summary>
    public static Field Vec4(params Field[] parts) => Fitted(4, parts);

    /// <inheritdoc cref="Vec2"/>
    public static Field Float2(params Field[] parts) => Vec2(parts);

    /// <inheritdoc cref="Vec3"/>
    public static Field Float3(params Field[] parts) => Vec3(parts);

    /// <inheritdoc cref="Vec4"/>
    public static Field Float4(params Field[] parts) => Vec4(parts);

    /// <summary>The remainder with the sign of <paramref name="b"/>, as in GLSL.</summary>
    public static Field Mod(Field a, Field b) => a % b;

    /// <summary>The remainder with the sign of <paramref name="a"/>, as in HLSL.</summary>
    public static Field FMod(Field a, Field b) => Arguments.Any(a).Abs() % Arguments.Any(b).Abs() * a.Sign();

    /// <summary>The angle whose tangent is <paramref name="y"/>, or that of the point (x, y).</summary>
    public static Field Atan(Field y, Field? x = null) => y.Atan2(x ?? 1);

    /// <summary>2 to the power of x.</summary>
    public static Field Exp2(Field x) => Maths.Pow(2, x);

    /// <summary>The logarithm to base 2.</summary>
    public static Field Log2(Field x) => x.Log() / 0.6931471805599453;

    /// <summary>1 over the square root.</summary>
    public static Field InverseSqrt(Field x) => 1 / x.Sqrt();

    /// <inheritdoc cref="InverseSqrt"/>
    public static Field RSqrt(Field x) => InverseSqrt(x);

    /// <summary>Degrees as radians.</summary>
    public static Field Radians(Field x) => x * (Math.PI / 180);

    /// <summary>Radians as degrees.</summary>
    public static Field Degrees(Field x) => x * (180 / Math.PI);

    /// <summary>The distance between two points.</summary>
    public static Field Distance(Field a, Field b) => (a - b).Length();

    /// <summary>The cross product of two vectors of three channels.</summary>
    public static Field Cross(Field a, Field b)
    {
        static Field[] Three(Field vector, string name) => Arguments.Any(vector, name).Channels is 1 or 3
            ? Vec3(vector).Split()
            : throw Arguments.Refuse(name, $"{name} must have three channels, not {vector.Channels}");
        Field[] p = Three(a, nameof(a)), q = Three(b, nameof(b));
        return Field.Vec(Values.Times(3, i => p[(i + 1) % 3] * q[(i + 2) % 3] - p[(i + 2) % 3] * q[(i + 1) % 3]));
    }

    /// <summary>A shader's constructor for a vector of this size. A field that fits already is returned as it is.</summary>
    internal static Field Fitted(int channels, params Field[] parts)
    {
        int given = Arguments.Given(parts).Sum(part => Arguments.Given(part, nameof(parts)).Channels);
        if (given == channels)
        {
            return parts is [var whole] ? whole : Field.Vec(parts);
        }

        if (given == 1)
        {
            return Field.Vec(Values.Times(channels, _ => parts[0]));
        }

        if (given < channels || given - parts[^1].Channels >= channels)
        {
            throw Arguments.Refuse(nameof(parts), $"a vec{channels} needs {channels} channels, or one, but these have {given}");
        }

        Field[] kept = [.. parts.SelectMany(part => part.Split()).Take(channels)];
        return kept is [var first] ? first : Field.Vec(kept);
    }
}
