namespace Mottle.Export;

/// <summary>The table for each language that has functions.</summary>
internal static class Languages
{
    private const string Highp = "precision highp float;\nprecision highp int;";

    public static Language Glsl { get; } = new() { Rounding = Rounding.Precise, Preamble = Highp };

    public static Language GlslEs { get; } = new() { Rounding = Rounding.Pin, Preamble = Highp };

    /// <summary>Godot's floats are highp unless marked otherwise. It prints literals afresh, and small ones lose digits.</summary>
    public static Language Godot { get; } = new() { Rounding = Rounding.Pin, SmallestLiteral = 1e-5 };

    /// <summary>
    /// Unity's translators for phones and Metal drop <c>precise</c>. Without its suffix, DXC takes a literal for a double.
    /// FXC tracks the range of every value, and warns when two ends are too far apart to add, which no code can rule out.
    /// </summary>
    public static Language Hlsl { get; } = new()
    {
        Rounding = Rounding.Precise,
        DistrustsPrecise = true,
        FloatSuffix = "f",
        Directives = "// This warning is about FXC's own estimates of ranges, and no result depends on it.\n#pragma warning(disable : 4122)",
        Vector = n => "float" + n,
        HasConstructors = false,
        Textures = Textures.Hlsl,
        BranchMark = "[branch] ",
        LoopMark = unrolls => unrolls ? "[unroll] " : "[loop] ",
        Table = (type, name, items) => $"static const {type} {name}[{items.Length}] = {{ {string.Join(", ", items)} }};",
        Bits = "asuint({0})",
        FromBits = "asfloat({0})",
    };

    public static Language Wgsl { get; } = new()
    {
        Rounding = Rounding.Pin,
        Float = "f32",
        Int = "u32",
        Textures = Textures.Wgsl,
        Vector = n => $"vec{n}f",
        Typed = (type, name) => $"{name}: {type}",
        Local = (name, changes) => (changes ? "var " : "let ") + name,
        Signature = (type, name, parameters) => $"fn {name}({parameters}) -> {type}",
        Struct = (name, members) => $"struct {name} {{ {string.Join(", ", members)} }}",
        Select = (condition, yes, no) => $"select({no}, {yes}, {condition})",

        // Older versions of naga index only a variable by a variable.
        Table = (type, name, items) => $"var {name} = array<{type}, {items.Length}>({string.Join(", ", items)});",
        Truncate = "u32(i32({0}))",
        ToFloat = "f32(i32({0}))",
        Bits = "bitcast<u32>({0})",
        FromBits = "bitcast<f32>({0})",
    };

    public static Language CSharp { get; } = new()
    {
        Rounding = Rounding.Cast,
        FloatSuffix = "f",
        ShiftSuffix = "",
        Vector = n => $"({string.Join(", ", "xyzw".Take(n).Select(axis => "float " + axis))})",
        Struct = null,
        HasMethods = true,
        Textures = null,
        Table = null,
        Abs = "Math.Abs({0})",
        Sqrt = "(float)Math.Sqrt({0})",
        Floor = "$floor({0})",
        Truncate = "unchecked((uint)(int){1})",
        ToFloat = "(float)(int){1}",
        Bits = "new $Union { Float = {0} }.Bits",
        FromBits = "new $Union { Bits = {0} }.Float",
    };
}
