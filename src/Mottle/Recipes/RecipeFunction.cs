namespace Mottle.Recipes;

/// <summary>An entry of the <see cref="Catalogue"/>.</summary>
/// <param name="Name">In lower case; the C# method has the same name.</param>
/// <param name="Summary">What you will see.</param>
/// <param name="Example">A complete recipe on one line.</param>
/// <param name="Arguments">In the C# method's order.</param>
/// <param name="Build">Calls the C# method.</param>
internal sealed record RecipeFunction(string Name, string Summary, string Example, IReadOnlyList<Argument> Arguments, Func<Call, Field> Build)
{
    /// <summary>The heading that the function is listed under.</summary>
    public string Group { get; init; } = "";

    /// <summary>What other shading languages call it.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>What a call counts for against the limit on expansion: more than 1 if it is made of very many other functions.</summary>
    public int Parts { get; init; } = 1;

    /// <summary>What shaders mean by the same name with more arguments.</summary>
    public RecipeFunction? Longer { get; init; }

    /// <summary>Whether a call, and so its example, needs a file.</summary>
    public bool ReadsFile => Arguments.Any(argument => argument.Type == ArgumentType.Path);

    /// <summary>The name with its arguments and their defaults: <c>threshold(source, level: 0, softness: 0)</c>.</summary>
    public string Signature => $"{Name}({string.Join(", ", Arguments.Select(argument => argument.Signature))})";

    /// <summary>The slot of the argument that takes a list, or else one past the last.</summary>
    public int ListSlot => Arguments.TakeWhile(argument => !argument.Repeats).Count();

    /// <summary>The function that a call with this many arguments means.</summary>
    public RecipeFunction For(int count) => Longer is { } longer && count > Arguments.Count ? longer : this;
}
