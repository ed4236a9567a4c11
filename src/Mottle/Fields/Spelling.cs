namespace Mottle.Fields;

/// <summary>How a field was made, so that it can be written out again.</summary>
/// <param name="Name">A recipe function or operator, or <c>number</c>, <c>param</c>, <c>colour</c> or <c>declare</c>.</param>
/// <param name="Arguments">In the C# method's order, with null for a default and arrays flattened.</param>
internal sealed record Spelling(string Name, params object?[] Arguments)
{
    /// <summary>The one spelling that is written as its first argument alone. The rest are parameters.</summary>
    public const string Declaration = "declare";

    public Grain Grain { get; private init; } = Grain.Of(Name, Arguments);

    public IEnumerable<Field> Fields => Arguments.Select(FieldIn).OfType<Field>();

    /// <summary>The spelling that a recipe shows. Whatever asks what a field is, and not what it gives, must ask this.</summary>
    public Spelling Written
    {
        get
        {
            Spelling written = this;
            while (written.Name == Declaration)
            {
                written = ((Field)written.Arguments[0]!).Spelling;
            }

            return written;
        }
    }

    public static Field? FieldIn(object? argument) => argument as Field ?? (argument as Curve)?.Custom;

    public Spelling WithCells(Field? size, Func<Scope, Ir.Value, Ir.Value[]>? amplified = null) =>
        this with { Grain = new Grain(size, Grain.FractalDepth, amplified) };

    public Spelling AsFractalOf(Field source) => this with { Grain = new Grain(Grain.CellSize, source.Spelling.Grain.FractalDepth + 1) };

    /// <summary>Two spellings are one only if they are the same call. Comparing grains would say nothing more.</summary>
    public bool Equals(Spelling? other) => other is not null && Name == other.Name && Arguments == other.Arguments;

    public override int GetHashCode() => Arguments.Length == 0 ? StringComparer.Ordinal.GetHashCode(Name) : Arguments.GetHashCode();
}
