namespace Mottle.Shipping.Tests.Packages;

public class PresetFileTests
{
    [Fact]
    public void EachPresetIsItsFileToTheLetter() => Assert.Equal(
        Directory.GetFiles(Repository.PathOf("src/Mottle/Recipes/Presets"), "*.mottle").Order(StringComparer.Ordinal)
            .Select(path => (Path.GetFileNameWithoutExtension(path), Recipe.Decode(File.ReadAllBytes(path)))),
        Presets.Names.Select(name => (name, Presets.Text(name))));

    [Fact]
    public void TheLibraryHasNoResourcesForAWebBuildToDrop() => Assert.Empty(typeof(Presets).Assembly.GetManifestResourceNames());
}
