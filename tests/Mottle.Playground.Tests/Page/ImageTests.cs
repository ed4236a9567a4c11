using Mottle.Imaging;

namespace Mottle.Playground.Tests.Page;

[Collection(nameof(SharedBrowser))]
public sealed class ImageTests(SharedBrowser browser)
{
    [ToolFact("chromium")]
    public async Task ARecipeWithAnImageIsDrawnByTheCpu()
    {
        const string Text = "image(\"mask.png\", extent: 400) * 2 - 1";
        using var folder = new TempFolder();
        Noise.Value(9).Compile().Bake(folder.PathOf("mask.png"), new Grid(40, 30));
        File.WriteAllText(folder.PathOf("main.mottle"), Text);

        await using var tab = await browser.Open(Text, file: folder.PathOf("main.mottle"));
        await Expect(tab["#drawn-by"]).ToHaveTextAsync("CPU · the recipe reads an image");
        (await tab.Picture()).Shows((Field.Image("mask", ImageFile.Load(folder.PathOf("mask.png")), 400) * 2 - 1).Compile());
    }
}
