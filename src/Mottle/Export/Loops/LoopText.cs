using Mottle.Ir;

namespace Mottle.Export.Loops;

/// <summary>The frame of a loop in one language: its tables and its head.</summary>
internal sealed class LoopText(Printer printer, Function function, Names names)
{
    /// <summary>The most instructions in a loop that is marked for unrolling: about six octaves of 2D simplex noise.</summary>
    private const int LargestUnrolled = 1000;

    private readonly Language language = printer.Language;
    private readonly Repetition loop = function.Repetition!;

    public string Index { get; } = names.Take(function.Repetition!.Index.Name!);

    public IEnumerable<string> Head
    {
        get
        {
            // With literal seeds, unrolling lets a compiler work out their share of each hash.
            bool unrolls = function.Size <= LargestUnrolled && !Array.Exists(function.Inputs, input => input.Kind == Kind.Int);
            string index = language.Declare(language.Int, Index, changes: true);
            return language.Open($"{language.LoopMark(unrolls)}for ({index} = 0u; {Index} < {Literals.Int((uint)loop.Count)}; {Index}++)");
        }
    }

    /// <summary>A table's declaration, if the language has arrays, and the expression for this turn's entry.</summary>
    public (string? Declaration, string Entry) Table(Value entry, ulong[] bits)
    {
        bool asFloats = entry.Kind == Kind.Float && Array.TrueForAll(bits, item => language.HasLiteral(Semantics.AsFloat(item)));
        string[] items = bits.Map(item => asFloats ? language.Literal(Semantics.AsFloat(item)) : Literals.Int((uint)item));
        string Typed(string item) => asFloats || entry.Kind == Kind.Int ? item : $"{printer.Resolve("$fromBits")}({item})";
        if (language.Table is not { } declare)
        {
            string[] arms = items.Map((item, i) => $"{(i < items.Length - 1 ? Literals.Int((uint)i) : "_")} => {item}");
            return (null, Typed($"{Index} switch {{ {string.Join(", ", arms)} }}"));
        }

        string name = names.Take(entry.Name + "s");
        return (declare(asFloats ? language.Float : language.Int, name, items), Typed($"{name}[{Index}]"));
    }
}
