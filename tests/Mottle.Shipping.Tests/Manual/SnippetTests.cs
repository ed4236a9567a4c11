using Microsoft.CodeAnalysis;

namespace Mottle.Shipping.Tests.Manual;

/// <summary>Runs the manual's recipes, C# and commands. <see cref="CheckoutSnippetTests"/> has the commands that build.</summary>
public class SnippetTests
{
    private const string Usings = "global using System.Numerics; global using Mottle; global using Mottle.Imaging;";

    /// <summary><c>mottle</c>, except that <c>play</c> opens no browser, takes a free port and is stopped once it is up.</summary>
    private const string Shim = """
        #!/usr/bin/env bash
        [[ $1 == play ]] || exec dotnet "$MOTTLE_ASSEMBLY" "$@"
        arguments=()
        while (($#)); do
          case $1 in --port) shift ;; --port=* | --no-open) ;; *) arguments+=("$1") ;; esac
          shift
        done
        coproc server { exec dotnet "$MOTTLE_ASSEMBLY" "${arguments[@]}" --port 0 --no-open; }
        pid=$server_PID
        read -r -t 60 line <&"${server[0]}"
        kill "$pid"
        wait "$pid"
        [[ $line == *http://127.0.0.1:* ]]
        """;

    public static TheoryData<string> RecipePages => Snippet.PagesWith(snippet => snippet.Language == "mottle");

    public static TheoryData<string> CodePages => Snippet.PagesWith(IsCode);

    [Fact]
    public void NoBlockEscapesUnderAnotherName() => Assert.All(Snippet.All, snippet =>
        Assert.True(snippet.Language is "mottle" or "csharp" or "sh" or "text" or "json" or "xml" or "yaml" or "glsl" or "hlsl" or "wgsl" or "js",
            $"{snippet.Page}:{snippet.Line} is fenced as '{snippet.Language}'"));

    [Theory]
    [MemberData(nameof(RecipePages))]
    public void RecipesGiveFiniteValues(string page) =>
        Assert.All(Snippet.All.Where(snippet => snippet.Page == page && snippet.Language == "mottle"), snippet =>
        {
            var files = RecipeFiles.InFolder(Repository.PathOf("docs")).WithDecoder(Imaging.ImageFile.Decode);

            // The manual's island stands in for a mask of the reader's own.
            var text = snippet.WholeRecipe().Replace("\"mask.png\"", "\"images/island.png\"");
            var sampler = RecipeDocument.Parse(text, files).Result.Compile(engine: Engine.Interpreter);
            var values = new float[8 * 8 * sampler.Channels];
            sampler.Fill(values, new Grid(8, 8) { Origin = 0.5, Step = 37 });
            Assert.All(values, value => Assert.True(float.IsFinite(value)));
        });

    [ToolTheory("bash", "parallel")]
    [MemberData(nameof(CodePages))]
    public void CommandsAndCSharpRunInOrderInAnEmptyFolder(string page)
    {
        using TempFolder work = new(), bin = new();
        File.WriteAllText(bin.PathOf("mottle"), Shim);
        Tools.Run("chmod", ["+x", bin.PathOf("mottle")]).Succeeded();
        var environment = new Dictionary<string, string>
        {
            ["PATH"] = $"{bin.Root}:{Environment.GetEnvironmentVariable("PATH")}",
            ["MOTTLE_ASSEMBLY"] = MottleTool.Assembly,
        };
        foreach (var snippet in Snippet.All.Where(snippet => snippet.Page == page && IsCode(snippet)))
        {
            snippet.MustHaveWorked(snippet.Language == "sh"
                ? Tools.Run("bash", ["-euo", "pipefail", "-c", snippet.Text], work.Root, environment: environment)
                : Tools.Run("dotnet", Build(snippet, bin), work.Root));
        }
    }

    private static bool IsCode(Snippet snippet) => snippet.Language is "csharp" or "sh" && !snippet.NeedsCheckout && !snippet.IsForUnity;

    /// <summary>Builds a snippet as a program beside the tool's libraries, and gives the arguments that make dotnet run it.</summary>
    private static string[] Build(Snippet snippet, TempFolder bin)
    {
        foreach (var library in Directory.GetFiles(Path.GetDirectoryName(MottleTool.Assembly)!, "*.dll"))
        {
            var link = bin.PathOf(Path.GetFileName(library));
            if (!File.Exists(link))
            {
                File.CreateSymbolicLink(link, library);
            }
        }

        var source = CSharp.Parse($"#line {snippet.Line + 1} \"{snippet.Page}\"\n{snippet.Text}");
        var program = bin.PathOf($"Snippet{snippet.Line}.dll");
        CSharp.Compile($"Snippet{snippet.Line}", OutputKind.ConsoleApplication, [source, CSharp.Parse(CSharp.ImplicitUsings + Usings)],
            bin.PathOf("Mottle.dll"), bin.PathOf("Mottle.Imaging.dll")).Save(program);
        return ["exec", "--runtimeconfig", Path.ChangeExtension(MottleTool.Assembly, "runtimeconfig.json"), program];
    }
}
