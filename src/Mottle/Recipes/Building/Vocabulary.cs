namespace Mottle.Recipes;

/// <summary>What a name stands for.</summary>
/// <param name="Name">As it was written where it was given.</param>
/// <param name="Field">Null for an argument that was given a choice.</param>
/// <param name="Word">The choice that an argument was given, if it can be read as one.</param>
/// <param name="Type">The type that it was declared with, which later values take too.</param>
internal sealed record Meaning(string Name, Field? Field, string? Word = null, ShaderType? Type = null);

/// <summary>The values and functions that a line can see. Values and functions do not hide each other.</summary>
internal sealed class Vocabulary(Vocabulary? outer)
{
    private readonly Dictionary<string, Meaning> values = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, UserFunction[]> functions = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The names that every recipe starts with. A user's name hides them.</summary>
    public static Vocabulary BuiltIn { get; } = MakeBuiltIn();

    public Vocabulary? Outer => outer;

    /// <summary>Those given at this level.</summary>
    public IEnumerable<Meaning> Values => values.Values;

    public IEnumerable<string> ValueNames => values.Values.Select(meaning => meaning.Name).Concat(outer?.ValueNames ?? []);

    /// <summary>Those defined or used at this level.</summary>
    public IEnumerable<UserFunction> Functions => functions.Values.SelectMany(same => Enumerable.Reverse(same));

    public Meaning? Own(string name) => values.GetValueOrDefault(name);

    public Meaning? Value(string name) => Own(name) ?? outer?.Value(name);

    /// <summary>The functions of this name, latest first.</summary>
    public UserFunction[] Overloads(string name) => functions.GetValueOrDefault(name) ?? outer?.Overloads(name) ?? [];

    public void Give(Meaning meaning) => values[meaning.Name] = meaning;

    /// <summary>Adds a function, which hides one of its name that takes the same arguments.</summary>
    public void Give(UserFunction function) =>
        functions[function.Name] = [function, .. Overloads(function.Name).Where(other => other.Shape != function.Shape)];

    /// <summary>What some nodes refer to, as it is now. A function keeps this, so the lines below it cannot change its meaning.</summary>
    public Vocabulary Capture(IEnumerable<Node> nodes)
    {
        var captured = new Vocabulary(BuiltIn);
        foreach (Node node in nodes)
        {
            if (node is NameNode name && Own(name.Name.Text) is { } meaning)
            {
                captured.Give(meaning);
            }
            else if (node is CallNode call && functions.TryGetValue(call.Name.Text, out UserFunction[]? overloads))
            {
                captured.functions[call.Name.Text] = overloads;
            }
        }

        return captured;
    }

    private static Vocabulary MakeBuiltIn()
    {
        var names = new Vocabulary(outer: null);
        Meaning[] meanings =
        [
            new("x", Field.X), new("y", Field.Y), new("z", Field.Z), new("w", Field.W), new("t", Field.T),
            new("pi", Math.PI), new("true", 1), new("false", 0),
        ];
        Array.ForEach(meanings, names.Give);
        return names;
    }
}
