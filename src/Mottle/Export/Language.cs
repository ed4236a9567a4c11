using Mottle.Ir;

namespace Mottle.Export;

/// <summary>How a language's compiler is kept from rounding differently to the CPU.</summary>
internal enum Rounding
{
    /// <summary>Every float variable is <c>precise</c>.</summary>
    Precise,

    /// <summary>Every operation's result is cast to float.</summary>
    Cast,

    /// <summary>The language has no means, so the few values whose rounding shows pass through a function that hides them.</summary>
    Pin,
}

/// <summary>All that the printer needs to know of a language. The defaults are GLSL's.</summary>
internal sealed record Language
{
    public Rounding Rounding { get; init; }

    /// <summary>Whether values are pinned as well as <c>precise</c>, since that mark may be dropped or overridden.</summary>
    public bool DistrustsPrecise { get; init; }

    public string Float { get; init; } = "float";

    public string Int { get; init; } = "uint";

    public string FloatSuffix { get; init; } = "";

    /// <summary>A number nearer to zero than this is written as its bits.</summary>
    public double SmallestLiteral { get; init; }

    public string ShiftSuffix { get; init; } = "u";

    /// <summary>The type of two to four floats, whose members are x, y, z and w.</summary>
    public Func<int, string> Vector { get; init; } = n => "vec" + n;

    /// <summary>From a type and a name.</summary>
    public Func<string, string, string> Typed { get; init; } = (type, name) => $"{type} {name}";

    /// <summary>From a name and whether it is set again, a variable's declaration. Null where that is as for a parameter.</summary>
    public Func<string, bool, string>? Local { get; init; }

    /// <summary>From a result's type, a name and a list of parameters.</summary>
    public Func<string, string, string, string> Signature { get; init; } = (type, name, parameters) => $"{type} {name}({parameters})";

    /// <summary>From a name and typed members. Null where a tuple serves instead.</summary>
    public Func<string, string[], string>? Struct { get; init; } =
        (name, members) => $"struct {name} {{ {string.Join("; ", members)}; }};";

    /// <summary>Whether a struct is made by <c>Name(a, b)</c>, and not only by an initialiser in braces.</summary>
    public bool HasConstructors { get; init; } = true;

    /// <summary>
    /// Whether functions are methods of a class, with their braces on lines of their own and overflow checks to turn off.
    /// </summary>
    public bool HasMethods { get; init; }

    /// <summary>From a condition and two values. Null where the conditional operator serves.</summary>
    public Func<string, string, string, string>? Select { get; init; }

    /// <summary>Goes before an <c>if</c>, where the compiler might otherwise work out both sides.</summary>
    public string BranchMark { get; init; } = "";

    /// <summary>Goes before a <c>for</c>, given whether it is better unrolled.</summary>
    public Func<bool, string> LoopMark { get; init; } = _ => "";

    /// <summary>From a type, a name and literals, the declaration of a local array. Null where a switch serves instead.</summary>
    public Func<string, string, string[], string>? Table { get; init; } =
        (type, name, items) => $"const {type} {name}[{items.Length}] = {type}[{items.Length}]({string.Join(", ", items)});";

    /// <summary>Null where an image is an array.</summary>
    public Textures? Textures { get; init; } = new();

    /// <summary>Goes before the first function.</summary>
    public string? Preamble { get; init; }

    /// <summary>Goes with the functions wherever they are put, in an engine's shader too.</summary>
    public string? Directives { get; init; }

    // Operations of one operand. {0} stands for it, {1} for it in parentheses unless it is a single term, and $name for a helper.
    public string Abs { get; init; } = "abs({0})";

    public string Sqrt { get; init; } = "sqrt({0})";

    public string Floor { get; init; } = "floor({0})";

    public string Truncate { get; init; } = "uint(int({0}))";

    public string ToFloat { get; init; } = "float(int({0}))";

    public string Bits { get; init; } = "floatBitsToUint({0})";

    public string FromBits { get; init; } = "uintBitsToFloat({0})";

    public string TypeOf(Kind kind) => kind switch { Kind.Float => Float, Kind.Double => "double", Kind.Int => Int, _ => "bool" };

    public bool HasLiteral(double number) => number == 0 || (double.IsFinite(number) && Math.Abs(number) >= SmallestLiteral);

    public string Floats(int count) => count == 1 ? Float : Vector(count);

    /// <summary>A statement that gives a value a name.</summary>
    public string Define(string type, string name, string value) => $"{Local?.Invoke(name, false) ?? Typed(type, name)} = {value};";

    public string Choose(string condition, string yes, string no) => Select?.Invoke(condition, yes, no) ?? $"{condition} ? {yes} : {no}";
}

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
