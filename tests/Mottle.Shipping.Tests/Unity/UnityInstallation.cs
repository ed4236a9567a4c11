using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Mottle.Shipping.Tests.Unity;

/// <summary>The package's tarball, unpacked and compiled as its assembly definitions say: as C# 9, against Mono and the stand-ins.</summary>
internal sealed class UnityInstallation
{
    private readonly string folder;

    public UnityInstallation(Clone clone, string folder)
    {
        this.folder = Directory.CreateDirectory(folder).FullName;
        clone.Run($"tar -xzf \"$(scripts/unity-package)\" -C '{folder}'").Succeeded();
        File.Copy(Path.Combine(Package, "Runtime/Mottle.dll"), PathOf("Mottle.dll"));
        static string StandIn(string name) => Repository.PathOf($"tests/Mottle.Shipping.Tests/Unity/StandIns/{name}.cs");
        Compile("UnityEngine", [StandIn("UnityEngine")], []);
        Compile("UnityEditor", [StandIn("UnityEditor")], ["UnityEngine.dll"]);
        CompileDefinition("Runtime");
        CompileDefinition("Editor");
        Compile("Game", [StandIn("Editor"), .. Directory.GetFiles(Sample, "*.cs")],
            ["UnityEngine.dll", "UnityEditor.dll", "Mottle.dll", "Mottle.Unity.dll"], OutputKind.ConsoleApplication);
    }

    public string Package => PathOf("package");

    public JsonNode Manifest => JsonNode.Parse(File.ReadAllText(Path.Combine(Package, "package.json")))!;

    public string Sample => Path.Combine(Package, (string)Manifest["samples"]![0]!["path"]!);

    /// <summary>What the stand-in editor prints as it imports these files of a project.</summary>
    public string Import(string project, params string[] paths) => Tools.Run("mono", [PathOf("Game.dll"), .. paths], project,
        environment: new Dictionary<string, string> { ["MONO_PATH"] = Mono.Facades, ["PACKAGE"] = Package }).Succeeded();

    public CSharpCompilation Compilation(string name, IEnumerable<string> sources, IEnumerable<string> libraries, OutputKind kind) =>
        CSharpCompilation.Create(name, sources.Select(text => CSharp.Parse(text, version: LanguageVersion.CSharp9)),
            new[] { "mscorlib", "System", "System.Core", "Facades/netstandard" }.Select(library => $"{Mono.Libraries}/{library}.dll")
                .Concat(libraries.Select(PathOf)).Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(kind));

    private string PathOf(string name) => Path.Combine(folder, name);

    private void CompileDefinition(string part)
    {
        var source = Path.Combine(Package, part);
        var definition = JsonNode.Parse(File.ReadAllText(Directory.GetFiles(source, "*.asmdef").Single()))!;
        IEnumerable<string> List(string key) => definition[key]?.AsArray().GetValues<string>() ?? [];
        string[] unity = List("includePlatforms").SequenceEqual(["Editor"]) ? ["UnityEngine.dll", "UnityEditor.dll"] : ["UnityEngine.dll"];
        Compile((string)definition["name"]!, Directory.GetFiles(source, "*.cs"),
            [.. unity, .. List("precompiledReferences"), .. List("references").Select(name => $"{name}.dll")]);
    }

    private void Compile(string name, string[] files, string[] libraries, OutputKind kind = OutputKind.DynamicallyLinkedLibrary) =>
        Compilation(name, files.Select(File.ReadAllText), libraries, kind).Save(PathOf($"{name}.dll"));
}
