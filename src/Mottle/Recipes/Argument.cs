namespace Mottle.Recipes;

/// <summary>What an argument may vary with.</summary>
internal enum ArgumentKind
{
    /// <summary>Nothing: a count or a choice, fixed when the recipe is read.</summary>
    Constant,

    /// <summary>Parameters and time, but not position.</summary>
    PerCall,

    /// <summary>Anything.</summary>
    Field,
}

/// <summary>What the C# method takes for an argument.</summary>
internal enum ArgumentType
{
    Field,
    Integer,
    Number,
    Choice,
    Curve,
    Path,
}

/// <summary>One argument of a recipe function.</summary>
internal sealed record Argument(string Name, ArgumentKind Kind, ArgumentType Type, string Doc)
{
    /// <summary>The default as a recipe would write it. Null if it is required, or if leaving it out has no spelling.</summary>
    public string? Default { get; private init; }

    public bool IsOptional { get; private init; }

    /// <summary>Whether it takes all further values that have no name. Any argument after it is given by name.</summary>
    public bool Repeats { get; init; }

    /// <summary>The words that may stand for the value, in lower case.</summary>
    public IReadOnlyList<string> Choices { get; private init; } = [];

    /// <summary>The kind as the reference words it.</summary>
    public string KindName => Kind switch { ArgumentKind.Constant => "constant", ArgumentKind.PerCall => "per call", _ => "field" };

    /// <summary>The argument's part of a signature: <c>scale: 64</c>, <c>corner: …</c> or <c>source</c>.</summary>
    public string Signature => Repeats ? $"{Name}…" : IsOptional ? $"{Name}: {Default ?? "…"}" : Name;

    public static Argument Any(string name, string doc) => new(name, ArgumentKind.Field, ArgumentType.Field, doc);

    public static Argument PerCall(string name, string doc) => new(name, ArgumentKind.PerCall, ArgumentType.Field, doc);

    public static Argument Integer(string name, string doc) => new(name, ArgumentKind.Constant, ArgumentType.Integer, doc);

    public static Argument Number(string name, string doc) => new(name, ArgumentKind.Constant, ArgumentType.Number, doc);

    public static Argument FilePath(string name, string doc) => new(name, ArgumentKind.Constant, ArgumentType.Path, doc);

    public static Argument Flag(string name, string doc) => Choice(name, doc, ["true", "false"]);

    public static Argument Choice<T>(string name, string doc)
        where T : Enum => Choice(name, doc, [.. Enum.GetNames(typeof(T)).Select(choice => choice.ToLowerInvariant())]);

    public static Argument Curve(string name, string doc) =>
        new(name, ArgumentKind.Field, ArgumentType.Curve, doc) { Choices = [.. Call.Curves.Select(curve => curve.Name!)] };

    /// <summary>Makes the argument optional.</summary>
    public Argument Or(string? fallback = null) => this with { IsOptional = true, Default = fallback };

    private static Argument Choice(string name, string doc, string[] choices) =>
        new(name, ArgumentKind.Constant, ArgumentType.Choice, doc) { Choices = choices };
}
