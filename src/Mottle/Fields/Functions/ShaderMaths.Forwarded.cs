namespace Mottle;

/// <content><see cref="Maths"/> again, since <c>using static</c> does not let an extension method be called by its name alone.</content>
public static partial class ShaderMaths
{
    /// <inheritdoc cref="Maths.Abs"/>
    public static Field Abs(Field x) => Maths.Abs(x);

    /// <inheritdoc cref="Maths.Floor"/>
    public static Field Floor(Field x) => Maths.Floor(x);

    /// <inheritdoc cref="Maths.Ceil"/>
    public static Field Ceil(Field x) => Maths.Ceil(x);

    /// <inheritdoc cref="Maths.Round"/>
    public static Field Round(Field x) => Maths.Round(x);

    /// <inheritdoc cref="Maths.Trunc"/>
    public static Field Trunc(Field x) => Maths.Trunc(x);

    /// <inheritdoc cref="Maths.Sign"/>
    public static Field Sign(Field x) => Maths.Sign(x);

    /// <inheritdoc cref="Maths.Fract"/>
    public static Field Fract(Field x) => Maths.Fract(x);

    /// <inheritdoc cref="Maths.Sqrt"/>
    public static Field Sqrt(Field x) => Maths.Sqrt(x);

    /// <inheritdoc cref="Maths.Sin"/>
    public static Field Sin(Field x) => Maths.Sin(x);

    /// <inheritdoc cref="Maths.Cos"/>
    public static Field Cos(Field x) => Maths.Cos(x);

    /// <inheritdoc cref="Maths.Tan"/>
    public static Field Tan(Field x) => Maths.Tan(x);

    /// <inheritdoc cref="Maths.Exp"/>
    public static Field Exp(Field x) => Maths.Exp(x);

    /// <inheritdoc cref="Maths.Log"/>
    public static Field Log(Field x) => Maths.Log(x);

    /// <inheritdoc cref="Maths.Pow"/>
    public static Field Pow(Field x, Field y) => Maths.Pow(x, y);

    /// <inheritdoc cref="Maths.Atan2"/>
    public static Field Atan2(Field y, Field x) => Maths.Atan2(y, x);

    /// <inheritdoc cref="Maths.Min"/>
    public static Field Min(Field a, Field b) => Maths.Min(a, b);

    /// <inheritdoc cref="Maths.Max"/>
    public static Field Max(Field a, Field b) => Maths.Max(a, b);

    /// <inheritdoc cref="Maths.Clamp"/>
    public static Field Clamp(Field x, Field low, Field high) => Maths.Clamp(x, low, high);

    /// <inheritdoc cref="Maths.Saturate"/>
    public static Field Saturate(Field x) => Maths.Saturate(x);

    /// <inheritdoc cref="Maths.Mix"/>
    public static Field Mix(Field a, Field b, Field t) => Maths.Mix(a, b, t);

    /// <inheritdoc cref="Maths.Step"/>
    public static Field Step(Field edge, Field x) => Maths.Step(edge, x);

    /// <inheritdoc cref="Maths.SmoothStep"/>
    public static Field SmoothStep(Field low, Field high, Field x) => Maths.SmoothStep(low, high, x);

    /// <inheritdoc cref="Maths.Select"/>
    public static Field Select(Field condition, Field yes, Field no) => Maths.Select(condition, yes, no);

    /// <inheritdoc cref="Maths.Dot"/>
    public static Field Dot(Field a, Field b) => Maths.Dot(a, b);

    /// <inheritdoc cref="Maths.Length"/>
    public static Field Length(Field x) => Maths.Length(x);

    /// <inheritdoc cref="Maths.Normalize"/>
    public static Field Normalize(Field x) => Maths.Normalize(x);

    /// <inheritdoc cref="Maths.Equal"/>
    public static Field Equal(Field a, Field b) => Maths.Equal(a, b);

    /// <inheritdoc cref="Maths.NotEqual"/>
    public static Field NotEqual(Field a, Field b) => Maths.NotEqual(a, b);

    /// <inheritdoc cref="Maths.Fract"/>
    public static Field Frac(Field x) => Maths.Fract(x);

    /// <inheritdoc cref="Maths.Mix"/>
    public static Field Lerp(Field a, Field b, Field t) => Maths.Mix(a, b, t);
}
