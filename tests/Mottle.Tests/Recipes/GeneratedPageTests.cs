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

        {Lines(Presets.Names, name => $"[<img src=\"images/{name}.jpg\" width=\"112\" alt=\"{name}\">](#{name})")}

        ```sh
        mottle render marble --seed 3 --set size=200 -o marble.png
        mottle render stone --seamless -o "stone_{"{output}"}.png"                                      # tiling maps
        mottle render fire --size 128 --extent 512 -o fire.gif                                      # a loop
        mottle render smoke --only sprite --size 64 --extent 512 --frames 64 --sheet -o smoke.png   # a flipbook with alpha
        mottle render planet --only height --sphere 1 --depth 16 -o planet.png                      # a globe's heightmap
        ```

        ```csharp
        Sampler terrain = Presets.Get("mountains").Compile().WithSeed(3).With("size", 600);
        Field roughness = RecipeDocument.Parse(Presets.Text("stone")).Outputs["roughness"];
        ```

        Every preset tiles with `--seamless`, but for the three that show one thing and not a surface: `fire`, `smoke` and `planet`. For a wall of
        fire that joins from side to side, end a copy with `sprite.tile(512, 0)`. A `planet` baked with `--sphere` or `--cube` has no seam.

        Every animated preset loops, in a time that follows from its size and speed. An animation holds
        [one whole loop](baking.md#animation), which for `clouds` is half a minute. These outputs run from 0 to 1:

        | output | holds |
        |---|---|
        | `albedo` | the colour, in sRGB. That of a surface has no light baked in |
        | `height` | larger is higher. Where there is a sea, the coast is at 0.5 |
        | `normal` | a tangent-space normal map with green up, as [engines take it](materials.md#4-the-engine) |
        | `roughness` | 0 is a mirror |
        | `alpha`, `sprite` | the opacity, and the albedo with that as its fourth channel, not premultiplied |

        Each picture is the default 512x512 render, with the outputs below it. The heightmaps are shown as their albedo in relief, and
        `caves` is coloured with `--ramp`.

        {Lines(Presets.Names, Preset)}
        """);

    private static string Preset(string name) => $"""
        ## {name}

        ![{Presets.Description(name)}](images/{name}.jpg)

        ![Its outputs, in order](images/{name}-outputs.jpg)

        ```mottle
        {Presets.Text(name)}```

        """;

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
