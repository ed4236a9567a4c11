namespace Mottle.Recipes;

/// <summary>
/// Every function that a recipe can call. The parser, the printer, <c>mottle list</c>, docs/reference.md and the
/// playground's completion all read this one list.
/// </summary>
internal static partial class Catalogue
{
    /// <summary>The functions that only spell something the way shaders do. A field made by one is written out in the others.</summary>
    public const string ShaderGroup = "shaders";

    private static readonly Dictionary<string, RecipeFunction> ByName = new(StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> Choices = new(StringComparer.OrdinalIgnoreCase);

    static Catalogue()
    {
        Functions =
        [
            .. Group("noise", NoiseFunctions()),
            .. Group("patterns", PatternFunctions()),
            .. Group("fractals", FractalFunctions()),
            .. Group("domain", DomainFunctions()),
            .. Group("slopes", SlopeFunctions()),
            .. Group("maths", MathsFunctions()),
            .. Group("shaping", ShapingFunctions()),
            .. Group("worlds", WorldFunctions()),
            .. Group("channels", ChannelFunctions()),
            .. Group(ShaderGroup, ShaderFunctions()),
        ];
        foreach (RecipeFunction function in Functions)
        {
            foreach (string name in function.Aliases.Prepend(function.Name))
            {
                ByName.Add(name, function);
            }

            Choices.UnionWith(function.Arguments.SelectMany(argument => argument.Choices));
        }
    }

    /// <summary>Group by group, in the order in which they are best read.</summary>
    public static IReadOnlyList<RecipeFunction> Functions { get; }

    /// <summary>The functions' examples that need no file.</summary>
    public static IEnumerable<string> Examples => Functions.Where(function => !function.ReadsFile).Select(function => function.Example);

    public static RecipeFunction? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>Whether some argument of some function takes this word.</summary>
    public static bool IsChoice(string word) => Choices.Contains(word);

    private static IEnumerable<RecipeFunction> Group(string name, RecipeFunction[] functions) =>
        functions.Select(function => function with { Group = name });

    private static Argument Source(string doc = "Any field.") => Argument.Any("source", doc);
}
