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

    /// <summary>A local's declaration, up to its first value.</summary>
    public string Declare(string type, string name, bool changes) => Local?.Invoke(name, changes) ?? Typed(type, name);

    /// <summary>A statement that gives a value a name.</summary>
    public string Define(string type, string name, string value) => $"{Declare(type, name, changes: false)} = {value};";

    /// <summary>The lines that start a block.</summary>
    public string[] Open(string head) => HasMethods ? [head, "{"] : [head + " {"];

    /// <summary>A finite float.</summary>
    public string Literal(float number) => Literals.Float(number) + FloatSuffix;

    public string Choose(string condition, string yes, string no) => Select?.Invoke(condition, yes, no) ?? $"{condition} ? {yes} : {no}";

    /// <summary>The same as one term, which may stand beside any operator.</summary>
    public string Pick(string condition, string yes, string no) => Choose(condition, yes, no).Parenthesised(Select is null);
}
