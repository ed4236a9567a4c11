using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Mottle.Shipping.Tests;

/// <summary>
/// Imports inside the library run one way. Public types share a namespace, so the compiler is asked which folder declares
/// each name. Project references already keep Imaging, Playground and Cli above all of it, in that order.
/// </summary>
public class ImportTests
{
    /// <summary>A folder may use only those of a lower level. "" is the project's own folder.</summary>
    private static readonly Dictionary<string, int> Levels = new()
    {
        ["Export"] = 6,
        ["Scattering"] = 5,
        ["Surfaces"] = 5,
        ["Recipes"] = 5,
        ["Cpu"] = 4,
        ["Fields"] = 3,
        ["Ranges"] = 3,
        ["Noises"] = 2,
        ["Plans"] = 2,
        ["Ir"] = 1,
        [""] = 0,
        ["Polyfills"] = -1,
    };

    [Fact]
    public void NoFolderUsesOneAboveOrBesideIt()
    {
        var root = Repository.PathOf("src/Mottle");
        var files = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => CSharp.Parse(File.ReadAllText(path), Path.GetRelativePath(root, path)));
        var wrong = WrongImports([.. files]);
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Fact]
    public void AnUpwardCallIsFoundEvenThroughAnExtensionMethod() => Assert.Equal(
        ["Fields/A.cs uses Compile from Cpu", "Fields/A.cs uses Size from Cpu"],
        WrongImports(
        [
            CSharp.Parse("class A { void Go() => _ = this.Compile().Size; }", "Fields/A.cs"),
            CSharp.Parse("static class B { public static C Compile(this A a) => new(1); } record C(int Size);", "Cpu/B.cs"),
        ]));

    private static List<string> WrongImports(SyntaxTree[] files)
    {
        var library = CSharp.Compile("Mottle", OutputKind.DynamicallyLinkedLibrary, [.. files, CSharp.Parse(CSharp.ImplicitUsings)]);
        CSharp.AssertNoErrors(library.GetDeclarationDiagnostics());

        // Binding is slow, so only a name that some forbidden folder declares is looked up.
        var declarers = library.GetSymbolsWithName(_ => true, SymbolFilter.TypeAndMember)
            .ToLookup(symbol => symbol.Name, symbol => FolderOf(symbol.Locations[0].SourceTree!));
        var wrong =
            from file in files
            let model = library.GetSemanticModel(file)
            let user = FolderOf(file)
            from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where declarers[name.Identifier.Text].Any(folder => IsForbidden(user, folder))
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol)
            from declaration in symbol.Locations
            where declaration.IsInSource
            let owner = FolderOf(declaration.SourceTree!)
            where IsForbidden(user, owner)
            select $"{file.FilePath} uses {symbol.Name} from {owner}";
        return [.. wrong.Distinct()];
    }

    private static bool IsForbidden(string user, string owner) => owner != user && Levels[owner] >= Levels[user];

    private static string FolderOf(SyntaxTree file) => file.FilePath.Split('/', '\\') is [var folder, _, ..] ? folder : "";
}
