using Mottle.Recipes;

namespace Mottle.Tests.Recipes;

/// <summary>Writes the pages that are made from the catalogue and the presets, and checks that the committed ones match.</summary>
public class GeneratedPageTests
{
    private const string Regenerate = "MOTTLE_UPDATE_DOCS=1 dotnet test tests/Mottle.Tests --filter GeneratedPageTests";

    [Fact]
    public void TheReferenceIsCurrent()
    {
        var groups = Catalogue.Functions.GroupBy(function => function.Group).ToArray();
        Check("docs/reference.md", "src/Mottle/Recipes/Catalogue*.cs", $"""
            # Reference

            Every function of the [recipe language](recipes.md). `a.f(b)` is `f(a, b)`, and each function is also a C# method with the
            same name, arguments and defaults. A *constant* argument is a choice or a fixed number, a *per call* one may use
            parameters and `t`, and a *field* may be anything. In C#, the group *shaders* is in `ShaderMaths`.

            | group | functions |
            |---|---|
            {Lines(groups, group => $"| {group.Key} | {string.Join(" ", group.Select(function => $"[{function.Name}](#{function.Name})"))} |")}

            {Lines(groups, group => $"## {char.ToUpperInvariant(group.Key[0])}{group.Key[1..]}\n\n{Lines(group, Entry)}")}
            """);
    }

    [Fact]
    public void TheGalleryIsCurrent() => Check("docs/gallery.md", "src/Mottle/Recipes/Presets", $"""
        # Gallery

        The presets. Use one by name wherever a recipe goes, set its parameters, or copy its text and make it your own.

        ```sh
        mottle render marble --seed 3 --set size=200 -o marble.png
        ```

        ```csharp
        Sampler terrain = Presets.Get("mountains").Compile().WithSeed(3).With("size", 600);
        ```

        Each picture is the default 512x512 render, reduced. `hills`, `mountains` and `islands` are one-channel heightmaps and `caves` is a
        one-channel density, coloured here with `--ramp` and `--relief`; `scripts/pictures` has the commands.

        {Lines(Presets.Names, name => $"[<img src=\"images/{name}.jpg\" width=\"112\" alt=\"{name}\">](#{name})")}

        {Lines(Presets.Names, name => $"## {name}\n\n![{Presets.Description(name)}](images/{name}.jpg)\n\n```mottle\n{Presets.Text(name)}```\n")}
        """);

    private static string Entry(RecipeFunction function) => $"""
        ### {function.Name}

        `{function.Signature}`

        {function.Summary.Replace("*", "\\*")}{Aliases(function)}

        | argument | kind | meaning |
        |---|---|---|
        {Lines(function.Arguments, argument => $"| `{argument.Name}` | {argument.KindName} | {argument.Doc}{Choices(argument)} |")}

        ```mottle
        {function.Example}
        ```

        """;

    private static string Aliases(RecipeFunction function) =>
        function.Aliases.Count == 0 ? "" : $" Also called {string.Join(", ", function.Aliases.Select(alias => $"`{alias}`"))}.";

    private static string Choices(Argument argument) =>
        argument.Choices.Count == 0 ? "" : $" Choices: {string.Join(", ", argument.Choices.Select(choice => $"`{choice}`"))}.";

    private static string Lines<T>(IEnumerable<T> items, Func<T, string> line) => string.Join("\n", items.Select(line));

    private static void Check(string page, string source, string body)
    {
        string path = Repository.PathOf(page), expected = $"<!-- Generated from {source}. -->\n{body.TrimEnd()}\n";
        if (Environment.GetEnvironmentVariable("MOTTLE_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(File.ReadAllText(path) == expected, $"{page} is stale. To regenerate it, run: {Regenerate}");
    }
}
