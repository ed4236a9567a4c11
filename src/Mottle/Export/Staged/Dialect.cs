using Mottle.Ir;

namespace Mottle.Export.Staged;

/// <summary>
/// How one language spells straight-line instructions. In a pattern, {0} to {2} are the operands, and $name is a helper.
/// Where a Double is two vectors, {0.low} and {0.high} are its halves, and {half} is Lower or Upper for the half being made.
/// </summary>
internal sealed record Dialect
{
    public Dictionary<Kind, string> Types { get; init; } = [];

    /// <summary>By the operation and the kind that <see cref="KeyOf"/> gives. A shift's {1} is a plain number.</summary>
    public Dictionary<(Op Op, Kind Kind), string> Patterns { get; init; } = [];

    /// <summary>Each helper's whole definition, in which $name stands for its own name or another's.</summary>
    public Dictionary<string, string> Helpers { get; init; } = [];

    /// <summary>From a constant's kind and bits. It may name helpers.</summary>
    public Func<Kind, ulong, string> Literal { get; init; } = (_, _) => "";

    /// <summary>Whether a value is a vector. Then a Double is two of them, and each constant is made once, in a local.</summary>
    public bool IsVector { get; init; }

    /// <summary>The first operand's kind, or the result's where that alone tells two forms apart.</summary>
    public static (Op Op, Kind Kind) KeyOf(Value value) => (value.Op, value.Op is Op.Select or Op.FromBits ? value.Kind : value.Operands[0].Kind);

    public int PartsOf(Kind kind) => IsVector && kind == Kind.Double ? 2 : 1;

    public string PatternOf(Value value) => Patterns.TryGetValue(KeyOf(value), out string? pattern)
        ? pattern
        : throw new InvalidOperationException($"{value.Op} has no place in straight-line code");

    /// <summary>The same dialect, with some operations on one kind spelt another way.</summary>
    public Dialect With(Kind kind, params (Op Op, string Pattern)[] patterns)
    {
        var all = new Dictionary<(Op, Kind), string>(Patterns);
        Array.ForEach(patterns, entry => all[(entry.Op, kind)] = entry.Pattern);
        return this with { Patterns = all };
    }

    /// <summary>The same dialect, with a helper added or defined another way.</summary>
    public Dialect WithHelper(string name, string definition) => this with { Helpers = new Dictionary<string, string>(Helpers) { [name] = definition } };

    /// <summary>The operators that the three dialects spell alike, and that a table starts from.</summary>
    public Dialect WithOperators()
    {
        (Op, string)[] arithmetic = [(Op.Add, "{0} + {1}"), (Op.Subtract, "{0} - {1}"), (Op.Multiply, "{0} * {1}")];
        (Op, string)[] real = [.. arithmetic, (Op.Divide, "{0} / {1}"), (Op.Negate, "-{0}")];
        (Op, string)[] bitwise = [(Op.And, "{0} & {1}"), (Op.Or, "{0} | {1}"), (Op.Xor, "{0} ^ {1}")];
        return With(Kind.Float, real).With(Kind.Double, real).With(Kind.Bool, bitwise)
            .With(Kind.Int, [.. arithmetic, .. bitwise, (Op.ShiftLeft, "{0} << {1}"), (Op.ShiftRight, "{0} >> {1}")])
            .With(Kind.Int, (Op.CompassX, "$compassX({0})"), (Op.CompassY, "$compassY({0})"))
            .With(Kind.Float, (Op.Min, "$min({0}, {1})"), (Op.Max, "$max({0}, {1})"), (Op.Floor, "$floor({0})"), (Op.ToInt, "$toInt({0})"))
            .With(Kind.Double, (Op.Min, "$minDouble({0}, {1})"), (Op.Max, "$maxDouble({0}, {1})"), (Op.Floor, "$floorDouble({0})"));
    }

    /// <summary>The calls by which the scalar dialects choose and cast.</summary>
    public Dialect WithScalarCalls() =>
        With(Kind.Float, (Op.Select, "$select({0}, {1}, {2})"), (Op.Bits, "$bits({0})"), (Op.FromBits, "$fromBits({0})"))
            .With(Kind.Int, (Op.Select, "$selectInt({0}, {1}, {2})"))
            .With(Kind.Double, (Op.Select, "$selectDouble({0}, {1}, {2})"), (Op.FromBits, "$fromHighBits({0})"))
            .With(Kind.Double, (Op.Read, "{0}[{1}]"), (Op.Bits, "$highBits({0})"), (Op.LowBits, "$lowBits({0})"))
            .With(Kind.Float, (Op.Widen, "(double){0}")).With(Kind.Double, (Op.Narrow, "(float){0}"));

    /// <summary>A Float, Double or Int as C and C# both write it.</summary>
    public static string ScalarLiteral(Kind kind, ulong bits) => kind switch
    {
        Kind.Float when float.IsFinite(Semantics.AsFloat(bits)) => Literals.Float(Semantics.AsFloat(bits)) + "f",
        Kind.Float => $"$fromBits({Literals.Int((uint)bits)})",
        Kind.Double when double.IsFinite(Semantics.AsDouble(bits)) => Literals.Double(Semantics.AsDouble(bits)),
        Kind.Double => $"$fromHighBits({Literals.Int((uint)(bits >> 32))})",
        _ => Literals.Int((uint)bits),
    };
}
